//! A departure board on a 128x64 panel: a clock, rows of trains, a ticker, and dimming at night.
//!
//! `cargo run --release -p ledmux-preview --example departures -- [FILE.png | FILE.gif]`
//!
//! `Setup` and `draw` need no `std`, and would be the same in firmware.

use std::error::Error;
use std::fmt::Write;

use embedded_graphics::image::ImageRaw;
use embedded_graphics::mono_font::iso_8859_1::FONT_5X8;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ledmux::media::{Align, Beside, Data, Field, Font, Label, Scaled};
use ledmux::{Config, hub75};
use ledmux_preview::Preview;

struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<128, 64, 8>;
    const CPU_HZ: u32 = 125_000_000;
    const GAMMA: bool = true;
}

const BLACK: Rgb888 = Rgb888::BLACK;
const AMBER: Rgb888 = Rgb888::new(255, 170, 0);
const ICE: Rgb888 = Rgb888::new(120, 200, 255);
const STEP_MS: u32 = 40;

/// Each train's line, its destination, and the minute after midnight at which it leaves.
const TRAINS: [(&str, &str, u32); 4] = [
    ("S1", "Harbour", 22 * 60 + 2),
    ("S4", "Airport via Old Town and Fairground", 22 * 60 + 6),
    ("R12", "Lakeside", 22 * 60 + 11),
    ("S1", "North Gate", 22 * 60 + 24),
];

/// A snowflake of 7 by 7, as red, green and blue. Firmware would convert a PNG.
const SNOW: [u8; 3 * 49] = {
    let (rows, mut bytes, mut at): ([u8; 7], _, _) =
        ([0x08, 0x2A, 0x1C, 0x77, 0x1C, 0x2A, 0x08], [0; 3 * 49], 0);
    while at < bytes.len() {
        bytes[at] = (rows[at / 21] >> (at / 3 % 7) & 1) * 255;
        at += 1;
    }
    bytes
};

/// The board at a time of day. Every field fills its own box, so nothing needs clearing.
fn draw<D: DrawTarget<Color = Rgb888>>(
    target: &mut D,
    font: Font,
    ms: u32,
) -> Result<(), D::Error> {
    let (minute, step) = (ms / 60_000, ms / STEP_MS);
    let area = |x: i32, y: i32, width: u32, height: u32| {
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    };
    let label = |color: Rgb888, text: core::fmt::Arguments| {
        let mut label: Label<Rgb888, 64> = Label::new(font, color, BLACK);
        // A text that is too long is only cut.
        let _ = label.write_fmt(text);
        label
    };
    let snow = ImageRaw::<Rgb888>::new(&SNOW, 7);
    let with_snow = |right| Beside { left: snow, gap: 3, right, background: BLACK };

    let clock = label(Rgb888::WHITE, format_args!("{:02}:{:02}", minute / 60 % 24, minute % 60));
    Field::new(Scaled::<_, 2>(clock), area(1, 0, 63, 16), BLACK).draw(target)?;
    let weather = with_snow(label(ICE, format_args!("-3°C")));
    Field::new(weather, area(64, 0, 63, 16), BLACK).aligned(Align::Right).draw(target)?;

    for ((line, destination, leaves), y) in TRAINS.into_iter().zip((17..).step_by(9)) {
        Field::new(label(Rgb888::GREEN, format_args!("{line}")), area(1, y, 19, 9), BLACK)
            .draw(target)?;
        let mut name =
            Field::new(label(AMBER, format_args!("{destination}")), area(20, y, 72, 9), BLACK)
                .resting(40);
        name.set_position(step);
        name.draw(target)?;
        let wait = label(Rgb888::WHITE, format_args!("{} min", leaves.saturating_sub(minute)));
        Field::new(wait, area(92, y, 35, 9), BLACK).aligned(Align::Right).draw(target)?;
    }

    let news = with_snow(label(ICE, format_args!("Ice on the platforms: take care")));
    let mut ticker = Field::new(news, area(0, 55, 128, 9), BLACK).ticker(12);
    ticker.set_position(step);
    ticker.draw(target)
}

/// Firmware gives this to its driver's `set_brightness`.
fn brightness(ms: u32) -> u8 {
    if (6..22).contains(&(ms / 3_600_000 % 24)) { u8::MAX } else { 48 }
}

/// The board from a few seconds before ten at night.
fn scene() -> Result<impl Fn(&mut Preview<Setup>, u32), Box<dyn Error>> {
    let font = ledmux_assets::mono_font(&FONT_5X8, (' '..='~').chain(['°']))?;
    let font = Font::new(Data::new(font.data().to_vec().leak()))?;
    Ok(move |preview: &mut Preview<Setup>, ms: u32| {
        let ms = 22 * 3_600_000 - 8_000 + ms;
        preview.set_brightness(brightness(ms));
        let Ok(()) = draw(preview.canvas(), font, ms);
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let (mut preview, scene) = (Preview::<Setup>::new(), scene()?);
    match std::env::args().nth(1) {
        None => preview.play(12, scene)?,
        Some(path) if path.ends_with(".gif") => preview.save_gif(path, 12, scene)?,
        Some(path) if path.ends_with(".png") => {
            scene(&mut preview, 0);
            preview.save_png(path)?;
        }
        Some(_) => return Err("name a PNG or GIF file, or none for the terminal".into()),
    }
    Ok(())
}

#[test]
fn the_board_at_night_has_nothing_left_of_the_evening() {
    let (mut preview, scene) = (Preview::<Setup>::new(), scene().unwrap());
    [0, 3_000, 9_000].into_iter().for_each(|ms| scene(&mut preview, ms));
    preview.assert_matches("tests/departures.png");
}
