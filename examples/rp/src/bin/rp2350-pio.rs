//! A 64x32 HUB75 panel on a Raspberry Pi Pico 2, through PIO and DMA, under rp235x-hal.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use ledmux::rp::{PioConfig, Refresher};
use ledmux::{Config, DoubleBuffer, hub75};
use ledmux_adapters::{Pins, rp235x_hal_0_4::start};
use rp235x_hal::pac::{self, interrupt};
use rp235x_hal::{
    Sio, Timer, Watchdog, block::ImageDef, clocks::init_clocks_and_plls, dma::DMAExt, gpio,
};

#[unsafe(link_section = ".start_block")]
#[used]
static IMAGE: ImageDef = ImageDef::secure_exe();

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 150_000_000;
    const FRAME_HZ: u32 = 440;
    const GAMMA: bool = true;
}

impl PioConfig for Setup {}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Refresher<Setup> = Refresher::new();

#[rp235x_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
    let timer = Timer::new_timer0(chip.TIMER0, resets, &clocks.unwrap());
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
