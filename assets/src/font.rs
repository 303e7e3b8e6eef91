//! A font as glyphs of pixels, and how it is turned into flash data.

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::path::Path;

use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use image::{Rgba, RgbaImage};

use crate::color::BLACK;
use crate::encode::{Frame, pack};
use crate::error::Attempt;
use crate::{Asset, Error};

/// ledmux draws this in place of a character that the font lacks.
pub const MARK: char = '?';

const HEADER: usize = 8;
const MOST_BYTES: usize = 1 << 22;

/// A character's box of pixels. Rows count downwards from the lowest of a letter on the line.
#[derive(Clone, Default)]
pub struct Glyph {
    advance: i64,
    left: i64,
    top: i64,
    width: usize,
    height: usize,
    /// Row by row, eight to a byte.
    dots: Vec<u8>,
}

impl Glyph {
    pub fn blank(
        advance: i64,
        (left, top): (i64, i64),
        (width, height): (i64, i64),
    ) -> Attempt<Self> {
        if ![advance, width, height, left.abs(), top.abs()]
            .iter()
            .all(|side| (0..=255).contains(side))
        {
            return Err(format!(
                "a glyph of {}x{height} at {left}, {top} is beyond the limit of 255x255",
                advance.max(width)
            ));
        }
        let (width, height) = (width as usize, height as usize);
        Ok(Self { advance, left, top, width, height, dots: vec![0; (width * height).div_ceil(8)] })
    }

    #[cfg(feature = "truetype")]
    pub fn of_ink(advance: i64, ink: &[(i64, i64)]) -> Attempt<Self> {
        let span = |of: fn(&(i64, i64)) -> i64| {
            ink.iter().map(|dot| (of(dot), of(dot) + 1)).reduce(union).unwrap_or_default()
        };
        let ((left, right), (top, end)) = (span(|dot| dot.0), span(|dot| dot.1));
        let mut glyph = Self::blank(advance, (left, top), (right - left, end - top))?;
        ink.iter().for_each(|(x, y)| glyph.set((x - left) as usize, (y - top) as usize));
        Ok(glyph)
    }

    #[cfg(feature = "truetype")]
    pub fn pixels(&self) -> usize {
        self.width * self.height
    }

    pub fn set(&mut self, x: usize, y: usize) {
        if x < self.width && y < self.height {
            let at = y * self.width + x;
            self.dots[at / 8] |= 1 << (at % 8);
        }
    }

    /// The set pixels, from the pen's place on the line.
    fn ink(&self) -> impl Iterator<Item = (i64, i64)> {
        let set = (0..self.width * self.height).filter(|at| self.dots[at / 8] >> (at % 8) & 1 != 0);
        set.map(|at| (self.left + (at % self.width) as i64, self.top + (at / self.width) as i64))
    }

    /// The first column with ink, and the one after the last.
    fn columns(&self) -> Option<(i64, i64)> {
        self.ink().map(|(x, _)| (x, x + 1)).reduce(union)
    }

    /// Drops the ink above row `top`, and from row `end` on.
    fn crop(&mut self, (top, end): (i64, i64)) {
        for at in 0..self.width * self.height {
            if !(top..end).contains(&(self.top + (at / self.width) as i64)) {
                self.dots[at / 8] &= !(1 << (at % 8));
            }
        }
    }

    /// Its cell's first column and width. Ink must lie within the cell, so a glyph that overhangs
    /// is moved into its advance, and only one that is wider than that gets more.
    fn cell(&self) -> (i64, i64) {
        let (left, right) = self.columns().unwrap_or_default();
        let width = self.advance.max(right - left);
        (0.clamp(right - width, left), width)
    }
}

#[derive(Default)]
pub struct Glyphs {
    pub by_character: BTreeMap<char, Glyph>,
    /// The first row of a line and the one after its last, if the font says.
    pub line: Option<(i64, i64)>,
    /// The font's character set, if characters were left out because it is not known.
    pub unknown_set: Option<String>,
}

impl Glyphs {
    /// Keeps the `wanted` characters and the `MARK`. The line is then only as high as the wanted ones need.
    pub fn keep(&mut self, wanted: &str) -> Attempt<()> {
        if let Some(missing) = wanted.chars().find(|wanted| !self.by_character.contains_key(wanted))
        {
            let cause = self
                .unknown_set
                .as_ref()
                .map(|set| format!(" that is known in its character set, {set}"));
            return Err(format!("the font has no {missing:?}{}", cause.unwrap_or_default()));
        }
        let mark =
            (!wanted.is_empty() && !wanted.contains(MARK)).then(|| self.by_character.remove(&MARK));
        self.by_character.retain(|&character, _| wanted.contains(character));
        self.line = None;
        if let Some(mut mark) = mark.flatten() {
            self.line = Some(self.rows());
            mark.crop(self.rows());
            self.by_character.insert(MARK, mark);
        }
        Ok(())
    }

    /// Leaves exactly `gap` columns after each glyph's ink. A digit stands in the middle of the widest digit's
    /// room, and a glyph with no ink keeps half of its width.
    pub fn trim(&mut self, gap: u8) {
        let digits = self.by_character.range('0'..='9').filter_map(|(_, glyph)| glyph.columns());
        let widest_digit = digits.map(|(left, right)| right - left).max().unwrap_or(0);
        for (character, glyph) in &mut self.by_character {
            let Some((left, right)) = glyph.columns() else {
                glyph.advance = (glyph.advance + 1) / 2;
                continue;
            };
            let room = if character.is_ascii_digit() { widest_digit } else { right - left };
            glyph.left += (room - (right - left)) / 2 - left;
            glyph.advance = room + i64::from(gap);
        }
    }

