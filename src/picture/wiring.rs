//! Settings that several boards' `Wiring` share.

/// The LED colours that a board's red, green and blue lines really light, in that order.
///
/// If drawing green shows blue and drawing blue shows green, choose [`Rbg`](Self::Rbg).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorOrder {
    /// Red, green, blue: as labelled.
    Rgb,
    /// Red, blue, green.
    Rbg,
    /// Green, red, blue.
    Grb,
    /// Green, blue, red.
    Gbr,
    /// Blue, red, green.
    Brg,
    /// Blue, green, red.
    Bgr,
}

impl ColorOrder {
    /// From red, green and blue levels to the levels of the three lines.
    #[inline(always)]
    pub(crate) const fn to_lines<T: Copy>(self, [r, g, b]: [T; 3]) -> [T; 3] {
        match self {
            Self::Rgb => [r, g, b],
            Self::Rbg => [r, b, g],
            Self::Grb => [g, r, b],
            Self::Gbr => [g, b, r],
            Self::Brg => [b, r, g],
            Self::Bgr => [b, g, r],
        }
    }

    pub(crate) const fn to_colors<T: Copy>(self, lines: [T; 3]) -> [T; 3] {
        match self {
            Self::Gbr => Self::Brg.to_lines(lines),
            Self::Brg => Self::Gbr.to_lines(lines),
            own_inverse => own_inverse.to_lines(lines),
        }
    }
}

/// Which bit of an 8-bit register drives the first of its columns or rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BitOrder {
    /// Bit 7, which is shifted first and ends on the 74HC595's QH.
    MsbFirst,
    /// Bit 0, which is shifted last and ends on QA.
    LsbFirst,
}

impl BitOrder {
    /// The bit number of the `index`th line, counting on through the chain.
    #[inline(always)]
    pub(crate) const fn position(self, index: u8) -> u8 {
        match self {
            Self::MsbFirst => !index & 7,
            Self::LsbFirst => index & 7,
        }
    }

    #[inline]
    pub(crate) fn mask(self, index: u8) -> u8 {
        crate::tuning::bit(if self == Self::MsbFirst { !index } else { index })
    }

    /// The bits of the `index`th line and of the later ones in its register.
    #[inline(always)]
    pub(crate) fn onwards(self, index: u8) -> u8 {
        let mask = self.mask(index);
        if self == Self::MsbFirst { mask | (mask - 1) } else { !(mask - 1) }
    }
}

/// The level that turns a row or column on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// A 1 turns it on.
    ActiveHigh,
    /// A 0 turns it on.
    ActiveLow,
}

impl Polarity {
    /// Whether a line with this polarity is high while it is on, or while it is off.
    #[inline(always)]
    pub const fn is_high(self, is_on: bool) -> bool {
        matches!(self, Self::ActiveHigh) == is_on
    }

    /// Eight lines that are off; also the mask that turns "1 is on" into this polarity.
    #[inline(always)]
    pub(crate) const fn off(self) -> u8 {
        match self {
            Self::ActiveHigh => 0x00,
            Self::ActiveLow => 0xFF,
        }
    }
}

/// Where each of four registers stands in a chain, given who stands at each place.
pub(crate) const fn places(chain: [u8; 4]) -> [u8; 4] {
    let mut places = [u8::MAX; 4];
    let mut place = 0;
    while place < 4 {
        let register = chain[place] as usize;
        assert!(places[register] == u8::MAX, "the chain must name each register once");
        places[register] = place as u8;
        place += 1;
    }
    places
}
