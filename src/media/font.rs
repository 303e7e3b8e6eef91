use super::{Data, DataError, raster};

// Where the header's fields lie.
const WIDTH: usize = 3;
const HEIGHT: usize = 4;
const GLYPHS: usize = 5;
const FIRST_GLYPH: usize = 7;

// Where a glyph's fields lie, after its three bytes of code point.
const ADVANCE: usize = 3;
const ROWS: usize = 4;

/// A bitmap font, for a [`Label`](super::Label), which has an example.
///
/// A character that it lacks shows as `?`, or not at all if it lacks that too.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a>(Data<'a>);

/// Where a glyph begins.
#[derive(Clone, Copy)]
pub(super) struct Glyph(usize);

impl<'a> Font<'a> {
    /// Checks the data.
    ///
    /// # Errors
    ///
    /// The data is not a whole font.
    #[inline(never)]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        data.check_header(b'F', FIRST_GLYPH)?;
        let font = Self(data);
        data.check_records(FIRST_GLYPH, data.number(GLYPHS), Some(font.glyph_length()))?;
        let mut least_code = 0;
        for glyph in (0..data.number(GLYPHS)).map(|index| font.nth(index)) {
            if font.code(glyph) < least_code || font.advance(glyph) > data.byte(WIDTH) {
                return Err(DataError::Value);
            }
            least_code = font.code(glyph) + 1;
        }
        Ok(font)
    }

    /// The height of a line.
    pub fn height(&self) -> u8 {
        self.0.byte(HEIGHT)
    }

    fn row_length(self) -> usize {
        usize::from(self.0.byte(WIDTH)).div_ceil(8)
    }

    fn glyph_length(self) -> usize {
        ROWS + self.row_length() * usize::from(self.height())
    }

    fn nth(self, index: u16) -> Glyph {
        Glyph(FIRST_GLYPH + usize::from(index) * self.glyph_length())
    }

    fn code(self, Glyph(at): Glyph) -> u32 {
        u32::from(self.0.number(at)) | u32::from(self.0.byte(at + 2)) << 16
    }

    fn find(self, character: char) -> Option<Glyph> {
        let (mut low, mut high) = (0, self.0.number(GLYPHS));
        while low < high {
            let middle = low + (high - low) / 2;
            match self.code(self.nth(middle)).cmp(&character.into()) {
                core::cmp::Ordering::Equal => return Some(self.nth(middle)),
                core::cmp::Ordering::Less => low = middle + 1,
                core::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }

    pub(super) fn glyph(self, character: char) -> Option<Glyph> {
        self.find(character).or_else(|| self.find('?'))
    }

    pub(super) fn advance(self, Glyph(at): Glyph) -> u8 {
        self.0.byte(at + ADVANCE)
    }

    /// Where a glyph's rows begin, and their length.
    pub(super) fn rows(self, Glyph(at): Glyph) -> (usize, usize) {
        (at + ROWS, self.row_length())
    }

    #[inline(always)]
    pub(super) fn is_set(self, row: usize, x: usize) -> bool {
        raster::unpack(self.0, row, x, 1) != 0
    }
}
