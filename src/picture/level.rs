//! From one 8-bit channel to a level of light that a board has.

/// The red, green and blue level of one pixel, each below `2^BITS`.
pub type Levels = [u16; 3];

/// How light grows with a channel.
#[derive(Clone, Copy)]
pub enum Curve {
    Straight,
    Square,
    Cie,
}

/// On a curve, a colour from here up keeps the lowest level. Below it is noise on black.
pub const FAINTEST: u8 = 8;
/// From this depth on, the lowest level is so faint that any channel may be lifted to it without harm to the hue.
const FINE_BITS: u8 = 7;

/// Whether a dark colour needs `dark_levels`, because `level` lifts no faint channel.
#[inline(always)]
pub const fn is_coarse(bits: u8, curve: Curve) -> bool {
    bits > 1 && bits < FINE_BITS && !matches!(curve, Curve::Straight)
}

#[inline(always)]
pub const fn level(channel: u8, bits: u8, curve: Curve) -> u16 {
    let wide = channel as u16;
    let level = match curve {
        Curve::Square if bits >= FINE_BITS && channel < FAINTEST => return 0,
        Curve::Square if bits > 8 => nearest(stretch(wide * wide), bits),
        Curve::Square if bits > 1 => {
            let light = ((wide * wide + 255) >> 8) as u8;
            // Half of the lowest level counts as a whole one, or orange would turn red.
            let is_half = bits < FINE_BITS && light >> (7 - bits) == 1;
            if is_half { 1 } else { (light >> (8 - bits)) as u16 }
        }
        Curve::Cie if bits > 1 => nearest(cie(channel), bits),
        _ if bits > 8 => return u16::from_le_bytes([channel; 2]) >> (16 - bits),
        _ => return (channel >> (8 - bits)) as u16,
    };
    if bits >= FINE_BITS && level == 0 && channel >= FAINTEST { 1 } else { level }
}

/// The levels of a colour that has no channel above level 1, on a coarse board.
///
/// Its strongest channel stays lit, and so does any other with over half of that one's light.
#[inline(always)]
pub fn dark_levels([red, green, blue]: [u8; 3], strongest: u8) -> Levels {
    let least = (strongest - strongest / 4).max(FAINTEST);
    [(red >= least).into(), (green >= least).into(), (blue >= least).into()]
}

/// The least channel that `level` and then `balanced` take to `wanted` or more, or 255 if there is none.
pub const fn darkest(wanted: u16, bits: u8, curve: Curve, share: u8) -> u8 {
    // More of a channel never gives less light, so its bits can be found from the top down.
    let (mut channel, mut bit) = (u8::MAX, 0x80);
    while bit > 0 {
        if balanced(level(channel ^ bit, bits, curve), share) >= wanted {
            channel ^= bit;
        }
        bit >>= 1;
    }
    channel
}

/// `level` for every channel, for processors that read constants from flash.
pub const fn levels(bits: u8, curve: Curve) -> [u16; 256] {
    let (mut levels, mut channel) = ([0; 256], 0);
    while channel < 256 {
        levels[channel] = level(channel as u8, bits, curve);
        channel += 1;
    }
    levels
}

/// `darkest` for each of the first `N` levels.
pub const fn darkest_channels<const N: usize>(bits: u8, curve: Curve, share: u8) -> [u8; N] {
    let (mut channels, mut channel, mut wanted) = ([0; N], 0, 0);
    while wanted < N {
        while channel < u8::MAX && (balanced(level(channel, bits, curve), share) as usize) < wanted
        {
            channel += 1;
        }
        channels[wanted] = channel;
        wanted += 1;
    }
    channels
}

/// From a square, which ends at 255², to the whole range.
#[inline]
pub const fn stretch(square: u16) -> u16 {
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
pub const fn cie(channel: u8) -> u16 {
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
