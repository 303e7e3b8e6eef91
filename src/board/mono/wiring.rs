//! The settings for a single-colour matrix: its polarities, its bit orders, and how a wall is
//! cabled.

use crate::board::tiling::{Tiling, tiling_settings};
use crate::picture::{BitOrder, Polarity};

/// How a single-colour board is built. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// ```
/// use ledmux::{Polarity, mono::Wiring};
///
/// const COMMON_ANODE: Wiring =
///     Wiring::new().column_polarity(Polarity::ActiveLow).row_polarity(Polarity::ActiveHigh);
/// const SIGN: Wiring = Wiring::P10.tiles(3, 2).serpentine(true);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) bit_order: BitOrder,
    pub(super) row_order: BitOrder,
    pub(super) columns: Polarity,
    pub(super) rows: Polarity,
    pub(super) enable: Polarity,
    pub(super) tiling: Tiling,
}

impl Wiring {
    /// P10 (HUB12) modules, on which a 0 lights a column and the enable is active high.
    pub const P10: Self =
        Self::new().column_polarity(Polarity::ActiveLow).enable_polarity(Polarity::ActiveHigh);

    /// One matrix on 74HC595s, whose rows are its cathodes.
    pub const fn new() -> Self {
        Self {
            bit_order: BitOrder::MsbFirst,
            row_order: BitOrder::MsbFirst,
            columns: Polarity::ActiveHigh,
            rows: Polarity::ActiveLow,
            enable: Polarity::ActiveLow,
            tiling: Tiling::ONE,
        }
    }

    /// The bit of each column register that drives its leftmost LED. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The bit of each row register in the chain that drives its top row. The default is the highest.
    pub const fn row_bit_order(self, row_order: BitOrder) -> Self {
        Self { row_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }

    /// The level with which a register in the chain turns a row on. The default is low.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }

    /// The level of the enable pin that lights the board. The default is low.
    pub const fn enable_polarity(self, enable: Polarity) -> Self {
        Self { enable, ..self }
    }

    tiling_settings!();
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
