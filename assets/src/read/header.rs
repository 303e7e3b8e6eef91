//! Pictures in C: GIMP's headers, and arrays of 1-bit bitmaps.

use image::{Rgb, RgbImage};

use super::c::{Definition, Value};
use super::{KINDS, Source, check_size};
use crate::error::Attempt;

const BITMAP_DELAY_MS: u32 = 100;

type Size = (u32, u32);

fn declared_size(definitions: &[Definition]) -> Option<Size> {
    let side = |name: &str| {
        definitions.iter().find_map(|definition| match definition.value {
            Value::Number(number) if definition.name.ends_with(name) => Some(number),
            _ => None,
        })
    };
    side("width").zip(side("height"))
}

fn gimp(definitions: &[Definition], colors: Attempt<Vec<[u8; 3]>>) -> Attempt<Source<'static>> {
    let (width, height) = declared_size(definitions).ok_or("the header has no width and height")?;
    check_size((width, height))?;
    let colors = colors?;
    if colors.len() != (width * height) as usize {
        return Err(format!(
            "it has {} pixels, not the {width}x{height} that it declares",
            colors.len()
        ));
    }
    let picture = RgbImage::from_fn(width, height, |x, y| Rgb(colors[(y * width + x) as usize]));
    Ok(Source::Picture(Box::new(std::iter::once(Ok((picture, 0))))))
}

/// Four characters from `!` up carry six bits each of a pixel.
fn rgb_colors(text: &[u8]) -> Attempt<Vec<[u8; 3]>> {
    let color = |characters: &[u8]| {
        if characters.len() < 4
            || !characters.iter().all(|character| (b'!'..=b'`').contains(character))
        {
            return Err("its string does not hold GIMP's pixels".to_string());
        }
        let bits = characters
            .iter()
            .fold(0, |bits: u32, character| bits << 6 | u32::from(character - b'!'));
        let [_, color @ ..] = bits.to_be_bytes();
        Ok(color)
    };
    text.chunks(4).map(color).collect()
}

fn indexed_colors(map: &[u8], indices: &[u8]) -> Attempt<Vec<[u8; 3]>> {
    let color = |&index: &u8| {
        let color = map.get(3 * usize::from(index)..).and_then(<[u8]>::first_chunk);
        color.copied().ok_or_else(|| format!("its colour map has no entry {index}"))
    };
    indices.iter().map(color).collect()
}

fn bitmap(bytes: Vec<u8>, (width, height): Size) -> Attempt<Source<'static>> {
    check_size((width, height))?;
    let row = width.div_ceil(8) as usize;
    let length = row * height as usize;
    if bytes.is_empty() || !bytes.len().is_multiple_of(length) {
        return Err(format!(
            "it has {} bytes, and a bitmap of {width}x{height} takes {length}",
            bytes.len()
        ));
    }
    Ok(Source::Bitmap(Box::new((0..bytes.len() / length).map(move |frame| {
        let picture = RgbImage::from_fn(width, height, |x, y| {
            let byte = bytes[frame * length + y as usize * row + x as usize / 8];
            Rgb([if byte << (x % 8) & 0x80 != 0 { 255 } else { 0 }; 3])
        });
        Ok((picture, BITMAP_DELAY_MS))
    }))))
}

pub fn source(
    definitions: &[Definition],
    size: Option<Size>,
    board: Option<Size>,
) -> Attempt<Source<'static>> {
    let (maps, pixels): (Vec<&Definition>, Vec<&Definition>) = (definitions.iter())
        .filter(|definition| !matches!(definition.value, Value::Number(_)))
        .partition(|definition| definition.name.contains("cmap"));
    let pixels = match pixels[..] {
        [] => return Err(format!("it is no {KINDS}")),
        [pixels] => &pixels.value,
        _ => return Err(format!("it defines {} arrays: keep one picture in a file", pixels.len())),
    };
    match (pixels, maps.first().map(|map| &map.value)) {
        (Value::Text(text), _) => gimp(definitions, rgb_colors(text)),
        (Value::Bytes(indices), Some(Value::Bytes(map))) => {
            gimp(definitions, indexed_colors(map, indices))
        }
        (Value::Bytes(bytes), _) => {
            let fills = |&(width, height): &Size| bytes.len() as u32 == width.div_ceil(8) * height;
            let size = size.or(board.filter(fills));
            bitmap(bytes.clone(), size.ok_or("an array of bytes needs its size: give --size WxH")?)
        }
        (Value::Number(_), _) => Err(format!("it is no {KINDS}")),
    }
}
