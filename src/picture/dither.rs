//! Ordered dithering in linear light.
//!
//! A channel's light is worked out in 64ths of a level. Each pixel of an 8x8 patch has its own threshold,
//! from 0 to 63, so the patch rounds up in just as many pixels as that light has 64ths left over.

use super::level::{self, Curve};

/// The bits of a fine level below those of a level.
pub const FRACTION: u8 = 6;

/// Bayer's threshold of a pixel: thresholds that are near each other lie far apart.
#[inline(always)]
pub fn threshold(x: usize, y: usize) -> u8 {
    if usize::BITS >= 32 {
        (const { &thresholds() })[y % 8][x % 8]
    } else {
        bayer(x as u8, y as u8)
    }
}

#[inline(always)]
const fn bayer(x: u8, y: u8) -> u8 {
    let mixed = x ^ y;
    (mixed & 1) << 5
        | (y & 1) << 4
        | (mixed & 2) << 2
        | (y & 2) << 1
        | (mixed & 4) >> 1
        | (y & 4) >> 2
}

const fn thresholds() -> [[u8; 8]; 8] {
    let (mut thresholds, mut at) = ([[0; 8]; 8], 0);
    while at < 64 {
        thresholds[at / 8][at % 8] = bayer(at as u8 % 8, at as u8 / 8);
        at += 1;
    }
    thresholds
}

/// The fine level of every channel, with `share` / 255 of its light. The floats stay in the compiler.
pub const fn fine_levels(bits: u8, curve: Curve, share: u8) -> [u32; 256] {
    let top = (((1_u32 << bits) - 1) << FRACTION) as f64 * share as f64 / 255.0;
    let (mut levels, mut channel) = ([0; 256], 0);
    while channel < 256 {
        let part = channel as f64 / 255.0;
        let root = (part + 0.16) / 1.16;
        let light = match curve {
            Curve::Straight => part,
            Curve::Square => part * part,
            Curve::Cie if part <= 0.08 => part / 9.033,
            Curve::Cie => root * root * root,
        };
        levels[channel] = (light * top + 0.5) as u32;
        channel += 1;
    }
    levels
}

/// One of those, for an AVR, which would keep a table in RAM.
#[inline(always)]
pub fn fine_level(channel: u8, bits: u8, curve: Curve, share: u8) -> u32 {
    let light = match curve {
        _ if channel == u8::MAX => u16::MAX,
        Curve::Straight => u16::from_le_bytes([channel; 2]),
        Curve::Square => level::stretch(u16::from(channel) * u16::from(channel)),
        Curve::Cie => level::cie(channel),
    };
    let light = u32::from(level::balanced(light, share));
    ((light << bits) - light + (0x8000 >> FRACTION)) >> (16 - FRACTION)
}

#[cfg(test)]
mod tests {
    use super::{Curve, fine_level, fine_levels};

    #[test]
    fn an_avr_gets_the_same_light_within_a_twentieth_of_a_level() {
        for (bits, share) in (1..=8).flat_map(|bits| [255, 200, 0].map(|share| (bits, share))) {
            for curve in [Curve::Straight, Curve::Square, Curve::Cie] {
                let quick = |channel| fine_level(channel, bits, curve, share);
                let exact = fine_levels(bits, curve, share);
                assert!((0..=255).all(|it| quick(it).abs_diff(exact[usize::from(it)]) <= 2));
                assert!(quick(0) == 0 && (share < 255 || quick(255) == exact[255]));
            }
        }
    }
}
