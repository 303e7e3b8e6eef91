//! Access to shared bytes in AVR assembly. The portable twin says what each function means.
//!
//! A single `ld` or `st` cannot be interrupted and the one core runs in order, so each is an
//! atomic access. A block without `readonly` is also a compiler fence.

use core::arch::asm;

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
