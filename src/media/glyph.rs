//! Draws glyphs that stand side by side as one area, since each call of a target takes long.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Font;
use crate::tuning::seldom;

/// Each takes four bytes of an AVR's stack.
const MOST_PARTS: usize = 7;

#[derive(Clone, Copy)]
pub struct Glyph {
    /// Where its top row begins.
    pub rows: usize,
    pub advance: u8,
}

/// Some neighbouring columns of a glyph that lie in one byte of each row.
#[derive(Clone, Copy, Default)]
struct Part {
    top_byte: usize,
    skipped: u8,
    columns: u8,
}

pub struct Strip<'a, C> {
    font: &'a Font<'a>,
    /// Background and foreground.
    colors: &'a [C; 2],
    rows: Range<u8>,
    corner: Point,
    parts: [Part; MOST_PARTS],
    count: u8,
    width: u8,
    /// While it is drawn: the next part, and its row.
    next: u8,
    row: u8,
}

impl<'a, C: PixelColor> Strip<'a, C> {
    /// Of these rows of the glyphs, with the first at `corner`.
    #[inline(always)]
    pub fn new(font: &'a Font<'a>, colors: &'a [C; 2], rows: Range<u8>, corner: Point) -> Self {
        Self {
            font,
            colors,
            rows,
            corner,
            parts: Default::default(),
            count: 0,
            width: 0,
            next: 0,
            row: 0,
        }
    }

    #[inline(never)]
    pub fn add<D: DrawTarget<Color = C>>(
        &mut self,
        target: &mut D,
        glyph: Glyph,
        Range { mut start, end }: Range<u8>,
    ) -> Result<(), D::Error> {
        while start < end {
            let (skipped, columns) = (start % 8, (end - start).min(8 - start % 8));
            let Some(part) = self.parts.get_mut(usize::from(self.count)) else {
                self.draw(target)?;
                continue;
            };
            *part = Part { top_byte: glyph.rows + usize::from(start / 8), skipped, columns };
            (self.count, self.width, start) =
                (self.count + 1, self.width + columns, start + columns);
        }
        Ok(())
    }

    /// Draws what was added since the last call.
    #[inline(never)]
    pub fn draw<D: DrawTarget<Color = C>>(&mut self, target: &mut D) -> Result<(), D::Error> {
        let area =
            Rectangle::new(self.corner, Size::new(self.width.into(), self.rows.len() as u32));
        (self.next, self.row) = (0, self.rows.start);
        if self.count > 0 {
            let [background, foreground] = *self.colors;
            target.fill_contiguous(
                &area,
                Dots { strip: self, background, foreground, bits: 0, left: 0 },
            )?;
        }
        self.corner.x = self.corner.x.wrapping_add(self.width.into());
        (self.count, self.width) = (0, 0);
        Ok(())
    }

    /// The next part's pixels from the top bit down, and how many they are: none at the end.
    #[inline(never)]
    fn next_bits(&mut self) -> (u8, u8) {
        if self.next == self.count {
            (self.next, self.row) = (0, self.row + 1);
        }
        match self.parts.get(usize::from(self.next)) {
            Some(part) if self.row < self.rows.end => {
                self.next += 1;
                (self.font.row_byte(part.top_byte, self.row) << (part.skipped % 8), part.columns)
            }
            _ => (0, 0),
        }
    }
}

struct Dots<'s, 'a, C> {
    strip: &'s mut Strip<'a, C>,
    background: C,
    foreground: C,
    bits: u8,
    left: u8,
}

impl<C: PixelColor> Iterator for Dots<'_, '_, C> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        if self.left == 0 {
            seldom();
            (self.bits, self.left) = self.strip.next_bits();
        }
        let is_set = self.bits & 0x80 != 0;
        (self.bits, self.left) = (self.bits << 1, self.left.checked_sub(1)?);
        Some(if is_set { self.foreground } else { self.background })
    }
}
