//! Finds a character's glyph in a converted font.

use core::num::NonZeroUsize;

use super::format::VERSION;
use super::format::font::{ADVANCE, GLYPHS, HEIGHT, KIND, ROWS, WIDTH, first_glyph};
use super::{Data, DataError};
use crate::memory::Constant;

/// A bitmap font, for a [`Label`](super::Label), which has an example, or for a `FontStyle`.
///
/// A character that it lacks shows as `?`, or not at all if it lacks that too.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    pub(super) bytes: Constant<'a>,
    /// Where the first glyph begins, and how long each is.
    first: u8,
    pub(super) row_length: u8,
    glyph_length: usize,
    /// The lowest row of a letter that stands on the line.
    #[cfg_attr(not(feature = "text"), allow(dead_code))]
    pub(super) baseline: u8,
}

impl<'a> Font<'a> {
    /// Opens a font. Data that is not from [`flash!`](crate::flash) is checked here, which takes
    /// time, so keep the result.
    ///
    /// # Errors
    ///
    /// The data is not a whole font.
    #[inline]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        data.open(KIND).map(|(bytes, baseline)| Self::of(bytes, baseline))
    }

    /// It stays a call: in a large stack frame, LLVM for AVR can lose a product.
    fn of(bytes: Constant<'a>, baseline: u8) -> Self {
        let row_length = bytes.byte(WIDTH).div_ceil(8);
        let glyph_length = ROWS + usize::from(row_length) * usize::from(bytes.byte(HEIGHT));
        Self { bytes, first: first_glyph(bytes.byte(VERSION)), row_length, glyph_length, baseline }
    }

    /// The height of a line.
    pub fn height(&self) -> u8 {
        self.bytes.byte(HEIGHT)
    }

    fn start_of(&self, index: usize) -> usize {
        usize::from(self.first) + index * self.glyph_length
    }

    fn code_at(&self, start: usize) -> u32 {
        let [low, middle, high] = self.bytes.from(start).three(0);
        u32::from_le_bytes([low, middle, high, 0])
    }

    /// Where the glyph of a code point begins.
    fn find(&self, code: u32) -> Option<NonZeroUsize> {
        let (mut low, mut high) = (0, usize::from(self.bytes.number(GLYPHS)));
        // Most fonts begin with a run of codes that has no gaps, so the first try is then right.
        let guess = (code as usize).wrapping_sub(self.bytes.byte(self.first.into()).into());
        let mut index = if guess < high { guess } else { 0 };
        while low < high {
            let start = self.start_of(index);
            match self.code_at(start).wrapping_sub(code) as i32 {
                0 => return NonZeroUsize::new(start),
                ..0 => low = index + 1,
                1.. => high = index,
            }
            index = low + (high - low) / 2;
        }
        None
    }

    /// Where the glyph of the next character that has one begins.
    pub(super) fn take_glyph(&self, text: &mut &[u8]) -> Option<NonZeroUsize> {
        while !text.is_empty() {
            if let start @ Some(_) = self.find(take_code(text)).or_else(|| self.find('?'.into())) {
                return start;
            }
        }
        None
    }

    /// The spacing is a constant, so that text without any has no code for it.
    pub(super) fn advance_at<const SPACING: i8>(&self, start: usize) -> u8 {
        self.bytes.byte(start + ADVANCE).saturating_add_signed(SPACING)
    }

    pub(super) fn width_of<const SPACING: i8>(&self, text: &str) -> usize {
        let (mut text, mut width): (&[u8], usize) = (text.as_bytes(), 0);
        while let Some(start) = self.take_glyph(&mut text) {
            width = width.saturating_add(self.advance_at::<SPACING>(start.get()).into());
        }
        width
    }
}

/// The next code point of valid UTF-8. `Chars` takes an AVR twice the flash.
fn take_code(text: &mut &[u8]) -> u32 {
    let (mut code, mut rest) = (0, *text);
    while let [byte, later @ ..] = rest {
        // Each byte has a marker of ones and a zero above its part of the code.
        let mask = match byte {
            ..0x80 => 0x7F,
            0x80..0xE0 => 0x3F,
            _ => 0x0F,
        };
        (code, rest) = (code << 6 | u32::from(byte & mask), later);
        if !matches!(rest, [0x80..0xC0, ..]) {
            break;
        }
    }
    *text = rest;
    code
}
