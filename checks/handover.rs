//! The crate's own `Exchange`, compiled against loom's atomics.
//!
//! Loom fails the test if main writes a buffer that the refresh may be reading.

#[path = "../src/handover/exchange.rs"]
mod exchange;

use loom::cell::UnsafeCell;
use loom::sync::Arc;
use loom::thread;

use exchange::Exchange;

mod memory {
    use loom::sync::atomic::{AtomicU8, Ordering};

    pub struct SharedByte(pub AtomicU8);

    impl SharedByte {
        pub fn acquire(&self) -> u8 {
            self.0.load(Ordering::Acquire)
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
        let byte = || memory::SharedByte(0.into());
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
#[should_panic = "Causality violation"]
fn without_the_wait_it_would() {
    model(false);
}
