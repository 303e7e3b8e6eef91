//! A colour as the bits that it puts in a column's byte.

use super::Wiring;
use super::scan::Place;
use crate::picture::Levels;
use crate::tuning::{as_byte, as_word, or_if};

#[derive(Clone, Copy)]
pub struct Ink<const BITS: usize> {
    /// The levels of the R, G and B lines.
    lines: Levels,
    /// Their bits in a column, and all the others.
    pub bits: [u8; 3],
    pub keep: u8,
}

impl<const BITS: usize> Ink<BITS> {
    #[inline(always)]
    fn from_bit(red: u8, wiring: Wiring, levels: Levels) -> Self {
        let bits = [red, red << 1, red << 2];
        Self { lines: wiring.colors.to_lines(levels), bits, keep: !(bits[0] | bits[1] | bits[2]) }
    }

    #[inline(always)]
    pub fn on_half(lower: bool, wiring: Wiring, levels: Levels) -> Self {
        let upper = 1 << wiring.first_bit;
        Self::from_bit(if lower { upper << 3 } else { upper }, wiring, levels)
    }

    #[inline]
    pub fn at(place: Place, wiring: Wiring, levels: Levels) -> Self {
        Self::from_bit(as_byte(Self::on_half(place.lower, wiring, levels).bits[0]), wiring, levels)
    }

    /// Black, with masks that are worked out once and not again for each pixel.
    #[inline(always)]
    pub fn for_a_row(place: Option<Place>, wiring: Wiring) -> Self {
        let red = place.map_or(0, |place| Self::on_half(place.lower, wiring, [0; 3]).bits[0]);
        let Self { lines, bits: [red, green, blue], keep } =
            Self::from_bit(as_byte(red), wiring, [0; 3]);
        Self { lines, bits: [red, as_byte(green), as_byte(blue)], keep: as_byte(keep) }
    }

    #[inline]
    pub fn with(self, wiring: Wiring, levels: Levels) -> Self {
        Self { lines: wiring.colors.to_lines(levels), ..self }
    }

    /// `column`, with this plane's bits added.
    #[inline(always)]
    pub fn over(self, column: u8, plane: u8) -> u8 {
        if usize::BITS < 32 {
            self.add_if_lit(column, plane, self.bits)
        } else {
            column | self.gathered(plane)
        }
    }

    /// `byte`, with each line's entry of `bits` added if that line is lit in this plane.
    #[inline(always)]
    pub fn add_if_lit(self, byte: u8, plane: u8, bits: [u8; 3]) -> u8 {
        let ([red, green, blue], bit) = self.bytes_with(plane);
        let add = |byte: u8, level: u8, mask: u8| or_if(byte, level, bit, mask);
        add(add(add(byte, red, bits[0]), green, bits[1]), blue, bits[2])
    }

    /// Four planes at a time: a product spreads four bits of a level over the bytes of a word.
    #[inline(always)]
    fn gathered(self, plane: u8) -> u8 {
        let first = plane / 4 * 4;
        let spread = |level: u16| (u32::from(level >> first & 15) * 0x0020_4081) & 0x0101_0101;
        let [red, green, blue] = self.lines;
        let four =
            (spread(red) | spread(green) << 1 | spread(blue) << 2) * as_word(self.bits[0].into());
        (as_word(four) >> (8 * (plane - first))) as u8
    }

    /// The byte of each level that holds a plane, and the plane's bit in it.
    ///
    /// Levels move to the top of their bytes, where a channel's bits were, which undoes a shift.
    #[inline(always)]
    fn bytes_with(self, plane: u8) -> ([u8; 3], u8) {
        let spare = (8 - BITS.min(8)) as u8;
        let byte = |level: u16| (level << spare).to_le_bytes()[usize::from(plane >= 8)];
        ([byte(self.lines[0]), byte(self.lines[1]), byte(self.lines[2])], plane % 8 + spare)
    }

    /// A plane's byte with both halves in one colour.
    #[inline(always)]
    pub fn whole_column(wiring: Wiring, levels: Levels, plane: u8) -> u8 {
        let upper = Self::on_half(false, wiring, levels).over(0, plane);
        upper | upper << 3
    }

    /// Undoes drawing, given each plane's byte.
    pub fn read(wiring: Wiring, place: Place, column: impl Fn(u8) -> u8) -> Levels {
        let level = |line: u8| {
            (0..BITS as u8).map(|plane| u16::from(column(plane) & line != 0) << plane).sum()
        };
        wiring.colors.to_colors(Self::at(place, wiring, [0; 3]).bits.map(level))
    }
}
