//! From a colour's 8-bit channels to the levels of light that a board has.

/// The red, green and blue level of one pixel, each below `2^BITS`.
pub type Levels = [u16; 3];

/// How light grows with a channel.
#[derive(Clone, Copy)]
pub enum Curve {
    Straight,
    Square,
    Cie,
}

/// On a curve, a channel from here up keeps the lowest level. Below it is noise on black.
const FAINTEST: u8 = 8;

#[inline(always)]
pub const fn level(channel: u8, bits: u8, curve: Curve) -> u16 {
    let wide = channel as u16;
    match curve {
        Curve::Square if bits > 1 && channel < FAINTEST => 0,
        Curve::Square if bits > 8 => {
            let level = nearest(stretch(wide * wide), bits);
            if level == 0 { 1 } else { level }
        }
        Curve::Square if bits > 1 => {
            let level = ((wide * wide + 255) >> 8) as u8 >> (8 - bits);
            (if level == 0 { 1 } else { level }) as u16
        }
        Curve::Cie if bits > 1 => cie_level(channel, bits),
        _ if bits > 8 => u16::from_le_bytes([channel; 2]) >> (16 - bits),
        _ => (channel >> (8 - bits)) as u16,
    }
}

#[inline(always)]
const fn cie_level(channel: u8, bits: u8) -> u16 {
    let level = nearest(cie(channel), bits);
    if level == 0 && channel >= FAINTEST { 1 } else { level }
}

/// The same for every channel, for processors that read constants from flash.
pub const fn cie_levels(bits: u8) -> [u16; 256] {
    let (mut levels, mut channel) = ([0; 256], 0);
    while channel < 256 {
        levels[channel] = cie_level(channel as u8, bits);
        channel += 1;
    }
    levels
}

/// From a square, which ends at 255², to the whole range.
#[inline]
const fn stretch(square: u16) -> u16 {
    square + (square >> 7)
}

/// The level nearest to a light of 0 to 65,535.
#[inline(always)]
const fn nearest(light: u16, bits: u8) -> u16 {
    let light = light as u32;
    (((light << bits) - light + 0x8000) >> 16) as u16
}

/// The light, from 0 to 65,535, whose CIE 1976 lightness L* is `channel` / 2.55.
///
/// That is L* / 903.3 up to an L* of 8, and ((L* + 16) / 116)³ above.
#[inline(always)]
const fn cie(channel: u8) -> u16 {
    let channel = channel as u32;
    if channel <= 20 {
        return ((channel * 7_283) >> 8) as u16;
    }
    let root = (channel * 226_870 + 9_256_000) >> 10;
    ((((root * root) >> 16) * root) >> 16) as u16
}

/// A level with `share` / 255 of its light. What was lit stays lit, unless the share is 0.
#[inline(always)]
pub const fn balanced(level: u16, share: u8) -> u16 {
    if share == u8::MAX {
        return level;
    }
    let scaled = (level as u32 * (share as u32 * 257) + 0x8000) >> 16;
    if scaled == 0 && level > 0 && share > 0 { 1 } else { scaled as u16 }
}

/// The channel that a level stands for: the top level gives 255.
#[inline]
pub fn channel(level: u16, bits: u8) -> u8 {
    if bits > 8 { (level >> (bits - 8)) as u8 } else { (level * 255 / ((1 << bits) - 1)) as u8 }
}

/// The levels of a board that has 8 bits at most.
#[inline(always)]
pub fn as_bytes([red, green, blue]: Levels) -> [u8; 3] {
    [red as u8, green as u8, blue as u8]
}
