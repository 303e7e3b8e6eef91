//! The settings for a decade board that is wired in another way.

use crate::picture::{BitOrder, Polarity};

/// How a board differs from the published one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// If rows and columns are swapped or reversed, set [`Config::ROTATION`](crate::Config::ROTATION)
/// and [`Config::MIRROR`](crate::Config::MIRROR) instead.
///
/// ```
/// use ledmux::{Polarity, decade::Wiring};
///
/// const COMMON_ANODE: Wiring = Wiring::new().column_polarity(Polarity::ActiveLow);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) bit_order: BitOrder,
    pub(super) columns: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self { bit_order: BitOrder::MsbFirst, columns: Polarity::ActiveHigh }
    }

    /// The bit of each register that drives its leftmost column. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
