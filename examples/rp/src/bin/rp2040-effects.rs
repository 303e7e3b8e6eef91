//! A sprite, scrolling and a ticker on a Pico, within a weak supply. `Flight` does the drawing.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use ledmux::rp::{PioConfig, Refresher};
use ledmux::{Config, DoubleBuffer, Effects, Refresh, hub75};
use ledmux_adapters::{Pins, rp2040_hal_0_12::start};
use ledmux_scenes::flight::Flight;
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::{Sio, Timer, Watchdog, clocks::init_clocks_and_plls, dma::DMAExt, gpio};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const STEP_US: u64 = 50_000;
/// The share of full white's current that the supply can give.
const SUPPLY_PERCENT: u8 = 12;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 125_000_000;
    const FRAME_HZ: u32 = 440;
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
    let mut panel = start(&REFRESHER, frames, chip.PIO0, (dma.ch0, dma.ch1), pins);

    let mut flight = Flight::<Setup>::new().unwrap();
    let (mut due, mut last_limit): (u64, u8) = (timer.get_counter().ticks(), u8::MAX);
    loop {
        flight.draw(&mut canvas).unwrap();
        // The brightness must suit the picture on show as well as the next one.
        let limit = canvas.brightness_within(SUPPLY_PERCENT);
        panel.set_brightness(limit.min(last_limit));
        while timer.get_counter().ticks() < due {}
        let Ok(()) = nb::block!(canvas.present());
        (due, last_limit) = (due + STEP_US, limit);
        flight.step();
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
