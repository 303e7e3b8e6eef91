//! Quicker ways to draw many pixels, which a layout may offer. Those of HUB75 do.

use core::ops::Range;

use super::spread::Spread;
use super::{Layout, Levels};
use crate::config::Config;
use crate::memory::SharedByte;

/// Each default says that there is no quicker way than `Layout::write` for each pixel.
pub trait Shortcuts<L: Layout> {
    /// Whether `write_row` may be called.
    #[inline]
    fn has_straight_rows(_: L::Wiring) -> bool {
        false
    }

    /// Writes `count` neighbours in a row, from the right if `backwards`. With no `leftmost`, it only takes
    /// their levels. None if `next` has ended.
    #[inline]
    fn write_row(
        _: &[SharedByte],
        _: L::Wiring,
        _leftmost: Option<(usize, usize)>,
        (_count, _backwards): (usize, bool),
        _next: impl FnMut() -> Option<Levels>,
    ) -> Option<()> {
        None
    }

    /// The line of red, of green and of blue, if `write_spread` is the quickest way to draw many pixels.
    #[inline(always)]
    fn spread_lines(_: L::Wiring) -> Option<[u8; 3]> {
        None
    }

    /// Writes neighbours in the picture from `x` on. If they share a row of the panel, `backwards` says which
    /// way they run in it.
    fn write_spread<C: Config<Layout = L>>(
        _: &[SharedByte],
        (_x, _backwards): (usize, Option<bool>),
        _on_panel: impl Fn(usize) -> Option<(usize, usize)>,
        _: &[Spread],
    ) {
    }

    /// The levels of the four neighbours in a row that `on_panel` is one of, from the left or `backwards`.
    #[inline(always)]
    fn read_four(
        _: &[SharedByte],
        _: L::Wiring,
        _on_panel: (usize, usize),
        _backwards: bool,
    ) -> Option<[Levels; 4]> {
        None
    }

    /// Copies these columns and rows to the corner `to`, or returns false.
    fn copy_area(
        _: &[SharedByte],
        _: L::Wiring,
        _: (Range<usize>, Range<usize>),
        _to: (usize, usize),
    ) -> bool {
        false
    }
}

impl<L: Layout> Shortcuts<L> for () {}
