//! Where each LED of a matrix is, as its owner states it.

use crate::picture::Polarity;

/// How a matrix is wired: where each LED is, and which levels light it.
///
/// A *row* here is whatever takes turns, such as a layer of a cube, and need not be a row of the picture.
/// A *column* is an output that lights one LED of the row whose turn it is. A map that cannot work stops
/// `cargo build`, with a message that names the LED.
///
/// ```
/// use ledmux::custom::{Grid, Leds, Map, Panel};
///
/// /// An 8x8 whose legs 1 to 16 are soldered to the outputs 0 to 15 of two 74HC595s.
/// struct Legs;
///
/// impl Map for Legs {
///     type Grid = Grid<8, 16>;
///     const LEDS: Leds = Leds::Columns(&[12, 2, 3, 9, 5, 10, 14, 15]);
///     const ROW_OUTPUTS: &[u16] = &[8, 13, 7, 11, 0, 6, 1, 4];
/// }
///
/// type Matrix = Panel<8, 8, 4, 1, Legs>; // width, height, bits, colours, map
/// ```
pub trait Map: 'static {
    /// A [`Grid`], with the number of rows and columns.
    type Grid;

    /// The row and the column of each LED.
    const LEDS: Leds = Leds::InOrder;
    /// The output that turns each row on, for rows that are numbered together with the columns: in one
    /// chain of registers, on the same charlieplexed pins, or on an AVR's ports.
    ///
    /// Several rows may name one output, which lights its LEDs a few at a time. A row beyond the list
    /// must have no LEDs, and only adds a dark turn.
    const ROW_OUTPUTS: &'static [u16] = &[];
    /// The level that turns a row on. By default the rows are anodes, so it is high.
    const ROW_POLARITY: Polarity = Polarity::ActiveHigh;
    /// The level that lights a column. By default the columns are cathodes, so it is low.
    const COLUMN_POLARITY: Polarity = Polarity::ActiveLow;
    /// The level of an output enable that lights the board. The default is low, as on a 74HC595.
    const ENABLE_POLARITY: Polarity = Polarity::ActiveLow;
    /// The default of [`Config::FRAME_HZ`](crate::Config::FRAME_HZ).
    const FRAME_HZ: u32 = 200;
    /// The default of [`Config::DEAD_TIME_NS`](crate::Config::DEAD_TIME_NS). It is enough for rows on
    /// transistors, and rows on plain pins need far less.
    const DEAD_TIME_NS: u32 = 5_000;
}

/// The size of a matrix as it is wired: up to 255 `ROWS` that take turns, and up to 512 `COLUMNS`.
///
/// Where rows and columns are numbered together, `COLUMNS` counts all of those outputs.
#[derive(Debug)]
pub struct Grid<const ROWS: usize, const COLUMNS: usize>;

/// The grid that has a row for each y, and a column for each x and colour.
#[derive(Debug)]
pub struct AsDrawn;

/// The row and the column of each LED. With several colours, a list has all that are red, then green,
/// then blue.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Leds {
    /// The row is y, and the columns count up with x.
    InOrder,
    /// The row is y, and the list has the column for each x.
    Columns(&'static [u16]),
    /// The list has the row and the column of each LED, in reading order. [`NONE`](Self::NONE) leaves a gap.
    Each(&'static [(u8, u16)]),
}

impl Leds {
    /// A place of the picture that has no LED.
    pub const NONE: (u8, u16) = (u8::MAX, u16::MAX);
}

/// The [`Map`] of a matrix that is wired as it is drawn, with the anodes on the rows.
#[derive(Debug)]
pub struct AnodeRows;

impl Map for AnodeRows {
    type Grid = AsDrawn;
}

/// The [`Map`] of a matrix that is wired as it is drawn, with the cathodes on the rows.
#[derive(Debug)]
pub struct CathodeRows;

impl Map for CathodeRows {
    type Grid = AsDrawn;
    const ROW_POLARITY: Polarity = Polarity::ActiveLow;
    const COLUMN_POLARITY: Polarity = Polarity::ActiveHigh;
}
