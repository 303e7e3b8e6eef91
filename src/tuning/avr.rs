//! Arithmetic that the AVR compiler does slowly. The portable twin says what each function means.
#![allow(unsafe_code)]
#![allow(clippy::pointers_in_nomem_asm_block, reason = "those blocks only add to an address")]

use core::arch::asm;

use super::{plain_line, unrolled};

/// Adds to an address with no 16-bit register for the offset.
#[inline(always)]
pub fn add<T>(address: &mut *const T, bytes: u8) {
    // SAFETY: it only changes registers.
    unsafe {
        asm!("add r30, {}", "brcc 1f", "inc r31", "1:", in(reg) bytes, inout("Z") *address, options(pure, nomem, nostack));
    }
}

/// The compiler works such addresses out in 16 bits, with three times the cycles and registers.
#[inline(always)]
pub fn line<T>(items: &[T], index: usize, length: usize) -> Option<&[T]> {
    /// Adds `high * 256 >> TIMES`.
    #[inline(always)]
    fn add_halved<T, const TIMES: u8>(start: &mut *const T, high: u8) {
        // SAFETY: it only changes registers.
        unsafe {
            unrolled!(
                2 * TIMES + 3,
                [
                    "clr {low}", ".rept {TIMES}", "lsr {high}", "ror {low}", ".endr",
                    "add r30, {low}", "adc r31, {high}",
                ],
                TIMES = const TIMES, high = inout(reg) high => _, low = out(reg) _,
                inout("Z") *start,
                options(pure, nomem, nostack),
            );
        }
    }
    let (lines, size) = (items.len() / length, length * size_of::<T>());
    if index >= lines || lines > 256 || lines == 1 {
        return plain_line(items, index, length);
    }
    let (mut start, index) = (items.as_ptr(), index as u8);
    // The size is `factor * 256 >> halvings`.
    let halvings = 8_u32.saturating_sub(size.trailing_zeros());
    let factor = size >> (8 - halvings);
    let high = match factor {
        // Two additions are quicker than the multiplier, which the compiler would choose.
        3 => as_byte(index << 1).wrapping_add(index),
        _ => index.wrapping_mul(factor as u8),
    };
    // SAFETY: each way adds `index * size` to the address, and that line is in the slice.
    unsafe {
        match halvings {
            _ if lines * size <= 256 => add(&mut start, index.wrapping_mul(size as u8)),
            _ if lines * factor > 256 => start = start.add(usize::from(index) * length),
            0 => asm!("add r31, {}", in(reg) high, inout("Z") start, options(pure, nomem, nostack)),
            1 => add_halved::<T, 1>(&mut start, high),
            2 => add_halved::<T, 2>(&mut start, high),
            3 => add_halved::<T, 3>(&mut start, high),
            _ => start = start.add(usize::from(index) * length),
        }
        core::hint::assert_unchecked(!start.is_null());
        Some(core::slice::from_raw_parts(start, length))
    }
}

/// `bit` is a constant wherever speed matters, which leaves two instructions.
#[inline(always)]
pub fn or_if(into: u8, level: u8, bit: u8, mask: u8) -> u8 {
    #[inline(always)]
    fn at<const BIT: u8>(mut into: u8, level: u8, mask: u8) -> u8 {
        // SAFETY: it only changes a register.
        unsafe {
            asm!(
                "sbrc {level}, {BIT}", "or {into}, {mask}",
                BIT = const BIT, into = inout(reg) into, level = in(reg) level, mask = in(reg) mask,
                options(pure, nomem, nostack),
            );
        }
        into
    }
    match bit {
        0 => at::<0>(into, level, mask),
        1 => at::<1>(into, level, mask),
        2 => at::<2>(into, level, mask),
        3 => at::<3>(into, level, mask),
        4 => at::<4>(into, level, mask),
        5 => at::<5>(into, level, mask),
        6 => at::<6>(into, level, mask),
        _ => at::<7>(into, level, mask),
    }
}

/// There is no barrel shifter: three tests beat a loop of up to seven shifts.
#[inline(always)]
pub fn bit(position: u8) -> u8 {
    let mask: u8;
    // SAFETY: it only changes a register.
    unsafe {
        asm!(
            "ldi {mask}, 1", "sbrc {position}, 1", "ldi {mask}, 4",
            "sbrc {position}, 0", "lsl {mask}", "sbrc {position}, 2", "swap {mask}",
            mask = out(reg_upper) mask, position = in(reg) position,
            options(pure, nomem, nostack),
        );
    }
    mask
}

/// Three tests beat a loop here too.
#[inline(always)]
pub fn rotated(mut byte: u8, bits: u8) -> u8 {
    // SAFETY: it only changes a register.
    unsafe {
        asm!(
            "sbrc {bits}, 2", "swap {byte}",
            "sbrs {bits}, 1", "rjmp 1f", "lsl {byte}", "adc {byte}, r1", "lsl {byte}", "adc {byte}, r1", "1:",
            "sbrs {bits}, 0", "rjmp 2f", "lsl {byte}", "adc {byte}, r1", "2:",
            byte = inout(reg) byte, bits = in(reg) bits,
            options(pure, nomem, nostack),
        );
    }
    byte
}

#[inline(always)]
pub fn as_byte(mut value: u8) -> u8 {
    // SAFETY: it is empty.
    unsafe { asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags)) };
    value
}

#[inline(always)]
pub fn narrow(x: i32, y: i32) -> [u8; 2] {
    let mut both = x as u16;
    // SAFETY: it only changes a register pair.
    unsafe {
        asm!(
            "or {both:h}, {y:h}", "or {both:h}, {high:l}", "or {both:h}, {high:h}",
            "mov {both:h}, {y:l}", "breq 1f", "ldi {both:h}, 255", "1:",
            both = inout(reg_iw) both, y = in(reg_pair) y as u16, high = in(reg_pair) ((x | y) >> 16) as u16,
            options(pure, nomem, nostack),
        );
    }
    both.to_le_bytes()
}
