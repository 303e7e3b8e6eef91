//! What a program does to a running panel. Each step is marked for the rig.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use ledmux::rp::{Pins, PioConfig, Processor};
use ledmux::{Config, Refresh, hub75};
use ledmux_rp_tests::{CPU_HZ, PROCESSOR, draw_still, marked};

use crate::{parts, start};

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<32, 16, 8>;
    const CPU_HZ: u32 = CPU_HZ;
    const FRAME_HZ: u32 = 1_000;
}

impl PioConfig for Setup {
    const PINS: Pins = crate::panels::PINS;
    const PROCESSOR: Processor = PROCESSOR;
    const PIO: u8 = 0;
    const DMA: [u8; 2] = [0, 1];
}

pub fn wait_us(us: u32) {
    let microseconds = || {
        // SAFETY: reading the timer's raw count changes nothing.
        unsafe { (*crate::Timer::ptr()).timerawl().read().bits() }
    };
    let began = microseconds();
    while microseconds().wrapping_sub(began) < us {}
}

/// Presents red, green and blue in turn, at ever other moments of the frame.
pub fn swap() -> ! {
    let (mut canvas, frames, refresher) = parts!(Setup);
    let _panel = start(refresher, frames);
    for (color, turn) in [Rgb888::RED, Rgb888::GREEN, Rgb888::BLUE].into_iter().cycle().zip(0..) {
        let _ = canvas.clear(color);
        wait_us(turn * 383 % 1_100);
        nb::block!(canvas.present()).unwrap();
    }
    unreachable!()
}

pub fn fade() -> ! {
    let (mut canvas, frames, refresher) = parts!(Setup);
    draw_still(&mut canvas);
    let mut panel = start(refresher, frames);
    nb::block!(canvas.present()).unwrap();
    for brightness in [255, 240, 127, 63, 12, 5, 2, 1, 0, 255].into_iter().cycle() {
        panel.set_brightness(brightness);
        marked(|| wait_us(4_300));
    }
    unreachable!()
}

/// Lit and dark steps by turns.
pub fn stop_start_and_release() -> ! {
    let step = || marked(|| wait_us(3_300));
    let (mut canvas, frames, refresher) = parts!(Setup);
    draw_still(&mut canvas);
    let mut panel = start(refresher, frames);
    nb::block!(canvas.present_and_keep()).unwrap();
    step();
    panel.stop().unwrap();
    marked(|| nb::block!(canvas.present()).unwrap());
    panel.start();
    step();
    critical_section::with(|_| {
        wait_us(1_100);
        step();
    });
    step();
    let frames = panel.release();
    step();
    let panel = start(refresher, frames);
    step();
    drop(panel);
    loop {
        step();
    }
}

/// Restarts in each of three ways, at ever other moments of the frame.
pub fn restarts() -> ! {
    let (mut canvas, frames, refresher) = parts!(Setup);
    draw_still(&mut canvas);
    let mut panel = start(refresher, frames);
    for turn in 0.. {
        nb::block!(canvas.present_and_keep()).unwrap();
        marked(|| wait_us(2_200));
        wait_us(turn * 83 % 1_000);
        match turn % 3 {
            0 => panel.stop().map(|()| panel.start()).unwrap(),
            1 => [0, 255].into_iter().for_each(|brightness| panel.set_brightness(brightness)),
            _ => panel = start(refresher, panel.release()),
        }
    }
    unreachable!()
}

pub fn set_up_again() -> ! {
    struct Fm;

    impl Config for Fm {
        type Layout = <Setup as Config>::Layout;
        const CPU_HZ: u32 = Setup::CPU_HZ;
        const FRAME_HZ: u32 = Setup::FRAME_HZ;
        const WIRING: hub75::Wiring = hub75::Wiring::new().chip(hub75::Chip::FM6126A);
    }

    impl PioConfig for Fm {
        const PINS: Pins = Setup::PINS;
        const PROCESSOR: Processor = PROCESSOR;
        const PIO: u8 = 0;
        const DMA: [u8; 2] = [0, 1];
    }

    let (mut canvas, frames, refresher) = parts!(Fm);
    draw_still(&mut canvas);
    let mut panel = start(refresher, frames);
    nb::block!(canvas.present()).unwrap();
    loop {
        marked(|| wait_us(3_300));
        marked(|| wait_us(3_300));
        panel.set_up_again();
    }
}

/// The emulator's flash never waits, so a pause stands in for the handler's cache misses.
pub fn slow_interrupt() -> ! {
    let (mut canvas, frames, refresher) = parts!(Setup);
    draw_still(&mut canvas);
    let _panel = start(refresher, frames);
    marked(|| nb::block!(canvas.present()).unwrap());
    loop {
        critical_section::with(|_| {
            while !cortex_m::peripheral::NVIC::is_pending(crate::pac::Interrupt::PIO0_IRQ_0) {}
            wait_us(12);
        });
    }
}
