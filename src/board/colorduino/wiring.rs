//! The settings for a Colorduino with another matrix.

use crate::picture::{ColorOrder, Polarity};

/// How a board differs from the published one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
/// ```
/// use ledmux::{ColorOrder, colorduino::Wiring};
///
/// const OTHER_MATRIX: Wiring = Wiring::new().color_order(ColorOrder::Bgr);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) colors: ColorOrder,
    pub(super) rows: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self { colors: ColorOrder::Rgb, rows: Polarity::ActiveHigh }
    }

    /// The colours on the DM163's red, green and blue outputs.
    pub const fn color_order(self, colors: ColorOrder) -> Self {
        Self { colors, ..self }
    }

    /// The level that turns a row on. The default is high.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}
