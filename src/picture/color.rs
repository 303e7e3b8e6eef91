//! The colours that boards are drawn in.

use embedded_graphics_core::pixelcolor::raw::{RawData, RawU16};
use embedded_graphics_core::pixelcolor::{
    self, BinaryColor, Gray8, GrayColor, PixelColor, Rgb888, RgbColor,
};

/// The colours that a board can be drawn in: `Rgb888`, [`RedGreen`], `Gray8` and `BinaryColor`.
pub trait LedColor: PixelColor {
    #[doc(hidden)]
    const IS_ON_OFF: bool = false;

    #[doc(hidden)]
    fn channels(self) -> [u8; 3];
    #[doc(hidden)]
    fn from_channels(channels: [u8; 3]) -> Self;
}

/// The colour of a red and green board. Both channels run from 0 to 255 at any depth.
///
/// ```
/// use embedded_graphics::{pixelcolor::{Bgr565, Gray2, Rgb888}, prelude::*};
/// use ledmux::RedGreen;
///
/// assert_eq!(RedGreen::from(Rgb888::WHITE), RedGreen::YELLOW); // blue is dropped
/// assert_eq!(RedGreen::from(Bgr565::GREEN), RedGreen::GREEN);
/// assert_eq!(RedGreen::from(Gray2::new(2)).red(), 170);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RedGreen {
    red: u8,
    green: u8,
}

impl RedGreen {
    /// Both LEDs dark.
    pub const BLACK: Self = Self::new(0, 0);
    /// Full red.
    pub const RED: Self = Self::new(255, 0);
    /// Full green.
    pub const GREEN: Self = Self::new(0, 255);
    /// Both LEDs full on.
    pub const YELLOW: Self = Self::new(255, 255);

    /// Mixes the two channels.
    pub const fn new(red: u8, green: u8) -> Self {
        Self { red, green }
    }

    /// The red channel.
    pub const fn red(self) -> u8 {
        self.red
    }

    /// The green channel.
    pub const fn green(self) -> u8 {
        self.green
    }
}

impl PixelColor for RedGreen {
    type Raw = RawU16;
}

/// Red is the high byte.
impl From<RawU16> for RedGreen {
    fn from(raw: RawU16) -> Self {
        let [red, green] = raw.into_inner().to_be_bytes();
        Self::new(red, green)
    }
}

impl From<RedGreen> for RawU16 {
    fn from(color: RedGreen) -> Self {
        Self::new(u16::from_be_bytes([color.red, color.green]))
    }
}

impl From<Rgb888> for RedGreen {
    #[inline]
    fn from(color: Rgb888) -> Self {
        Self::new(color.r(), color.g())
    }
}

macro_rules! by_way_of_rgb888 {
    ($($color:ident)*) => {$(
        impl From<pixelcolor::$color> for RedGreen {
            fn from(color: pixelcolor::$color) -> Self {
                Rgb888::from(color).into()
            }
        }
    )*};
}

by_way_of_rgb888!(BinaryColor Gray2 Gray4 Gray8 Rgb555 Bgr555 Rgb565 Bgr565 Rgb666 Bgr666 Bgr888);

impl From<RedGreen> for Rgb888 {
    fn from(color: RedGreen) -> Self {
        Self::from_channels(color.channels())
    }
}

impl LedColor for RedGreen {
    #[inline(always)]
    fn channels(self) -> [u8; 3] {
        [self.red, self.green, 0]
    }

    fn from_channels([red, green, _]: [u8; 3]) -> Self {
        Self::new(red, green)
    }
}

impl LedColor for Rgb888 {
    #[inline(always)]
    fn channels(self) -> [u8; 3] {
        [self.r(), self.g(), self.b()]
    }

    fn from_channels([red, green, blue]: [u8; 3]) -> Self {
        Self::new(red, green, blue)
    }
}

impl LedColor for Gray8 {
    #[inline(always)]
    fn channels(self) -> [u8; 3] {
        [self.luma(), 0, 0]
    }

    fn from_channels([luma, _, _]: [u8; 3]) -> Self {
        Self::new(luma)
    }
}

impl LedColor for BinaryColor {
    const IS_ON_OFF: bool = true;

    #[inline(always)]
    fn channels(self) -> [u8; 3] {
        [if self.is_on() { 255 } else { 0 }, 0, 0]
    }

    fn from_channels([on, _, _]: [u8; 3]) -> Self {
        (on != 0).into()
    }
}
