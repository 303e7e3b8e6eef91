//! The work on a row's 24 bytes that must be quick. `row_avr` is its twin.

use crate::memory::SharedByte;
use crate::tuning::or_if;

/// Copies bits 2n and 2n + 1 of each level to the low and the high nibble of byte `8 * color + n`,
/// at `column` modulo 4.
#[inline]
pub fn store_levels(bytes: &[SharedByte; 20], levels: [u8; 3], column: u8) {
    let (even, odd) = (0x01 << (column % 4), 0x10 << (column % 4));
    for (pairs, mut level) in bytes.chunks(8).zip(levels) {
        for byte in &pairs[..4] {
            byte.update(!(even | odd), or_if(or_if(0, level, 0, even), level, 1, odd));
            level >>= 2;
        }
    }
}

/// Undoes `store_levels` for one plane, from the bytes `8 * color` and four further on.
#[inline(always)]
pub fn plane_columns(bytes: &[SharedByte; 21], color: usize, plane: u8) -> u8 {
    let (low, high) = (bytes[8 * (color % 3)].get(), bytes[8 * (color % 3) + 4].get());
    if plane & 1 == 0 { low & 0x0F | high << 4 } else { low >> 4 | high & 0xF0 }
}

/// Bit 7 - n of the result says whether byte `8 * color + n` exceeds `threshold`.
#[inline]
pub fn columns_above(bytes: &[SharedByte; 24], color: usize, threshold: u8) -> u8 {
    bytes[8 * (color % 3)..][..8]
        .iter()
        .fold(0, |bits, byte| bits << 1 | u8::from(byte.get() > threshold))
}

/// Copies the first of `LINES` lines of `LENGTH` bytes to the others.
#[inline]
pub fn copy_top_row<const LENGTH: usize, const LINES: usize>(bytes: &[SharedByte]) {
    bytes
        .iter()
        .zip(bytes.iter().take(LENGTH * LINES).skip(LENGTH))
        .for_each(|(from, to)| to.set(from.get()));
}
