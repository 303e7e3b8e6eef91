//! What the functions mean, and all that other processors need.

pub use super::plain_line as line;

/// `into`, with `mask` added if `level` has the bit of this number.
#[inline]
pub fn or_if(into: u8, level: u8, bit: u8, mask: u8) -> u8 {
    into | ((level >> bit & 1) * mask)
}

/// The bit whose number is in the low three bits of `position`.
#[inline]
pub fn bit(position: u8) -> u8 {
    1 << (position & 7)
}

/// `value`. On AVR the compiler then works on it as one byte, not as part of something wider.
#[inline]
pub fn as_byte(value: u8) -> u8 {
    value
}

/// Both coordinates as bytes. If either does not fit, the second is 255.
#[inline(always)]
pub fn narrow(x: i32, y: i32) -> [u8; 2] {
    [x as u8, if (x | y) >> 8 == 0 { y as u8 } else { u8::MAX }]
}

/// `byte`, turned left by the low three bits of `bits`.
#[inline]
pub fn rotated(byte: u8, bits: u8) -> u8 {
    byte.rotate_left(bits.into())
}
