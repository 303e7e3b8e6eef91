//! The models must see the faults that the drivers are there to avoid.

use std::time::Duration;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiBus;
use ledmux_sim::{Board, Rule};

/// Sets signals by turns: `NAME` high, `-NAME` low, or a number of microseconds to wait.
fn play(board: &Board, steps: &str) {
    for step in steps.split(' ') {
        match (step.parse(), step.strip_prefix('-')) {
            (Ok(us), _) => board.delay().delay_us(us),
            (_, Some(name)) => board.pin(name).set_low().unwrap(),
            _ => board.pin(step).set_high().unwrap(),
        }
    }
}

fn broken(board: &Board) -> Vec<Rule> {
    board.violations().iter().map(|violation| violation.rule).collect()
}

#[test]
fn a_counter_that_steps_before_the_blank_ghosts() {
    let board = Board::decade(8, 8);
    board.spi().write(&[0x80]).unwrap();
    play(&board, "ROW_RESET -ROW_RESET LATCH -LATCH 10");
    board.take_light();
    play(&board, "ROW_CLOCK 10");
    let light = board.take_light();
    assert_eq!(light.stray_ns(), 4_000.0);
    assert_eq!(light.lit_ns(0, 1)[0], 10_000.0);
}

#[test]
fn power_up_contents_differ_by_seed() {
    let woken = |seed| {
        let board = Board::decade(8, 10).power_up(seed);
        play(&board, "10");
        board.take_light().ascii()
    };
    assert_eq!(woken(Some(1)), woken(Some(1)));
    assert_ne!(woken(Some(1)), woken(Some(2)));
    assert!(!woken(None).contains('R'));
}

#[test]
fn the_dm163_is_dark_without_a_balance_and_latches_on_the_fall() {
    let board = Board::colorduino();
    play(&board, "RST_N SELBK ROW0");
    board.spi().write(&[128; 24]).unwrap();
    play(&board, "LAT -LAT 1");
    assert!(board.is_dark());
    play(&board, "-SELBK");
    board.spi().write(&[0xFF; 18]).unwrap();
    play(&board, "LAT 1");
    assert!(board.is_dark());
    play(&board, "-LAT");
    board.take_light();
    play(&board, "128");
    assert_eq!(board.take_light().lit_ns(0, 0), [63_000.0; 3]);
}

#[test]
fn careless_driving_breaks_rules() {
    for (steps, rule) in [
        ("-OE_N LAT", Rule::LatchWhileLit),
        ("-OE_N A", Rule::RowChangeWhileLit),
        ("A -OE_N", Rule::Settling),
        ("R1 CLK LAT -LAT -OE_N 101000", Rule::StuckRow),
    ] {
        let board = Board::hub75(8, 8);
        play(&board, steps);
        assert_eq!(broken(&board), [rule]);
    }
    let board = Board::rgb595();
    board.spi().write(&[0b11, 0, 0, 0]).unwrap();
    play(&board, "LATCH -OE_N 1");
    assert_eq!(broken(&board), [Rule::TwoRows]);
}

#[test]
fn a_buffered_bus_delivers_only_on_flush() {
    let board = Board::rgb595().power_up(None);
    let mut bus = board.buffered_spi();
    bus.write(&[1, 0, 0, 0]).unwrap();
    play(&board, "LATCH -LATCH -OE_N");
    assert!(board.is_dark());
    bus.flush().unwrap();
    play(&board, "LATCH");
    assert!(!board.is_dark());
}

#[test]
fn each_chip_has_its_own_timing() {
    let paced = |board: Board, ns| board.pin_time(Duration::from_nanos(ns));
    for (board, steps, rules) in [
        (paced(Board::rgb595(), 24), "DATA CLOCK", vec![Rule::Setup]),
        (paced(Board::rgb595(), 25), "DATA CLOCK -DATA -CLOCK CLOCK", vec![]),
        (paced(Board::rgb595(), 18), "CLOCK LATCH", vec![Rule::Setup]),
        (paced(Board::hub75(8, 8), 20), "R1 CLK -CLK CLK LAT -LAT", vec![]),
        (paced(Board::hub75(8, 8), 19), "CLK -CLK CLK", vec![Rule::ShortPulse, Rule::FastClock]),
        (paced(Board::colorduino(), 24), "DCK -DCK DCK", vec![Rule::FastClock]),
    ] {
        play(&board, steps);
        assert_eq!(broken(&board), rules, "{steps}");
    }
    let board = Board::hub75(8, 8).latch_time(Duration::from_nanos(120), Duration::from_nanos(70));
    play(&board, "LAT -LAT -OE_N");
    assert_eq!(broken(&board), [Rule::ShortPulse, Rule::EarlyLight]);
}

#[test]
fn a_chain_is_hung_as_a_command_line_says() {
    let size = |wall: &str| {
        ledmux_sim::Hub75::new(256, 32)
            .hung_as(wall)
            .map(|wall| Board::hub75_of(wall).take_light().size())
    };
    assert_eq!([size("2x2"), size("1x4-serpentine")], [Ok((128, 64)), Ok((64, 128))]);
    assert_eq!(size("0,0,0/128,0,90"), Ok((160, 128)));
    for wrong in ["3x1", "0x2", "2x", "", "0,0,45", "0,0", "99999999999x99999999999"] {
        assert!(size(wrong).is_err(), "{wrong}");
    }
}
