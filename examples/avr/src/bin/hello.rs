//! A whole Uno program, with no board support but avr-device: text on a HUB75 panel.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

use avr_device::atmega328p::{Peripherals, TC1};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use ledmux::avr::{InterruptCell, Spin, published};
use ledmux::{Config, Hub75, Refresh, SingleBuffer, SingleFrames, hub75, next_deadline};

struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = 16_000_000;
}

type Panel = Hub75<published::Hub75Uno, SingleFrames<Setup>, Spin>;
static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
static REFRESH: InterruptCell<(Panel, TC1)> = InterruptCell::new();

#[avr_device::entry]
fn main() -> ! {
    let (timer, (mut canvas, frames)) = (Peripherals::take().unwrap().TC1, PICTURE.split());
    timer.tccr1a().reset();
    timer.tccr1b().write(|w| w.cs1().direct());
    timer.timsk1().write(|w| w.ocie1a().set_bit());
    // SAFETY: nothing else uses the panel's pins.
    REFRESH.put((Hub75::new(unsafe { published::hub75_uno() }, frames, Spin), timer));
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
    REFRESH.in_interrupt(|(panel, timer)| {
        let hold = panel.tick().unwrap_or(u16::MAX);
        let (due, now) = (timer.ocr1a().read().bits(), timer.tcnt1().read().bits());
        timer.ocr1a().write(|w| w.set(next_deadline(due, now, hold, 24)));
    });
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        REFRESH.with(|(panel, _)| panel.stop());
    }
}
