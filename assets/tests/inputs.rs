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
        ("sketch-code.ino", sized(8)),
        ("zero-one.h", exact()),
        ("r4-frames.h", exact().bitmap_size(12, 8)),
        ("r4-frames.h", exact()),
        ("rgb-triples.h", sized(8)),
        ("crgb-calls.h", exact()),
        ("gif-in-c.h", exact()),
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
        ("gfx-one-short.h", Converter::new(), "|}"),
        ("charset-names.bdf", Converter::new(), "FГП"),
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
        ("tall-box.bdf", Converter::new().height(8), "--height"),
        ("gfx-one-short.h", Converter::new(), "its glyphs at 0x7D"),
        ("overhang.bdf", Converter::new(), "1 given a wider advance"),
        ("r4-frames.h", exact(), "read as 12x8"),
        ("sheet.png", exact().transparent(true), "no transparent pixel"),
        ("drawing.svg", exact(), "an SVG drawing, which is not read: export a PNG"),
    ] {
        let said = said(&converter, name);
        assert!(said.contains(words), "{name}: {said}");
    }
    assert_eq!(said(&sized(8), "rgb565.h"), "");
}

#[test]
fn the_uno_r4s_frames_keep_their_delays() {
    let asset = exact().convert(input("r4-frames.h")).unwrap();
    assert_eq!(frames(&asset).iter().map(|frame| frame.1).collect::<Vec<u16>>(), [200, 500]);
}

#[test]
fn a_glyph_that_overhangs_keeps_its_advance_if_its_ink_fits() {
    let text = fs::read_to_string(input("overhang.bdf")).unwrap();
    for left in [-2, 1] {
        let text = text.replace("BBX 5 5 0", &format!("BBX 4 5 {left}"));
        let font = convert(&Converter::new(), text).unwrap();
        assert!(letters(&as_picture(&font, "FL")).starts_with("WWWW..../W...W.../"));
        assert!(font.warnings()[0].contains("1 moved"));
    }
}

#[test]
fn character_sets_go_by_many_names() {
    let text = fs::read_to_string(input("charset-names.bdf")).unwrap();
    for (registry, encoding, character) in
        [("tis620", "0", "ร"), ("Win1251", "0", "Г"), ("IBM", "CP437", "├"), ("KOI8", "R", "ц")]
    {
        let text = text.replace("RAWIN", registry).replace("\"R\"", encoding);
        let font = convert(&Converter::new().characters(character), text).unwrap();
        assert_eq!(
            font.data()[8..11],
            u32::from(character.parse::<char>().unwrap()).to_le_bytes()[..3]
        );
    }
}

#[test]
fn a_pixel_font_in_truetype_is_exact_at_its_own_size_and_its_multiples() {
    let at = |height| Converter::new().height(height);
    let drawn = |height| as_picture(&at(height).convert(input("pixels.ttf")).unwrap(), "F");
    let (own, tripled) = (drawn(8), drawn(24));
    assert_eq!(letters(&own), "WWW./W.../WW../W.../W...");
    assert_eq!(
        tripled,
        RgbImage::from_fn(3 * own.width(), 3 * own.height(), |x, y| own[(x / 3, y / 3)])
    );
    assert_eq!(said(&at(8), "pixels.ttf"), "");
    assert!(said(&at(11), "pixels.ttf").contains("only with --height 8"));
    assert!(said(&Converter::new(), "pixels.ttf").contains("give --height"));
    assert!(
        convert(&at(8), &fs::read(input("pixels.ttf")).unwrap()[..200])
            .unwrap_err()
            .contains("cut short")
    );
}

