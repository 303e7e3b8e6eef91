//! Bit planes with eight columns to a byte, as chains of 74HC595s want them.

use core::ops::Range;

use super::BitOrder;
use crate::memory::SharedByte;

/// One colour of one row. `bytes` starts at its first register in plane 0.
#[derive(Clone, Copy)]
pub struct Planes<'a> {
    pub bytes: &'a [SharedByte],
    /// Bytes from one plane to the next.
    pub stride: usize,
    pub count: u8,
    pub order: BitOrder,
}

impl Planes<'_> {
    #[inline(always)]
    pub fn write(self, x: usize, level: u8) {
        self.write_masked(x / 8, self.order.mask(x as u8), level);
    }

    #[inline(always)]
    pub fn write_run(self, xs: Range<usize>, level: u8) {
        let (first, last) = (xs.start / 8, (xs.end - 1) / 8);
        for register in first..last + 1 {
            let from = if register == first { xs.start % 8 } else { 0 };
            let to = if register == last { (xs.end - 1) % 8 } else { 7 };
            let ends = [from, to].map(|x| self.order.mask(x as u8));
            let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            self.write_masked(register, high | (high - low), level);
        }
    }

    #[inline(always)]
    fn write_masked(self, register: usize, mask: u8, level: u8) {
        for plane in 0..self.count {
            if let Some(byte) = self.bytes.get(register + usize::from(plane) * self.stride) {
                byte.update(!mask, if level >> plane & 1 != 0 { mask } else { 0 });
            }
        }
    }

    pub fn read(self, x: usize) -> u8 {
        let mask = self.order.mask(x as u8);
        let planes = self.bytes.iter().skip(x / 8).step_by(self.stride).take(self.count.into());
        planes.rev().fold(0, |level, byte| level << 1 | u8::from(byte.get() & mask != 0))
    }
}
