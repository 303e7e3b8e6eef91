//! `present_async`, under an executor that only counts how often it is woken.
#![cfg(feature = "async")]

mod common;

use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::channel;
use std::task::{Context, Wake, Waker};
use std::thread;
use std::time::Duration;

use common::*;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_mock::eh1::delay::NoopDelay;
use ledmux::wire::{BitBang, NoPin};
use ledmux::{DoubleBuffer, SharedDriver, rgb595};

#[derive(Default)]
struct Wakes(AtomicU32);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Relaxed);
    }
}

#[test]
fn the_task_sleeps_until_the_swap_even_when_stopped() {
    for (ticks_before, is_stopped) in (0..40).flat_map(|ticks| [(ticks, false), (ticks, true)]) {
        let mut rig = Rig::<Plain<rgb595::Panel<3>>, 2>::new();
        (0..ticks_before).for_each(|_| rig.tick().unwrap());
        if is_stopped {
            rig.panel.stop().unwrap();
        }
        rig.canvas.clear(Rgb888::RED).unwrap();
        let wakes = Arc::new(Wakes::default());
        let waker = Waker::from(wakes.clone());
        {
            let mut task = pin!(rig.canvas.present_and_keep_async());
            assert!(task.as_mut().poll(&mut Context::from_waker(&waker)).is_pending());
            (0..100).for_each(|_| rig.board.run_tick(TIMER_HZ, || rig.panel.tick()).unwrap());
            assert_eq!(wakes.0.load(Relaxed), 1);
            assert!(task.poll(&mut Context::from_waker(&waker)).is_ready());
        }
        assert_eq!(rig.canvas.pixel(Point::zero()), Some(Rgb888::RED));
        rig.panel.start();
        assert!(rig.frame().ascii().starts_with("RRRRRRRR"));
    }
}

/// A latch that runs `hook` whenever it is written.
struct Hooked<F>(F);

impl<F> ErrorType for Hooked<F> {
    type Error = Infallible;
}

impl<F: FnMut()> OutputPin for Hooked<F> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        (self.0)();
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_low()
    }
}

#[test]
fn main_may_dim_inside_a_critical_section_while_another_core_swaps() {
    type Setup = Plain<rgb595::Panel<1>>;
    static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
    static PANEL: SharedDriver<Setup> = SharedDriver::new();
    let ((mut canvas, frames), (entered, is_inside)) = (PICTURES.take().unwrap(), channel());
    let (orders, order) = channel::<()>();
    let is_armed = Arc::new(AtomicBool::new(false));
    // In the middle of each tick, main enters its critical section and waits there for the driver.
    let armed = is_armed.clone();
    let latch = Hooked(move || {
        if armed.swap(false, Relaxed) {
            orders.send(()).unwrap();
            is_inside.recv().unwrap()
        }
    });
    let pins = rgb595::Pins { chain: BitBang { data: NoPin, clock: NoPin }, latch, enable: NoPin };
    PANEL.give(Box::leak(Box::new(ledmux::Rgb595::new(pins, frames, NoopDelay))));
    let wakes = Arc::new(Wakes::default());
    let waker = Waker::from(wakes.clone());
    assert!(pin!(canvas.present_async()).poll(&mut Context::from_waker(&waker)).is_pending());
    // The swap is now due at the end of a frame, in a tick that latches.
    while canvas.present().is_err() {
        PANEL.tick();
    }
    assert!(pin!(canvas.present_async()).poll(&mut Context::from_waker(&waker)).is_pending());
    let (left, has_left) = channel();
    thread::spawn(move || {
        for () in order {
            critical_section::with(|_| (entered.send(()), PANEL.set_brightness(255)).0).unwrap();
            left.send(()).unwrap();
        }
    });
    let (ended, has_ended) = channel();
    thread::spawn(move || {
        while wakes.0.load(Relaxed) < 2 {
            is_armed.store(true, Relaxed);
            PANEL.tick();
            if !is_armed.swap(false, Relaxed) {
                has_left.recv().unwrap();
            }
        }
        ended.send(()).unwrap();
    });
    has_ended.recv_timeout(Duration::from_secs(60)).expect("the two cores wait for each other");
}
