//! Lays a line of text out as tiles: the columns of a glyph that lie in one byte of each row.
//!
//! `Label` and `FontStyle` both draw through here. So the target's `fill_contiguous` is compiled
//! once for all text, and the layout is not compiled again for another target.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Font;
use super::format::font::ROWS;
use crate::memory::Constant;
use crate::tuning::{as_byte, seldom};

pub struct Tiles<'a, const SPACING: i8> {
    font: &'a Font<'a>,
    text: &'a [u8],
    /// The columns of the line that are still to be left out, and then to be drawn.
    hidden: usize,
    wanted: usize,
    rows: Range<u8>,
    /// Where the glyph begins, its advance, and those of its columns that the tile has.
    glyph: usize,
    advance: u8,
    first: u8,
    width: u8,
    /// The columns of the tiles before this one.
    pub x: usize,
}

impl<'a, const SPACING: i8> Tiles<'a, SPACING> {
    /// The tiles of the columns `xs` and these `rows` of the line.
    pub fn new(font: &'a Font<'a>, text: &'a str, xs: Range<usize>, rows: Range<u8>) -> Self {
        let (text, hidden, wanted) = (text.as_bytes(), xs.start, xs.end - xs.start);
        // Plain zeroes would link `memset` in.
        let first = as_byte(0);
        Self { font, text, hidden, wanted, rows, glyph: 0, advance: 0, first, width: 0, x: 0 }
    }

    /// Moves on to the next tile, if there is one.
    #[inline(never)]
    fn advance(&mut self) -> bool {
        (self.x, self.first) = (self.x + usize::from(self.width), self.first + self.width);
        while self.first == self.advance {
            let Some(glyph) = self.font.take_glyph(&mut self.text) else { return false };
            (self.glyph, self.advance) =
                (glyph.get(), self.font.advance_at::<SPACING>(glyph.get()));
            self.first = self.hidden.min(self.advance.into()) as u8;
            self.hidden -= usize::from(self.first);
        }
        let in_the_byte = (self.advance - self.first).min(8 - self.first % 8);
        self.width = (self.wanted - self.x).min(in_the_byte.into()) as u8;
        self.width > 0
    }

    /// All ones, or 0 for a tile of extra spacing, which lies beyond the glyph's stored rows.
    #[inline(always)]
    fn ink(&self) -> u8 {
        if SPACING <= 0 || self.first / 8 < self.font.row_length { u8::MAX } else { 0 }
    }

    /// The byte that holds one of the tile's rows.
    #[inline(never)]
    fn row(&self, row: u8) -> Constant<'a> {
        let above = usize::from(row) * usize::from(self.font.row_length);
        self.font.bytes.from(self.glyph + ROWS + above + usize::from(self.first / 8))
    }

    /// Draws every pixel, in the background or the foreground, with the first at `corner`.
    pub fn fill<D: DrawTarget>(
        &mut self,
        corner: &Point,
        colors: &[D::Color; 2],
        target: &mut D,
    ) -> Result<(), D::Error> {
        while self.advance() {
            let size = Size::new(self.width.into(), (self.rows.end - self.rows.start).into());
            let area =
                Rectangle::new(Point::new(corner.x.wrapping_add(self.x as i32), corner.y), size);
            target.fill_contiguous(&area, Tile(self, colors))?;
        }
        Ok(())
    }

    /// Draws only the letters, or if `inverted` is all ones, only what is around them.
    #[cfg(feature = "text")]
    #[inline(always)]
    pub fn stamp<D: DrawTarget>(
        &mut self,
        corner: &Point,
        color: &D::Color,
        inverted: u8,
        target: &mut D,
    ) -> Result<(), D::Error> {
        while self.advance() {
            for y in self.rows.clone() {
                let (mut bits, mut x) = (
                    (self.row(y).first() & self.ink() ^ inverted) & !(0x7F >> (self.width - 1)),
                    self.x,
                );
                while bits != 0 {
                    if bits & 0x80 != 0 {
                        dot(corner, (x, y), color, target)?;
                    }
                    (bits, x) = (bits << 1, x + 1);
                }
            }
        }
        Ok(())
    }
}

#[cfg(feature = "text")]
fn dot<D: DrawTarget>(
    corner: &Point,
    (x, y): (usize, u8),
    color: &D::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    Pixel(Point::new(corner.x.wrapping_add(x as i32), corner.y.wrapping_add(y.into())), *color)
        .draw(target)
}

/// It becomes `Dots` only inside the target, which spares an AVR's stack a copy of them.
struct Tile<'t, C, const SPACING: i8>(&'t Tiles<'t, SPACING>, &'t [C; 2]);

impl<'t, C: Copy, const SPACING: i8> IntoIterator for Tile<'t, C, SPACING> {
    type Item = C;
    type IntoIter = Dots<'t, C, SPACING>;

    #[inline(always)]
    fn into_iter(self) -> Dots<'t, C, SPACING> {
        let Self(tiles, colors) = self;
        let (next_row, rows_left) =
            (tiles.row(tiles.rows.start), tiles.rows.end - tiles.rows.start);
        Dots { tiles, colors, next_row, rows_left, bits: 0, bits_left: 0 }
    }
}

/// The colours of one tile.
struct Dots<'t, C, const SPACING: i8> {
    tiles: &'t Tiles<'t, SPACING>,
    colors: &'t [C; 2],
    next_row: Constant<'t>,
    rows_left: u8,
    /// What is left of this row, from the top bit down.
    bits: u8,
    bits_left: u8,
}

impl<C: Copy, const SPACING: i8> Iterator for Dots<'_, C, SPACING> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        if self.bits_left == 0 {
            seldom();
            let Tiles { font, first, width, .. } = *self.tiles;
            (self.rows_left, self.bits_left) = (self.rows_left.checked_sub(1)?, width);
            (self.bits, self.next_row) = (
                (self.next_row.first() & self.tiles.ink()) << (first % 8),
                self.next_row.from(font.row_length.into()),
            );
        }
        let [background, foreground] = self.colors;
        let color = if self.bits & 0x80 != 0 { foreground } else { background };
        (self.bits, self.bits_left) = (self.bits << 1, self.bits_left - 1);
        Some(*color)
    }
}
