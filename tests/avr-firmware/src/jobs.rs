//! Does each job of drawing from flash once, in a function of its own. The simulator times the calls.
#![no_std]
#![no_main]
#![feature(abi_avr_interrupt)]

mod refresh;

use core::hint::black_box;

use embedded_graphics::image::Image;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use ledmux::Layout;
use ledmux::media::{Data, Font, FontStyle, Label, Marquee, Picture};
use ledmux_avr_tests::picture::{Canvas, Panel, present};

type Color = <Panel as Layout>::Color;

const PHOTO: Data = include!(concat!(env!("OUT_DIR"), "/photo.rs"));
const FONT_5X7: Data = include!(concat!(env!("OUT_DIR"), "/font_5x7.rs"));
const FONT_5X8: Data = include!(concat!(env!("OUT_DIR"), "/font_5x8.rs"));

#[inline(never)]
fn photo(canvas: &mut Canvas, picture: &Picture<Color>, at: Point) {
    let _ = Image::new(picture, at).draw(canvas);
}

#[inline(never)]
fn scroll(canvas: &mut Canvas, marquee: &mut Marquee<Label<Color, 32>>) {
    marquee.step();
    let _ = marquee.draw(canvas);
}

/// Passed one by one, these would be the more than 18 bytes that LLVM misplaces on the Mega.
#[inline(never)]
fn text(canvas: &mut Canvas, arguments: &(Font, &str, Point, Color)) {
    let &(font, text, at, color) = black_box(arguments);
    let _ = Text::new(text, at, FontStyle::new(font, color)).draw(canvas);
}

#[allow(clippy::useless_conversion, reason = "not every board draws in Rgb888")]
fn run(canvas: &mut Canvas) -> Option<()> {
    let (color, black): (Color, Color) = black_box((Rgb888::YELLOW.into(), Rgb888::BLACK.into()));
    let canvas = black_box(canvas);
    photo(canvas, black_box(&Picture::new(PHOTO).ok()?), black_box(Point::zero()));

    let mut label = Label::new(Font::new(FONT_5X8).ok()?, color, black);
    label.set_text("The quick brown fox jumps over").ok()?;
    let mut marquee = Marquee::new(label, Rectangle::new(Point::zero(), Size::new(64, 8)), black);
    marquee.set_position(100);
    scroll(canvas, black_box(&mut marquee));

    text(canvas, black_box(&(Font::new(FONT_5X7).ok()?, "HelloWorld", Point::new(2, 30), color)));
    Some(())
}

#[avr_device::entry]
fn main() -> ! {
    let mut canvas = refresh::start();
    avr_device::interrupt::disable();
    run(&mut canvas);
    // SAFETY: this is no critical section.
    unsafe { avr_device::interrupt::enable() };
    present(&mut canvas);
    ledmux_avr_tests::mark(2);
    loop {
        avr_device::asm::nop();
    }
}
