//! The picture of a panel whose chips make their own PWM, in the order in which they take it.
//!
//! Each latch carries one grey word for each chip: that of one channel in one row. So a pixel's planes
//! lie next to each other, from the highest down.

use super::chips::pwm::CHANNELS;
use super::scan::Place;
use super::{Hub75Layout, Wiring};
use crate::memory::SharedByte;
use crate::picture::Levels;

/// How many grey words come before that of a place.
#[inline]
pub fn word_of<L: Hub75Layout>(place: Place, wiring: Wiring) -> usize {
    let (shape, late) = (L::shape(wiring), wiring.chip.pwm.map_or(0, |pwm| pwm.late_latches));
    let latches = shape.addresses * CHANNELS;
    let latch = place.address * CHANNELS + place.column % CHANNELS;
    let sent = (latch + latches - usize::from(late) % latches) % latches;
    sent * (shape.columns / CHANNELS) + place.column / CHANNELS
}

/// R, G and B of one plane, from the lowest bit up.
#[inline]
pub fn lines_of([red, green, blue]: Levels, plane: u8) -> u8 {
    (red >> plane & 1 | (green >> plane & 1) << 1 | (blue >> plane & 1) << 2) as u8
}

/// A pixel's planes from the highest down, the bit of its R line in them, and its panel's settings.
#[inline]
fn find<L: Hub75Layout>(
    bytes: &[SharedByte],
    wiring: Wiring,
    (x, y): (usize, usize),
) -> Option<(&[SharedByte], u8, Wiring)> {
    let (place, wiring) = L::place(wiring, x, y)?;
    let first = word_of::<L>(place, wiring) * usize::from(L::BITS);
    let planes = bytes.get(first..first + usize::from(L::BITS))?;
    Some((planes, wiring.first_bit + 3 * u8::from(place.lower), wiring))
}

#[inline]
pub fn write<L: Hub75Layout>(
    bytes: &[SharedByte],
    wiring: Wiring,
    at: (usize, usize),
    levels: Levels,
) {
    let Some((planes, red, wiring)) = find::<L>(bytes, wiring, at) else { return };
    let levels = wiring.colors.to_lines(levels);
    for (byte, plane) in planes.iter().rev().zip(0..) {
        byte.update(!(7 << red), lines_of(levels, plane) << red);
    }
}

pub fn read<L: Hub75Layout>(bytes: &[SharedByte], wiring: Wiring, at: (usize, usize)) -> Levels {
    let Some((planes, red, wiring)) = find::<L>(bytes, wiring, at) else { return [0; 3] };
    let level = |line: u8| {
        planes.iter().fold(0, |level, byte| level << 1 | u16::from(byte.get() >> (red + line) & 1))
    };
    wiring.colors.to_colors([0, 1, 2].map(level))
}

pub fn fill<L: Hub75Layout>(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
    let (levels, bits) = (wiring.colors.to_lines(levels), usize::from(L::BITS));
    for (plane, first) in (0..L::BITS).rev().zip(0..) {
        let both_halves = (lines_of(levels, plane) * 0b1001) << wiring.first_bit;
        bytes.iter().skip(first).step_by(bits).for_each(|byte| byte.set(both_halves));
    }
}
