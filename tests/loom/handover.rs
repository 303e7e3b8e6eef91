//! The crate's own `Exchange` and `Loan`, compiled against loom's atomics.
//!
//! Loom fails the test if main writes a buffer that the refresh may be reading.

#[path = "../../src/handover/exchange.rs"]
mod exchange;
#[path = "../../src/sharing/loan.rs"]
mod loan;

use loom::cell::UnsafeCell;
use loom::sync::Arc;
use loom::thread;

use exchange::Exchange;
use loan::Loan;

#[path = "../../src/memory/bits.rs"]
mod bits;

use memory::{SharedByte, spin_loop, uninterrupted};

mod memory {
    use std::cell::Cell;

    pub use loom::hint::spin_loop;
    use loom::sync::Mutex;
    use loom::sync::atomic::{AtomicU8, Ordering};

    /// As on an RP2040, whose two cores have no instruction for it.
    pub use crate::bits::set_bits;

    loom::lazy_static! {
        static ref CRITICAL_SECTION: Mutex<()> = Mutex::new(());
    }

    loom::thread_local! {
        static IS_INSIDE: Cell<bool> = Cell::new(false);
    }

    /// A core may enter the critical section again while it is inside.
    pub fn uninterrupted<R>(action: impl FnOnce() -> R) -> R {
        let was_inside = IS_INSIDE.with(|it| it.replace(true));
        let _entered = (!was_inside).then(|| CRITICAL_SECTION.lock().unwrap());
        let result = action();
        IS_INSIDE.with(|it| it.set(was_inside));
        result
    }

    pub struct SharedByte(pub AtomicU8);

    impl SharedByte {
        pub fn acquire(&self) -> u8 {
            self.0.load(Ordering::Acquire)
        }

        pub fn set(&self, value: u8) {
            self.0.store(value, Ordering::Relaxed);
        }

        pub fn publish(&self, value: u8) {
            self.0.store(value, Ordering::Release);
        }
    }
}

struct Buffers {
    exchange: Exchange,
    pictures: [UnsafeCell<u8>; 2],
}

/// Main presents up to three pictures while the refresh shows three frames.
fn model(main_waits: bool) {
    loom::model(move || {
        let byte = || SharedByte(0.into());
        let exchange = Exchange { wanted: byte(), shown: byte() };
        let buffers = Arc::new(Buffers { exchange, pictures: [0, 0].map(UnsafeCell::new) });
        let shared = buffers.clone();
        let refresh = thread::spawn(move || {
            for _ in 0..3 {
                shared.pictures[usize::from(shared.exchange.take())].with(|_| ());
            }
        });
        for back in [1, 0, 1] {
            buffers.pictures[usize::from(back)].with_mut(|_| ());
            buffers.exchange.offer(back);
            if main_waits && !(0..2).any(|_| buffers.exchange.is_shown(back)) {
                break;
            }
        }
        refresh.join().unwrap();
    });
}

#[test]
fn main_never_draws_on_the_buffer_that_is_shown() {
    model(true);
}

#[test]
fn only_one_of_two_cores_gets_the_buffers() {
    loom::model(|| {
        let byte = || SharedByte(0.into());
        let exchange = Arc::new(Exchange { wanted: byte(), shown: byte() });
        let shared = exchange.clone();
        let other = thread::spawn(move || shared.claim());
        assert_ne!(exchange.claim(), other.join().unwrap());
    });
}

#[test]
fn a_lent_driver_has_one_user_at_a_time_and_none_after_it_is_taken_back() {
    loom::model(|| {
        let driver = Arc::new(UnsafeCell::new(()));
        let loan = Arc::new(Loan::new(SharedByte(0.into()), Some(driver.clone())));
        let ticks = [loan.clone(), loan.clone()].map(|loan| {
            thread::spawn(move || loan.try_with(|held| held.as_ref().map(|it| it.with_mut(drop))))
        });
        if loan.try_with(Option::take).is_some() {
            driver.with_mut(drop);
        }
        ticks.into_iter().for_each(|tick| _ = tick.join().unwrap());
        assert!(loan.try_with(|_| ()).is_some());
    });
}

#[test]
#[should_panic = "Causality violation"]
fn without_the_wait_it_would() {
    model(false);
}

/// Main waits for the driver inside a critical section, while another core ticks and wakes a task.
fn wait_for_a_tick_that_wakes(wakes_inside_the_tick: bool) {
    loom::model(move || {
        let loan = Arc::new(Loan::new(SharedByte(0.into()), ()));
        let shared = loan.clone();
        let tick = thread::spawn(move || {
            let wake = || uninterrupted(|| ());
            shared.try_with(|()| wakes_inside_the_tick.then(wake));
            shared.try_uninterrupted(|()| wake());
        });
        if wakes_inside_the_tick {
            // `wait_for` would never return, so this gives up.
            let is_free = || loan.try_uninterrupted(|()| ()).is_some() || (spin_loop(), false).1;
            assert!(uninterrupted(|| (0..9).any(|_| is_free())), "deadlock");
        } else {
            uninterrupted(|| loan.wait_for(|()| ()));
        }
        tick.join().unwrap();
    });
}

#[test]
fn main_may_wait_for_the_tick_inside_a_critical_section() {
    wait_for_a_tick_that_wakes(false);
}

#[test]
#[should_panic = "deadlock"]
fn it_would_wait_for_ever_if_the_tick_woke_the_task_itself() {
    wait_for_a_tick_that_wakes(true);
}
