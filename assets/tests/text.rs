//! The inputs that are text: C headers and BDF fonts.

mod common;

use common::*;
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::mono_font::{
    MonoTextStyle,
    iso_8859_1::{FONT_6X9, FONT_10X20},
};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::CharacterStyle;
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use ledmux::media::{Data, Font, FontStyle, Picture};
use ledmux_assets::{Converter, Scale, mono_font};

/// The third pixel's characters need escapes, and the fourth's look like a comment.
const RGB: &str = r#"/* A header in the form that GIMP exports (RGB) */

static unsigned int width = 2;
static unsigned int height = 2;

#define HEADER_PIXEL(data,pixel) {\
pixel[0] = data[0]; \
data += 4; \
}
static char *header_data =
	"`Q!!!0]!\"\\"
	"!!//*!"
	"";
"#;

const INDEXED: &str = "static unsigned int width = 3;
static unsigned int height = 1;
static unsigned char header_data_cmap[256][3] = {
	{  0,  0,255},
	{255,255,  0}
	};
static unsigned char header_data[] = {
	1,0,
	1
	};
";

const BITMAP: &str = "static unsigned char arrow[] = {\n 0x80, 0x40,\n 0X0f, 0b10000000,\n};\n";

const BDF: &str = "STARTFONT 2.1
FONTBOUNDINGBOX 3 3 0 -1
CHARS 3
STARTCHAR j
ENCODING 106
DWIDTH 3 0
BBX 2 2 1 -1
BITMAP
40
C0
ENDCHAR
STARTCHAR unmapped
ENCODING -1
ENDCHAR
STARTCHAR quote
ENCODING 39
DWIDTH 2 0
BBX 1 1 0 1
BITMAP
80
ENDCHAR
ENDFONT
";

fn unscaled() -> Converter {
    for_board("rgb595").scale(Scale::None).bitmap_size(10, 2)
}

#[test]
fn headers_give_their_pixels() {
    assert_eq!(still(&unscaled(), RGB).into_raw(), [255, 0, 0, 0, 255, 0, 7, 176, 0, 56, 226, 64]);
    assert_eq!(letters(&still(&unscaled(), INDEXED)), "YBY");
    assert_eq!(letters(&still(&unscaled(), BITMAP)), "W........W/....WWWWW.");
    assert_eq!(
        letters(&still(&unscaled(), "0x80, 0x40, 0x0F, B10000000")),
        "W........W/....WWWWW."
    );
    assert_eq!(frames(&convert(&unscaled().bitmap_size(8, 1), BITMAP).unwrap()).len(), 4);
}

#[test]
fn text_reads_the_same_however_it_was_saved_or_edited() {
    for text in [RGB, INDEXED, BITMAP, BDF] {
        let wide = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let mut variants = vec![
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \t\n"),
            format!("\u{FEFF}{text}"),
            text.trim_end().into(),
        ];
        if text != BDF {
            variants.extend([
                text.replace("static", "const PROGMEM").replace(" = {", " PROGMEM = {"),
                text.replace("char *header_data =", "const char header_data[] PROGMEM ="),
                text.replace("[] =", "[4] __attribute__((progmem)) ="),
                text.replace(",\n", ", // 0x12, \"it's {\n").replace("static", "/* int width = 9; é */ static"),
                format!("#pragma once\n#include <avr/pgmspace.h>\n#ifndef A_H // \"\n#define A_H\n{text}#endif"),
                text.replace("static unsigned int height = ", "#define LOGO_HEIGHT ").replace("HEIGHT 1;", "HEIGHT 1").replace("HEIGHT 2;", "HEIGHT 2"),
            ]);
        }
        let plain = convert(&unscaled(), text).unwrap();
        for variant in variants.into_iter().map(String::into_bytes).chain([wide]) {
            assert_eq!(
                convert(&unscaled(), &variant).unwrap().data(),
                plain.data(),
                "{}",
                String::from_utf8_lossy(&variant)
            );
        }
    }
}

#[test]
fn broken_text_says_what_is_wrong() {
    for (text, words) in [
        (RGB.replace("width = 2", "width = 3"), "4 pixels, not the 3x2"),
        (RGB.replace("width = 2", "width = 4000000000"), "the limit is 1 to 8192"),
        (RGB.replace("`Q", "zQ"), "does not hold GIMP's pixels"),
        (RGB.replace("height", "depth"), "no width and height"),
        (RGB.replace("*!\"", "*!"), "a string is not closed"),
        (INDEXED.replace("1,0", "1,2"), "no entry 2"),
        (BITMAP.replace("0x40", "0x140"), "0x140 in an array is not a byte"),
        (BITMAP.replace("0x40", "-1"), "'-' in an array is not a byte"),
        (BITMAP.replace("0x40,", ""), "3 bytes, and a bitmap of 10x2 takes 4"),
        (BITMAP.replace("};", ""), "not closed"),
        (BITMAP.repeat(2), "2 arrays"),
        (BDF.replace("C0\n", ""), "\"STARTCHAR j\", it has 1 rows, not 2"),
        (BDF.replace("C0", "Z0"), "not hexadecimal"),
        (BDF.replace("DWIDTH 3", "DWIDTH 300"), "limit of 255x255"),
        (BDF.replace("ENDCHAR\nENDFONT", ""), "cut short"),
    ] {
        let message = convert(&unscaled(), text).unwrap_err();
        assert!(message.contains(words), "{message}");
    }
    assert!(convert(&for_board("decade"), BITMAP).unwrap_err().contains("--size"));
    assert!(convert(&Converter::new(), RGB).unwrap_err().contains("--board"));
    assert!(convert(&Converter::new().characters("jk"), BDF).unwrap_err().contains("no 'k'"));
}

