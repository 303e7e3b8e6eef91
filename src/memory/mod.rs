//! Bytes that main writes while the interrupt reads them, and bytes that stay in flash.
//!
//! `portable` and `avr` are twins that do the same. The firmware tests check the one, and the host
//! tests the other.

#[cfg(not(target_has_atomic = "8"))]
mod bits;
#[cfg_attr(all(feature = "avr", target_arch = "avr"), path = "avr.rs")]
#[cfg_attr(not(all(feature = "avr", target_arch = "avr")), path = "portable.rs")]
mod processor;
mod storage;
mod word;

pub(crate) use core::hint::spin_loop;
use core::sync::atomic::AtomicU8;

#[cfg(not(target_has_atomic = "8"))]
pub(crate) use bits::set_bits;
pub(crate) use processor::*;
pub use storage::{Count, Eighth, Half, Joined, Octets, Storage};
pub(crate) use word::SharedWord;

/// A byte of a framebuffer. Main may change it at any moment, so it is read with [`get`].
///
/// It has the layout of a `u8`: a wire may hand a slice's address to DMA.
///
/// [`get`]: Self::get
#[derive(Debug)]
#[repr(transparent)]
pub struct SharedByte(AtomicU8);

impl SharedByte {
    /// Makes a byte, for example to test a wire of your own with.
    ///
    /// ```
    /// assert_eq!(ledmux::wire::SharedByte::new(7).get(), 7);
    /// ```
    pub const fn new(value: u8) -> Self {
        Self(AtomicU8::new(value))
    }

    /// The present value. Main and the interrupt may both call it.
    #[inline]
    pub fn get(&self) -> u8 {
        processor::load(self)
    }

    #[inline]
    pub(crate) fn set(&self, value: u8) {
        processor::store(self, value);
    }

    /// Keeps the bits in `keep` and adds `bits`. Only one side ever writes a given byte.
    #[inline]
    pub(crate) fn update(&self, keep: u8, bits: u8) {
        self.set(self.get() & keep | bits);
    }

    /// Reads, and sees all that was written before the matching [`publish`](Self::publish).
    #[inline]
    pub(crate) fn acquire(&self) -> u8 {
        processor::acquire(self)
    }

    #[inline]
    pub(crate) fn publish(&self, value: u8) {
        processor::publish(self, value);
    }
}

impl Constant<'_> {
    #[inline]
    pub fn byte(self, at: usize) -> u8 {
        self.from(at).first()
    }

    /// Two bytes, the low one first.
    #[inline(never)]
    pub fn number(self, at: usize) -> u16 {
        u16::from_le_bytes([self.byte(at), self.byte(at.wrapping_add(1))])
    }
}
