//! The settings for a bicolor board that is wired in another way.

use crate::picture::{BitOrder, Polarity, places};

/// The registers that drive one colour of one half of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bank {
    /// Red of the upper half.
    RedUpper,
    /// Red of the lower half.
    RedLower,
    /// Green of the upper half.
    GreenUpper,
    /// Green of the lower half.
    GreenLower,
}

/// How a board differs from the published one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// ```
/// use ledmux::bicolor::{Bank::*, Wiring};
///
/// const GREEN_FIRST: Wiring = Wiring::new().chain([GreenUpper, GreenLower, RedUpper, RedLower]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) places: [u8; 4],
    pub(super) bit_order: BitOrder,
    pub(super) columns: Polarity,
    pub(super) rows: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self {
            places: [0, 1, 2, 3],
            bit_order: BitOrder::MsbFirst,
            columns: Polarity::ActiveHigh,
            rows: Polarity::ActiveHigh,
        }
    }

    /// The banks in the order that they are shifted. The default is that of [`Bank`]'s variants.
    ///
    /// # Panics
    ///
    /// If a bank is named twice, which in a `Config` stops the build.
    pub const fn chain(self, [a, b, c, d]: [Bank; 4]) -> Self {
        Self { places: places([a as u8, b as u8, c as u8, d as u8]), ..self }
    }

    /// The bit of each register that drives its leftmost column. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }

    /// Active low if inverters stand in the address lines. The default is high.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
