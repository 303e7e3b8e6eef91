//! A value that only one side uses at a time, on any number of cores. Nobody waits for it.
//!
//! The loom tests in `checks` compile this file against loom's atomics.
#![allow(unsafe_code)]

use core::cell::UnsafeCell;

use crate::memory::{SharedByte, set_bits};

pub struct Loan<T> {
    /// 1 while somebody uses the value, else 0.
    is_in_use: SharedByte,
    value: UnsafeCell<T>,
}

// SAFETY: only the one caller that has set `is_in_use` reaches the value.
unsafe impl<T: Send> Sync for Loan<T> {}

/// Ends a use, also if a panic unwinds.
struct Use<'a>(&'a SharedByte);

impl Drop for Use<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.0.publish(0);
    }
}

impl<T> Loan<T> {
    /// `zero` is a byte of 0, which loom cannot make in a constant.
    pub const fn new(zero: SharedByte, value: T) -> Self {
        Self { is_in_use: zero, value: UnsafeCell::new(value) }
    }

    /// Runs `action` on the value, unless somebody else is using it.
    #[inline(always)]
    pub fn try_with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        if set_bits(&self.is_in_use, 1) != 0 {
            return None;
        }
        let _use = Use(&self.is_in_use);
        // SAFETY: this caller has set the flag, which keeps all others out until `_use` is dropped.
        Some(action(unsafe { &mut *self.value.get() }))
    }
}
