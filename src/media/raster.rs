//! What pictures and glyphs share.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Data;
use crate::picture::clip::span;

/// The pixels of one side of a picture that an area shows.
pub struct Shown {
    pub range: Range<usize>,
    /// Where the first of them lands.
    pub at: i32,
}

impl Shown {
    #[inline(never)]
    fn of(start: i32, length: u32, side: usize) -> Option<Self> {
        Some(Self { range: span(start, length, side)?, at: start.min(0).wrapping_neg() })
    }

    /// Of a picture that begins at column `left`.
    pub fn columns(area: &Rectangle, left: i32, width: usize) -> Option<Self> {
        Self::of(area.top_left.x.saturating_sub(left), area.size.width, width)
    }

    pub fn rows(area: &Rectangle, height: usize) -> Option<Self> {
        Self::of(area.top_left.y, area.size.height, height)
    }
}

/// Where the `index`th record of `length` bytes begins.
///
/// It stays a call: in a large stack frame, LLVM for AVR can lose a product before it is used.
#[inline(never)]
pub fn nth(start: usize, index: usize, length: usize) -> usize {
    start + index * length
}

/// Draws rows of `length` bytes from `start` on. `color` gets a row's start and a column.
#[inline(always)]
pub fn draw<D: DrawTarget>(
    target: &mut D,
    (columns, rows): (&Shown, &Shown),
    (start, length): (usize, usize),
    mut color: impl FnMut(usize, usize) -> D::Color,
) -> Result<(), D::Error> {
    let (mut at, mut row) = (Point::new(0, rows.at), nth(start, rows.range.start, length));
    for _ in rows.range.clone() {
        at.x = columns.at;
        target.draw_iter(columns.range.clone().map(|x| {
            let pixel = Pixel(at, color(row, x));
            at.x = at.x.wrapping_add(1);
            pixel
        }))?;
        (at.y, row) = (at.y.wrapping_add(1), row + length);
    }
    Ok(())
}

/// The `x`th value of 1, 2, 4 or 8 bits in the row that begins at `row`, highest bits first.
#[inline(always)]
pub fn unpack(data: Data<'_>, row: usize, x: usize, bits: u8) -> u8 {
    let (index, shift, mask) = match bits {
        1 => (x / 8, !(x as u8) % 8, 0x01),
        2 => (x / 4, !(x as u8) % 4 * 2, 0x03),
        4 => (x / 2, !(x as u8) % 2 * 4, 0x0F),
        _ => (x, 0, 0xFF),
    };
    data.byte(row + index) >> shift & mask
}
