//! Each driver wired to its virtual board, for the demo and the tests.
#![allow(dead_code, reason = "each user needs only some of it")]

pub mod custom;

use std::array::from_fn;
use std::marker::PhantomData;
use std::time::Duration;

use ledmux::bounds::Shareable;
use ledmux::wire::{Binary, BitBang, ColorBus, ColorPins, NoPin, Pace, Spi};
use ledmux::{Bicolor, Colorduino, Decade, Hub75, Mono, Rgb595};
use ledmux::{Config, FrameSource, Layout, Refresh};
use ledmux::{bicolor, colorduino, decade, hub75, mono, rgb595};
use ledmux_sim::{Board, MonoRows, Pin};

/// At this speed the portable wires reach every board's usual frame rate.
pub const CPU_HZ: u32 = 64_000_000;
pub const TIMER_HZ: u32 = 16_000_000;

/// A panel with the default settings.
pub struct Plain<L>(PhantomData<L>);

impl<L: Layout> Config for Plain<L> {
    type Layout = L;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
}

/// P10 modules, two across and two down.
pub struct Sign;

impl Config for Sign {
    type Layout = mono::Panel<64, 32, 1, mono::P10>;
    const CPU_HZ: u32 = CPU_HZ;
    const TIMER_HZ: u32 = TIMER_HZ;
    const WIRING: mono::Wiring = mono::Wiring::P10.tiles(2, 2);
}

/// Any board's driver.
pub trait Driver<C: Config>: Refresh + Shareable<C> {}

impl<C: Config, D: Refresh + Shareable<C>> Driver<C> for D {}

/// A panel that has a virtual board.
pub trait Wired: Layout {
    fn board() -> Board;

    fn driver<F: FrameSource<Config: Config<Layout = Self>> + Send>(
        board: &Board,
        frames: F,
    ) -> impl Driver<F::Config> + use<F, Self>;
}

/// Lets a pin write take a cycle, and asks for the latch pulse that the drivers promise.
pub fn paced(board: Board) -> Board {
    board.pin_time(Duration::from_nanos(16)).latch_time(Duration::from_nanos(120), Duration::ZERO)
}

pub type Colors = ColorPins<Pin, Pin, Pin, Pin, Pin, Pin, Pin>;
type Address = Binary<(Pin, Pin, Pin, Pin)>;
type EightPins = (Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin);

pub fn hub75_pins_with<Rows>(board: &Board, rows: Rows) -> hub75::Pins<Colors, Rows, Pin, Pin> {
    let [r1, g1, b1, r2, g2, b2] = board.pins(["R1", "G1", "B1", "R2", "G2", "B2"]);
    let [clock, latch, enable] = board.pins(["CLK", "LAT", "OE_N"]);
    hub75::Pins { colors: ColorPins { r1, g1, b1, r2, g2, b2, clock }, rows, latch, enable }
}

pub fn hub75_pins(board: &Board) -> hub75::Pins<Colors, Address, Pin, Pin> {
    hub75_pins_with(board, Binary(board.pins(["A", "B", "C", "D"]).into()))
}

/// Colour pins that say how quick the virtual ones are. A real program would `calibrate`.
pub struct Quick(pub Colors);

impl ColorBus for Quick {
    const CYCLES_PER_COLUMN: u32 = 32;

    fn reset(&mut self) -> Result<(), ledmux::Error> {
        self.0.reset()
    }

    fn send(&mut self, column: u8, pace: &mut impl Pace) -> Result<(), ledmux::Error> {
        self.0.send(column, pace)
    }
}

pub fn quick_hub75_pins(board: &Board) -> hub75::Pins<Quick, Address, Pin, Pin> {
    let hub75::Pins { colors, rows, latch, enable } = hub75_pins(board);
    hub75::Pins { colors: Quick(colors), rows, latch, enable }
}

pub fn bit_bang(board: &Board) -> BitBang<Pin, Pin> {
    BitBang { data: board.pin("DATA"), clock: board.pin("CLOCK") }
}

/// The stricter bus: it delivers only when it is flushed.
pub fn spi(board: &Board) -> Spi<ledmux_sim::Spi> {
    Spi(board.buffered_spi())
}

