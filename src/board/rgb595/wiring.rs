//! The settings for an rgb595 board that is wired in another way.

use crate::picture::{BitOrder, Polarity, places};

/// What one of the four registers drives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// The red columns.
    Red,
    /// The green columns.
    Green,
    /// The blue columns.
    Blue,
    /// The rows.
    Rows,
}

impl Register {
    #[inline]
    pub(super) const fn color(self) -> Option<usize> {
        if matches!(self, Self::Rows) { None } else { Some(self as usize) }
    }
}

/// How a board differs from the published one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// ```
/// use ledmux::rgb595::{Register::*, Wiring};
///
/// const ROWS_LAST: Wiring = Wiring::new().chain([Red, Green, Blue, Rows]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) chain: [Register; 4],
    rows_at: u8,
    pub(super) column_order: BitOrder,
    pub(super) row_order: BitOrder,
    columns: Polarity,
    rows: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self {
            chain: [Register::Rows, Register::Blue, Register::Green, Register::Red],
            rows_at: 0,
            column_order: BitOrder::LsbFirst,
            row_order: BitOrder::LsbFirst,
            columns: Polarity::ActiveLow,
            rows: Polarity::ActiveHigh,
        }
    }

    /// The registers in the order that they are shifted. The default is rows, blue, green, red.
    ///
    /// # Panics
    ///
    /// If a register is named twice, which in a `Config` stops the build.
    pub const fn chain(self, chain: [Register; 4]) -> Self {
        let [.., rows_at] =
            places([chain[0] as u8, chain[1] as u8, chain[2] as u8, chain[3] as u8]);
        Self { chain, rows_at, ..self }
    }

    /// The bit of each colour register that drives the leftmost column. The default is the lowest.
    pub const fn bit_order(self, column_order: BitOrder) -> Self {
        Self { column_order, ..self }
    }

    /// The bit of the row register that drives the top row. The default is the lowest.
    pub const fn row_bit_order(self, row_order: BitOrder) -> Self {
        Self { row_order, ..self }
    }

    /// The level that lights a column. The default is low.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }

    /// The level that turns a row on. The default is high.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }

    /// [`off`](Self::off) by the place in the chain.
    #[inline]
    pub(super) const fn off_at(self, place: u8) -> u8 {
        if place == self.rows_at { self.rows.off() } else { self.columns.off() }
    }

    /// A register's byte with everything off.
    #[inline]
    pub(super) const fn off(self, register: Register) -> u8 {
        if matches!(register, Register::Rows) { self.rows.off() } else { self.columns.off() }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
