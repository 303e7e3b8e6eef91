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
