//! Matrices that a user describes, judged by the light of a board with the same wiring.

mod common;

use std::time::Duration;

use common::wired::custom::*;
use common::wired::{bit_bang, paced, spi};
use common::*;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use ledmux::custom::{self, CathodeRows, Charlieplex, CustomLayout, Grid, InChain, Leds};
use ledmux::custom::{Lighting, Map, Panel, Registers};
use ledmux::wire::{Binary, DirectHigh, FloatingPin, NoPin};
use ledmux::{Config, Custom, Framebuffer, Polarity, Refresh};
use ledmux_sim::{Board, RegisterRows, Rule, Wiring};

/// Shows a picture before and after calibrating, dims it, fills it, and ends dark.
#[track_caller]
fn check<L, P>(board: Board, pins: impl FnOnce(&Board) -> P)
where
    L: CustomLayout<Color: From<Rgb888> + Into<Rgb888>>,
    P: Lighting<Plain<L>>,
{
    let board = paced(board);
    let mut panel = Custom::new(pins(&board), Framebuffer::<Plain<L>>::new(), board.delay());
    let shows = |panel: &mut dyn Refresh, wanted: &Levels| {
        board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
        let light = board.run_frames(1, TIMER_HZ, || panel.tick()).unwrap();
        assert_levels::<L>(&light, wanted, 0.3);
        assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
        assert!(light.frame_rate() >= 0.999 * f64::from(L::FRAME_HZ), "{}", light.frame_rate());
        light.duty()
    };
    let wanted = paint::<L, _>(&mut panel, speckles);
    shows(&mut panel, &wanted);
    board.take_light();
    panel.calibrate(board.counter(TIMER_HZ)).unwrap();
    assert!(board.take_light().lit_ns(0, 0)[0] < 20_000.0 && board.is_dark());
    let full = shows(&mut panel, &wanted);
    panel.set_brightness(127);
    assert!((shows(&mut panel, &wanted) / full - 0.5).abs() < 0.03);
    panel.clear(Rgb888::WHITE.into()).unwrap();
    shows(&mut panel, &vec![vec![levels_of::<L>(Rgb888::WHITE.into()); L::WIDTH]; L::HEIGHT]);
    panel.release();
    assert!(board.is_dark());
}

fn in_chain(
    board: &Board,
) -> Registers<impl ledmux::wire::Serial + use<>, InChain, ledmux_sim::Pin, ledmux_sim::Pin> {
    Registers {
        chain: bit_bang(board),
        rows: InChain,
        latch: board.pin("LATCH"),
        enable: board.pin("OE_N"),
    }
}

#[test]
fn plain_pins_take_any_size_depth_and_polarity() {
    let on_pins =
        |w, h, colors| Board::on_pins(Wiring::new(w, h, colors, |x, y, c| (y, w * c + x)));
    check::<Panel<5, 7>, _>(on_pins(5, 7, 1), plain_pins::<7, 5>);
    check::<Panel<19, 11, 3, 2>, _>(on_pins(19, 11, 2), plain_pins::<11, 38>);
    let inverted = on_pins(3, 2, 3).inverted_rows().inverted_columns();
    check::<Panel<3, 2, 8, 3, CathodeRows>, _>(inverted, plain_pins::<2, 9>);
}

#[test]
fn both_microbits_show_their_picture() {
    check::<custom::MicrobitV2, _>("microbit".parse().unwrap(), plain_pins::<5, 5>);
    check::<custom::MicrobitV1, _>("microbit-v1".parse().unwrap(), plain_pins::<3, 9>);
}

#[test]
fn charlieplexed_boards_light_no_longer_than_their_own_libraries_do() {
    check::<custom::LolShield, _>(Board::lol_shield(), charlieplex::<12>);
    check::<custom::UnoR4<3>, _>(Board::uno_r4(), charlieplex::<11>);
    assert!((0.075..0.079).contains(&Rig::<Plain<custom::LolShield>>::new().frame().duty()));
    assert!((0.0102..1.0 / 96.0).contains(&Rig::<Plain<custom::UnoR4>>::new().frame().duty()));
}

