//! From a frame's packed values to its colours.
//!
//! Every picture reaches its target as `Colors`, so the target's `fill_contiguous` is compiled once
//! for all of them. What changes with each pixel is small enough for an AVR's registers.

use embedded_graphics_core::pixelcolor::Rgb888;

use super::format::Kind;
use super::format::picture::PALETTE;
use super::walk::Walk;
use crate::memory::Constant;
use crate::tuning::{rotated, seldom};

/// It becomes `Colors` only inside the target, which spares an AVR's stack a copy of them.
pub struct Painted<'w, 'a, C>(pub &'w mut Walk<'a>, pub Option<&'w [C; 2]>);

pub struct Colors<'w, 'a, C> {
    walk: &'w mut Walk<'a>,
    palette: Constant<'a>,
    /// Background and foreground, in place of the palette.
    two_colors: Option<&'w [C; 2]>,
    bits: u8,
    last_index: u8,
    /// The byte in which the next value begins, and its bits that lie behind.
    values: Constant<'a>,
    used: u8,
    /// The bits from one pixel's value to the next. In a run there are none.
    step: u8,
    /// The pixels that are left of this stretch.
    pixels_left: u8,
}

impl<'w, 'a, C: Copy + From<Rgb888>> IntoIterator for Painted<'w, 'a, C> {
    type Item = C;
    type IntoIter = Colors<'w, 'a, C>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        let Self(walk, two_colors) = self;
        let (palette, bits) = (walk.frames.0.from(PALETTE), walk.frames.bits());
        let last_index = (1_u16 << (bits % 16)).wrapping_sub(1) as u8;
        Colors {
            walk,
            palette,
            two_colors,
            bits,
            last_index,
            values: palette,
            used: 0,
            step: 0,
            pixels_left: 0,
        }
    }
}

impl<'a, C> Colors<'_, 'a, C> {
    /// The next pixel's value: where it begins, and the bits before it in that byte.
    fn next_value(&mut self) -> Option<(Constant<'a>, u8)> {
        if self.pixels_left == 0 {
            seldom();
            let layer = self.walk.advance()?;
            let at = layer.at;
            (self.used, self.step) =
                (layer.used, if matches!(layer.kind, Kind::Run) { 0 } else { self.bits });
            (self.values, self.pixels_left) =
                (self.palette.from(at.wrapping_sub(PALETTE)), self.walk.behind as u8);
        }
        let (value, next) = ((self.values, self.used), self.used + self.step);
        (self.values, self.used) = (self.values.from((next / 8).into()), next % 8);
        self.pixels_left = self.pixels_left.wrapping_sub(1);
        Some(value)
    }
}

impl<C: Copy + From<Rgb888>> Iterator for Colors<'_, '_, C> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        Some(self.next_entry()?.0)
    }
}

impl<C: Copy + From<Rgb888>> Colors<'_, '_, C> {
    /// The next colour, and whether it is the palette's first.
    #[inline(always)]
    pub fn next_entry(&mut self) -> Option<(C, bool)> {
        let (value, used) = self.next_value()?;
        // A value with channels is its own colour, and any other is an index into the palette.
        let (mut colors, mut index) = (value, 0);
        if self.bits <= 8 {
            (colors, index) =
                (self.palette, rotated(value.first(), used + self.bits) & self.last_index);
            if let Some([background, foreground]) = self.two_colors {
                return Some((*if index == 0 { background } else { foreground }, index == 0));
            }
        }
        let [red, green, blue] = match colors.three(index) {
            [first, second, _] if self.bits == 12 => widened(first, second, used),
            channels => channels,
        };
        Some((Rgb888::new(red, green, blue).into(), self.bits <= 8 && index == 0))
    }
}

/// Three channels of four bits, each repeated so that 15 is 255.
fn widened(first: u8, second: u8, used: u8) -> [u8; 3] {
    let (high, low) = (|byte: u8| byte & 0xF0 | byte >> 4, |byte: u8| byte << 4 | byte & 0x0F);
    if used == 0 {
        [high(first), low(first), high(second)]
    } else {
        [low(first), high(second), low(second)]
    }
}
