//! Files that version 0.1.0 wrote, each beside its preview. They must always open, and never change.

mod common;

use common::*;
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use ledmux::media::{Data, Font, FontStyle};

#[test]
fn pictures_draw_as_their_previews() {
    const PICTURES: [(&str, Data); 4] = [
        ("rocket.png", include!("version1/rocket.in")),
        ("sunset.png", include!("version1/sunset.in")),
        ("dusk.png", include!("version1/dusk.in")),
        ("skyline.png", include!("version1/skyline.in")),
    ];
    for (name, data) in PICTURES {
        let drawn: Vec<_> = frames_of(data).into_iter().map(|(picture, _)| picture).collect();
        assert_eq!(drawn, pictures_in(&input("../version1").join(name)), "{name}");
    }
}

#[test]
fn a_font_also_serves_as_a_style() {
    const FONT: Data = include!("version1/font.in");
    let style = FontStyle::new(Font::new(FONT).unwrap(), BinaryColor::On);
    let mut display = MockDisplay::new();
    Text::with_baseline("FL", Point::new(0, -4), style, Baseline::Top).draw(&mut display).unwrap();
    display.assert_pattern(&[
        "####  #    ",
        "#     #    ",
        "###   #    ",
        "#     #    ",
        "#     #####",
    ]);
}