#[test]
fn plain_pins_can_light_one_led_at_a_time() {
    struct Single;
    impl Map for Single {
        type Grid = Grid<6, 3>;
        const LEDS: Leds = Leds::Each(&[(0, 0), (2, 1), (4, 2), (1, 0), (3, 1), (5, 2)]);
        const ROW_OUTPUTS: &[u16] = &[3, 4, 3, 4, 3, 4];
    }
    let board = Board::on_pins(Wiring::new(3, 2, 1, |x, y, _| (y, x)).one_at_a_time());
    check::<Panel<3, 2, 4, 1, Single>, _>(board, plain_pins::<2, 3>);
}

#[test]
fn an_8x8_has_its_legs_in_any_order() {
    check::<Panel<8, 8, 4, 1, LegsMap>, _>(legs_board(), in_chain);
    check::<Panel<8, 8, 3, 1, LegsMap>, _>(legs_board().grounded_enable(), |board| Registers {
        chain: spi(board),
        rows: InChain,
        latch: board.pin("LATCH"),
        enable: NoPin,
    });
}

#[test]
fn a_cube_of_five_has_four_registers() {
    struct Cube;
    impl Map for Cube {
        type Grid = Grid<5, 32>;
        const ROW_OUTPUTS: &[u16] = &[25, 26, 27, 28, 29];
        const COLUMN_POLARITY: Polarity = Polarity::ActiveHigh;
    }
    let wiring = Wiring::new(25, 5, 1, |x, layer, _| (layer, x));
    let board = Board::on_registers(wiring, 4, RegisterRows::Outputs((25..30).collect()));
    check::<Panel<25, 5, 4, 1, Cube>, _>(board.inverted_columns(), in_chain);
}

#[test]
fn a_5x7_module_may_be_turned_round() {
    struct Turned;
    impl Map for Turned {
        type Grid = Grid<7, 12>;
        const LEDS: Leds = Leds::Columns(&[4, 3, 2, 1, 0]);
        const ROW_OUTPUTS: &[u16] = &[11, 10, 9, 8, 7, 6, 5];
    }
    let wiring = Wiring::new(5, 7, 1, |x, y, _| (y, 4 - x));
    let board = Board::on_registers(wiring, 2, RegisterRows::Outputs((5..12).rev().collect()));
    check::<Panel<5, 7, 2, 1, Turned>, _>(board, in_chain);
}

#[test]
fn colours_may_lie_side_by_side_with_rows_on_a_decoder() {
    struct SideBySide;
    impl Map for SideBySide {
        type Grid = Grid<4, 12>;
        const LEDS: Leds = Leds::Columns(&[0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11]);
    }
    let wiring = Wiring::new(4, 4, 3, |x, y, color| (y, 3 * x + color));
    check::<Panel<4, 4, 5, 3, SideBySide>, _>(
        Board::on_registers(wiring, 2, RegisterRows::Binary),
        |board| {
            let [a, b, latch, enable] = board.pins(["A", "B", "LATCH", "OE_N"]);
            Registers { chain: spi(board), rows: Binary((a, b)), latch, enable }
        },
    );
}

#[test]
fn rows_may_have_a_pin_each_as_on_the_rainbowduino() {
    fn with_rows<const ROWS: usize>() {
        let wiring = Wiring::new(8, ROWS, 3, |x, y, color| (y, 8 * color + x));
        let board = Board::on_registers(wiring, 3, RegisterRows::Pins);
        check::<Panel<8, ROWS, 4, 3>, _>(board.grounded_enable(), |board| Registers {
            chain: bit_bang(board),
            rows: DirectHigh(numbered::<ROWS>(board, "ROW")),
            latch: board.pin("LATCH"),
            enable: NoPin,
        });
    }
    with_rows::<8>();
    with_rows::<11>();
}

#[test]
fn a_long_chain_lights_two_rows_of_the_picture_at_once() {
    struct Folded;
    impl Map for Folded {
        type Grid = Grid<2, 82>;
        const LEDS: Leds = Leds::Each(&{
            let (mut leds, mut led) = ([(0, 0); 160], 0);
            while led < 160 {
                leds[led] = ((led / 40 % 2) as u8, (led % 40 + led / 80 * 40) as u16);
                led += 1;
            }
            leds
        });
        const ROW_OUTPUTS: &[u16] = &[81, 80];
    }
    let wiring = Wiring::new(40, 4, 1, |x, y, _| (y % 2, x + y / 2 * 40));
    let board = Board::on_registers(wiring, 11, RegisterRows::Outputs(vec![81, 80]));
    check::<Panel<40, 4, 4, 1, Folded>, _>(board, in_chain);
}