#[test]
fn a_bitmap_stays_one_bit_with_its_set_bits_in_front() {
    for (byte, wanted) in [("0xFF,", BinaryColor::Off), ("0x00,", BinaryColor::On)] {
        let asset = convert(&for_board("bicolor").bitmap_size(7, 7), byte.repeat(7)).unwrap();
        let mut display = MockDisplay::new();
        Picture::bitmap(Data::new(asset.data()), BinaryColor::Off, BinaryColor::On)
            .unwrap()
            .draw(&mut display)
            .unwrap();
        assert_eq!(display.get_pixel(Point::new(31, 31)), Some(wanted));
    }
    assert_eq!(
        convert(&for_board("bicolor").bitmap_size(7, 7), "0x55,".repeat(7)).unwrap().data()[3],
        1
    );
}

#[test]
fn a_bdf_font_keeps_its_offsets_and_advances() {
    written(&convert(&Converter::new(), BDF).unwrap(), "'j")
        .assert_pattern(&["#....", "....#", "...##"]);
    written(&convert(&Converter::new().characters("'"), BDF).unwrap(), "'j")
        .assert_pattern(&["#."]);
}

#[test]
fn a_converted_mono_font_draws_as_the_original() {
    let mut style = MonoTextStyle::new(&FONT_10X20, BinaryColor::On);
    style.background_color = Some(BinaryColor::Off);
    let mut original = MockDisplay::new();
    Text::with_baseline("Wg ä~", Point::zero(), style, Baseline::Top).draw(&mut original).unwrap();
    written(&mono_font(&FONT_10X20, ' '..='ÿ').unwrap(), "Wg ä~").assert_eq(&original);
    assert!(mono_font(&FONT_10X20, []).is_err());
}

#[test]
fn a_font_style_sets_text_as_the_mono_style_does() {
    let asset = mono_font(&FONT_6X9, ' '..='ÿ').unwrap();
    let font = Font::new(Data::new(asset.data())).unwrap();
    let baselines = [Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom];
    for alignment in [Alignment::Left, Alignment::Center, Alignment::Right] {
        for (baseline, background) in
            baselines.into_iter().flat_map(|line| [(line, None), (line, Some(BinaryColor::Off))])
        {
            let (mut ours, mut theirs) = (
                FontStyle::new(font, BinaryColor::On),
                MonoTextStyle::new(&FONT_6X9, BinaryColor::On),
            );
            ours.set_background_color(background);
            theirs.set_background_color(background);
            let style = TextStyleBuilder::new().alignment(alignment).baseline(baseline).build();
            let (text, at) = ("Wg ä~\n\n1,j", Point::new(31, 12));
            let (ours, theirs) = (
                Text::with_text_style(text, at, ours, style),
                Text::with_text_style(text, at, theirs, style),
            );
            let (mut seen, mut wanted) = (MockDisplay::new(), MockDisplay::new());
            assert_eq!(ours.draw(&mut seen), theirs.draw(&mut wanted));
            assert_eq!(ours.bounding_box(), theirs.bounding_box());
            seen.assert_eq(&wanted);
        }
    }
}

#[test]
fn a_font_can_be_trimmed_to_even_gaps_and_keeps_a_mark_for_what_it_lacks() {
    let glyph = |code: u8, rows: &str| {
        format!("STARTCHAR c\nENCODING {code}\nDWIDTH 6 0\nBBX 6 2 0 0\nBITMAP\n{rows}\nENDCHAR\n")
    };
    let glyphs = [glyph(b'?', "E0\n40"), glyph(b'I', "20\n20"), glyph(b'L', "40\n78")].concat();
    let file = format!("STARTFONT 2.1\nFONTBOUNDINGBOX 6 2 0 0\nCHARS 3\n{glyphs}ENDFONT\n");
    let font = convert(&Converter::new().characters("IL").trim(1), file).unwrap();
    written(&font, "ILxI").assert_pattern(&["#.#....###.#.", "#.####..#..#."]);
}
