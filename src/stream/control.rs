//! The bits of a word besides the picture: the row lines, the latch, the enable and the set-up words.

use super::StreamConfig;
use super::plan::{Plan, SET_UP};
use crate::hub75;

/// Writes those bits for each word of `bytes`, and keeps the picture.
pub const fn write<C: StreamConfig>(bytes: &mut [u8], brightness: u8) {
    let (plan, bus) = (const { Plan::of::<C>() }, C::BUS);
    let pulses = plan.dimmed(brightness);
    let mut row = 0;
    while row < plan.rows {
        let (held, mut plane) = (C::ROW_LINES.held(row as u8), 0);
        while plane < plan.bits {
            // Plane 0 comes after the highest, and plane 1 after nothing.
            let before = (plane + plan.bits - 1) % plan.bits;
            let (line, pulse) =
                (plan.line_at(row, plane), if before == 0 { 0 } else { pulses[before] });
            write_run::<C>(bytes, (line, plan.columns), held, (plan.settle, pulse));
            paint::<C>(bytes, (line + plan.columns - plan.latch, plan.latch), 0, 1 << bus.latch);
            plane += 1;
        }
        write_steps::<C>(bytes, plan.line_at(row, 1 % plan.bits), row, plan.step);
        write_run::<C>(bytes, (plan.lead_at(row), plan.lead), held, (0, 0));
        write_run::<C>(
            bytes,
            (plan.lead_at(row) + plan.lead, plan.tail),
            held,
            (plan.settle, pulses[0]),
        );
        row += 1;
    }
    let mut number = 0;
    while number < plan.set_up_words {
        let (first, mut index) = (plan.set_up_at(number), 0);
        while index < 2 * SET_UP {
            let (is_high, latches) = C::WIRING.chip.words[number].levels(2 * SET_UP - index);
            let word = bus.with_colors(is_high as u8 * 0x3F)
                | bus.with_enable(true)
                | (latches as u16) << bus.latch;
            paint::<C>(bytes, (first + index, 1), u16::MAX, word);
            index += 1;
        }
        number += 1;
    }
}

/// Puts the steps that lead a row chip to `row` on the words from `first` on.
pub const fn write_steps<C: StreamConfig>(bytes: &mut [u8], first: usize, row: usize, step: usize) {
    let mut index = 0;
    while let Some(levels) = C::ROW_LINES.step(row as u8, index) {
        paint::<C>(
            bytes,
            (first + index * step, step),
            row_bits::<C>(u8::MAX),
            row_bits::<C>(levels),
        );
        index += 1;
    }
}

/// The levels of A and up, at their places in a word.
pub const fn row_bits<C: StreamConfig>(levels: u8) -> u16 {
    let (mut bits, mut line) = (0, 0);
    while line < const { C::ROW_LINES.pins(hub75::shape::<C>().addresses as u8) as usize } {
        bits |= (levels as u16 >> line & 1) << C::BUS.rows[line];
        line += 1;
    }
    bits
}

/// So many words from `first` on, of which `pulse` are lit after `settle` dark ones.
const fn write_run<C: StreamConfig>(
    bytes: &mut [u8],
    (first, length): (usize, usize),
    row_lines: u8,
    (settle, pulse): (usize, usize),
) {
    let dark = row_bits::<C>(row_lines) | C::BUS.with_enable(true);
    paint::<C>(bytes, (first, length), !C::BUS.with_colors(0x3F), dark);
    paint::<C>(bytes, (first + settle, pulse), 1 << C::BUS.enable, C::BUS.with_enable(false));
}

/// Clears the bits of `mask` and sets `bits`, in a run of words from `first` on.
pub const fn paint<C: StreamConfig>(
    bytes: &mut [u8],
    (first, length): (usize, usize),
    mask: u16,
    bits: u16,
) {
    let mut index = first;
    // The compiler limits the calls in a constant, so this loop has none.
    while index < first + length {
        let at = 2 * (index ^ C::BUS.swapped as usize);
        bytes[at] = bytes[at] & !mask as u8 | bits as u8;
        bytes[at + 1] = bytes[at + 1] & (!mask >> 8) as u8 | (bits >> 8) as u8;
        index += 1;
    }
}
