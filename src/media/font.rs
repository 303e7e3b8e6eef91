use super::frame::times;
use super::glyph::Glyph;
use super::{Data, DataError};

// Where the header's fields lie. Version 1 has no baseline.
const WIDTH: usize = 3;
const HEIGHT: usize = 4;
const GLYPHS: usize = 5;
const BASELINE: usize = 7;

// Where a glyph's fields lie, after its three bytes of code point.
const ADVANCE: usize = 3;
const ROWS: usize = 4;

/// A bitmap font, for a [`Label`](super::Label), which has an example, or for a `FontStyle`.
///
/// A character that it lacks shows as `?`, or not at all if it lacks that too.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    data: Data<'a>,
    /// Where the first glyph begins, and how long each is.
    first: u8,
    row_length: u8,
    glyph_length: usize,
}

impl<'a> Font<'a> {
    /// It checks all of the data, so keep the result.
    ///
    /// # Errors
    ///
    /// The data is not a whole font.
    #[inline(never)]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        data.check_header(b'F', BASELINE)?;
        let first = if data.is_version_1() { BASELINE } else { BASELINE + 1 };
        let row_length = data.field(WIDTH).div_ceil(8);
        let glyph_length = ROWS + times(row_length.into(), data.field(HEIGHT).into());
        if times(glyph_length, data.number(GLYPHS).into()).saturating_add(first) != data.len() {
            return Err(DataError::Length);
        }
        let (font, mut least_code) =
            (Self { data, first: first as u8, row_length, glyph_length }, 0);
        for start in (0..data.number(GLYPHS)).map(|index| font.start_of(index)) {
            if font.code(start) < least_code || data.field(start + ADVANCE) > data.field(WIDTH) {
                return Err(DataError::Value);
            }
            least_code = font.code(start) + 1;
        }
        Ok(font)
    }

    /// The height of a line.
    pub fn height(&self) -> u8 {
        self.data.byte(HEIGHT)
    }

    /// The lowest row of a letter that stands on the line. Version 1 leaves that to be seen.
    #[cfg(feature = "text")]
    pub(super) fn baseline(&self) -> u8 {
        if !self.data.is_version_1() {
            return self.data.field(BASELINE);
        }
        let letter = self.find('H').or_else(|| self.find('x')).or_else(|| self.find('0'));
        let lowest = letter.map(|start| self.glyph_at(start)).and_then(|glyph| {
            let bytes = |y: u8| {
                (0..self.row_length)
                    .map(move |byte| self.row_byte(glyph.rows + usize::from(byte), y))
            };
            (0..self.height()).rfind(|&y| bytes(y).any(|byte| byte != 0))
        });
        lowest.unwrap_or(self.height().saturating_sub(1))
    }

    #[inline(always)]
    fn start_of(&self, index: u16) -> usize {
        usize::from(self.first) + usize::from(index) * self.glyph_length
    }

    #[inline(always)]
    fn code(&self, start: usize) -> u32 {
        let [low, middle, high] = self.data.three(start, None);
        u32::from_le_bytes([low, middle, high, 0])
    }

    /// Where a character's glyph begins.
    #[inline(never)]
    fn find(&self, character: char) -> Option<usize> {
        let (mut low, mut high) = (0, self.data.number(GLYPHS));
        // Most fonts begin with a run of codes that has no gaps, so the first try is then right.
        let guess = (character as u16).wrapping_sub(self.data.byte(self.first.into()).into());
        let mut index = if guess < high { guess } else { high / 2 };
        while low < high {
            let start = self.start_of(index);
            match self.code(start).cmp(&character.into()) {
                core::cmp::Ordering::Equal => return Some(start),
                core::cmp::Ordering::Less => low = index + 1,
                core::cmp::Ordering::Greater => high = index,
            }
            index = low + (high - low) / 2;
        }
        None
    }

    #[inline(always)]
    fn glyph_at(&self, start: usize) -> Glyph {
        Glyph { rows: start + ROWS, advance: self.data.byte(start + ADVANCE) }
    }

    /// The byte so many rows below one in a glyph's top row.
    #[inline(always)]
    pub(super) fn row_byte(&self, top_byte: usize, row: u8) -> u8 {
        self.data.byte(top_byte + usize::from(row) * usize::from(self.row_length))
    }

    #[inline(always)]
    pub(super) fn glyph(&self, character: char) -> Option<Glyph> {
        self.find(character).or_else(|| self.find('?')).map(|start| self.glyph_at(start))
    }

    #[inline(never)]
    pub(super) fn width_of(&self, text: &str) -> u32 {
        let glyphs = text.chars().filter_map(|character| self.glyph(character));
        glyphs.fold(0, |width, glyph| width.saturating_add(glyph.advance.into()))
    }
}
