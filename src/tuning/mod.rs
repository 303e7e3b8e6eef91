//! What only coaxes the compiler for a small processor into quicker code. None of it changes a result.
//!
//! Read `portable`, where each function is a line of plain Rust. `avr` has their twins, and
//! `docs/architecture.md` what each of them saves.

#[cfg_attr(all(feature = "avr", target_arch = "avr"), path = "avr.rs")]
#[cfg_attr(not(all(feature = "avr", target_arch = "avr")), path = "portable.rs")]
mod processor;
#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
mod unrolled;

pub use processor::*;
#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub(crate) use unrolled::unrolled;

/// Marks a branch as rare, so that the usual one is laid out without jumps.
#[cold]
#[inline(always)]
pub fn seldom() {}

/// `value`. On ARM the compiler then keeps it in a register, and does not take it apart again.
#[inline(always)]
#[allow(unsafe_code, unused_mut)]
pub fn as_word(mut value: u32) -> u32 {
    #[cfg(all(target_arch = "arm", not(miri)))]
    // SAFETY: it holds no instruction.
    unsafe {
        core::arch::asm!("@ {}", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// `0..count`. On ARM a loop over it then stays a loop, and is not written out.
#[inline(always)]
pub fn rolled(count: u8) -> impl Iterator<Item = u8> {
    let next = |&turn: &u8| Some(as_word(turn.wrapping_add(1).into()) as u8);
    core::iter::successors(Some(as_word(0) as u8), next).take_while(move |&turn| turn < count)
}

/// The least cycles of `in_order` around a load and a shift. Only a Cortex-M0 or M0+ promises any: it
/// runs one instruction at a time, and a load takes two cycles.
pub const FETCH_CYCLES: u32 =
    if cfg!(all(target_arch = "arm", not(target_has_atomic = "8"), not(miri))) { 3 } else { 0 };

/// `fetch()`. On ARM its instructions then stay between the volatile writes before and after it.
#[inline(always)]
#[allow(unsafe_code, unused_mut)]
pub fn in_order(fetch: impl FnOnce() -> u32) -> u32 {
    core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
    let mut value = fetch();
    #[cfg(all(target_arch = "arm", not(miri)))]
    // SAFETY: it holds no instruction.
    unsafe {
        core::arch::asm!("@ {}", inout(reg) value, options(nostack, preserves_flags));
    }
    value
}

/// `items[count..]`. On ARM one register then walks along, where each offset would take its own.
#[inline(always)]
#[allow(unsafe_code)]
pub fn after<T>(items: &[T], count: usize) -> &[T] {
    let rest = items.get(count..).unwrap_or_default();
    #[cfg(all(target_arch = "arm", not(miri)))]
    // SAFETY: these are the address and the length of `rest`.
    let rest = unsafe {
        core::slice::from_raw_parts(as_word(rest.as_ptr() as u32) as *const T, rest.len())
    };
    rest
}

/// `flag`. On ARM it is then tested as it is: not worked out again, nor merged into a jump table.
#[inline(always)]
pub fn as_flag(flag: bool) -> bool {
    as_word(flag.into()) != 0
}

/// The `index`th run of `length` items. Callers stay in range, and the test replaces a panic.
#[inline(always)]
pub fn plain_line<T>(items: &[T], index: usize, length: usize) -> Option<&[T]> {
    if index < items.len() / length {
        items.get(index * length..(index + 1) * length)
    } else {
        None
    }
}
