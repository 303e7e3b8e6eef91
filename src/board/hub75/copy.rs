//! Copies a rectangle within planes whose rows are straight.

use core::ops::Range;

use super::Wiring;
use super::video::Cells;
use crate::memory::SharedByte;
use crate::picture::clip::away_from;

/// As `Layout::copy_area`, for cells of one byte.
pub fn area<L: Cells>(
    bytes: &[SharedByte],
    wiring: Wiring,
    (xs, ys): (Range<usize>, Range<usize>),
    to: (usize, usize),
) {
    if ys.len() == L::HEIGHT {
        // Both halves move alike, and each line has whole rows.
        for row in bytes.chunks_exact(L::WIDTH) {
            copy(row.get(xs.clone()), row.get(to.0..to.0 + xs.len()), SharedByte::set);
        }
        return;
    }
    for y in away_from(ys.clone(), to.1) {
        let places = L::place(wiring, xs.start, y).zip(L::place(wiring, to.0, y - ys.start + to.1));
        let Some(((from, _), (to, _))) = places else { return };
        let mask = L::placed(7, to.lower, wiring) as u8;
        for plane in 0..usize::from(L::BITS) {
            let [source, target] = [from, to].map(|place| {
                bytes.get(L::offset(place, wiring) + plane * L::stride(wiring)..)?.get(..xs.len())
            });
            let onto = move |to: &SharedByte, byte: u8| to.update(!mask, byte & mask);
            match (from.lower, to.lower) {
                (false, true) => copy(source, target, move |to, byte| onto(to, byte << 3)),
                (true, false) => copy(source, target, move |to, byte| onto(to, byte >> 3)),
                _ => copy(source, target, onto),
            }
        }
    }
}

/// The two may overlap. It stays a call, since its loop needs both of an AVR's free pointers.
#[inline(never)]
fn copy(
    source: Option<&[SharedByte]>,
    target: Option<&[SharedByte]>,
    put: impl Fn(&SharedByte, u8),
) {
    let Some((source, target)) = source.zip(target) else { return };
    let one = |(from, to): (&SharedByte, &SharedByte)| put(to, from.get());
    if target.as_ptr() < source.as_ptr() {
        source.iter().zip(target).for_each(one);
    } else {
        source.iter().rev().zip(target.iter().rev()).for_each(one);
    }
}
