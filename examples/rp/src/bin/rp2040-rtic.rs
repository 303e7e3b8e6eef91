//! The `rp2040-port` example under RTIC, whose own locks share the driver.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use ledmux::{Config, DoubleBuffer, hub75};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 4>;
    const CPU_HZ: u32 = 125_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const GAMMA: bool = true;
}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();

#[rtic::app(device = rp2040_hal::pac)]
mod app {
    use ledmux::wire::{Binary, ColorPort};
    use ledmux::{Canvas, Frames, Hub75, Refresh, hub75};
    use ledmux_adapters::rp2040_hal_0_12::{SioPort, alarm, color_port};
    use rp2040_hal::gpio::{DynPinId, FunctionSioOutput, Pin, PinState, Pins, PullDown};
    use rp2040_hal::{Sio, Timer, Watchdog, clocks::init_clocks_and_plls};

    use super::{PICTURES, Setup};

    type Output = Pin<DynPinId, FunctionSioOutput, PullDown>;
    type Wires = hub75::Pins<ColorPort<SioPort>, Binary<[Output; 4]>, Output, Output>;

    #[shared]
    struct Shared {
        panel: Hub75<Wires, Frames<'static, Setup, 2>, Timer>,
    }

    #[local]
    struct Local {
        canvas: Canvas<'static, Setup, 2>,
        timer: Timer,
    }

    #[init]
    fn init(context: init::Context) -> (Shared, Local) {
        let mut chip = context.device;
        let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
        let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
        let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
        let mut timer = Timer::new(chip.TIMER, resets, &clocks.unwrap());
        let gpio = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);

        let pins = hub75::Pins {
            enable: gpio.gpio13.into_push_pull_output_in_state(PinState::High).into_dyn_pin(),
            latch: gpio.gpio12.into_push_pull_output().into_dyn_pin(),
            colors: color_port(
                (gpio.gpio0, gpio.gpio1, gpio.gpio2, gpio.gpio3, gpio.gpio4, gpio.gpio5),
                gpio.gpio11,
            ),
            rows: Binary([
                gpio.gpio6.into_push_pull_output().into_dyn_pin(),
                gpio.gpio7.into_push_pull_output().into_dyn_pin(),
                gpio.gpio8.into_push_pull_output().into_dyn_pin(),
                gpio.gpio9.into_push_pull_output().into_dyn_pin(),
            ]),
        };
        let (canvas, frames) = PICTURES.take().unwrap();
        let mut panel = Hub75::new(pins, frames, timer);
        panel.calibrate(|| timer.get_counter_low() as u16).unwrap();
        alarm::start(timer.alarm_0().unwrap());
        (Shared { panel }, Local { canvas, timer })
    }

    #[task(binds = TIMER_IRQ_0, priority = 2, shared = [panel])]
    fn refresh(mut context: refresh::Context) {
        alarm::retime(context.shared.panel.lock(|panel| panel.tick()).unwrap_or(u16::MAX));
    }

    #[idle(shared = [panel], local = [canvas, timer])]
    fn idle(mut context: idle::Context) -> ! {
        context.shared.panel.lock(|panel| panel.set_brightness(200));
        let (canvas, show) = (context.local.canvas, ledmux_scenes::shows::hub75_deep());
        loop {
            let ms = (context.local.timer.get_counter().ticks() / 1_000) as u32;
            if show(canvas, ms).is_ok() {
                let Ok(()) = nb::block!(canvas.present());
            }
        }
    }
}

/// This cannot reach RTIC's resources. A reset frees all pins, and OE's pull-up then darkens the panel.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}
