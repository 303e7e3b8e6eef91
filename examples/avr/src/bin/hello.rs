//! The Uno starter's program, without arduino-hal: text on a HUB75 panel.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use ledmux::avr::{self, Spin, Timer1, published};
use ledmux::{Config, Hub75, SingleBuffer, hub75};

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>; // width, height, bits a colour
    const CPU_HZ: u32 = 16_000_000;
}

static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static PANEL: Timer1<avr::Hub75<published::Hub75Uno, Setup>> = Timer1::new();

#[avr_device::entry]
fn main() -> ! {
    let Some((mut canvas, frames)) = PICTURE.take() else { panic!() };
    // SAFETY: nothing else uses timer 1 or the panel's pins.
    unsafe { PANEL.start(Hub75::new(published::hub75_uno(), frames, Spin)) };
    // SAFETY: this is no critical section.
    unsafe { avr_device::interrupt::enable() };

    let style = MonoTextStyle::new(&FONT_5X7, Rgb888::CYAN);
    let Ok(_) = Text::new("Hello, Uno!", Point::new(5, 18), style).draw(&mut canvas);
    loop {
        avr_device::asm::nop();
    }
}

#[avr_device::interrupt(atmega328p)]
fn TIMER1_COMPA() {
    PANEL.tick();
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    PANEL.stop_or_reset() // or one row would stay lit
}
