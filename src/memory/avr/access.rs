//! Access to shared bytes in AVR assembly. The portable twin says what each function means.
//!
//! A single `ld` or `st` cannot be interrupted and the one core runs in order, so each is an
//! atomic access. A block without `readonly` is also a compiler fence.

use core::arch::asm;

use crate::memory::{SharedByte, unrolled};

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

#[inline(always)]
pub fn above(bytes: &[SharedByte; 24], color: usize, threshold: u8) -> u8 {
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

/// `bld` is the quickest way to set a bit, but takes its place as a constant.
#[inline(always)]
pub fn spread(bytes: &[SharedByte; 20], levels: [u8; 3], column: u8) {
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

#[inline(always)]
pub fn gather(bytes: &[SharedByte; 21], color: usize, plane: u8) -> u8 {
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
