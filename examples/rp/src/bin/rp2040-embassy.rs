//! A 64x32 HUB75 panel on a Raspberry Pi Pico, through PIO and DMA, under Embassy.
//!
//! R1, G1, B1, R2, G2 and B2 are GP0 to GP5; A to D are GP6 to GP9; CLK, LAT and OE are GP11 to GP13.
#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_rp::{bind_interrupts, peripherals::PIO0};
use embassy_time::Instant;
use ledmux::rp::{PioConfig, Refresher};
use ledmux::{Config, DoubleBuffer, hub75};
use ledmux_adapters::Pins;
use ledmux_adapters::embassy_rp_0_10::{InterruptHandler, start};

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

bind_interrupts!(struct Irqs {
    PIO0_IRQ_0 => InterruptHandler<PIO0>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let chip = embassy_rp::init(Default::default());
    let pins = Pins {
        colors: (chip.PIN_0, chip.PIN_1, chip.PIN_2, chip.PIN_3, chip.PIN_4, chip.PIN_5),
        rows: (chip.PIN_6, chip.PIN_7, chip.PIN_8, chip.PIN_9),
        clock: chip.PIN_11,
        latch: chip.PIN_12,
        enable: chip.PIN_13,
    };
    let (mut canvas, frames) = PICTURES.take().unwrap();
    let _panel = start(&REFRESHER, frames, chip.PIO0, Irqs, (chip.DMA_CH0, chip.DMA_CH1), pins);

    let show = ledmux_scenes::shows::hub75_deep();
    loop {
        let ms = Instant::now().as_millis() as u32;
        if show(&mut canvas, ms).is_ok() {
            canvas.present_async().await;
        }
    }
}

/// With no interrupt to start another frame, the panel goes dark.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        cortex_m::interrupt::disable();
    }
}
