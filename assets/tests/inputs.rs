//! Files in the forms that users have, each beside the picture that it holds.

mod common;

use std::fs;

use common::*;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use image::{Rgb, RgbImage};
use ledmux_assets::{Asset, Converter, Layout, Scale};

fn expected(name: &str) -> Vec<RgbImage> {
    pictures_in(&input(name).with_extension("expected.png"))
}

fn pictures(asset: &Asset) -> Vec<RgbImage> {
    frames(asset).into_iter().map(|(picture, _)| picture).collect()
}

fn exact() -> Converter {
    let board: ledmux_assets::Board = "hub75".parse().unwrap();
    Converter::new().board(board.bits(8).unwrap()).scale(Scale::None)
}

fn sized(side: u32) -> Converter {
    exact().bitmap_size(side, side)
}

/// The file, and if it is text, the ways in which an editor may save it.
fn saved_forms(name: &str) -> Vec<Vec<u8>> {
    let bytes = fs::read(input(name)).unwrap();
    let Some(text) = str::from_utf8(&bytes).ok().filter(|_| !name.ends_with(".pbm")) else {
        return vec![bytes];
    };
    let marked = format!("\u{FEFF}{text}");
    vec![
        marked.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        bytes.clone(),
    ]
}

#[test]
fn each_picture_is_read_as_it_was_meant() {
    for (name, converter) in [
        ("xbm.xbm", exact()),
        ("declared-size.h", exact()),
        ("rgb565.h", sized(8)),
        ("wide-elements.h", sized(8)),
        ("bytes-per-pixel.h", sized(8).layout(Layout::Rgb565Le)),
        ("lcd-assistant.c", sized(16).layout(Layout::Vertical)),
        ("image2cpp.h", sized(16)),
        ("sketch.ino", sized(8)),
        ("ifdef.h", sized(8)),
        ("sheet.png", sized(8)),
        ("gif-no-trailer.gif", exact()),
        ("gif-unknown-extension.gif", exact()),
        ("webp.webp", exact()),
        ("pbm.pbm", exact()),
        ("uint64.h", exact()),
        ("piskel.c", exact()),
        ("gimp-source.c", exact()),
    ] {
        for form in saved_forms(name) {
            assert_eq!(pictures(&convert(&converter, form).unwrap()), expected(name), "{name}");
        }
    }
}

fn as_picture(font: &Asset, text: &str) -> RgbImage {
    let display = written(font, text);
    let Size { width, height } = display.affected_area().size;
    RgbImage::from_fn(width, height, |x, y| {
        let is_lit = display.get_pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On);
        Rgb([255 * u8::from(is_lit); 3])
    })
}

#[test]
fn each_font_gives_whole_glyphs() {
    for (name, converter, text) in [
        ("box-too-small.bdf", Converter::new(), "FL"),
        ("no-endfont.bdf", Converter::new(), "FL"),
        ("charset.bdf", Converter::new().characters("中"), "中"),
        ("tall-box.bdf", Converter::new().characters("FL"), "FL"),
    ] {
        for form in saved_forms(name) {
            let font = convert(&converter, form).unwrap();
            assert_eq!([as_picture(&font, text)], expected(name)[..], "{name}");
        }
    }
    for form in saved_forms("gfx-font.h") {
        let font = convert(&Converter::new().characters("F"), form).unwrap();
        assert_eq!(letters(&as_picture(&font, "F")), "WWWW./W..../WWW../W..../W....");
    }
}

/// The error, or else the warnings.
fn said(converter: &Converter, name: &str) -> String {
    let result = converter.convert(input(name));
    result.map_or_else(|error| error.to_string(), |asset| asset.warnings().join("\n"))
}

#[test]
fn nothing_is_guessed_or_ignored_in_silence() {
    for (name, converter, words) in [
        ("bytes-per-pixel.h", sized(8), "--layout rgb565"),
        ("lcd-assistant.c", sized(16), "--layout vertical"),
        ("all-dark.png", for_board("decade"), "nothing is lit"),
        ("frames-1001.h", for_board("decade").bitmap_size(8, 8), "limit of 1000 frames"),
        ("sheet.png", exact().characters("A"), "--chars"),
        ("sheet.png", exact().layout(Layout::Grey), "--layout"),
        ("sheet.png", exact().array("logo"), "--array"),
        ("tall-box.bdf", Converter::new().dither(true), "--dither"),
    ] {
        let said = said(&converter, name);
        assert!(said.contains(words), "{name}: {said}");
    }
    assert_eq!(said(&sized(8), "rgb565.h"), "");
}

#[test]
fn one_of_several_arrays_can_be_chosen() {
    let two = "const byte up[] = {1,2,3,4,5,6,7,8}; const byte down[] = {255,0,0,0,0,0,0,0};";
    let error = convert(&sized(8), two).unwrap_err();
    assert!(["up", "down", "--array"].iter().all(|word| error.contains(word)), "{error}");
    assert!(letters(&still(&sized(8).array("down"), two)).starts_with("WWWWWWWW/........"));
}

#[test]
fn enlarged_pixel_art_keeps_its_colours() {
    let art = pictures(&for_board("hub75").convert(input("pixel-art.png")).unwrap()).remove(0);
    assert!(letters(&art).contains('Y') && letters(&art).chars().all(|c| "Y./".contains(c)));
}

#[test]
fn a_middle_grey_is_dithered_to_its_light() {
    let converter = for_board("hub75").scale(Scale::Stretch).dither(true);
    let grey = pictures(&converter.convert(input("dither.png")).unwrap()).remove(0);
    let share = grey.iter().filter(|&&channel| channel > 0).count() as f64 / grey.len() as f64;
    assert!((0.22..=0.25).contains(&share), "{share}");
}
