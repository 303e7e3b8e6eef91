//! Each example begins its scenes, whose first is scrolling text over moving shapes.

use ledmux_rp_rig::{Pico, firmware};
use ledmux_sim::{Board, Hub75};

fn moves(name: &str) {
    moves_on(name, Board::hub75(64, 32));
}

fn moves_on(name: &str, board: Board) {
    let mut pico = Pico::start(&firmware(name), "", board).unwrap();
    assert!((0..15).any(|_| !pico.run_for_ms(20).unwrap().is_dark()));
    let pictures = [0, 1].map(|_| {
        assert_eq!(pico.run_for_ms(70).unwrap().stray_ns(), 0.0);
        pico.frames().pop().unwrap().ascii()
    });
    assert!(pictures[0] != pictures[1] && pictures[1].contains("YY"), "{}", pictures[1]);
    assert_eq!(pico.board.violations(), []);
}

#[test]
fn portable() {
    moves("rp2040-portable");
}

#[test]
fn port() {
    moves("rp2040-port");
}

#[test]
fn rtic() {
    moves("rp2040-rtic");
}

#[test]
fn port_deep() {
    moves("rp2040-port-deep");
}

#[test]
fn pio() {
    moves("rp2040-pio");
}

#[test]
fn pio_deep() {
    moves("rp2040-pio-deep");
}

#[test]
fn pwm_chips() {
    for chip in ["fm6353", "fm6363", "fm6373"] {
        let board = || Board::hub75_of(Hub75::new(64, 32).pwm_chip(chip.parse().unwrap()));
        moves_on(&format!("rp2040-{chip}"), board());
        let mut pico =
            Pico::start(&firmware(&format!("rp2040-{chip}-still")), "", board()).unwrap();
        assert!((0..15).any(|_| !pico.run_for_ms(20).unwrap().is_dark()));
        pico.run_for_ms(2).unwrap();
        assert!(ledmux_rp_rig::still::pwm_error(&pico.frames().pop().unwrap(), 8) < 0.001);
    }
}

#[test]
fn embassy() {
    moves("rp2040-embassy");
}

#[test]
fn pio_on_the_rp2350() {
    moves("rp2350-pio");
}

#[test]
fn embassy_on_the_rp2350() {
    moves("rp2350-embassy");
}

#[test]
fn effects_move_and_keep_within_the_supply() {
    let mut pico = Pico::start(&firmware("rp2040-effects"), "", Board::hub75(64, 32)).unwrap();
    assert!((0..15).any(|_| !pico.run_for_ms(20).unwrap().is_dark()));
    let pictures = [0, 1].map(|_| {
        let light = pico.run_for_ms(60).unwrap();
        let lit_ns: f64 = (0..64 * 32).flat_map(|led| light.lit_ns(led % 64, led / 64)).sum();
        // White is lit for 91% of the time, in one of 16 rows.
        let share_of_white = lit_ns / light.duration_ns() / (64.0 * 32.0 * 3.0 * 0.91 / 16.0);
        assert!((0.1..0.12).contains(&share_of_white), "{share_of_white}");
        pico.frames().pop().unwrap().ascii()
    });
    assert_ne!(pictures[0], pictures[1]);
    assert_eq!(pico.board.violations(), []);
}
