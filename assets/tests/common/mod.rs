#![allow(dead_code, reason = "each test file needs only some of it")]

use std::io::Cursor;

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use image::{ImageFormat, Rgb, RgbImage};
use ledmux::media::{Data, Picture};
use ledmux_assets::{Asset, Converter};

pub fn for_board(name: &str) -> Converter {
    Converter::new().board(name.parse().unwrap())
}

/// The error is its message, which must name the file.
pub fn convert(converter: &Converter, contents: impl AsRef<[u8]>) -> Result<Asset, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input");
    std::fs::write(&path, contents).unwrap();
    converter.convert(&path).map_err(|error| {
        assert!(error.to_string().starts_with(path.to_str().unwrap()));
        error.to_string()
    })
}

pub fn encoded(picture: &RgbImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.write_to(&mut file, format).unwrap();
    file.into_inner()
}

/// Each frame as the crate draws it, with its delay.
pub fn frames(asset: &Asset) -> Vec<(RgbImage, u16)> {
    let draw = |frame: Picture<'_, Rgb888>| {
        let mut display = MockDisplay::new();
        frame.draw(&mut display).unwrap();
        let picture = RgbImage::from_fn(frame.size().width, frame.size().height, |x, y| {
            let color = display.get_pixel(Point::new(x as i32, y as i32)).unwrap();
            Rgb([color.r(), color.g(), color.b()])
        });
        (picture, frame.delay_ms())
    };
    Picture::new(Data::new(asset.data())).unwrap().frames().map(draw).collect()
}

pub fn still(converter: &Converter, contents: impl AsRef<[u8]>) -> RgbImage {
    frames(&convert(converter, contents).unwrap()).remove(0).0
}

/// Rows split by slashes, in the letters `.RGYBMCW`.
pub fn letters(picture: &RgbImage) -> String {
    let letter = |Rgb([red, green, blue]): &Rgb<u8>| {
        b".RGYBMCW"[usize::from(red >> 7 | green >> 7 << 1 | blue >> 7 << 2)] as char
    };
    picture.rows().map(|row| row.map(letter).collect::<String>()).collect::<Vec<_>>().join("/")
}

pub fn speckles(width: u32, height: u32) -> RgbImage {
    RgbImage::from_fn(width, height, |x, y| {
        Rgb([0, 1, 2].map(|channel| (37 * x + 101 * y + 59 * channel + 11 * x * y) as u8))
    })
}
