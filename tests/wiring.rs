//! Home-built boards that differ from the published ones.

mod common;

use common::wired::{bicolor_pins, bit_bang, decade_pins, paced, rgb595_pins, spi};
use common::*;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use ledmux::BitOrder::{LsbFirst, MsbFirst};
use ledmux::Polarity::{ActiveHigh, ActiveLow};
use ledmux::wire::{Binary, Pace, Serial};
use ledmux::{Bicolor, Config, Decade, Layout, Rgb595, bicolor, colorduino, decade, rgb595};
use ledmux_sim::Board;

#[track_caller]
fn check<C: Config<Layout: Layout<Color: From<Rgb888> + Into<Rgb888>>>>(mut rig: Rig<C>) {
    assert!(rig.run_for_ms(20).is_dark());
    let white = Rgb888::WHITE.into();
    let mut wanted = rig.paint(speckles);
    rig.canvas.fill_solid(&Rectangle::new(Point::new(1, 1), Size::new(5, 1)), white).unwrap();
    wanted[1][1..6].fill(levels_of::<C::Layout>(white));
    rig.assert_shows(&wanted);

    let orange = Rgb888::new(255, 0x99, 0x22).into();
    rig.canvas.clear(orange).unwrap();
    wanted.iter_mut().for_each(|row| row.fill(levels_of::<C::Layout>(orange)));
    rig.assert_shows(&wanted);
    rig.panel.stop().unwrap();
    assert!(rig.board.is_dark());
}

#[test]
fn a_bicolor_board_with_everything_the_other_way() {
    use bicolor::Bank::*;
    setup!(Other: bicolor::Panel, WIRING: bicolor::Wiring = bicolor::Wiring::new()
        .chain([GreenLower, RedUpper, RedLower, GreenUpper]).bit_order(LsbFirst).column_polarity(ActiveLow).row_polarity(ActiveLow));
    let board =
        Board::bicolor(32, 32).inverted_columns().inverted_rows().rewired(|x, y, channel| {
            let (top, channel) = [(16, 1), (0, 0), (16, 0), (0, 1)][2 * channel + y / 16];
            (x ^ 7, top + y % 16, channel)
        });
    check(Rig::<Other>::on(paced(board)));
}

#[test]
fn a_bicolor_board_of_another_size_on_plain_pins() {
    check(Rig::<Plain<bicolor::Panel<24, 12, 2>>>::with(
        paced(Board::bicolor(24, 12)),
        |board, frames| {
            let [latch, enable, a, b, c] =
                board.pins(["LATCH", "BLANK", "ROW_A", "ROW_B", "ROW_C"]);
            Bicolor::new(
                bicolor::Pins { columns: bit_bang(board), latch, enable, rows: Binary((a, b, c)) },
                frames,
                board.delay(),
            )
        },
    ));
}

#[test]
fn decade_boards_either_way_round() {
    setup!(Inverted: decade::Panel<24, 10>, WIRING: decade::Wiring = decade::Wiring::new().bit_order(LsbFirst).column_polarity(ActiveLow));
    check(Rig::<Inverted>::on(paced(
        Board::decade(24, 10).inverted_columns().rewired(|x, y, _| (x ^ 7, y, 0)),
    )));
    setup!(Swapped: decade::Panel, ROTATION: ledmux::Rotation = ledmux::Rotation::Deg270, MIRROR: bool = true);
    check(Rig::<Swapped>::on(paced(Board::decade(8, 8).rewired(|x, y, _| (y, x, 0)))));
    check(Rig::<Plain<decade::Panel<8, 5>>>::with(paced(Board::decade(8, 5)), |board, frames| {
        Decade::new(decade_pins(board, spi(board)), frames, board.delay())
    }));
}

#[test]
fn a_colorduino_with_another_matrix() {
    setup!(Other: colorduino::Panel, WIRING: colorduino::Wiring = colorduino::Wiring::new().color_order(ledmux::ColorOrder::Gbr).row_polarity(ActiveLow));
    let board = Board::colorduino().inverted_rows().rewired(|x, y, line| (x, y, [1, 2, 0][line]));
    check(Rig::<Other>::on(paced(board)));
}

#[test]
fn an_rgb595_clone() {
    use rgb595::Register::*;
    const CLONE: rgb595::Wiring = rgb595::Wiring::new()
        .chain([Red, Blue, Rows, Green])
        .bit_order(MsbFirst)
        .row_bit_order(MsbFirst)
        .column_polarity(ActiveHigh)
        .row_polarity(ActiveLow);
    // The model's colour registers are blue, green and red, in shift order.
    let board = || {
        paced(
            Board::rgb595_with_rows_at(2)
                .inverted_columns()
                .inverted_rows()
                .rewired(|x, y, channel| (7 - x, 7 - y, [1, 2, 0][channel])),
        )
    };
    setup!(BitAngle: rgb595::Panel, WIRING: rgb595::Wiring = CLONE);
    check(Rig::<BitAngle>::on(board()));
    setup!(Counter: rgb595::PwmPanel, WIRING: rgb595::Wiring = CLONE);
    check(Rig::<Counter>::with(board(), |board, frames| {
        Rgb595::new(rgb595_pins(board, bit_bang(board)), frames, board.delay())
    }));
}

/// Stands for DMA: its bytes have arrived only once it is flushed.
struct Background(ledmux::wire::Spi<ledmux_sim::Spi>);

impl Serial for Background {
    const CYCLES_PER_BYTE: u32 = 64;
    const SENDS_IN_BACKGROUND: bool = true;

    fn send(&mut self, byte: u8, pace: &mut impl Pace) -> Result<(), ledmux::Error> {
        self.0.send(byte, pace)
    }

    fn flush(&mut self) -> Result<(), ledmux::Error> {
        self.0.flush()
    }
}

#[test]
fn a_wire_of_ones_own_that_sends_in_the_background() {
    check(Rig::<Plain<rgb595::Panel<3>>>::with(paced(Board::rgb595()), |board, frames| {
        Rgb595::new(rgb595_pins(board, Background(spi(board))), frames, board.delay())
    }));
    check(Rig::<Plain<bicolor::Panel<32, 32, 1>>>::with(
        paced(Board::bicolor(32, 32)),
        |board, frames| {
            Bicolor::new(bicolor_pins(board, Background(spi(board))), frames, board.delay())
        },
    ));
}