#[test]
fn a_place_with_no_led_stays_dark() {
    struct Corner;
    impl Map for Corner {
        type Grid = Grid<2, 2>;
        const LEDS: Leds = Leds::Each(&[Leds::NONE, (0, 0), (1, 0), (1, 1)]);
    }
    let lines = |x: usize, y: usize, _| [None, Some((0, 0)), Some((1, 0)), Some((1, 1))][2 * y + x];
    let board = Board::on_pins(Wiring::new(2, 2, 1, lines));
    let mut rig = Rig::<Plain<Panel<2, 2, 1, 1, Corner>>>::with(board, |board, frames| {
        Custom::new(plain_pins::<2, 2>(board), frames, board.delay())
    });
    rig.canvas.clear(true.into()).unwrap();
    assert_eq!(rig.frame().ascii(), ".R\nRR\n");
    assert_eq!(
        embedded_graphics::image::GetPixel::pixel(&rig.canvas, Point::zero()),
        Some(false.into())
    );
}

#[test]
fn a_calibrated_chain_keeps_its_clock_and_its_latch_on_pins_that_take_no_time() {
    struct Fast;
    impl Config for Fast {
        type Layout = Panel<8, 8, 4, 1, LegsMap>;
        const CPU_HZ: u32 = 600_000_000;
        const TIMER_HZ: u32 = 10_000_000;
    }
    let board = paced(legs_board()).pin_time(Duration::ZERO);
    let mut panel = Custom::new(in_chain(&board), Framebuffer::<Fast>::new(), board.delay());
    let wanted = paint::<<Fast as Config>::Layout, _>(&mut panel, speckles);
    panel.calibrate(board.counter(Fast::TIMER_HZ)).unwrap();
    let light = board.run_frames(1, Fast::TIMER_HZ, || panel.tick()).unwrap();
    assert_levels::<<Fast as Config>::Layout>(&light, &wanted, 0.1);
    assert_eq!((light.stray_ns(), board.violations()), (0.0, vec![]));
}

#[test]
fn the_board_shows_a_pin_that_should_float_and_does_not() {
    struct NeverFloats(ledmux_sim::Pin);
    impl embedded_hal::digital::ErrorType for NeverFloats {
        type Error = ledmux_sim::Failure;
    }
    impl FloatingPin for NeverFloats {
        fn drive(&mut self, high: bool) -> Result<(), Self::Error> {
            self.0.set_state(high.into())
        }
        fn float(&mut self) -> Result<(), Self::Error> {
            self.0.set_low()
        }
    }
    let mut rig = Rig::<Plain<custom::LolShield>>::with(Board::lol_shield(), |board, frames| {
        Custom::new(Charlieplex(numbered::<12>(board, "P").map(NeverFloats)), frames, board.delay())
    });
    rig.paint(|x, y| if (x, y) == (0, 0) { Rgb888::WHITE } else { Rgb888::BLACK });
    assert!(rig.run_for_ms(30).lit_ns(1, 0)[0] > 0.0);
    assert!(rig.board.violations().iter().any(|broken| broken.rule == Rule::TwoRows));
}

#[test]
fn the_board_shows_ghosts_of_a_wrong_order_and_of_slow_rows() {
    let board: Board = "direct".parse().unwrap();
    let [mut row_0, mut row_1, mut column] = board.pins(["ROW0", "ROW1", "COL0"]);
    row_0.set_high().and(column.set_low()).and(row_0.set_low()).unwrap();
    row_1.set_high().and(column.set_high()).unwrap();
    board.delay().delay_us(10);
    assert!(board.take_light().lit_ns(0, 1)[0] > 0.0);

    for (turn_off_us, has_ghosts) in [(4, false), (8, true)] {
        let board = Direct::board().turn_off_time(Duration::from_micros(turn_off_us));
        let mut rig = Rig::<Plain<Direct>>::on(board);
        rig.paint(speckles);
        assert_eq!(rig.frame().stray_ns() > 0.0, has_ghosts);
    }
}

/// These files compile outside the crate, so the ready kinds use nothing that a user cannot.
#[allow(dead_code)]
#[path = "../src/board/custom"]
mod the_ready_kinds {
    mod charlieplex;
    mod plain;
    mod ready;
    mod registers;
}
use ledmux::{Error, Part, wire};
