//! A pause is dark, leaves the pins alone, and takes no light from any row.

mod common;

use std::marker::PhantomData;
use std::time::Duration;

use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::digital::OutputPin;
use ledmux::{Config, Framebuffer, Layout, SharedDriver, rgb595};
use ledmux_sim::{Board, Light};

on_every_board!(every_row_keeps_its_light_at_any_rhythm, a_pause_mixes_with_the_other_orders);

struct Fixed<L>(PhantomData<L>);

impl<L: Layout> Config for Fixed<L> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = 10_000;
    const FIXED_PERIOD: bool = true;
    const FRAME_HZ: u32 = 25;
}

fn pause<C: Config, const N: usize>(rig: &mut Rig<C, N>) {
    for _ in 0..10_000 {
        match rig.panel.pause() {
            Err(nb::Error::WouldBlock) => rig.tick().unwrap(),
            result => return result.unwrap(),
        }
    }
    panic!("the pause never began");
}

/// Clocks ones into the registers, as a transfer to another chip would.
fn spoil_the_registers(board: &Board) {
    let names = board.signal_names();
    for [data, clock] in [["DATA", "CLOCK"], ["SIN", "DCK"], ["R1", "CLK"]] {
        if names.iter().any(|name| name == data) {
            let [mut data, mut clock] = board.pins([data, clock]);
            for _ in 0..2 {
                data.set_high().unwrap();
            }
            for level in [true, true, false, false].repeat(11) {
                clock.set_state(level.into()).unwrap();
            }
        }
    }
}

fn rhythm<C: Config<Layout: Panel>>(run: Duration, brightness: u8) {
    let mut rig = Rig::<C>::new();
    let wanted = rig.paint(speckles);
    rig.panel.set_brightness(brightness);
    let steady = rig.frame();
    let mut frames: Vec<Light> = Vec::new();
    while frames.len() < 3 {
        let end = rig.board.elapsed() + run;
        while rig.board.elapsed() < end {
            rig.tick().unwrap();
        }
        pause(&mut rig);
        spoil_the_registers(&rig.board);
        let calls = rig.board.calls();
        for _ in 0..2 {
            rig.tick().unwrap();
            rig.panel.cut_light();
            assert!(rig.board.is_dark() && rig.board.calls() == calls);
        }
        rig.panel.resume();
        frames.extend(rig.board.take_frames());
    }
    let light = &frames[2];
    assert_levels::<C::Layout>(light, &wanted, 0.5);
    assert!((light.full_ns() / steady.full_ns() - 1.0).abs() < 0.01, "{run:?}");
    assert_eq!((light.stray_ns(), rig.board.violations()), (0.0, vec![]));
}

fn every_row_keeps_its_light_at_any_rhythm<L: Panel>() {
    let frame = Duration::from_secs(1) / L::FRAME_HZ;
    for run in [Duration::ZERO, frame / 7, frame] {
        rhythm::<Plain<L>>(run, 255);
    }
    rhythm::<Plain<L>>(Duration::from_micros(300), 140);
    rhythm::<Fixed<L>>(Duration::from_millis(5), 200);
}

fn a_pause_mixes_with_the_other_orders<L: Panel>() {
    let mut rig = Rig::<Plain<L>>::new();
    let wanted = rig.paint(speckles);
    let full = rig.frame().duty();
    let mut seed = 595_u32;
    for _ in 0..4 {
        for _ in 0..150 {
            seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12_345);
            match (seed >> 16) % 12 {
                0 | 1 => _ = rig.panel.pause(),
                2 => rig.panel.resume(),
                3 => rig.panel.set_brightness([0, 30, 255, 255][(seed >> 28) as usize % 4]),
                4 => rig.panel.stop().unwrap(),
                5 => rig.panel.start(),
                _ => (0..seed >> 29).for_each(|_| rig.tick().unwrap()),
            }
        }
        rig.panel.resume();
        rig.panel.start();
        rig.panel.set_brightness(255);
        assert!((rig.assert_shows(&wanted).duty() / full - 1.0).abs() < 0.001);
    }
}

#[test]
fn resume_does_not_start_a_stopped_driver() {
    let mut rig = Rig::<Plain<rgb595::Panel>>::new();
    rig.paint(|_, _| Rgb888::WHITE);
    rig.panel.stop().unwrap();
    assert_eq!(rig.panel.pause(), Ok(()));
    rig.panel.resume();
    assert!(rig.run_for_ms(20).is_dark());
}

#[test]
fn a_picture_is_not_swapped_in_the_middle_of_a_paused_frame() {
    let mut rig = Rig::<Plain<rgb595::Panel>, 2>::new();
    rig.frame();
    pause(&mut rig);
    assert!(rig.canvas.present().is_err());
    rig.run_for_ms(20);
    assert!(rig.canvas.present().is_err());
    rig.panel.resume();
    rig.run_for_ms(20);
    assert!(rig.canvas.present().is_ok());
}

#[test]
fn a_shared_driver_loses_little_more_than_the_time_of_its_pauses() {
    type Setup = Plain<rgb595::Panel>;
    let (board, shared) = (rgb595::Panel::<8>::board(), SharedDriver::<Setup>::new());
    let mut frames = Framebuffer::<Setup>::new();
    frames.clear(Rgb888::WHITE).unwrap();
    let mut driver = rgb595::Panel::driver(&board, frames);
    let tick = || board.run_tick(TIMER_HZ, || Ok::<_, ()>(shared.tick())).unwrap();
    shared.lend(&mut driver, || {
        for pause in 1..=100 {
            while board.elapsed() < Duration::from_millis(5) * pause || shared.pause().is_err() {
                tick();
            }
            assert!(board.is_dark());
            shared.resume();
        }
    });
    let light = board.take_light();
    assert!((0..8).all(|y| light.lit_ns(0, y)[0] > 0.98 * light.full_ns()));
    assert!(light.duty() > 0.9 / 8.0, "{}", light.duty());
}
