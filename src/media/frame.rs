//! A picture's header, and where its frames lie.

use super::pieces::{Kind, Layer, MOST_LAYERS};
use super::{Data, DataError};

// Where the header's fields lie.
const BITS: usize = 3;
const WIDTH: usize = 4;
const HEIGHT: usize = 6;
const FRAMES: usize = 8;
const COLORS: usize = 10;
pub const PALETTE: usize = 12;

/// Bytes of the delay that each frame begins with.
const DELAY: usize = 2;

/// A picture's data, with what every piece needs of its header.
#[derive(Clone, Copy, Debug)]
pub struct Frames<'a> {
    pub data: Data<'a>,
    /// Of a pixel. Up to 8 it is an index into the palette, and beyond that three channels.
    pub bits: u8,
    pub has_pieces: bool,
    pub width: u16,
}

/// Where the parts of one frame lie.
pub struct Frame {
    pub pixels: usize,
    pub end: usize,
    /// How far before it the frame begins that it changes, or 0 if it is whole.
    pub base_distance: usize,
}

impl<'a> Frames<'a> {
    /// Nothing is checked yet.
    #[inline(always)]
    pub fn of(data: Data<'a>) -> Self {
        Self {
            data,
            bits: data.field(BITS),
            has_pieces: !data.is_version_1(),
            width: data.number(WIDTH),
        }
    }

    pub fn height(&self) -> u16 {
        self.data.number(HEIGHT)
    }

    pub fn count(&self) -> u16 {
        self.data.number(FRAMES)
    }

    pub fn first(&self) -> usize {
        PALETTE + 3 * usize::from(self.data.number(COLORS))
    }

    /// The bytes that so many pixels take. Too many for the processor give its largest size.
    #[inline(never)]
    pub fn bytes_for(&self, pixels: u16) -> usize {
        let (eights, rest) = (pixels / 8, pixels as u8 % 8);
        let whole = match u8::try_from(eights) {
            Ok(eights) => usize::from(eights) * usize::from(self.bits),
            Err(_) => times(eights.into(), self.bits.into()),
        };
        whole.saturating_add((rest * self.bits).div_ceil(8).into())
    }

    #[inline(never)]
    pub fn at(&self, start: usize) -> Frame {
        let mut pixels = start.wrapping_add(DELAY);
        let (base_distance, length) = if !self.has_pieces {
            (0, times(self.bytes_for(self.width), self.height().into()))
        } else {
            (self.data.take_number(&mut pixels), self.data.take_number(&mut pixels))
        };
        Frame { pixels, end: pixels.saturating_add(length), base_distance }
    }

    pub fn check(&self) -> Result<(), DataError> {
        self.data.check_header(b'P', PALETTE)?;
        let (bits, colors) = (self.bits, self.data.number(COLORS));
        let palette_fits = match bits {
            1 | 2 | 4 | 8 => colors.wrapping_sub(1) >> bits == 0,
            12 => colors == 0 && self.has_pieces,
            _ => bits == 24 && colors == 0,
        };
        if !palette_fits || self.width == 0 || self.height() == 0 || self.count() == 0 {
            return Err(DataError::Value);
        }
        // If the palette is full, or there is none, every value is a colour.
        let first_wrong = if bits <= 8 && colors >> bits == 0 { colors as u8 } else { 0 };
        let (mut start, mut result) = (self.first(), Ok(()));
        for _ in 0..self.count() {
            let end = self.at(start).end;
            if end > self.data.len() || start >= end {
                return Err(DataError::Length);
            }
            if !self.rests_on_a_whole_frame(start) || !self.has_good_pieces(start, first_wrong) {
                result = Err(DataError::Value);
            }
            start = end;
        }
        if start == self.data.len() { result } else { Err(DataError::Length) }
    }

    fn rests_on_a_whole_frame(&self, mut start: usize) -> bool {
        for _ in 0..MOST_LAYERS {
            match self.at(start).base_distance {
                0 => return true,
                distance if distance <= start - self.first() => start -= distance,
                _ => break,
            }
        }
        false
    }

    /// They must cover the frame exactly, with no index from `first_wrong` up, unless that is 0.
    #[inline(never)]
    fn has_good_pieces(&self, start: usize, first_wrong: u8) -> bool {
        let frame = self.at(start);
        let mut layer = Layer::new(frame.pixels);
        for _ in 0..self.height() {
            let mut left = self.width;
            while left > 0 {
                if layer.left == 0 {
                    layer.load(self);
                }
                let (mut index, is_kept) = (0, layer.kind == Kind::Keep);
                let mut pixels = left.min(layer.left);
                if first_wrong > 0 && !is_kept {
                    index = layer.next_index(self);
                    pixels = if layer.kind == Kind::Run { pixels } else { 1 };
                }
                let is_wrong = first_wrong > 0 && index >= first_wrong;
                if is_wrong
                    || layer.kind == Kind::Unknown
                    || layer.next > frame.end
                    || is_kept && frame.base_distance == 0
                {
                    return false;
                }
                layer.advance(pixels);
                left -= pixels;
            }
        }
        layer.left == 0 && layer.next == frame.end
    }
}

/// A product that stops at the largest size.
///
/// It stays a call: in a large stack frame, LLVM for AVR can lose a product before it is used.
#[inline(never)]
pub fn times(a: usize, b: usize) -> usize {
    a.saturating_mul(b)
}
