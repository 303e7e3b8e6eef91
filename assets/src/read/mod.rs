//! The readers of each kind of file.

mod bdf;
mod c;
mod header;
mod raster;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use image::RgbImage;

use crate::error::Attempt;
use crate::font::Glyphs;

const MOST_BYTES: u64 = 32 << 20;
const LONGEST_SIDE: u32 = 8_192;

const KINDS: &str = "PNG, GIF, BMP, JPEG, GIMP C header, C array of bytes or BDF font";

/// Pictures with their delays in milliseconds, decoded one at a time.
pub type Frames<'a> = Box<dyn Iterator<Item = Attempt<(RgbImage, u32)>> + 'a>;

pub enum Source<'a> {
    Picture(Frames<'a>),
    /// Black and white, and to stay so when it is scaled.
    Bitmap(Frames<'a>),
    Font(Glyphs),
}

pub fn file(path: &Path) -> Attempt<Vec<u8>> {
    let mut bytes = Vec::new();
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

/// The text, however an editor has saved it, with plain line ends.
fn text(bytes: &[u8]) -> String {
    let wide = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units)
    };
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest).into(),
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// A bitmap in a C array has `size`; without one, it must have exactly the board's.
pub fn source(
    bytes: &[u8],
    size: Option<(u32, u32)>,
    board: Option<(u32, u32)>,
) -> Attempt<Source<'_>> {
    if let Ok(format) = image::guess_format(bytes) {
        return raster::frames(bytes, format).map(Source::Picture);
    }
    let text = text(bytes);
    if text.contains('\0') {
        Err(format!("it is no {KINDS}"))
    } else if text.trim_start().starts_with("STARTFONT") {
        bdf::glyphs(&text).map(Source::Font)
    } else {
        header::source(&c::definitions(&text)?, size, board)
    }
}
