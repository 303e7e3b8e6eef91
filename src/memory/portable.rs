//! Access to shared bytes through atomic loads and stores, which every target has.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use super::SharedByte;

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

/// Bit 7 - n of the result says whether byte n exceeds `threshold`.
#[inline]
pub fn above(bytes: &[SharedByte; 8], threshold: u8) -> u8 {
    bytes.iter().fold(0, |bits, byte| bits << 1 | u8::from(byte.get() > threshold))
}

/// Copies bits 2n and 2n + 1 of `level` to the bits `even` and `odd` of byte n.
#[inline]
pub fn spread(bytes: &[SharedByte; 4], mut level: u8, even: u8, odd: u8) {
    for byte in bytes {
        byte.update(!(even | odd), ((level & 1) * even) | ((level >> 1 & 1) * odd));
        level >>= 2;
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
