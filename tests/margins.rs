//! Longer latches, slower clocks, and a supply that dips.

mod common;

use std::marker::PhantomData;
use std::time::Duration;

use common::wired::*;
use common::*;
use ledmux::hub75::{Chip, Wiring};
use ledmux::{AnyDriver, Config, Framebuffer, Hub75, Layout, Refresh, colorduino, hub75};
use ledmux_sim::{Board, Rule};

on_every_board!(a_long_latch_and_a_slow_clock_keep_the_levels);

struct Cable<L>(PhantomData<L>);

impl<L: Layout> Config for Cable<L> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const FRAME_HZ: u32 = 60;
    const LATCH_NS: u32 = 3_000;
    const MAX_CLOCK_HZ: u32 = 5_000_000;
}

fn on_a_long_cable(board: Board) -> Board {
    let period = Duration::from_nanos(200);
    let board = board.latch_time(Duration::from_micros(3), Duration::ZERO);
    board.clock_period(period).spi_bit_time(period)
}

fn a_long_latch_and_a_slow_clock_keep_the_levels<L: Panel>() {
    let mut rig = Rig::<Cable<L>>::on(on_a_long_cable(L::board()));
    let wanted = rig.paint(speckles);
    assert!(rig.assert_shows(&wanted).frame_rate() >= 60.0);

    // Plain pins have no latch that could be too short.
    if !rig.board.signal_names().iter().any(|name| name.starts_with("LAT")) {
        return;
    }
    let mut hasty = Rig::<Plain<L>>::on(on_a_long_cable(L::board()));
    hasty.frame();
    assert!(hasty.board.violations().iter().any(|broken| broken.rule == Rule::ShortPulse));
}

#[test]
fn calibrating_keeps_both_margins() {
    type Small = hub75::Panel<16, 32, 4>;
    for pin_ns in [16, 40, 300] {
        let board = on_a_long_cable(Board::hub75(16, 32).pin_time(Duration::from_nanos(pin_ns)));
        let frames = Framebuffer::<Cable<Small>>::new();
        let mut panel = Hub75::new(hub75_pins(&board), frames, board.delay());
        let wanted = paint::<Small, _>(&mut panel, speckles);
        panel.calibrate(board.counter(TIMER_HZ)).unwrap();
        let light = board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
        assert_levels::<Small>(&light, &wanted, 0.3);
        assert_eq!(board.violations(), []);
    }
}

fn wakes_after_a_dip<C: Config<Layout: Panel>>(mut rig: Rig<C>) {
    let wanted = rig.paint(speckles);
    for ticks in 0..20 {
        rig.assert_shows(&wanted);
        (0..ticks).for_each(|_| rig.tick().unwrap());
        rig.board = rig.board.clone().power_up(Some(ticks));
        assert!(rig.run_for_ms(25).is_dark());
        rig.panel.set_up_again();
        rig.run_for_ms(15);
    }
    rig.panel.stop().unwrap();
    rig.panel.set_up_again();
    assert!(rig.run_for_ms(25).is_dark());
}

#[test]
#[allow(unsafe_code)]
fn chips_that_lost_their_set_up_get_it_again() {
    setup!(Fm: hub75::Panel<64, 32, 1>, WIRING: Wiring = Wiring::new().chip(Chip::FM6126A));
    let panel = ledmux_sim::Hub75::new(64, 32).needs_setup(&[(0x7FFF, 11), (0x0040, 12)]);
    wakes_after_a_dip(Rig::<Fm>::with(paced(Board::hub75_of(panel)), |board, frames| {
        let driver = Box::leak(Box::new(Hub75::new(hub75_pins(board), frames, board.delay())));
        // SAFETY: the driver is leaked, and nothing else has it.
        unsafe { AnyDriver::new(driver) }
    }));
    wakes_after_a_dip(Rig::<Plain<colorduino::Panel>>::new());
}
