//! Access to shared bytes in AVR assembly. `portable.rs` says what each function means.
//!
//! A single `ld` or `st` cannot be interrupted and the one core runs in order, so each is an
//! atomic access. A block without `readonly` is also a compiler fence.
#![allow(unsafe_code)]

use core::arch::asm;

use super::{SharedByte, unrolled};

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
    unsafe {
        asm!("ld {}, {}", out(reg) value, in(reg_ptr) byte, options(nostack, preserves_flags))
    };
    value
}

#[inline(always)]
pub fn store(byte: &SharedByte, value: u8) {
    // SAFETY: an atomic store through a live reference to an atomic.
    unsafe {
        asm!("st {}, {}", in(reg_ptr) byte, in(reg) value, options(nostack, preserves_flags))
    };
}

pub use store as publish;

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

#[inline(always)]
pub fn above(bytes: &[SharedByte; 8], threshold: u8) -> u8 {
    let bits: u8;
    // SAFETY: eight atomic loads from an array of eight. Eight `rol`s define every result bit.
    unsafe {
        unrolled!(
            8 * 3,
            [
                ".rept 8", "ld {level}, {at}+", "cp {threshold}, {level}", "rol {bits}", ".endr",
            ],
            at = inout(reg_ptr) bytes => _,
            threshold = in(reg) threshold,
            level = out(reg) _,
            bits = out(reg) bits,
            options(nostack, readonly),
        );
    }
    bits
}

#[inline(always)]
pub fn spread(bytes: &[SharedByte; 4], level: u8, even: u8, odd: u8) {
    // SAFETY: an atomic load and store on each of the array's four atomics.
    unsafe {
        unrolled!(
            4 * 7,
            [
                ".irp pair, 0, 2, 4, 6",
                "ld {byte}, {at}", "and {byte}, {keep}",
                "sbrc {level}, \\pair", "or {byte}, {even}",
                "sbrc {level}, \\pair + 1", "or {byte}, {odd}",
                "st {at}+, {byte}",
                ".endr",
            ],
            at = inout(reg_ptr) bytes => _,
            level = in(reg) level,
            keep = in(reg) !(even | odd), even = in(reg) even, odd = in(reg) odd,
            byte = out(reg) _,
            options(nostack),
        );
    }
}

#[inline(always)]
pub fn repeat<const LENGTH: usize, const LINES: usize>(bytes: &[SharedByte]) {
    const { assert!(LINES >= 2 && LINES <= 256) };
    let Some(bytes) = bytes.get(..LENGTH * LINES) else { return };
    // SAFETY: atomic loads from all lines but the last, and stores to all but the first.
    unsafe {
        unrolled!(
            2 * LENGTH + 2,
            [
                "1:",
                ".rept {length}", "ld {byte}, {from}+", "st {to}+, {byte}", ".endr",
                "dec {left}", "brne 1b",
            ],
            length = const LENGTH,
            from = inout(reg_ptr) bytes.as_ptr() => _,
            to = inout(reg_ptr) bytes.as_ptr().wrapping_add(LENGTH) => _,
            left = inout(reg) (LINES - 1) as u8 => _,
            byte = out(reg) _,
            options(nostack),
        );
    }
}
