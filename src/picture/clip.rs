//! Clipping that cannot overflow, unlike the methods of `Rectangle` near the ends of `i32`.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

/// `fill_contiguous` steps over at least as many colours as there are in a 4096 x 4096 picture.
const MOST_SKIPPED: u32 = 1 << 24;

/// The part of `start..start + length` within `0..limit`. It may be empty.
#[cfg_attr(target_arch = "avr", inline(never))]
pub fn span(start: i32, length: u32, limit: usize) -> Range<usize> {
    let (first, length) = match u32::try_from(start) {
        Ok(first) => (narrow(first), length),
        Err(_) => (0, length.saturating_sub(start.unsigned_abs())),
    };
    let end = first.saturating_add(narrow(length)).min(limit);
    first.min(end)..end
}

/// How far a coordinate lies before a picture's edge.
pub fn before_the_edge(start: i32) -> u32 {
    start.min(0).unsigned_abs()
}

/// Where an image's first pixel lands, if its part in `area` is drawn at the origin.
pub fn landing(area: &Rectangle) -> Point {
    Point::new(before_the_edge(area.top_left.x) as i32, before_the_edge(area.top_left.y) as i32)
}

/// The columns and rows of `area` that lie on a picture of this size.
pub fn visible(area: &Rectangle, width: usize, height: usize) -> (Range<usize>, Range<usize>) {
    (span(area.top_left.x, area.size.width, width), span(area.top_left.y, area.size.height, height))
}

/// A point's coordinates, if it lies on a picture of this size.
#[inline(always)]
pub fn inside(point: Point, size: Size) -> Option<(usize, usize)> {
    // A negative coordinate becomes a huge one.
    let (x, y) = (point.x as u32, point.y as u32);
    (x < size.width && y < size.height).then_some((x as usize, y as usize))
}

/// The order in which to move these to another start, so that none is overwritten before its turn.
pub fn away_from(from: Range<usize>, to: usize) -> impl Iterator<Item = usize> {
    from.clone().map(move |at| if to > from.start { from.end - 1 - (at - from.start) } else { at })
}

/// The colours of an area, as runs that each go to a row of the picture or are hidden.
pub struct Runs {
    xs: Range<usize>,
    ys: Range<usize>,
    /// The colours before the next row, and between two rows.
    hidden: u32,
    between: usize,
}

/// The row of a hidden run, which is on no picture.
pub const HIDDEN: usize = usize::MAX;

impl Runs {
    #[inline(always)]
    pub fn of(area: &Rectangle, width: usize, height: usize) -> Self {
        // It is filled in place, since an AVR is slow to copy it.
        let mut runs = Self { xs: 0..width, ys: 0..height, hidden: 0, between: 0 };
        clip_axis(&mut runs.xs, &area.top_left.x, &area.size.width);
        clip_axis(&mut runs.ys, &area.top_left.y, &area.size.height);
        runs.count_hidden(area);
        runs
    }

    /// An arbitrary iterator can only be skipped by running it, so beyond the size of any real
    /// picture nothing is skipped. That is still right for an iterator of one colour.
    fn count_hidden(&mut self, area: &Rectangle) {
        let (width, shown) = (narrow(area.size.width), self.xs.end - self.xs.start);
        if shown == 0 {
            self.ys.end = 0;
        } else if shown < width || area.top_left.y < 0 {
            let top = cut_off(&area.top_left.y);
            let before_the_last_row =
                top.saturating_add(self.ys.end - self.ys.start).wrapping_sub(1);
            if product(before_the_last_row, width) < 2 * MOST_SKIPPED {
                (self.between, self.hidden) = (width - shown, product(top, width));
                self.hidden += cut_off(&area.top_left.x) as u32 % (2 * MOST_SKIPPED);
            }
        }
    }

    /// The columns and the row of the next run. A hidden one has at most `longest` colours.
    #[inline(always)]
    pub fn next(&mut self, longest: usize) -> Option<(Range<usize>, usize)> {
        let y = self.ys.clone().next()?;
        if self.hidden > 0 {
            return Some((0..self.take_hidden(longest), HIDDEN));
        }
        (self.hidden, self.ys.start) = (self.between as u32, y + 1);
        Some((self.xs.clone(), y))
    }

    #[inline(never)]
    fn take_hidden(&mut self, longest: usize) -> usize {
        let length = narrow(self.hidden).min(longest);
        self.hidden -= length as u32;
        length
    }
}

/// It takes references, so that its caller has few registers to save.
fn clip_axis(whole: &mut Range<usize>, start: &i32, length: &u32) {
    *whole = span(*start, *length, whole.end);
}

#[inline(never)]
fn cut_off(start: &i32) -> usize {
    narrow(before_the_edge(*start))
}

#[inline(never)]
fn product(a: usize, b: usize) -> u32 {
    (a as u32).saturating_mul(b as u32)
}

fn narrow(number: u32) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}
