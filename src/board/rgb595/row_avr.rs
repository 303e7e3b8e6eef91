//! The twin of `row`, which says what each function means. Its assembly reads and writes single
//! bytes, which on AVR are atomic.
#![allow(unsafe_code)]

use core::arch::asm;

use crate::memory::SharedByte;
use crate::tuning::unrolled;

/// `bld` is the quickest way to set a bit, but takes its place as a constant.
#[inline(always)]
pub fn store_levels(bytes: &[SharedByte; 20], levels: [u8; 3], column: u8) {
    #[inline(always)]
    fn at<const COLUMN: u8>(bytes: &[SharedByte; 20], [red, green, blue]: [u8; 3]) {
        // SAFETY: an atomic load and store on each of twelve bytes, the last at index 19.
        unsafe {
            unrolled!(
                12 * 6,
                [
                    ".set .Lcolor, 0",
                    ".irp level, {red}, {green}, {blue}",
                    ".irp pair, 0, 1, 2, 3",
                    "ldd {byte}, Z+.Lcolor+\\pair",
                    "bst \\level, 2*\\pair", "bld {byte}, {COLUMN}",
                    "bst \\level, 2*\\pair+1", "bld {byte}, {COLUMN}+4",
                    "std Z+.Lcolor+\\pair, {byte}",
                    ".endr",
                    ".set .Lcolor, .Lcolor+8",
                    ".endr",
                ],
                COLUMN = const COLUMN, byte = out(reg) _, in("Z") bytes,
                red = in(reg) red, green = in(reg) green, blue = in(reg) blue,
                options(nostack),
            );
        }
    }
    match column % 4 {
        0 => at::<0>(bytes, levels),
        1 => at::<1>(bytes, levels),
        2 => at::<2>(bytes, levels),
        _ => at::<3>(bytes, levels),
    }
}

#[inline(always)]
pub fn plane_columns(bytes: &[SharedByte; 21], color: usize, plane: u8) -> u8 {
    #[inline(always)]
    fn at<const LOW: u8>(bytes: &[SharedByte; 21], plane: u8) -> u8 {
        let bits: u8;
        // SAFETY: two atomic loads, the last from index 20 at most.
        unsafe {
            asm!(
                "ldd {bits}, Z+{LOW}", "ldd {high}, Z+{LOW}+4",
                "sbrc {plane}, 0", "swap {bits}", "andi {bits}, 0x0F",
                "sbrs {plane}, 0", "swap {high}", "andi {high}, 0xF0",
                "or {bits}, {high}",
                LOW = const LOW, bits = out(reg_upper) bits, high = out(reg_upper) _, plane = in(reg) plane, in("Z") bytes,
                options(nostack, readonly),
            );
        }
        bits
    }
    match color {
        0 => at::<0>(bytes, plane),
        1 => at::<8>(bytes, plane),
        _ => at::<16>(bytes, plane),
    }
}

#[inline(always)]
pub fn columns_above(bytes: &[SharedByte; 24], color: usize, threshold: u8) -> u8 {
    #[inline(always)]
    fn at<const FIRST: u8>(bytes: &[SharedByte; 24], threshold: u8) -> u8 {
        let bits: u8;
        // SAFETY: eight atomic loads, the last from index 23 at most. They define every result bit.
        unsafe {
            unrolled!(
                8 * 3,
                [
                    ".irp led, 0, 1, 2, 3, 4, 5, 6, 7",
                    "ldd {level}, Z+{FIRST}+\\led", "cp {threshold}, {level}", "rol {bits}",
                    ".endr",
                ],
                FIRST = const FIRST, threshold = in(reg) threshold, level = out(reg) _,
                bits = out(reg) bits, in("Z") bytes,
                options(nostack, readonly),
            );
        }
        bits
    }
    match color {
        0 => at::<0>(bytes, threshold),
        1 => at::<8>(bytes, threshold),
        _ => at::<16>(bytes, threshold),
    }
}

#[inline(always)]
pub fn copy_top_row<const LENGTH: usize, const LINES: usize>(bytes: &[SharedByte]) {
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
