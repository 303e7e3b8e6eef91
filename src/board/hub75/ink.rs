//! A colour as the bits that it puts in a column's byte.

use super::Wiring;
use super::scan::Place;
use crate::picture::Levels;
use crate::tuning::{as_byte, or_if};

#[derive(Clone, Copy)]
pub struct Ink {
    /// The levels of the R, G and B lines.
    pub lines: Levels,
    /// The bit of the R line, which those of G and B follow.
    pub first: u8,
}

impl Ink {
    #[inline(always)]
    pub fn on_half(lower: bool, wiring: Wiring, levels: Levels) -> Self {
        let upper = 1 << wiring.first_bit;
        Self {
            lines: wiring.colors.to_lines(levels),
            first: if lower { upper << 3 } else { upper },
        }
    }

    #[inline(always)]
    pub fn at(place: Place, wiring: Wiring, levels: Levels) -> Self {
        let ink = Self::on_half(place.lower, wiring, levels);
        Self { first: as_byte(ink.first), ..ink }
    }

    /// The bits of the three lines.
    #[inline(always)]
    pub fn bits(self) -> [u8; 3] {
        [self.first, self.first << 1, self.first << 2]
    }

    #[inline(always)]
    pub fn mask(self) -> u8 {
        self.first | self.first << 1 | self.first << 2
    }

    /// `column`, with this plane's bits added.
    #[inline(always)]
    pub fn over(self, column: u8, plane: u8) -> u8 {
        if usize::BITS < 32 {
            self.over_by_tests(column, plane)
        } else {
            column | self.gathered(plane)
        }
    }

    /// The quicker way with 8-bit registers.
    #[inline(always)]
    fn over_by_tests(self, column: u8, plane: u8) -> u8 {
        let ([red, green, blue], bits) = (self.lines, self.bits());
        let column = or_if(column, red, plane, bits[0]);
        or_if(or_if(column, green, plane, bits[1]), blue, plane, bits[2])
    }

    /// With a byte for each line in one word, a product moves all three bits to the top byte.
    #[inline(always)]
    fn gathered(self, plane: u8) -> u8 {
        let [red, green, blue] = self.lines;
        let lit = u32::from_le_bytes([red, green, blue, 0]) >> plane & 0x0001_0101;
        (lit.wrapping_mul(u32::from(self.first).wrapping_mul(1 << 24 | 1 << 17 | 1 << 10)) >> 24)
            as u8
    }
}

/// A plane's byte with both halves in one colour.
#[inline(always)]
pub fn whole_column(wiring: Wiring, levels: Levels, plane: u8) -> u8 {
    let upper = Ink::on_half(false, wiring, levels).over(0, plane);
    upper | upper << 3
}

/// Undoes drawing, given each plane's byte.
pub fn read_levels(wiring: Wiring, place: Place, bits: u8, column: impl Fn(u8) -> u8) -> Levels {
    let level =
        |line: u8| (0..bits).map(|plane| u8::from(column(plane) & line != 0) << plane).sum();
    wiring.colors.to_colors(Ink::at(place, wiring, [0; 3]).bits().map(level))
}
