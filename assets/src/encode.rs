//! Writes the format of `docs/pictures.md`.

use std::collections::BTreeSet;

use image::RgbImage;

use crate::error::Attempt;
use crate::reduce::brightness;

pub const VERSION: u8 = 1;
/// The largest object that a 16-bit processor can address.
pub const MOST_BYTES: usize = 32_767;
const TRUE_COLOR: usize = 24;

#[derive(Clone)]
pub struct Frame {
    pub picture: RgbImage,
    pub delay_ms: u16,
}

pub fn check_length(bytes: usize, advice: &str) -> Attempt<()> {
    if bytes > MOST_BYTES {
        return Err(format!(
            "it needs {bytes} bytes or more, and the limit is {MOST_BYTES}: {advice}"
        ));
    }
    Ok(())
}

pub const FEWER_PIXELS: &str = "use fewer frames, pixels or bits";

pub fn frame_length((width, height): (u32, u32), bits: usize) -> usize {
    2 + (width as usize * bits).div_ceil(8) * height as usize
}

/// Packs values of so many bits, highest first, and pads the last byte.
pub fn pack(values: &[u8], bits: usize) -> impl Iterator<Item = u8> {
    values.chunks(8 / bits).map(move |values| {
        values.iter().zip(1..).map(|(value, place)| value << (8 - place * bits)).sum()
    })
}

/// The darkest comes first, so that a 1-bit picture's zeroes are its background.
fn palette(frames: &[Frame]) -> Vec<[u8; 3]> {
    let pixels = frames.iter().flat_map(|frame| frame.picture.pixels());
    let mut colors: BTreeSet<[u8; 3]> = pixels.map(|pixel| pixel.0).collect();
    if colors.len() == 1 {
        colors.insert([0; 3]);
    }
    let mut colors: Vec<[u8; 3]> = colors.into_iter().collect();
    colors.sort_by_key(|&color| brightness(color));
    colors
}

/// Takes one frame at least, all of one size.
pub fn picture(frames: &[Frame]) -> Attempt<Vec<u8>> {
    let (size, mut palette) = (frames[0].picture.dimensions(), palette(frames));
    let length =
        |bits: usize, colors: usize| 12 + 3 * colors + frames.len() * frame_length(size, bits);
    let pays = |bits: usize| bits == 1 || length(bits, palette.len()) <= length(TRUE_COLOR, 0);
    let indexed = [1, 2, 4, 8].into_iter().find(|&bits| palette.len() <= 1 << bits && pays(bits));
    let bits = indexed.unwrap_or(TRUE_COLOR);
    match bits {
        TRUE_COLOR => palette.clear(),
        // With a full palette no index can be wrong, which spares the reader a pass over the pixels.
        ..=4 => palette.resize(1 << bits, [0; 3]),
        _ => {}
    }
    check_length(length(bits, palette.len()), FEWER_PIXELS)?;

    let mut data: Vec<u8> = vec![b'L', b'P', VERSION, bits as u8];
    for number in [size.0 as usize, size.1 as usize, frames.len(), palette.len()] {
        data.extend(
            u16::try_from(number).map_err(|_| "a side is over 65535 pixels")?.to_le_bytes(),
        );
    }
    data.extend(palette.as_flattened());
    for frame in frames {
        data.extend(frame.delay_ms.to_le_bytes());
        for row in frame.picture.as_raw().chunks(3 * size.0 as usize) {
            let index = |color: &[u8]| {
                palette.iter().position(|known| known == color).map(|index| index as u8)
            };
            match row.chunks(3).map(index).collect::<Option<Vec<u8>>>() {
                Some(indices) => data.extend(pack(&indices, bits)),
                None => data.extend(row),
            }
        }
    }
    Ok(data)
}
