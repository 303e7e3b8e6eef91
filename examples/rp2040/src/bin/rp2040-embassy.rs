//! A 64x32 HUB75 panel on a Raspberry Pi Pico, through PIO and DMA, under Embassy.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::interrupt::{self, InterruptExt};
use embassy_time::Instant;
use ledmux::rp2040::{Pins, PioConfig, PioHub75, Refresher};
use ledmux::{Config, DoubleBuffer, hub75};

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 8>;
    const CPU_HZ: u32 = 125_000_000;
    const FRAME_HZ: u32 = 440;
    const GAMMA: bool = true;
}

impl PioConfig for Setup {
    const PINS: Pins = Pins { r1: 0, a: 6, clock: 11, latch: 12, enable: 13 };
    const PIO: u8 = 0;
    const DMA: [u8; 2] = [0, 1];
}

static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
static REFRESHER: Refresher<Setup> = Refresher::new();

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let _chip = embassy_rp::init(Default::default());
    let (mut canvas, frames) = PICTURES.split();
    // SAFETY: nothing else uses PIO0, the two channels or the panel's pins.
    let _panel = unsafe { PioHub75::new(&REFRESHER, frames) };
    // SAFETY: no critical section here relies on this interrupt being masked.
    unsafe { interrupt::PIO0_IRQ_0.enable() };

    let show = ledmux_scenes::shows::hub75_deep();
    loop {
        let ms = Instant::now().as_millis() as u32;
        if show(&mut canvas, ms).is_ok() {
            canvas.present_async().await;
        }
    }
}

#[cortex_m_rt::interrupt]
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
