//! A value that only one side uses at a time, on any number of cores.
//!
//! Main may wait for the value inside a critical section. So whoever has the value must not wait for a
//! critical section, or two cores would wait for each other: enter the section first.
//!
//! The loom tests compile this file against loom's atomics.
#![allow(unsafe_code)]

use core::cell::UnsafeCell;

use crate::memory::{SharedByte, set_bits, spin_loop, uninterrupted};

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

    /// Runs `action` on the value, unless somebody else is using it. `action` enters no critical section.
    #[inline(always)]
    pub fn try_with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        if set_bits(&self.is_in_use, 1) != 0 {
            return None;
        }
        let _use = Use(&self.is_in_use);
        // SAFETY: this caller has set the flag, which keeps all others out until `_use` is dropped.
        Some(action(unsafe { &mut *self.value.get() }))
    }

    /// As `try_with`, inside a critical section, which `action` may then enter again.
    #[inline]
    pub fn try_uninterrupted<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        uninterrupted(|| self.try_with(action))
    }

    /// Calls `try_uninterrupted` until the value is free.
    pub fn wait_for<R>(&self, action: impl FnOnce(&mut T) -> R) -> R {
        let mut action = Some(action);
        loop {
            let result = self.try_uninterrupted(|value| action.take().map(|action| action(value)));
            if let Some(result) = result.flatten() {
                return result;
            }
            spin_loop();
        }
    }
}
