//! Bit planes with eight columns to a byte, as chains of 74HC595s want them.

use core::ops::Range;

use super::BitOrder;
use crate::memory::SharedByte;
use crate::tuning::{line, or_if};

/// A loop over up to twelve planes, written out because a build for size would not unroll it.
#[inline(always)]
pub fn each_plane(count: u8, mut write: impl FnMut(u8)) {
    macro_rules! planes {
        ($($plane:literal)*) => {$(
            if $plane < count {
                write($plane);
            }
        )*};
    }
    planes!(0 1 2 3 4 5 6 7 8 9 10 11);
}

/// One line of a buffer in which each row has `count` of them.
#[inline(always)]
pub fn plane(
    bytes: &[SharedByte],
    (row, plane): (u8, u8),
    count: u8,
    length: usize,
) -> Option<&[SharedByte]> {
    let planes = line(bytes, row.into(), usize::from(count) * length)?;
    line(planes, plane.into(), length)
}

/// One colour of one row.
#[derive(Clone, Copy)]
pub struct Planes<'a> {
    /// All planes of the row, each of `stride` bytes.
    pub row: &'a [SharedByte],
    pub stride: usize,
    /// The place in a plane of this colour's first register.
    pub first: u8,
    pub order: BitOrder,
}

impl Planes<'_> {
    #[inline(always)]
    pub fn write(self, x: usize, level: u8) {
        self.write_masked(x / 8, self.order.mask(x as u8), level);
    }

    #[inline(always)]
    pub fn write_run(self, xs: Range<usize>, level: u8) {
        let (mut register, last) = (xs.start / 8, (xs.end - 1) / 8);
        let mut mask = self.order.onwards(xs.start as u8);
        let end = (xs.end - 1) as u8;
        while register <= last {
            if register == last {
                mask &= !self.order.onwards(end) | self.order.mask(end);
            }
            self.write_masked(register, mask, level);
            (register, mask) = (register + 1, 0xFF);
        }
    }

    #[inline(always)]
    fn write_masked(self, register: usize, mask: u8, level: u8) {
        let register = match self.stride {
            ..=256 => self.first.wrapping_add(register as u8).into(),
            _ => usize::from(self.first) + register,
        };
        // This test spares one for each plane.
        if register >= self.stride {
            return;
        }
        each_plane(
            (self.row.len() / self.stride) as u8,
            #[inline(always)]
            |plane| {
                if let Some(byte) = self.row.get(register + usize::from(plane) * self.stride) {
                    byte.set(or_if(byte.get() & !mask, level, plane, mask));
                }
            },
        );
    }

    pub fn read(self, x: usize) -> u8 {
        let mask = self.order.mask(x as u8);
        let planes = self.row.iter().skip(usize::from(self.first) + x / 8).step_by(self.stride);
        planes.rev().fold(0, |level, byte| level << 1 | u8::from(byte.get() & mask != 0))
    }
}
