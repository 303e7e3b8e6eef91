//! The task that awaits a swap.

use core::cell::Cell;
use core::panic::RefUnwindSafe;
use core::task::Waker;

use critical_section::Mutex;

pub struct Sleeper(Mutex<Cell<Option<Waker>>>);

// The cell only ever changes whole, so a panic cannot leave it half done.
impl RefUnwindSafe for Sleeper {}

impl Sleeper {
    pub const fn new() -> Self {
        Self(Mutex::new(Cell::new(None)))
    }

    pub fn register(&self, waker: &Waker) {
        self.replace(Some(waker.clone()));
    }

    pub fn wake(&self) {
        if let Some(waker) = self.replace(None) {
            waker.wake();
        }
    }

    /// Wakers are cloned, woken and dropped outside, since that runs the executor's code.
    fn replace(&self, waker: Option<Waker>) -> Option<Waker> {
        critical_section::with(|lock| self.0.borrow(lock).replace(waker))
    }
}
