//! Clipping that cannot overflow, unlike the methods of `Rectangle` near the ends of `i32`.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

/// The most colours that `fill_contiguous` steps over: those of a 4096 x 4096 picture.
const MOST_SKIPPED: u32 = 1 << 24;

/// The part of a rectangle that lies on a picture. It is never empty.
pub struct Visible {
    pub xs: Range<usize>,
    pub ys: Range<usize>,
}

impl Visible {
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
    fn hidden(&self, area: &Rectangle) -> (u32, u32) {
        let (left, top) =
            (area.top_left.x.min(0).unsigned_abs(), area.top_left.y.min(0).unsigned_abs());
        let between = area.size.width - self.xs.len() as u32;
        if top == 0 && between == 0 {
            return (0, 0);
        }
        let before = top.saturating_mul(area.size.width).saturating_add(left);
        let total = between.saturating_mul(self.ys.len() as u32 - 1).saturating_add(before);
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

/// Gives each of `area`'s pixels that lies on the picture its colour, until the colours end.
#[inline(always)]
pub fn for_each_visible<C>(
    area: &Rectangle,
    (width, height): (usize, usize),
    colors: impl IntoIterator<Item = C>,
    mut draw: impl FnMut(usize, usize, C),
) -> Option<()> {
    let visible = Visible::of(area, width, height)?;
    let (mut hidden, between_rows) = visible.hidden(area);
    let mut colors = colors.into_iter();
    for y in visible.ys {
        skip(&mut colors, hidden)?;
        for x in visible.xs.clone() {
            draw(x, y, colors.next()?);
        }
        hidden = between_rows;
    }
    Some(())
}

/// The part of `start..start + length` within `0..limit`.
pub fn span(start: i32, length: u32, limit: usize) -> Option<Range<usize>> {
    let first = start.max(0).unsigned_abs();
    let length = length.saturating_sub(start.min(0).unsigned_abs());
    let end = first.saturating_add(length).min(limit as u32);
    (first < end).then_some(first as usize..end as usize)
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
