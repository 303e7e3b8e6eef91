//! `present_async`, under an executor that only counts how often it is woken.
#![cfg(feature = "async")]

mod common;

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::task::{Context, Wake, Waker};

use common::*;
use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::rgb595;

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
