//! Mapped matrices on their virtual boards. Each wiring is stated twice: for the driver, and for the board.

use std::array::from_fn;

use embedded_hal::digital::{ErrorType, OutputPin};
use ledmux::custom::{self, CathodeRows, Charlieplex, Grid, InChain, Leds, Map};
use ledmux::custom::{PlainPins, Registers};
use ledmux::wire::{FloatingPin, NoPin};
use ledmux::{Config, Custom, FrameSource, Polarity};
use ledmux_sim::{Board, Failure, Pin, RegisterRows, Wiring};

use super::{Driver, Wired, bit_bang, paced, spi, wired};

/// A virtual pin that can float.
pub struct Flex(pub Pin);

impl ErrorType for Flex {
    type Error = Failure;
}

impl FloatingPin for Flex {
    fn drive(&mut self, high: bool) -> Result<(), Failure> {
        self.0.set_state(high.into())
    }

    fn float(&mut self) -> Result<(), Failure> {
        self.0.float()
    }
}

pub fn numbered<const N: usize>(board: &Board, name: &str) -> [Pin; N] {
    from_fn(|number| board.pin(&format!("{name}{number}")))
}

pub fn plain_pins<const ROWS: usize, const COLUMNS: usize>(
    board: &Board,
) -> PlainPins<[Pin; ROWS], [Pin; COLUMNS]> {
    PlainPins { rows: numbered(board, "ROW"), columns: numbered(board, "COL") }
}

pub fn charlieplex<const N: usize>(board: &Board) -> Charlieplex<[Flex; N]> {
    Charlieplex(numbered(board, "P").map(Flex))
}

fn named(name: &str) -> Board {
    name.parse().expect("a known board")
}

pub type Direct = custom::Panel<8, 8, 4>;
pub type DirectRgb = custom::Panel<8, 8, 4, 3, CathodeRows>;

wired!(Custom: Direct => named("direct"), |board| plain_pins::<8, 8>(board));
wired!(Custom: DirectRgb
    => Board::on_pins(Wiring::new(8, 8, 3, |x, y, color| (y, 8 * color + x))).inverted_rows().inverted_columns(),
    |board| plain_pins::<8, 24>(board));
wired!(Custom: custom::MicrobitV2 => named("microbit"), |board| plain_pins::<5, 5>(board));
wired!(Custom: custom::MicrobitV1 => named("microbit-v1"), |board| plain_pins::<3, 9>(board));
wired!(Custom: custom::LolShield => named("lol"), |board| charlieplex::<12>(board));
wired!(Custom: custom::UnoR4, custom::UnoR4<3> => named("uno-r4"), |board| charlieplex::<11>(board));

/// An 8x8 whose legs go to two registers in their own order. The enable is grounded.
pub struct LegsMap;
pub type Legs = custom::Panel<8, 8, 1, 1, LegsMap>;

impl Map for LegsMap {
    type Grid = Grid<8, 16>;
    const LEDS: Leds = Leds::Columns(&[12, 2, 3, 9, 5, 10, 14, 15]);
    const ROW_OUTPUTS: &[u16] = &[8, 13, 7, 11, 0, 6, 1, 4];
}

pub fn legs_board() -> Board {
    let wiring = Wiring::new(8, 8, 1, |x, y, _| (y, [12, 2, 3, 9, 5, 10, 14, 15][x]));
    Board::on_registers(wiring, 2, RegisterRows::Outputs(vec![8, 13, 7, 11, 0, 6, 1, 4]))
}

wired!(Custom: Legs => legs_board().grounded_enable(),
    |board| Registers { chain: bit_bang(board), rows: InChain, latch: board.pin("LATCH"), enable: NoPin });

/// Red and green, with the rows on the last of three registers.
pub struct RedGreenMap;
pub type RedAndGreen = custom::Panel<8, 8, 4, 2, RedGreenMap>;

impl Map for RedGreenMap {
    type Grid = Grid<8, 24>;
    const ROW_OUTPUTS: &[u16] = &[16, 17, 18, 19, 20, 21, 22, 23];
    const ROW_POLARITY: Polarity = Polarity::ActiveLow;
}

wired!(Custom: RedAndGreen
    => Board::on_registers(Wiring::new(8, 8, 2, |x, y, color| (y, 8 * color + x)), 3, RegisterRows::Outputs((16..24).collect())).inverted_rows(),
    |board| Registers { chain: spi(board), rows: InChain, latch: board.pin("LATCH"), enable: board.pin("OE_N") });
