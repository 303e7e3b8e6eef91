//! A large clock in a field, above a ticker of an icon and a text that stops after 100 steps.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod refresh;

use core::hint::black_box;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ledmux::Layout;
use ledmux::media::{Align, Beside, Data, Field, Font, Label, Scaled};
use ledmux_avr_tests::picture::Panel;

type Color = <Panel as Layout>::Color;

const FONT: Data = include!(concat!(env!("OUT_DIR"), "/font_5x8.rs"));

#[avr_device::entry]
#[allow(clippy::useless_conversion, reason = "not every board draws in Rgb888")]
fn main() -> ! {
    let mut canvas = refresh::start();
    let Ok(font) = Font::new(FONT) else { panic!() };
    let black: Color = Rgb888::BLACK.into();
    let label = |text: &str, color: Rgb888| {
        let mut label = Label::<Color, 16>::new(font, color.into(), black);
        let _ = label.set_text(black_box(text));
        label
    };
    let area =
        |y: i32, height: u32| black_box(Rectangle::new(Point::new(0, y), Size::new(64, height)));

    let clock = Scaled::<_, 2>(label("9:41", Rgb888::WHITE));
    let _ = Field::new(clock, area(0, 20), black).aligned(Align::Center).draw(&mut canvas);
    let (left, right) = (label("*", Rgb888::CYAN), label("Take care", Rgb888::YELLOW));
    let mut ticker =
        Field::new(Beside { left, gap: 2, right, background: black }, area(24, 8), black).ticker(8);
    for _ in 0..100 {
        ticker.step();
        let _ = ticker.draw(&mut canvas);
    }
    loop {
        avr_device::asm::nop();
    }
}