    /// Names the glyphs that cannot stand as the font has them.
    pub fn overhangs(&self) -> Option<String> {
        let those = |is_so: fn(&Glyph) -> bool, what: &str| {
            let named = self.by_character.iter().filter(|(_, glyph)| is_so(glyph));
            let characters: Vec<char> = named.map(|(&character, _)| character).collect();
            let (count, first) = (characters.len(), String::from_iter(characters.iter().take(12)));
            let more = if count > 12 { "..." } else { "" };
            (count > 0).then(|| format!("{count} {what} ({first:?}{more})"))
        };
        let moved = |glyph: &Glyph| glyph.cell().0 != 0 && glyph.cell().1 == glyph.advance;
        let changes = [
            those(moved, "moved into the font's own advance"),
            those(
                |glyph| glyph.cell().1 > glyph.advance,
                "given a wider advance, which changes the spacing",
            ),
        ];
        let changes: Vec<String> = changes.into_iter().flatten().collect();
        (!changes.is_empty())
            .then(|| format!("glyphs cannot overhang their neighbours: {}", changes.join(", and ")))
    }

    /// The first row and the one after the last, with room for every glyph.
    fn rows(&self) -> (i64, i64) {
        let glyphs = self.by_character.values();
        let rows = match self.line {
            Some(line) => {
                Some(glyphs.flat_map(Glyph::ink).fold(line, |rows, (_, y)| union(rows, (y, y + 1))))
            }
            None => glyphs
                .filter(|glyph| glyph.ink().next().is_some())
                .map(|glyph| (glyph.top, glyph.top + glyph.height as i64))
                .reduce(union),
        };
        let (top, end) = rows.unwrap_or((0, 1));
        (top.min(0), end.max(top.min(0) + 1))
    }
}

fn union(a: (i64, i64), b: (i64, i64)) -> (i64, i64) {
    (a.0.min(b.0), a.1.max(b.1))
}

impl OriginDimensions for Glyph {
    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }
}

impl DrawTarget for Glyph {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(at, _)| self.set(at.x as usize, at.y as usize));
        Ok(())
    }
}

/// All glyphs of a font's data side by side.
pub fn preview(data: &[u8]) -> Frame {
    let (row_length, height) = (usize::from(data[3].div_ceil(8)), data[4]);
    let glyphs = data[HEADER..].chunks(4 + row_length * usize::from(height));
    let columns: Vec<(&[u8], usize)> =
        glyphs.flat_map(|glyph| (0..glyph[3].into()).map(move |x| (&glyph[4..], x))).collect();
    let picture = RgbaImage::from_fn(columns.len().max(1) as u32, height.into(), |x, y| {
        let is_set = columns
            .get(x as usize)
            .is_some_and(|(rows, x)| rows[y as usize * row_length + x / 8] << (x % 8) & 0x80 != 0);
        Rgba(if is_set { [255; 4] } else { BLACK })
    });
    Frame { picture, delay_ms: 0 }
}

pub fn encode(glyphs: &Glyphs) -> Attempt<Asset> {
    let widest = glyphs
        .by_character
        .values()
        .map(|glyph| glyph.cell().1)
        .max()
        .ok_or("there are no characters")?;
    let ((top, end), count) = (glyphs.rows(), glyphs.by_character.len());
    let (Ok(width), Ok(height), Ok(baseline)) =
        (u8::try_from(widest), u8::try_from(end - top), u8::try_from(-top))
    else {
        return Err(format!(
            "its glyphs need {widest}x{}, which is beyond the limit of 255x255",
            end - top
        ));
    };
    let (row_length, rows) = (usize::from(width.div_ceil(8)), usize::from(height));
    let Some(count) =
        u16::try_from(count).ok().filter(|_| count * (4 + row_length * rows) <= MOST_BYTES)
    else {
        return Err("it has over 65535 characters or 4 MiB: choose fewer with --chars".into());
    };

    let mut data: Vec<u8> =
        [[b'L', b'F', 2, width, height].as_slice(), &count.to_le_bytes(), &[baseline]].concat();
    for (&character, glyph) in &glyphs.by_character {
        let ((left, advance), mut dots) = (glyph.cell(), vec![0; 8 * row_length * rows]);
        glyph
            .ink()
            .for_each(|(x, y)| dots[(y - top) as usize * 8 * row_length + (x - left) as usize] = 1);
        data.extend(&u32::from(character).to_le_bytes()[..3]);
        data.push(advance as u8);
        pack(dots, 1, &mut data);
    }
    Ok(Asset::of_frames(data, Vec::new(), format!("a font of {count} characters, {height} high")))
}

/// Converts these characters of an embedded-graphics font, which on AVR would otherwise be in RAM.
///
/// ```
/// use embedded_graphics::mono_font::ascii::FONT_5X7;
///
/// let digits = ledmux_assets::mono_font(&FONT_5X7, '0'..='9')?;
/// assert_eq!(digits.data().len(), 8 + 10 * 11);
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
    let Size { width, height } = font.character_size;
    let (advance, top) =
        (i64::from(width) + i64::from(font.character_spacing), -i64::from(font.baseline));
    let draw = |character: char| {
        let mut glyph = Glyph::blank(advance, (0, top), (width.into(), height.into()))?;
        let (text, style) = (character.to_string(), MonoTextStyle::new(font, BinaryColor::On));
        let Ok(_) =
            Text::with_baseline(&text, Point::zero(), style, Baseline::Top).draw(&mut glyph);
        Ok((character, glyph))
    };
    let line = Some((top, top + i64::from(height)));
    let glyphs: Attempt<BTreeMap<char, Glyph>> = characters.into_iter().map(draw).collect();
    glyphs
        .and_then(|by_character| encode(&Glyphs { by_character, line, unknown_set: None }))
        .map_err(|cause| Error::new(Path::new("the font"), cause))
}
