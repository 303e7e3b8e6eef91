//! A driver that main shares with an interrupt, which here is another thread.

mod common;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

use common::wired::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use ledmux::bounds::Shareable;
use ledmux::wire::{BitBang, NoPin};
use ledmux::{DoubleBuffer, Framebuffer, Refresh, Rgb595, SharedDriver, decade, rgb595};
use ledmux_sim::{Board, Light};

type Setup = Plain<rgb595::Panel<4>>;

fn white() -> (Board, impl Shareable<Setup>) {
    let board = paced(Board::rgb595());
    let pins = rgb595_pins(&board, spi(&board));
    let mut driver = Rgb595::new(pins, Framebuffer::<Setup>::new(), board.delay());
    driver.clear(Rgb888::WHITE).unwrap();
    (board, driver)
}

fn frame(board: &Board, panel: &SharedDriver<Setup>) -> Light {
    board.run_frames(1, TIMER_HZ, || Ok::<_, ()>(panel.tick())).unwrap()
}

#[test]
fn main_dims_stops_and_starts_it_and_gets_it_back_dark() {
    let ((board, mut driver), panel) = (white(), SharedDriver::new());
    assert!(panel.tick() > 0 && panel.stop().is_ok() && panel.dimmer().is_none());
    panel.lend(&mut driver, || {
        let full = frame(&board, &panel).duty();
        panel.set_brightness(127);
        assert!((frame(&board, &panel).duty() / full - 0.5).abs() < 0.01);
        panel.stop().unwrap();
        assert!(board.is_dark() && frame(&board, &panel).is_dark());
        panel.start();
        panel.set_brightness(255);
        assert_eq!(frame(&board, &panel).levels(4)[7][7], [15; 3]);
        assert!(!board.is_dark());
    });
    assert!(board.is_dark() && frame(&board, &panel).is_dark());
    panel.give(Box::leak(Box::new(driver)));
    assert_eq!(frame(&board, &panel).levels(4)[0][0], [15; 3]);
    assert_eq!(board.violations(), []);
}

#[test]
fn a_panic_ends_the_loan_in_the_dark() {
    let ((board, mut driver), panel) = (white(), SharedDriver::new());
    let second_loan = AssertUnwindSafe(|| {
        panel.lend(&mut driver, || {
            frame(&board, &panel);
            panel.lend(&mut white().1, || ());
        })
    });
    assert!(catch_unwind(second_loan).is_err());
    assert!(board.is_dark() && frame(&board, &panel).is_dark());
}

#[test]
fn another_core_may_tick_at_any_time() {
    let ((board, mut driver), panel, is_done) =
        (white(), SharedDriver::new(), AtomicBool::new(false));
    thread::scope(|cores| {
        cores.spawn(|| {
            while !is_done.load(Relaxed) {
                board.run_tick(TIMER_HZ, || Ok::<_, ()>(panel.tick())).unwrap();
                thread::yield_now();
            }
        });
        let darks = (0..=255).filter(|&brightness| {
            panel.lend(&mut driver, || {
                panel.start();
                panel.set_brightness(brightness);
                thread::yield_now();
                nb::block!(panel.stop()).is_ok() && board.is_dark()
            })
        });
        let darks = darks.count();
        is_done.store(true, Relaxed);
        assert_eq!(darks, 256);
    });
}

#[test]
fn buffers_are_taken_once_whatever_is_presented() {
    let (buffers, board) = (DoubleBuffer::<Setup>::new(), paced(Board::rgb595()));
    let (mut canvas, frames) = buffers.take().unwrap();
    let mut driver = Rgb595::new(rgb595_pins(&board, spi(&board)), frames, board.delay());
    for (color, letter) in [(Rgb888::RED, 'R'), (Rgb888::BLUE, 'B'), (Rgb888::GREEN, 'G')] {
        canvas.clear(color).unwrap();
        while canvas.present().is_err() {
            assert!(buffers.take().is_none());
            board.run_tick(TIMER_HZ, || driver.tick()).unwrap();
        }
        assert!(
            board.run_frames(1, TIMER_HZ, || driver.tick()).unwrap().ascii().starts_with(letter)
        );
    }
}

/// A second panic, from the driver's `Drop`, would abort this whole test program.
#[test]
#[should_panic = "no expectation"]
fn a_mock_that_fails_in_a_tick_fails_one_test() {
    let latch = Mock::new(&[State::Low, State::High, State::Low].map(Transaction::set));
    let columns = BitBang { data: NoPin, clock: NoPin };
    let pins = decade::Pins { columns, latch, row_clock: NoPin, row_reset: NoPin };
    let mut panel =
        ledmux::Decade::new(pins, Framebuffer::<Plain<decade::Panel>>::new(), NoopDelay);
    let _ = panel.tick();
}
