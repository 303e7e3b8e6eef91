//! The panel and its picture. Nothing here knows the chip, so it can be tested on any computer.
#![no_std]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, text::Text};
use ledmux::{Config, hub75};

pub struct Setup;
impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 4>; // width, height, bits a colour
    const CPU_HZ: u32 = 80_000_000;
    const GAMMA: bool = true;
}

pub fn draw<D: DrawTarget<Color = Rgb888>>(target: &mut D) -> Result<(), D::Error> {
    let style = MonoTextStyle::new(&FONT_5X7, Rgb888::CYAN);
    target.clear(Rgb888::BLACK)?;
    Text::new("Hello STM32", Point::new(4, 18), style).draw(target).map(drop)
}

#[test]
fn the_text_is_cyan_on_black() {
    use embedded_graphics::image::GetPixel;

    let mut picture = ledmux::Framebuffer::<Setup>::new();
    let Ok(()) = draw(&mut picture);
    // The left stroke of the H, and the pixel before it.
    assert_eq!(picture.pixel(Point::new(4, 14)), Some(Rgb888::CYAN));
    assert_eq!(picture.pixel(Point::new(3, 14)), Some(Rgb888::BLACK));
}
