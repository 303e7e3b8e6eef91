//! From a colour to a pixel's levels and back, by the curve, the white balance and the dithering of a `Config`.

use super::{Color, Framebuffer};
use crate::config::Config;
use crate::picture::dither::{self, FRACTION};
use crate::picture::level::{self, Curve, FAINTEST};
use crate::picture::{Layout, LedColor, Levels, MOST_BITS};
use crate::tuning::as_byte;

impl<C: Config> Framebuffer<C> {
    pub(super) const CURVE: Curve = match (C::GAMMA, C::CIE_CURVE) {
        (false, false) => Curve::Straight,
        (true, false) => Curve::Square,
        (false, true) => Curve::Cie,
        (true, true) => panic!("set GAMMA or CIE_CURVE, not both"),
    };
    /// Whether the three channels of a dark colour must be judged together.
    pub(super) const IS_COARSE: bool = !C::DITHER && level::is_coarse(C::Layout::BITS, Self::CURVE);
    /// On such a board, a colour is dark if all of its channels are below this one.
    const SECOND_LEVEL: u8 = level::darkest(2, C::Layout::BITS, Self::CURVE, u8::MAX);

    /// The levels of a colour at this place in the picture.
    #[inline(always)]
    pub(super) fn levels(color: Color<C>, (x, y): (usize, usize)) -> Levels {
        let channels @ [red, green, blue] = color.channels();
        if C::DITHER {
            let threshold = dither::threshold(x, y);
            return [
                Self::dithered::<0>(red, threshold),
                Self::dithered::<1>(green, threshold),
                Self::dithered::<2>(blue, threshold),
            ];
        }
        let strongest = red.max(green).max(blue);
        let [red, green, blue] = if Self::IS_COARSE && strongest < Self::SECOND_LEVEL {
            level::dark_levels(channels, strongest)
        } else {
            [Self::level(red), Self::level(green), Self::level(blue)]
        };
        let shares = C::WHITE_BALANCE;
        [
            level::balanced(red, shares[0]),
            level::balanced(green, shares[1]),
            level::balanced(blue, shares[2]),
        ]
    }

    #[inline(always)]
    fn level(channel: u8) -> u16 {
        if const { C::CIE_CURVE && C::Layout::BITS > 1 && usize::BITS >= 32 } {
            (const { &level::levels(C::Layout::BITS, Curve::Cie) })[usize::from(channel)]
        } else {
            level::level(as_byte(channel), C::Layout::BITS, Self::CURVE)
        }
    }

    #[inline(always)]
    fn dithered<const COLOR: usize>(channel: u8, threshold: u8) -> u16 {
        let fine = if const { C::DITHER && usize::BITS >= 32 } {
            (const { &dither::fine_levels(C::Layout::BITS, Self::CURVE, C::WHITE_BALANCE[COLOR]) })
                [usize::from(channel)]
        } else {
            dither::fine_level(channel, C::Layout::BITS, Self::CURVE, C::WHITE_BALANCE[COLOR])
        };
        ((fine + u32::from(threshold)) >> FRACTION) as u16
    }

    /// Whether a colour has the same levels in every pixel. These two have the least and the greatest threshold.
    #[inline(always)]
    pub(super) fn is_even(color: Color<C>) -> bool {
        !C::DITHER || Self::levels(color, (0, 0)) == Self::levels(color, (0, 7))
    }

    /// The darkest colour that has these levels at this place.
    #[inline(always)]
    pub(super) fn darkest_color(
        levels @ [red, green, blue]: Levels,
        at: (usize, usize),
    ) -> Color<C> {
        let channels = [
            Self::darkest::<0>(red, at),
            Self::darkest::<1>(green, at),
            Self::darkest::<2>(blue, at),
        ];
        let is_dark =
            Self::IS_COARSE && channels.iter().all(|&channel| channel < Self::SECOND_LEVEL);
        LedColor::from_channels(if is_dark {
            levels.map(|level| level as u8 * FAINTEST)
        } else {
            channels
        })
    }

    #[inline(always)]
    fn darkest<const COLOR: usize>(level: u16, (x, y): (usize, usize)) -> u8 {
        if C::DITHER {
            let is_enough =
                |channel: u8| Self::dithered::<COLOR>(channel, dither::threshold(x, y)) >= level;
            (0..8).rev().fold(u8::MAX, |channel, bit| {
                if is_enough(channel ^ 1 << bit) { channel ^ 1 << bit } else { channel }
            })
        } else if const { usize::BITS < 32 } {
            level::darkest(level, C::Layout::BITS, Self::CURVE, C::WHITE_BALANCE[COLOR])
        } else if const { C::Layout::BITS <= 8 } {
            Self::looked_up::<COLOR, 256>(level)
        } else {
            Self::looked_up::<COLOR, { 1 << MOST_BITS }>(level)
        }
    }

    /// The table takes `N` bytes of flash. The linker keeps equal tables once.
    #[inline(always)]
    fn looked_up<const COLOR: usize, const N: usize>(level: u16) -> u8 {
        let table = const {
            &level::darkest_channels::<N>(C::Layout::BITS, Self::CURVE, C::WHITE_BALANCE[COLOR])
        };
        table[usize::from(level) % N]
    }
}
