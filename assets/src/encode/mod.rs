//! Writes the formats of `docs/formats.md`.

mod pieces;

use std::collections::{BTreeSet, HashMap};

use image::RgbaImage;

use crate::color::{BLACK, CLEAR, brightness};
use crate::error::Attempt;

/// The largest object that a 16-bit processor can address.
pub const AVR_BYTES: usize = 32_767;

#[derive(Clone)]
pub struct Frame {
    pub picture: RgbaImage,
    pub delay_ms: u16,
}

/// Packs values of `bits` bits each, highest first, and pads the last byte.
pub fn pack(values: impl IntoIterator<Item = u32>, bits: usize, into: &mut Vec<u8>) {
    let (mut held, mut count): (u32, usize) = (0, 0);
    for value in values {
        (held, count) = (held << bits | value, count + bits);
        while count >= 8 {
            count -= 8;
            into.push((held >> count) as u8);
        }
    }
    if count > 0 {
        into.push((held << (8 - count)) as u8);
    }
}

/// The transparent or the darkest comes first, so that a picture's zeroes are its background.
fn colors_of(frames: &[Frame], is_sprite: bool) -> Vec<[u8; 4]> {
    let mut colors: BTreeSet<[u8; 4]> = is_sprite.then_some(CLEAR).into_iter().collect();
    colors.extend(frames.iter().flat_map(|frame| frame.picture.pixels()).map(|pixel| pixel.0));
    if colors.len() == 1 {
        colors.insert(BLACK);
    }
    let mut colors: Vec<[u8; 4]> = colors.into_iter().collect();
    colors.sort_by_key(|&color| (color != CLEAR, brightness(color)));
    colors
}

/// The bits of a pixel, and the palette that they index, if any.
fn depth(frames: &[Frame], is_sprite: bool) -> (usize, Vec<[u8; 4]>) {
    let mut palette = colors_of(frames, is_sprite);
    let pixels = frames.len() * frames[0].picture.pixels().len();
    let is_shallow = palette.as_flattened().iter().all(|channel| channel % 17 == 0);
    let direct = if is_shallow { 12 } else { 24 };
    let pays = |bits: usize| {
        is_sprite || bits <= 4 || 24 * palette.len() + bits * pixels <= direct * pixels
    };
    let bits = [1, 2, 4, 8].into_iter().find(|&bits| palette.len() <= 1 << bits && pays(bits));
    match bits {
        None => palette.clear(),
        // With a full palette no index can be wrong, which spares the reader a pass over the pixels.
        Some(bits @ ..=4) => palette.resize(1 << bits, BLACK),
        Some(_) => {}
    }
    (bits.unwrap_or(direct), palette)
}

/// Takes one frame at least, all of one size. A sprite has at most 255 opaque colours.
///
/// Plain rows are quicker to draw than short pieces, so they are kept unless pieces save much, or
/// are needed to get within `limit`.
pub fn picture(frames: &[Frame], is_sprite: bool, limit: usize) -> Attempt<Vec<u8>> {
    let ((width, height), (bits, palette)) =
        (frames[0].picture.dimensions(), depth(frames, is_sprite));
    let indices: HashMap<[u8; 4], u32> =
        palette.iter().enumerate().rev().map(|(index, &color)| (color, index as u32)).collect();
    let value = |color: [u8; 4]| match bits {
        ..=8 => indices[&color],
        _ => color[..3]
            .iter()
            .fold(0, |value, &channel| value << (bits / 3) | u32::from(channel >> (8 - bits / 3))),
    };
    let values: Vec<Vec<u32>> = frames
        .iter()
        .map(|frame| frame.picture.pixels().map(|pixel| value(pixel.0)).collect())
        .collect();

    let mut data: Vec<u8> = vec![b'L', b'P', 1, bits as u8];
    for number in [width as usize, height as usize, frames.len(), palette.len()] {
        data.extend(
            u16::try_from(number)
                .map_err(|_| "it has over 65535 frames, or pixels a side")?
                .to_le_bytes(),
        );
    }
    data.extend(palette.iter().flat_map(|color| &color[..3]));

    let plain =
        data.len() + frames.len() * (2 + (width as usize * bits).div_ceil(8) * height as usize);
    let length = |encoded: &[Vec<u8>]| {
        data.len() + encoded.iter().map(|frame| 2 + frame.len()).sum::<usize>()
    };
    let fewest = if frames.len() == 1 { pieces::QUICK_STILL } else { pieces::QUICK };
    let mut encoded = pieces::encode(&values, bits, fewest);
    if length(&encoded) > limit {
        encoded = pieces::encode(&values, bits, pieces::SMALL);
    }
    let is_plain = bits != 12
        && if plain <= limit {
            3 * length(&encoded) > 2 * plain
        } else {
            length(&encoded) >= plain
        };
    data[2] = if is_plain { 1 } else { 2 };
    for ((frame, values), encoded) in frames.iter().zip(&values).zip(encoded) {
        data.extend(frame.delay_ms.to_le_bytes());
        if is_plain {
            values
                .chunks(width as usize)
                .for_each(|row| pack(row.iter().copied(), bits, &mut data));
        } else {
            data.extend(encoded);
        }
    }
    Ok(data)
}
