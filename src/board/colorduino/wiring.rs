use crate::picture::{ColorOrder, Polarity};

/// How a board differs from the published one. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
#[doc = example!("colorduino_wiring")]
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

/// The white balance: the DM163 scales red, green and blue by these, each from 0 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Balance([u8; 3]);

impl Balance {
    /// 25, 63, 63, which looks white on the usual matrix.
    pub const DEFAULT: Self = Self([25, 63, 63]);

    /// None if a value is above 63.
    pub const fn new(red: u8, green: u8, blue: u8) -> Option<Self> {
        if (red | green | blue) < 64 { Some(Self([red, green, blue])) } else { None }
    }

    /// Red, green and blue.
    pub const fn channels(self) -> [u8; 3] {
        self.0
    }

    /// Four pixels of three 6-bit values each, blue line first.
    #[inline(always)]
    pub(super) fn packed(self, order: ColorOrder) -> [u8; 9] {
        // Four values fill three bytes, and the first of them comes round again as the last.
        let four = |a: u8, b: u8, c: u8| (a << 2 | b >> 4, b << 4 | c >> 2, c << 6 | a);
        let [red, green, blue] = order.to_lines(self.0);
        let (a, b, c) = (four(blue, green, red), four(green, red, blue), four(red, blue, green));
        [a.0, a.1, a.2, b.0, b.1, b.2, c.0, c.1, c.2]
    }
}

impl Default for Balance {
    fn default() -> Self {
        Self::DEFAULT
    }
}
