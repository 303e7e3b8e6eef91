//! The part of an image that a sub-image shows.

use core::ops::Range;

use embedded_graphics_core::geometry::Point;

use crate::picture::clip::span;

/// Those of a side's `side` pixels that lie within `length` from `start` on. There may be none.
#[inline(never)]
pub fn shown(start: i32, length: u32, side: usize) -> Range<usize> {
    span(start, length, side).unwrap_or(0..0)
}

/// Where the first pixel that is shown lands, if they are wanted from `start` on.
#[inline(always)]
pub fn landing(start: Point) -> Point {
    Point::new(start.x.min(0).wrapping_neg(), start.y.min(0).wrapping_neg())
}
