//! The part of an image that a sub-image shows.

use core::ops::Range;

use crate::picture::clip::span;

/// The pixels along one side.
pub struct Shown {
    /// It may be empty.
    pub range: Range<usize>,
    /// Where the first of them lands.
    pub at: i32,
}

impl Shown {
    /// Of a side with `side` pixels, of which `length` are wanted from `start` on.
    #[inline(never)]
    pub fn of(start: i32, length: u32, side: usize) -> Self {
        Self { range: span(start, length, side).unwrap_or(0..0), at: start.min(0).wrapping_neg() }
    }
}
