#![no_std]
#![no_main]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use embedded_hal::{delay::DelayNs, digital::StatefulOutputPin};
use ledmux::rp::{PioConfig, Refresher};
use ledmux::{Config, SingleBuffer, hub75};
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
    type Layout = hub75::Panel<64, 32, 8>; // width, height, bits a colour
    const CPU_HZ: u32 = 150_000_000;
    const GAMMA: bool = true;
}
impl PioConfig for Setup {}

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static REFRESHER: Refresher<Setup, 1> = Refresher::new();

#[rp235x_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let (xosc, clocks, system, usb) = (chip.XOSC, chip.CLOCKS, chip.PLL_SYS, chip.PLL_USB);
    let clocks = init_clocks_and_plls(12_000_000, xosc, clocks, system, usb, resets, watchdog);
    let mut timer = Timer::new_timer0(chip.TIMER0, resets, &clocks.unwrap());
    let gp = gpio::Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);
    let dma = chip.DMA.split(resets);

    let pins = Pins {
        colors: (gp.gpio0, gp.gpio1, gp.gpio2, gp.gpio3, gp.gpio4, gp.gpio5),
        rows: (gp.gpio6, gp.gpio7, gp.gpio8, gp.gpio9, gp.gpio10),
        clock: gp.gpio11,
        latch: gp.gpio12,
        enable: gp.gpio13,
    };
    let (mut canvas, frames) = PICTURE.take().unwrap();
    let _panel = start(&REFRESHER, frames, chip.PIO0, (dma.ch0, dma.ch1), pins);

    let style = MonoTextStyle::new(&FONT_5X7, Rgb888::CYAN);
    let Ok(_) = Text::new("Hello, Pico2", Point::new(2, 18), style).draw(&mut canvas);

    // The other pins are still yours. This one has the board's LED.
    let mut led = gp.gpio25.into_push_pull_output();
    loop {
        let Ok(()) = led.toggle();
        timer.delay_ms(500);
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