#[test]
fn a_kind_that_is_not_read_is_named_with_the_way_out() {
    for (start, words) in [
        (&b"\0\0\x01\0\x01\0"[..], "ICO), which is not read: export a PNG"),
        (b"\x01fcp\x09\0", "pcf2bdf"),
        (b"\x36\x04\x02\x10", "PSF"),
        (b"\0\0\0\x20ftypisom", "video"),
        (b"\0\0\0\x18ftypheic", "HEIC"),
        (b"\n<!DOCTYPE html><svg>", "web page"),
        (b"#include \"logo.h\"\nvoid loop() { show(); }", "defines no array"),
        (b"const char *name = \"sign\";", "no array of numbers"),
    ] {
        let message = convert(&exact(), start).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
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

#[test]
fn fonts_of_thin_strokes_dots_icons_and_bitmaps_are_whole() {
    for (name, text) in [
        ("thin-strokes.ttf", "Il"),
        ("half-pixel.ttf", "EFGH"),
        ("bitmap-ttf.ttf", "EFGH"),
        ("icon-font.ttf", "\u{F000}\u{F001}"),
    ] {
        let font = Converter::new().height(5).convert(input(name)).unwrap();
        assert_eq!(letters(&as_picture(&font, text)), letters(&expected(name)[0]), "{name}");
    }
}

#[test]
fn what_a_font_lacks_is_named() {
    let at = |height| Converter::new().height(height);
    assert!(said(&at(7), "bitmap-ttf.ttf").contains("only bitmaps: give --height 5"));
    assert!(
        said(&at(10), "pixels.ttf").contains("as large as --height 16; its own size is --height 8")
    );
    let mut bytes = fs::read(input("pixels.ttf")).unwrap();
    let map = bytes.windows(4).position(|tag| tag == b"cmap").unwrap();
    bytes[map + 3] = b'q';
    assert!(convert(&at(8), bytes).unwrap_err().contains("no Unicode map"));
}

#[test]
fn a_sketch_is_read_as_its_compiler_would() {
    let logo = pictures(&exact().convert(input("undef.ino")).unwrap());
    assert!(letters(&logo[0]).starts_with("WWWWWWWWWWWWWWWW/W..WW..W"));
    let undef = fs::read_to_string(input("undef.ino")).unwrap();
    let conditions = [
        "WIDTH && OLD_LOGO",
        "!(WIDTH || HEIGHT)",
        "defined(ELSEWHERE) && (HEIGHT > 8)",
        "0 || WIDTH == 1",
    ];
    let others =
        conditions.map(|it| undef.replace("#ifdef OLD_LOGO", &format!("#if {it}")).into_bytes());
    for form in
        ["commented-define.ino", "draw-bitmap.ino"].into_iter().flat_map(saved_forms).chain(others)
    {
        let asset = convert(&exact(), form).unwrap();
        assert_eq!((pictures(&asset), asset.warnings()), (logo.clone(), &[][..]));
    }
    assert_eq!(
        pictures(&sized(5).convert(input("short-array.h")).unwrap()),
        expected("short-array.h")
    );
    assert!(said(&sized(5), "short-array.h").contains("last 9 values are missing"));
}

#[test]
fn an_array_that_may_be_something_else_is_named_or_asked_about() {
    assert!(said(&sized(8), "parola-font.h").contains("MD_MAX72XX"));
    assert!(said(&exact(), "dmd-font.h").contains("DMD"));
    assert!(said(&sized(8), "font-table.h").contains("a font's table"));
    assert!(sized(8).layout(Layout::Xbm).convert(input("font-table.h")).is_ok());
    assert!(said(&exact(), "pasted-frames.c").contains("give --size 5x5 or --size 25x8"));
    assert_eq!(
        pictures(&sized(5).convert(input("pasted-frames.c")).unwrap()),
        expected("pasted-frames.c")
    );
}

#[test]
fn only_the_frames_that_are_kept_count_towards_the_limit() {
    let asset = exact().every(251).convert(input("many-frames.webp")).unwrap();
    assert_eq!(pictures(&asset), expected("many-frames.webp"));
}

#[test]
fn a_gifs_delay_of_10_ms_plays_as_100() {
    let mut encoder = gif::Encoder::new(Vec::new(), 1, 1, &[]).unwrap();
    for delay in [1, 2] {
        let frame = gif::Frame::from_rgb(1, 1, &[100 * delay as u8; 3]);
        encoder.write_frame(&gif::Frame { delay, ..frame }).unwrap();
    }
    let gif = encoder.into_inner().unwrap();
    let delays: Vec<u16> = frames(&convert(&exact(), gif).unwrap()).iter().map(|it| it.1).collect();
    assert_eq!(delays, [100, 20]);
}

#[test]
fn a_pixel_font_stays_whole_off_the_grid_and_names_its_own_height() {
    for (name, own, other) in [
        ("round-dots.ttf", 8, 11),
        ("uneven-grid.ttf", 11, 13),
        ("off-grid.ttf", 10, 13),
        ("dot-height.ttf", 8, 10),
    ] {
        let at = |height| Converter::new().height(height);
        let folder = tempfile::tempdir().unwrap();
        let [rust, preview] = ["font.rs", "font.png"].map(|file| folder.path().join(file));
        at(own).convert(input(name)).unwrap().save(rust, Some(&preview)).unwrap();
        assert_eq!(letters(&pictures_in(&preview)[0]), letters(&expected(name)[0]), "{name}");
        assert_eq!(said(&at(own), name), "", "{name}");
        assert!(said(&at(other), name).contains(&format!("--height {own}")), "{name}");
    }
}

#[test]
fn a_glyph_that_many_characters_share_is_drawn_once() {
    let font = Converter::new().height(11).convert(input("heavy.ttf")).unwrap();
    assert!(font.data().len() > 50_000);
}

#[test]
fn odd_pictures_are_read_or_explained() {
    let colorduino = || for_board("colorduino");
    for (name, converter) in [
        ("gif-stray-byte.gif", colorduino()),
        ("strip.png", colorduino().bitmap_size(8, 8)),
        ("led-grid.gif", colorduino()),
        ("short-rgb565.h", exact().bitmap_size(10, 4)),
    ] {
        for form in saved_forms(name) {
            assert_eq!(pictures(&convert(&converter, form).unwrap()), expected(name), "{name}");
        }
    }
    for (name, converter, words) in [
        ("strip.png", colorduino(), "--size"),
        ("parola-font-2.h", Converter::new(), "MD_MAX72XX"),
        ("pasted-frames-5x4.c", exact(), "--size"),
    ] {
        assert!(said(&converter, name).contains(words), "{name}: {}", said(&converter, name));
    }
}
