//! How main and an interrupt share one driver, and how it goes dark when either gives up.

pub mod any;
mod loan;
pub mod outside;
pub mod shared;

/// Runs `action` from a `Drop`. In a test that is already failing, a mock pin would panic again, and
/// that would abort all other tests too. So there a second panic is caught.
#[inline(always)]
pub fn despite_a_panic<R>(action: impl FnOnce() -> R) {
    #[cfg(all(panic = "unwind", any(unix, windows)))]
    {
        extern crate std;
        if std::thread::panicking() {
            return drop(std::panic::catch_unwind(core::panic::AssertUnwindSafe(action)));
        }
    }
    action();
}

/// Lets a few hundred cycles pass if `result` says to ask again. A caller who asked without a break would hold
/// the driver most of the time, and so make the ticks late that it is waiting for.
pub fn backing_off<E>(result: nb::Result<(), E>) -> nb::Result<(), E> {
    if matches!(result, Err(nb::Error::WouldBlock)) {
        (0..128_u8).for_each(|turn| _ = core::hint::black_box(turn));
    }
    result
}
