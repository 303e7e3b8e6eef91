//! A colour with its bits already sorted by plane, which is how a 32-bit processor draws video.
//!
//! Each plane has four bits, from the first word's lowest on, of which three are its lines.

use super::Levels;
use super::level::{self, Curve};

pub type Spread = [u32; 2];

/// The three lines in each byte of a word.
pub const LINES: u32 = 0x0707_0707;

/// The low eight bits of a level, on the first line.
#[inline(always)]
const fn word_of(level: u16) -> u32 {
    let bits = level as u32 & 0xFF;
    let bits = (bits | bits << 12) & 0x000F_000F;
    let bits = (bits | bits << 6) & 0x0303_0303;
    (bits | bits << 3) & 0x1111_1111
}

/// From the levels of the three lines.
#[inline(always)]
pub fn of_levels([first, second, third]: Levels) -> Spread {
    let word = |plane: u8| {
        word_of(first >> plane) | word_of(second >> plane) << 1 | word_of(third >> plane) << 2
    };
    [word(0), word(8)]
}

/// For each channel, the word that begins with this plane. It takes 1 KB of flash.
pub const fn table(bits: u8, curve: Curve, share: u8, plane: u8) -> [u32; 256] {
    let (mut words, mut channel) = ([0; 256], 0);
    while channel < 256 {
        words[channel] =
            word_of(level::balanced(level::level(channel as u8, bits, curve), share) >> plane);
        channel += 1;
    }
    words
}
