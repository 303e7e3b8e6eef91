//! Shared and constant bytes in plain Rust, for a processor with one address space.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::memory::SharedByte;

#[inline]
pub fn load(byte: &SharedByte) -> u8 {
    byte.0.load(Relaxed)
}

#[inline]
pub fn store(byte: &SharedByte, value: u8) {
    byte.0.store(value, Relaxed);
}

#[inline]
pub fn acquire(byte: &SharedByte) -> u8 {
    byte.0.load(Acquire)
}

#[inline]
pub fn publish(byte: &SharedByte, value: u8) {
    byte.0.store(value, Release);
}

/// Sets bits and returns the old byte, in one step for all interrupts and cores.
#[cfg(target_has_atomic = "8")]
#[inline]
pub fn set_bits(byte: &SharedByte, bits: u8) -> u8 {
    byte.0.fetch_or(bits, Acquire)
}

#[inline]
pub fn uninterrupted<R>(action: impl FnOnce() -> R) -> R {
    critical_section::with(|_| action())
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

#[derive(Clone, Copy, Debug)]
pub struct Constant<'a>(&'a [u8]);

impl<'a> Constant<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The bytes from this one on.
    #[inline]
    pub fn from(self, at: usize) -> Self {
        Self(self.0.get(at..).unwrap_or_default())
    }

    /// Beyond the end it gives any value.
    #[inline]
    pub fn first(self) -> u8 {
        self.0.first().copied().unwrap_or(0)
    }

    /// The `index`th group of three bytes.
    #[inline]
    pub fn three(self, index: u8) -> [u8; 3] {
        match *self.from(3 * usize::from(index)).0 {
            [a, b, c, ..] => [a, b, c],
            [a, b] => [a, b, 0],
            _ => [0; 3],
        }
    }
}
