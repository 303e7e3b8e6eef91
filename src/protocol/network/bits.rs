//! A set of small numbers.

use core::ops::Range;

/// The universes, or parts of a picture, that a receiver tells apart. An AVR has no RAM for a wall.
pub const TRACKED: usize = if usize::BITS < 32 { 128 } else { 1_024 };

#[derive(Clone, Debug)]
pub struct Bits([u8; TRACKED / 8]);

impl Bits {
    pub const NONE: Self = Self([0; TRACKED / 8]);

    pub fn has_any(&self, numbers: Range<usize>) -> bool {
        masks(numbers).any(|(byte, mask)| self.0[byte] & mask != 0)
    }

    pub fn insert(&mut self, numbers: Range<usize>) {
        masks(numbers).for_each(|(byte, mask)| self.0[byte] |= mask);
    }
}

/// Each byte that holds some of `numbers`, and their bits in it.
fn masks(Range { start, end }: Range<usize>) -> impl Iterator<Item = (usize, u8)> {
    let below =
        |number: usize, byte: usize| !(u16::MAX << number.saturating_sub(8 * byte).min(8)) as u8;
    (start / 8..end.min(TRACKED).div_ceil(8))
        .map(move |byte| (byte, below(end, byte) & !below(start, byte)))
}
