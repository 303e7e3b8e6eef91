//! The white balance that the DM163 applies by itself.

use crate::picture::ColorOrder;

/// The white balance: the DM163 scales red, green and blue by these, each from 0 to 63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Balance([u8; 3]);

impl Balance {
    /// 25, 63, 63, which looks white on the usual matrix.
    pub const DEFAULT: Self = Self([25, 63, 63]);

    /// Makes a balance, or returns `None` if a value is above 63.
    pub const fn new(red: u8, green: u8, blue: u8) -> Option<Self> {
        if (red | green | blue) < 64 { Some(Self([red, green, blue])) } else { None }
    }

    /// Returns the values for red, green and blue.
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
