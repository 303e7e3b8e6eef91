use std::collections::BTreeMap;
use std::convert::Infallible;
use std::path::Path;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use image::{Rgb, RgbImage};

use crate::encode::{self, Frame, VERSION};
use crate::error::Attempt;
use crate::{Asset, Error};

/// A character's cell: as wide as its advance, and as high as the line.
pub struct Glyph {
    width: u8,
    rows: Vec<Vec<u8>>,
}

pub type Glyphs = BTreeMap<char, Glyph>;

impl Glyph {
    pub fn blank(width: i64, height: i64) -> Attempt<Self> {
        match (u8::try_from(width), u8::try_from(height)) {
            (Ok(width), Ok(height @ 1..)) => {
                Ok(Self { width, rows: vec![vec![0; width.into()]; height.into()] })
            }
            _ => {
                Err(format!("a glyph of {width}x{height} is beyond the limit of 255x255, or empty"))
            }
        }
    }

    /// What overhangs the cell is dropped.
    pub fn set(&mut self, x: i64, y: i64) {
        let row = usize::try_from(y).ok().and_then(|y| self.rows.get_mut(y));
        if let Some(pixel) = row.and_then(|row| row.get_mut(usize::try_from(x).ok()?)) {
            *pixel = 1;
        }
    }
}

impl OriginDimensions for Glyph {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.rows.len() as u32)
    }
}

impl DrawTarget for Glyph {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(at, _)| self.set(at.x.into(), at.y.into()));
        Ok(())
    }
}

/// All glyphs side by side.
fn preview(glyphs: &Glyphs, height: usize) -> Frame {
    let line = |y: usize| glyphs.values().flat_map(|glyph| glyph.rows[y].clone()).collect();
    let lines: Vec<Vec<u8>> = (0..height).map(line).collect();
    let picture = RgbImage::from_fn(lines[0].len().max(1) as u32, height as u32, |x, y| {
        Rgb([255 * lines[y as usize].get(x as usize).unwrap_or(&0); 3])
    });
    Frame { picture, delay_ms: 0 }
}

pub fn encode(glyphs: &Glyphs) -> Attempt<Asset> {
    let widest =
        glyphs.values().max_by_key(|glyph| glyph.width).ok_or("there are no characters")?;
    let (width, height) = (usize::from(widest.width), widest.rows.len());
    encode::check_length(
        7 + glyphs.len() * (4 + width.div_ceil(8) * height),
        "choose fewer characters",
    )?;

    let mut data: Vec<u8> = vec![b'L', b'F', VERSION, width as u8, height as u8];
    data.extend((glyphs.len() as u16).to_le_bytes());
    for (&character, glyph) in glyphs {
        data.extend(&u32::from(character).to_le_bytes()[..3]);
        data.push(glyph.width);
        for mut row in glyph.rows.iter().cloned() {
            row.resize(width, 0);
            data.extend(encode::pack(&row, 1));
        }
    }
    let summary = format!("a font of {} characters, {height} high", glyphs.len());
    Ok(Asset::new(data, vec![preview(glyphs, height)], summary))
}

/// Converts these characters of an embedded-graphics font, which on AVR would otherwise be in RAM.
///
/// ```
/// use embedded_graphics::mono_font::ascii::FONT_5X7;
///
/// let digits = ledmux_assets::mono_font(&FONT_5X7, '0'..='9')?;
/// assert_eq!(digits.data().len(), 7 + 10 * 11);
/// # Ok::<(), ledmux_assets::Error>(())
/// ```
///
/// # Errors
///
/// There are no characters, or too many.
pub fn mono_font(
    font: &MonoFont<'_>,
    characters: impl IntoIterator<Item = char>,
) -> Result<Asset, Error> {
    let draw = |character: char| {
        let Size { width, height } = font.character_size;
        let mut glyph =
            Glyph::blank(i64::from(width) + i64::from(font.character_spacing), height.into())?;
        let (text, style) = (character.to_string(), MonoTextStyle::new(font, BinaryColor::On));
        let Ok(_) =
            Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut glyph);
        Ok((character, glyph))
    };
    let glyphs: Attempt<Glyphs> = characters.into_iter().map(draw).collect();
    glyphs
        .and_then(|glyphs| encode(&glyphs))
        .map_err(|cause| Error::new(Path::new("the font"), cause))
}
