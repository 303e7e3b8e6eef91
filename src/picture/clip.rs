//! Clipping that cannot overflow, unlike the methods of `Rectangle` near the ends of `i32`.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::tuning::saturating_product;

/// The most colours that `fill_contiguous` steps over: those of a 4096 x 4096 picture.
const MOST_SKIPPED: u32 = 1 << 24;

/// The part of a rectangle that lies on a picture. It is never empty.
pub struct Visible {
    pub xs: Range<usize>,
    pub ys: Range<usize>,
}

impl Visible {
    #[inline(always)]
    pub fn of(area: &Rectangle, width: usize, height: usize) -> Option<Self> {
        Some(Self {
            xs: span(area.top_left.x, area.size.width, width)?,
            ys: span(area.top_left.y, area.size.height, height)?,
        })
    }

    /// How many of `area`'s pixels are hidden before the first visible row, and between rows.
    ///
    /// An arbitrary iterator can only be skipped by running it, so beyond the size of any real
    /// picture nothing is skipped. That is still right for an iterator of one colour.
    #[inline(always)]
    fn hidden(&self, area: &Rectangle) -> (u32, u32) {
        let between = area.size.width - self.xs.len() as u32;
        if area.top_left.y >= 0 && between == 0 {
            (0, 0)
        } else {
            self.hidden_around(area, between)
        }
    }

    #[inline(never)]
    fn hidden_around(&self, area: &Rectangle, between: u32) -> (u32, u32) {
        let (left, top) =
            (area.top_left.x.min(0).unsigned_abs(), area.top_left.y.min(0).unsigned_abs());
        let before = saturating_product(top, area.size.width).saturating_add(left);
        let total = saturating_product(self.ys.len() as u32 - 1, between).saturating_add(before);
        if total > MOST_SKIPPED { (0, 0) } else { (before, between) }
    }
}

/// A point's coordinates, if it lies on a picture of this size.
#[inline(always)]
pub fn inside(point: Point, size: Size) -> Option<(usize, usize)> {
    // A negative coordinate becomes a huge one.
    let (x, y) = (point.x as u32, point.y as u32);
    (x < size.width && y < size.height).then_some((x as usize, y as usize))
}

/// Has `draw` take the colours of each of `area`'s rows that lies on the picture, until they end.
#[inline(always)]
pub fn for_each_row<I: Iterator>(
    area: &Rectangle,
    (width, height): (usize, usize),
    mut colors: I,
    mut draw: impl FnMut(Range<usize>, usize, &mut I) -> Option<()>,
) -> Option<()> {
    let visible = Visible::of(area, width, height)?;
    let (mut hidden, between_rows) = visible.hidden(area);
    for y in visible.ys {
        skip(&mut colors, hidden)?;
        draw(visible.xs.clone(), y, &mut colors)?;
        hidden = between_rows;
    }
    Some(())
}

/// The part of `start..start + length` within `0..limit`.
#[inline(always)]
pub fn span(start: i32, length: u32, limit: usize) -> Option<Range<usize>> {
    let within = |at: i32| usize::try_from(at.max(0)).map_or(limit, |at| at.min(limit));
    let (first, end) = (within(start), within(start.saturating_add_unsigned(length)));
    (first < end).then_some(first..end)
}

/// Drops `count` items, in steps that fit a 16-bit `usize`. None if the iterator ended.
fn skip(items: &mut impl Iterator, mut count: u32) -> Option<()> {
    while count > 0 {
        let step = count.min(u16::MAX.into());
        items.nth(step as usize - 1)?;
        count -= step;
    }
    Some(())
}
