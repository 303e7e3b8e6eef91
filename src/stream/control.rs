//! The bits of a word besides its colours: the address, the latch and the enable.

use super::plan::{LEAD, Plan, TAIL};
use super::{RowLines, StreamConfig};
use crate::hub75;

/// Writes those bits for each word of `bytes`, and keeps the colours.
pub const fn write<C: StreamConfig>(bytes: &mut [u8], brightness: u8) {
    let plan = const { Plan::of::<C>() };
    let mut whole = plan.whole * (brightness as usize + 1) / 256;
    if brightness == 0 {
        whole = 0;
    } else if whole < plan.least {
        whole = plan.least;
    }
    let rows = hub75::shape::<C>().addresses;
    let (mut ends, mut lines) = (rows * plan.bits * plan.columns, 0);
    let mut row = 0;
    while row < rows {
        let (address, mut plane) = (address::<C>(row), 0);
        while plane < plan.bits {
            // Plane 0 comes after the highest, and plane 1 after nothing.
            let before = (plane + plan.bits - 1) % plan.bits;
            let pulse = if before == 0 { 0 } else { plan.pulse(before, whole) };
            write_run::<C>(bytes, (lines, plan.columns), address, pulse, plan.latch);
            (lines, plane) = (lines + plan.columns, plane + 1);
        }
        write_run::<C>(bytes, (ends, LEAD), address, 0, 0);
        write_run::<C>(bytes, (ends + LEAD, TAIL), address, plan.pulse(0, whole), 0);
        (ends, row) = (ends + LEAD + TAIL, row + 1);
    }
}

const fn address<C: StreamConfig>(row: usize) -> u16 {
    let levels = if matches!(C::ROW_LINES, RowLines::Direct) { !(1 << row) } else { row };
    let (mut bits, mut line) = (0, 0);
    while line < C::ROW_LINES.pins(hub75::shape::<C>().addresses as u8) as usize {
        bits |= (levels as u16 >> line & 1) << C::BUS.rows[line];
        line += 1;
    }
    bits
}

/// So many words from this one on, which are lit for `pulse` words and latch during their last.
const fn write_run<C: StreamConfig>(
    bytes: &mut [u8],
    (first, length): (usize, usize),
    address: u16,
    pulse: usize,
    latch: usize,
) {
    let (settle, bus) = (const { Plan::of::<C>().settle }, C::BUS);
    let [r1, g1, b1, r2, g2, b2] = bus.colors;
    let colors: u16 = 1 << r1 | 1 << g1 | 1 << b1 | 1 << r2 | 1 << g2 | 1 << b2;
    let mut index = 0;
    // The compiler limits the calls in a constant, so this loop has none.
    while index < length {
        let (is_dark, latches) =
            (index < settle || index >= settle + pulse, index + latch >= length);
        let word = address | (is_dark as u16) << bus.enable | (latches as u16) << bus.latch;
        let at = 2 * ((first + index) ^ bus.swapped as usize);
        bytes[at] = bytes[at] & colors as u8 | word as u8;
        bytes[at + 1] = bytes[at + 1] & (colors >> 8) as u8 | (word >> 8) as u8;
        index += 1;
    }
}
