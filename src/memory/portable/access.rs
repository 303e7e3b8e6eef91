//! Access to shared bytes through atomic loads and stores, which every target has.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::or_if;
use crate::memory::SharedByte;

#[inline(always)]
pub fn load(byte: &SharedByte) -> u8 {
    byte.0.load(Relaxed)
}

#[inline(always)]
pub fn store(byte: &SharedByte, value: u8) {
    byte.0.store(value, Relaxed);
}

#[inline(always)]
pub fn acquire(byte: &SharedByte) -> u8 {
    byte.0.load(Acquire)
}

#[inline(always)]
pub fn publish(byte: &SharedByte, value: u8) {
    byte.0.store(value, Release);
}

#[inline]
pub fn fill(bytes: &[SharedByte], value: u8) {
    bytes.iter().for_each(|byte| byte.set(value));
}

/// Repeats three values. The length is a multiple of three.
#[inline]
pub fn fill_triples(bytes: &[SharedByte], values: [u8; 3]) {
    for triple in bytes.chunks_exact(3) {
        triple.iter().zip(values).for_each(|(byte, value)| byte.set(value));
    }
}

/// Bit 7 - n of the result says whether byte `8 * color + n` exceeds `threshold`.
#[inline]
pub fn above(bytes: &[SharedByte; 24], color: usize, threshold: u8) -> u8 {
    bytes[8 * (color % 3)..][..8]
        .iter()
        .fold(0, |bits, byte| bits << 1 | u8::from(byte.get() > threshold))
}

/// Copies bits 2n and 2n + 1 of each level to the low and the high nibble of byte `8 * color + n`,
/// at `column` modulo 4.
#[inline]
pub fn spread(bytes: &[SharedByte; 20], levels: [u8; 3], column: u8) {
    let (even, odd) = (0x01 << (column % 4), 0x10 << (column % 4));
    for (pairs, mut level) in bytes.chunks(8).zip(levels) {
        for byte in &pairs[..4] {
            byte.update(!(even | odd), or_if(or_if(0, level, 0, even), level, 1, odd));
            level >>= 2;
        }
    }
}

/// Copies the first of `LINES` lines of `LENGTH` bytes to the others.
#[inline]
pub fn repeat<const LENGTH: usize, const LINES: usize>(bytes: &[SharedByte]) {
    bytes
        .iter()
        .zip(bytes.iter().take(LENGTH * LINES).skip(LENGTH))
        .for_each(|(from, to)| to.set(from.get()));
}

/// Undoes `spread` for one plane, from the bytes `8 * color` and four further on.
#[inline(always)]
pub fn gather(bytes: &[SharedByte; 21], color: usize, plane: u8) -> u8 {
    let (low, high) = (bytes[8 * (color % 3)].get(), bytes[8 * (color % 3) + 4].get());
    if plane & 1 == 0 { low & 0x0F | high << 4 } else { low >> 4 | high & 0xF0 }
}
