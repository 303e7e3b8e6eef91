// The program of the three examples for PWM chips, each of which names its `CHIP`.

use ledmux::rp::{PioConfig, Refresher};
use ledmux::{Config, DoubleBuffer, hub75};
use ledmux_adapters::{Pins, rp2040_hal_0_12::start};
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::{Sio, Timer, Watchdog, clocks::init_clocks_and_plls, dma::DMAExt, gpio};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 125_000_000;
    const WIRING: hub75::Wiring = hub75::Wiring::new().chip(CHIP);
    const GAMMA: bool = true;
}

impl PioConfig for Setup {}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Refresher<Setup> = Refresher::new();

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
    let timer = Timer::new(chip.TIMER, resets, &clocks.unwrap());
    let gp = gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);
    let dma = chip.DMA.split(resets);

    let pins = Pins {
        colors: (gp.gpio0, gp.gpio1, gp.gpio2, gp.gpio3, gp.gpio4, gp.gpio5),
        rows: (gp.gpio6, gp.gpio7, gp.gpio8, gp.gpio9),
        clock: gp.gpio11,
        latch: gp.gpio12,
        enable: gp.gpio13,
    };
    let (mut canvas, frames) = PICTURES.take().unwrap();
    let _panel = start(&REFRESHER, frames, chip.PIO0, (dma.ch0, dma.ch1), pins);

    let show = ledmux_scenes::shows::hub75_deep();
    loop {
        let ms = (timer.get_counter().ticks() / 1_000) as u32;
        if show(&mut canvas, ms).is_ok() {
            let Ok(()) = nb::block!(canvas.present());
        }
    }
}

#[interrupt]
fn PIO0_IRQ_0() {
    REFRESHER.on_interrupt();
}

/// With no interrupt to start another frame, the panel goes dark.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        cortex_m::interrupt::disable();
    }
}
