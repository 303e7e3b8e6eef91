//! A 64x32 HUB75 panel on a Raspberry Pi Pico, with 12 bits of light on the CIE curve.
//! It names its hardware by number, as a program does under a HAL that has no adapter.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use ledmux::rp::{Pins, PioConfig, PioHub75, Refresher};
use ledmux::{Config, DoubleBuffer, hub75};
use rp2040_hal::pac::{self, interrupt};
use rp2040_hal::{Timer, Watchdog, clocks::init_clocks_and_plls};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 12>;
    const CPU_HZ: u32 = 125_000_000;
    const FRAME_HZ: u32 = 300;
    const CIE_CURVE: bool = true;
}

impl PioConfig for Setup {
    const PINS: Pins = Pins { r1: 0, a: 6, clock: 11, latch: 12, enable: 13 };
    const PIO: u8 = 0;
    const DMA: [u8; 2] = [0, 1];
}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Refresher<Setup> = Refresher::new();

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
    let timer = Timer::new(chip.TIMER, resets, &clocks.unwrap());

    let (mut canvas, frames) = PICTURES.take().unwrap();
    // SAFETY: nothing else uses PIO0, the two channels or the panel's pins.
    let _panel = unsafe { PioHub75::new(&REFRESHER, frames) };
    // SAFETY: no critical section here relies on this interrupt being masked.
    unsafe { pac::NVIC::unmask(pac::Interrupt::PIO0_IRQ_0) };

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
