#![allow(dead_code, reason = "each test file needs only some of it")]

use std::io::Cursor;
use std::path::{Path, PathBuf};

use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, DynamicImage, ImageFormat, Rgb, RgbImage};
use ledmux::media::{Data, Font, Label, Picture};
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
    frames_of(Data::new(asset.data()))
}

pub fn frames_of(data: Data) -> Vec<(RgbImage, u16)> {
    let draw = |frame: Picture<'_, Rgb888>| {
        let mut display = MockDisplay::new();
        frame.draw(&mut display).unwrap();
        let picture = RgbImage::from_fn(frame.size().width, frame.size().height, |x, y| {
            let color = display.get_pixel(Point::new(x as i32, y as i32)).unwrap();
            Rgb([color.r(), color.g(), color.b()])
        });
        (picture, frame.delay_ms())
    };
    Picture::new(data).unwrap().frames().map(draw).collect()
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

pub fn written(font: &Asset, text: &str) -> MockDisplay<BinaryColor> {
    let mut label = Label::<_, 16>::new(
        Font::new(Data::new(font.data())).unwrap(),
        BinaryColor::On,
        BinaryColor::Off,
    );
    label.set_text(text).unwrap();
    let mut display = MockDisplay::new();
    label.draw(&mut display).unwrap();
    display
}

pub fn input(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(name)
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

/// An animated PNG of frames and their milliseconds.
pub fn animation(frames: &[(RgbImage, u16)]) -> Vec<u8> {
    let (mut file, (width, height)) = (Vec::new(), frames[0].0.dimensions());
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_animated(frames.len() as u32, 0).unwrap();
    let mut writer = encoder.write_header().unwrap();
    for (picture, ms) in frames {
        writer.set_frame_delay(*ms, 1_000).unwrap();
        writer.write_image_data(picture).unwrap();
    }
    writer.finish().unwrap();
    file
}

/// The frames of a PNG file.
pub fn pictures_in(file: &Path) -> Vec<RgbImage> {
    let decoder = PngDecoder::new(Cursor::new(std::fs::read(file).unwrap())).unwrap();
    if !decoder.is_apng().unwrap() {
        return vec![image::open(file).unwrap().into_rgb8()];
    }
    let frames = decoder.apng().unwrap().into_frames();
    frames.map(|frame| DynamicImage::from(frame.unwrap().into_buffer()).into_rgb8()).collect()
}
