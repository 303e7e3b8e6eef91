//! The twin of `portable` in assembly: on AVR the compiler would mask interrupts around each atomic access.
//!
//! A single `ld` or `st` cannot be interrupted and the one core runs in order, so each is an atomic access. A block
//! without `readonly` is also a compiler fence.
#![allow(unsafe_code)]

use core::arch::asm;
use core::marker::PhantomData;

use crate::memory::SharedByte;
use crate::tuning::unrolled;

#[inline(always)]
pub fn load(byte: &SharedByte) -> u8 {
    let value: u8;
    // SAFETY: an atomic load through a live reference.
    unsafe {
        asm!("ld {}, {}", out(reg) value, in(reg_ptr) byte, options(nostack, preserves_flags, readonly));
    }
    value
}

#[inline(always)]
pub fn acquire(byte: &SharedByte) -> u8 {
    let value: u8;
    // SAFETY: an atomic load through a live reference.
    unsafe { asm!("ld {}, Z", out(reg) value, in("Z") byte, options(nostack, preserves_flags)) };
    value
}

#[inline(always)]
pub fn store(byte: &SharedByte, value: u8) {
    // SAFETY: an atomic store through a live reference to an atomic.
    unsafe {
        asm!("st {}, {}", in(reg_ptr) byte, in(reg) value, options(nostack, preserves_flags))
    };
}

/// The interrupt has saved Z anyway; X would cost it eight cycles more.
#[inline(always)]
pub fn publish(byte: &SharedByte, value: u8) {
    // SAFETY: an atomic store through a live reference to an atomic.
    unsafe { asm!("st Z, {}", in(reg) value, in("Z") byte, options(nostack, preserves_flags)) };
}

#[inline(always)]
pub fn uninterrupted<R>(action: impl FnOnce() -> R) -> R {
    let _masked = crate::avr::Masked::new();
    action()
}

#[inline(always)]
pub fn fill(bytes: &[SharedByte], value: u8) {
    let mut chunks = bytes.chunks_exact(8);
    for chunk in &mut chunks {
        // SAFETY: eight atomic stores into a chunk of eight atomics.
        unsafe {
            unrolled!(
                8,
                [
                    ".rept 8", "st {at}+, {value}", ".endr",
                ],
                at = inout(reg_ptr) chunk.as_ptr() => _,
                value = in(reg) value,
                options(nostack, preserves_flags),
            );
        }
    }
    chunks.remainder().iter().for_each(|byte| byte.set(value));
}

#[inline(always)]
pub fn fill_triples(bytes: &[SharedByte], [first, second, third]: [u8; 3]) {
    let triples = bytes.len() / 3;
    if triples == 0 {
        return;
    }
    // SAFETY: three atomic stores for each whole triple of the slice, of which there is one at least.
    unsafe {
        asm!(
            "1:",
            "st {at}+, {first}", "st {at}+, {second}", "st {at}+, {third}",
            "sbiw {left}, 1", "brne 1b",
            at = inout(reg_ptr) bytes.as_ptr() => _,
            left = inout(reg_iw) triples => _,
            first = in(reg) first, second = in(reg) second, third = in(reg) third,
            options(nostack),
        );
    }
}

/// It holds a pointer, because a reference into flash would be read as one into RAM.
///
/// Only checked data is read, so no read goes beyond its end. One that did could not fault either.
#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    start: *const u8,
    in_flash: u8,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: it is a shared slice of bytes in all but its address space.
unsafe impl Send for Constant<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for Constant<'_> {}

impl<'a> Constant<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { start: bytes.as_ptr(), in_flash: 0, bytes: PhantomData }
    }

    pub const fn in_flash(start: *const u8) -> Self {
        Self { start, in_flash: 1, bytes: PhantomData }
    }

    #[inline]
    pub fn from(self, at: usize) -> Self {
        Self { start: self.start.wrapping_add(at), ..self }
    }

    #[inline]
    pub fn first(self) -> u8 {
        let byte: u8;
        // SAFETY: it only loads, from flash or from the borrowed bytes.
        unsafe {
            asm!(
                "sbrc {flash}, 0", "lpm {byte}, Z", "sbrs {flash}, 0", "ld {byte}, Z",
                byte = out(reg) byte, flash = in(reg) self.in_flash, in("Z") self.start,
                options(pure, readonly, nostack, preserves_flags),
            );
        }
        byte
    }

    #[inline]
    pub fn three(self, index: u8) -> [u8; 3] {
        let (a, b, c): (u8, u8, u8);
        // SAFETY: it only loads, from flash or from the borrowed bytes.
        unsafe {
            asm!(
                "add r30, {index}", "adc r31, r1", "add r30, {index}", "adc r31, r1", "add r30, {index}", "adc r31, r1",
                "sbrs {flash}, 0", "rjmp 1f",
                "lpm {a}, Z+", "lpm {b}, Z+", "lpm {c}, Z", "rjmp 2f",
                "1: ld {a}, Z+", "ld {b}, Z+", "ld {c}, Z", "2:",
                a = out(reg) a, b = out(reg) b, c = out(reg) c, index = in(reg) index,
                flash = in(reg) self.in_flash, inout("Z") self.start => _,
                options(pure, readonly, nostack),
            );
        }
        [a, b, c]
    }
}
