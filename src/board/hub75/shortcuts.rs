//! A `Panel`'s quick ways with whole rows, video and scrolling.

use core::ops::Range;

use super::ink::Ink;
use super::scan::Scan;
use super::{Panel, Wiring, copy, video};
use crate::config::Config;
use crate::memory::{Count, Half, SharedByte};
use crate::picture::shortcuts::Shortcuts;
use crate::picture::spread::Spread;
use crate::picture::{Layout, Levels};

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Shortcuts<Self>
    for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    #[inline]
    fn has_straight_rows(wiring: Wiring) -> bool {
        S::STRAIGHT && wiring.tiling.is_straight() && Self::fills_alike(wiring) && !wiring.has_pwm()
    }

    #[inline(always)]
    fn write_row(
        bytes: &[SharedByte],
        wiring: Wiring,
        leftmost: Option<(usize, usize)>,
        (count, backwards): (usize, bool),
        mut next: impl FnMut() -> Option<Levels>,
    ) -> Option<()> {
        // Colours that have no place go over the top row in an ink that changes nothing.
        let (x, y) = leftmost.unwrap_or((0, 0));
        let (place, _, planes) = Self::find(bytes, wiring, x, y)?;
        let (blank, stride) =
            (Ink::<BITS>::for_a_row(leftmost.and(Some(place)), wiring), planes.len() / BITS);
        let span = (BITS - 1) * stride;
        let mut columns = planes.get(place.column..place.column + count + span)?.windows(span + 1);
        while let Some(column) = if backwards { columns.next_back() } else { columns.next() } {
            Self::write_column(column, stride, blank.with(wiring, next()?));
        }
        Some(())
    }

    #[inline(always)]
    fn spread_lines(wiring: Wiring) -> Option<[u8; 3]> {
        video::spread_lines::<Self>(wiring).filter(|_| !wiring.has_pwm())
    }

    #[inline(always)]
    fn write_spread<C: Config<Layout = Self>>(
        bytes: &[SharedByte],
        first: (usize, Option<bool>),
        on_panel: impl Fn(usize) -> Option<(usize, usize)>,
        pixels: &[Spread],
    ) {
        video::write::<Self, C>(bytes, first, on_panel, pixels);
    }

    #[inline(always)]
    fn read_four(
        bytes: &[SharedByte],
        wiring: Wiring,
        on_panel: (usize, usize),
        backwards: bool,
    ) -> Option<[Levels; 4]> {
        video::read_four::<Self>(bytes, wiring, on_panel, backwards)
    }

    fn copy_area(
        bytes: &[SharedByte],
        wiring: Wiring,
        from: (Range<usize>, Range<usize>),
        to: (usize, usize),
    ) -> bool {
        Self::has_straight_rows(wiring)
            .then(|| copy::area::<Self>(bytes, wiring, from, to))
            .is_some()
    }
}
