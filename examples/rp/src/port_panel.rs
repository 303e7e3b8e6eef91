// The program of the two examples for the port wire, each of which names its `BITS`.

use ledmux::wire::Binary;
use ledmux::{Config, DoubleBuffer, Hub75, SharedDriver, hub75};
use ledmux_adapters::rp2040_hal_0_12::{alarm, color_port};
use rp2040_hal::gpio::{PinState, Pins};
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::{Sio, Timer, Watchdog, clocks::init_clocks_and_plls};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, BITS>;
    const CPU_HZ: u32 = 125_000_000;
    const TIMER_HZ: u32 = 1_000_000;
    const GAMMA: bool = true;
}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static PANEL: SharedDriver<Setup> = SharedDriver::new();

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
    let mut timer = Timer::new(chip.TIMER, resets, &clocks.unwrap());
    let gpio = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);

    let pins = hub75::Pins {
        enable: gpio.gpio13.into_push_pull_output_in_state(PinState::High),
        latch: gpio.gpio12.into_push_pull_output(),
        colors: color_port(
            (gpio.gpio0, gpio.gpio1, gpio.gpio2, gpio.gpio3, gpio.gpio4, gpio.gpio5),
            gpio.gpio11,
        ),
        rows: Binary((
            gpio.gpio6.into_push_pull_output(),
            gpio.gpio7.into_push_pull_output(),
            gpio.gpio8.into_push_pull_output(),
            gpio.gpio9.into_push_pull_output(),
        )),
    };
    let (mut canvas, frames) = PICTURES.take().unwrap();
    let mut driver = Hub75::new(pins, frames, timer);
    driver.calibrate(|| timer.get_counter_low() as u16).unwrap();

    let show = ledmux_scenes::shows::hub75_deep();
    PANEL.lend(&mut driver, || {
        alarm::start(timer.alarm_0().unwrap());
        loop {
            let ms = (timer.get_counter().ticks() / 1_000) as u32;
            if show(&mut canvas, ms).is_ok() {
                let Ok(()) = nb::block!(canvas.present());
            }
        }
    })
}

#[interrupt]
fn TIMER_IRQ_0() {
    alarm::retime(PANEL.tick());
}

/// Without `stop`, one row would stay lit.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    ledmux_adapters::cortex_m_0_7::stop_or_reset(&PANEL)
}
