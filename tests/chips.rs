//! Row chips and column chips that need more than a binary address and a latch pulse.

mod common;

use std::time::Duration;

use common::wired::{bit_bang, decade_pins, hub75_pins, hub75_pins_with, paced};
use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use ledmux::hub75::{Chip, Panel, Wiring};
use ledmux::wire::{RowRegister, RowRegisterAb, RowSelect, Sm5266};
use ledmux::{Config, Decade, Hub75, Layout, decade};
use ledmux_sim::{Board, Hub75 as Panels, RowLines, Rule};

fn board(panels: Panels, seed: u64) -> Board {
    paced(Board::hub75_of(panels).power_up(Some(seed)))
}

fn with_rows<C, R>(board: Board, rows: impl FnOnce(&Board) -> R) -> Rig<C>
where
    C: Config<Layout = Panel<16, 64, 2>>,
    R: RowSelect + 'static,
{
    Rig::with(board, |board, frames| {
        Hub75::new(hub75_pins_with(board, rows(board)), frames, board.delay())
    })
}

fn register(board: &Board) -> impl RowSelect + use<> {
    let [clock, enable, data] = board.pins(["A", "B", "C"]);
    RowRegister { clock, enable, data }
}

#[track_caller]
fn check<C: Config<Layout: Layout<Color: From<Rgb888> + Into<Rgb888>>>>(mut rig: Rig<C>) {
    let wanted = rig.paint(speckles);
    rig.assert_shows(&wanted);
    rig.panel.stop().unwrap();
    assert!(rig.board.is_dark());
    rig.panel.start();
    rig.assert_shows(&wanted);
}

type Tall = Plain<Panel<16, 64, 2>>;

#[test]
fn a_and_b_panels_and_sm5266_panels_light_each_row_alone() {
    for seed in 0..8 {
        let tall = |lines| board(Panels::new(16, 64).row_lines(lines), seed);
        check(with_rows::<Tall, _>(tall(RowLines::RegisterAb), |board| RowRegisterAb {
            clock: board.pin("A"),
            data: board.pin("B"),
        }));
        check(with_rows::<Tall, _>(tall(RowLines::Sm5266), |board| {
            let [clock, data, enable, d, e] = board.pins(["A", "B", "C", "D", "E"]);
            Sm5266 { clock, data, enable, groups: (d, e) }
        }));
    }
}

#[test]
fn a_row_clock_can_be_as_slow_as_its_chip() {
    let slow = |board: Board, ns| board.row_clock_time(Duration::from_nanos(ns));
    let dp32020 = || slow(board(Panels::new(16, 64).row_lines(RowLines::Register), 1), 500);
    let mut hasty = with_rows::<Tall, _>(dp32020(), register);
    hasty.frame();
    assert_eq!(hasty.board.violations()[0].rule, Rule::ShortPulse);
    setup!(Patient: Panel<16, 64, 2>, ROW_CLOCK_NS: u32 = 500);
    check(with_rows::<Patient, _>(dp32020(), register));

    setup!(Cd4017: decade::Panel, ROW_CLOCK_NS: u32 = 200);
    check(Rig::<Cd4017>::with(slow(paced(Board::decade(8, 8)), 200), |board, frames| {
        Decade::new(decade_pins(board, bit_bang(board)), frames, board.delay())
    }));
}

fn on_columns<C: Config<Layout = Panel<32, 32, 3>>>(panels: Panels) -> Rig<C> {
    Rig::with(board(panels, 5), |board, frames| {
        Hub75::new(hub75_pins(board), frames, board.delay())
    })
}

#[test]
fn column_chips_get_exactly_their_clocks_under_the_latch() {
    let (plain, words) = (|| Panels::new(32, 32), [(0x00FF, 11), (0xFF00, 12)]);
    let icn2038s = || plain().needs_setup(&[(0x07E0, 11), (0x0040, 12)]).latch_clocks(3);
    setup!(Dp3246: Panel<32, 32, 3>, WIRING: Wiring = Wiring::new().chip(Chip::DP3246));
    check(on_columns::<Dp3246>(plain().needs_setup(&words).latch_clocks(3)));
    setup!(Three: Panel<32, 32, 3>, WIRING: Wiring = Wiring::new().chip(Chip::ICN2038S.latch_clocks(3)));
    check(on_columns::<Three>(icn2038s()));
    check(on_columns::<Plain<Panel<32, 32, 3>>>(plain().latch_clocks(0)));

    setup!(NoClocks: Panel<32, 32, 3>, WIRING: Wiring = Wiring::new().chip(Chip::ICN2038S));
    let mut rig = on_columns::<NoClocks>(icn2038s());
    rig.board = rig.board.clone().power_up(None);
    rig.paint(speckles);
    assert!(rig.run_for_ms(20).is_dark());
}
