//! Arithmetic on the paths that must be quick.

use crate::memory::SharedByte;
pub use crate::memory::any_line as line;

/// `into`, with `mask` added if `level` has the bit of this number.
#[inline(always)]
pub fn or_if(into: u8, level: u8, bit: u8, mask: u8) -> u8 {
    into | ((level >> bit & 1) * mask)
}

/// The bit whose number is in the low three bits of `position`.
#[inline(always)]
pub fn bit(position: u8) -> u8 {
    1 << (position & 7)
}

/// The `N` bytes from `start` on.
#[inline(always)]
pub fn window<const N: usize>(bytes: &[SharedByte], start: u8) -> Option<&[SharedByte; N]> {
    bytes.get(start.into()..)?.first_chunk()
}

/// `value`. On AVR the compiler then works on it as one byte, not as part of something wider.
#[inline(always)]
pub fn as_byte(value: u8) -> u8 {
    value
}

/// Both coordinates as bytes. If either does not fit, the second is 255.
#[inline(always)]
pub fn narrow(x: i32, y: i32) -> [u8; 2] {
    [x as u8, if (x | y) >> 8 == 0 { y as u8 } else { u8::MAX }]
}

/// `into`, with the bits of three levels in this plane. They go to `first` and the two bits above.
#[inline(always)]
pub fn or_plane(into: u8, levels: [u8; 3], plane: u8, first: u8) -> u8 {
    // The product puts each of four bits in a byte of its own, so four planes share this work.
    let spread = |level: u8| (u32::from(level >> (plane & 4) & 15) * 0x0020_4081) & 0x0101_0101;
    let planes =
        (spread(levels[0]) | spread(levels[1]) << 1 | spread(levels[2]) << 2) * u32::from(first);
    into | planes.to_le_bytes()[usize::from(plane % 4)]
}
