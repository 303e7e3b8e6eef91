//! The readers of each kind of file.

mod bdf;
mod c;
mod charset;
mod foreign;
mod gif;
#[cfg(feature = "truetype")]
mod outline;
#[cfg(feature = "truetype")]
mod pixel_grid;
mod raster;
#[cfg(feature = "truetype")]
mod truetype;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use c::Layout;

use crate::error::Attempt;
use crate::font::Glyphs;

const MOST_BYTES: u64 = 32 << 20;
const LONGEST_SIDE: u32 = 8_192;
/// The delay of frames that state none, and what browsers make of a GIF's delay of 10 ms or less.
const USUAL_DELAY_MS: u32 = 100;

const KINDS: &str = "PNG, GIF, BMP, JPEG, WebP, PBM, XBM, picture in C, or BDF, Adafruit GFX, TrueType or OpenType font";

pub type Size = (u32, u32);
pub type Warnings = Vec<String>;

/// A picture that is read where it is needed, so that a large one is never copied.
pub struct Sampled {
    pub size: Size,
    /// Red, green, blue and alpha.
    pub color: Box<dyn Fn(u32, u32) -> [u8; 4]>,
}

/// Pictures with their delays in milliseconds, decoded one at a time.
pub type Frames = Box<dyn Iterator<Item = Attempt<(Sampled, u32)>>>;

pub enum Source {
    Picture(Frames),
    /// Black and white, and to stay so when it is scaled.
    Bitmap(Frames),
    Font(Glyphs),
}

/// What the user has said about a file that does not describe itself.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub size: Option<Size>,
    pub layout: Option<Layout>,
    pub array: Option<String>,
    pub height: Option<u32>,
    pub characters: Option<String>,
}

/// Warns of each option that was given.
pub fn note_unused(options: &[(&str, bool)], kind: &str, warnings: &mut Warnings) {
    let given = options.iter().filter(|(_, is_given)| *is_given);
    warnings.extend(
        given.map(|(option, _)| format!("{option} does not apply to {kind}, and is ignored")),
    );
}

pub fn file(path: &Path) -> Attempt<Vec<u8>> {
    let length = path.metadata().map_or(0, |file| file.len().min(MOST_BYTES));
    let mut bytes = Vec::with_capacity(length as usize + 1);
    let read = File::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    match read.map_err(|error| error.to_string())? as u64 {
        0 => Err("the file is empty".into()),
        1..=MOST_BYTES => Ok(bytes),
        _ => Err(format!("the file is larger than the limit of {} MiB", MOST_BYTES >> 20)),
    }
}

fn check_size((width, height): (u32, u32)) -> Attempt<()> {
    if ![width, height].iter().all(|side| (1..=LONGEST_SIDE).contains(side)) {
        return Err(format!(
            "it is {width}x{height} pixels, and the limit is 1 to {LONGEST_SIDE} a side"
        ));
    }
    Ok(())
}

/// The text, however an editor has saved it, with plain line ends. Only its ASCII matters.
fn text(mut bytes: Vec<u8>) -> Vec<u8> {
    let low_byte = match bytes[..] {
        [0xFF, 0xFE, ..] | [_, 0, _, 0, ..] => Some(0),
        [0xFE, 0xFF, ..] | [0, _, 0, _, ..] => Some(1),
        _ => None,
    };
    if let Some(low) = low_byte {
        let narrow = |pair: &[u8; 2]| if pair[1 - low] == 0 { pair[low] } else { b' ' };
        bytes = bytes.as_chunks().0.iter().map(narrow).collect();
    }
    let mut last = 0;
    bytes.retain_mut(|byte| {
        let ends_a_pair = std::mem::replace(&mut last, *byte) == b'\r' && *byte == b'\n';
        *byte = match *byte {
            b'\r' => b'\n',
            0x1A | 0x80.. => b' ',
            other => other,
        };
        !ends_a_pair
    });
    bytes
}

pub fn source(
    bytes: Vec<u8>,
    hints: &Hints,
    board: Option<Size>,
    warnings: &mut Warnings,
) -> Attempt<Source> {
    let of_c = [("--array", hints.array.is_some()), ("--layout", hints.layout.is_some())];
    if [&b"\0\x01\0\0\0"[..], b"OTTO\0", b"true\0", b"ttcf\0"]
        .iter()
        .any(|it| bytes.starts_with(it))
    {
        note_unused(&of_c[..1], "a TrueType font", warnings);
        #[cfg(feature = "truetype")]
        return truetype::glyphs(&bytes, hints, warnings).map(Source::Font);
        #[cfg(not(feature = "truetype"))]
        return Err("a TrueType or OpenType font needs ledmux-assets' feature `truetype`".into());
    }
    note_unused(&[("--height", hints.height.is_some())], "a file of pixels", warnings);
    if let Some(refusal) = foreign::by_signature(&bytes) {
        return Err(refusal);
    }
    let marked =
        [&b"\xFF\xFE"[..], b"\xFE\xFF", b"\xEF\xBB\xBF"].iter().any(|mark| bytes.starts_with(mark));
    if let Some(format) = image::guess_format(&bytes).ok().filter(|_| !marked) {
        note_unused(&of_c, "a picture file", warnings);
        return raster::frames(bytes, format, hints.size, warnings).map(Source::Picture);
    }
    let text = text(bytes);
    let begins = |word: &[u8]| text.trim_ascii_start().starts_with(word);
    if text.contains(&0) {
        Err(format!("it is no {KINDS}"))
    } else if begins(b"<") {
        Err(foreign::markup(&text))
    } else if begins(b"STARTFONT") || begins(b"COMMENT") {
        note_unused(&of_c[..1], "a BDF font", warnings);
        bdf::glyphs(str::from_utf8(&text).unwrap_or_default(), warnings).map(Source::Font)
    } else if [b"P1", b"P2", b"P3"].iter().any(|magic| begins(*magic)) {
        raster::frames(
            text.trim_ascii_start().into(),
            image::ImageFormat::Pnm,
            hints.size,
            warnings,
        )
        .map(Source::Picture)
    } else {
        c::source(text, hints, board, warnings)
    }
}