pub fn bicolor_pins<S>(board: &Board, columns: S) -> bicolor::Pins<S, Pin, Pin, Address> {
    let rows = Binary(board.pins(["ROW_A", "ROW_B", "ROW_C", "ROW_D"]).into());
    bicolor::Pins { columns, latch: board.pin("LATCH"), enable: board.pin("BLANK"), rows }
}

pub fn decade_pins<S>(board: &Board, columns: S) -> decade::Pins<S, Pin, Pin, Pin> {
    let [latch, row_clock, row_reset] = board.pins(["LATCH", "ROW_CLOCK", "ROW_RESET"]);
    decade::Pins { columns, latch, row_clock, row_reset }
}

pub fn colorduino_pins(
    board: &Board,
) -> colorduino::Pins<BitBang<Pin, Pin>, Pin, Pin, Pin, EightPins> {
    let [data, clock, latch, bank, reset] = board.pins(["SIN", "DCK", "LAT", "SELBK", "RST_N"]);
    let rows = from_fn::<Pin, 8, _>(|row| board.pin(&format!("ROW{row}"))).into();
    colorduino::Pins { columns: BitBang { data, clock }, latch, bank, reset, rows }
}

pub fn rgb595_pins<S>(board: &Board, chain: S) -> rgb595::Pins<S, Pin, Pin> {
    rgb595::Pins { chain, latch: board.pin("LATCH"), enable: board.pin("OE_N") }
}

pub fn mono_pins<Rows, Enable>(
    board: &Board,
    rows: Rows,
    enable: Enable,
) -> mono::Pins<BitBang<Pin, Pin>, Rows, Pin, Enable> {
    mono::Pins { columns: bit_bang(board), rows, latch: board.pin("LATCH"), enable }
}

pub fn p10_pins(board: &Board) -> mono::Pins<Spi<ledmux_sim::Spi>, Binary<(Pin, Pin)>, Pin, Pin> {
    let [a, b, latch, enable] = board.pins(["A", "B", "LATCH", "OE"]);
    mono::Pins { columns: spi(board), rows: Binary((a, b)), latch, enable }
}

macro_rules! wired {
    ($driver:ident: $($layout:ty),+ => $virtual:expr, |$board:ident| $pins:expr) => {$(
        impl Wired for $layout {
            fn board() -> Board {
                paced($virtual)
            }

            fn driver<F: FrameSource<Config: Config<Layout = Self>> + Send>($board: &Board, frames: F) -> impl Driver<F::Config> + use<F> {
                $driver::new($pins, frames, $board.delay())
            }
        }
    )+};
}
use wired;

wired!(Hub75: hub75::Panel<64, 32, 1>, hub75::Panel<64, 32, 4>, hub75::Panel<3, 32, 4>,
    hub75::PackedPanel<32, 32>
    => Board::hub75(Self::WIDTH, Self::HEIGHT), |board| quick_hub75_pins(board));
wired!(Bicolor: bicolor::Panel, bicolor::Panel<8, 32, 7>
    => Board::bicolor(Self::WIDTH, Self::HEIGHT), |board| bicolor_pins(board, spi(board)));
wired!(Decade: decade::Panel => Board::decade(8, 8), |board| decade_pins(board, bit_bang(board)));
wired!(Decade: decade::Panel<24, 10> => Board::decade(24, 10), |board| decade_pins(board, spi(board)));
wired!(Colorduino: colorduino::Panel => Board::colorduino(), |board| colorduino_pins(board));
wired!(Rgb595: rgb595::Panel<1>, rgb595::Panel<2>, rgb595::Panel<3>, rgb595::Panel<4>,
    rgb595::Panel<5>, rgb595::Panel<6>, rgb595::Panel<7>, rgb595::Panel<8>,
    rgb595::PwmPanel<1>, rgb595::PwmPanel<2>, rgb595::PwmPanel<3>, rgb595::PwmPanel<5>
    => Board::rgb595(), |board| rgb595_pins(board, spi(board)));
wired!(Mono: mono::Panel
    => Board::mono(8, 8, MonoRows::First).grounded_enable(), |board| mono_pins(board, mono::RowsFirst, NoPin));
wired!(Mono: mono::Panel<16, 12, 1>
    => Board::mono(16, 12, MonoRows::Last), |board| mono_pins(board, mono::RowsLast, board.pin("OE_N")));
wired!(Mono: mono::Panel<64, 32, 1, mono::P10> => Board::p10(2, 2), |board| p10_pins(board));
