//! The curves of ledmux's `Config`, as far as the converter must know them to choose its colours.
//!
//! The tests draw the results with ledmux, so the two cannot drift apart.

/// How a board turns a channel into light.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Curve {
    /// The `Config` sets `GAMMA`
    Gamma,
    /// The `Config` sets `CIE_CURVE`
    Cie,
}

impl Curve {
    /// The light that the curve wants for a channel, from 0 to 1.
    pub(crate) fn light(self, channel: u8) -> f32 {
        let part = f32::from(channel) / 255.0;
        match self {
            Self::Gamma => part * part,
            Self::Cie if part <= 0.08 => part / 9.033,
            Self::Cie => ((part + 0.16) / 1.16).powi(3),
        }
    }

    /// The level that a board of 2 to 8 bits gives a channel, before it lifts any faint one to level 1.
    pub(crate) fn level(self, channel: u8, bits: u8) -> usize {
        match self {
            Self::Gamma => match usize::from(channel).pow(2).div_ceil(256) {
                light if bits < 7 && light >> (7 - bits) == 1 => 1,
                light => light >> (8 - bits),
            },
            Self::Cie => (self.light(channel) * f32::from(u8::MAX >> (8 - bits))).round() as usize,
        }
    }
}
