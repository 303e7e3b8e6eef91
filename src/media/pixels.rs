//! From a frame's pieces to its colours.
//!
//! What changes with every pixel is in `Colors`, which is small enough for an AVR's registers. All
//! else is in the `Walk`, which is asked once for each piece.

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Data;
use super::frame::{Frames, PALETTE};
use super::pieces::{Kind, Layers};
use crate::tuning::seldom;

/// Goes through a rectangle of a frame, row by row.
pub struct Walk<'a> {
    frames: Frames<'a>,
    layers: Layers,
    columns: u16,
    /// What is left of this row, and the rows after it.
    columns_left: u16,
    rows_left: u16,
}

/// Neighbours in a row that come from one piece.
#[derive(Clone, Copy, Default)]
struct Stretch {
    /// Where the next byte lies.
    at: usize,
    /// The bits of the last byte that are still to come, from its top on, and how many they are.
    byte: u8,
    bits_left: u8,
    pixels: u8,
    is_run: bool,
}

impl<'a> Walk<'a> {
    /// Of a rectangle with so many columns and rows, neither being 0.
    #[inline(always)]
    pub fn new(frames: Frames<'a>, columns: u16, rows: u16) -> Self {
        Self { frames, layers: Layers::none(), columns, columns_left: columns, rows_left: rows - 1 }
    }

    /// The colours of the frame that begins at `start`, from the rectangle's corner on.
    #[inline(always)]
    pub fn colors<'w, C>(
        &'w mut self,
        start: usize,
        (x, y): (u16, u16),
        two_colors: &'w Option<[C; 2]>,
    ) -> Colors<'w, 'a, C> {
        self.layers.open(&self.frames, start);
        (0..y).for_each(|_| self.layers.skip(&self.frames, self.frames.width));
        self.layers.skip(&self.frames, x);
        let Frames { data, bits, .. } = self.frames;
        Colors { walk: self, data, bits, two_colors, stretch: Stretch::default() }
    }

    /// It has no pixels at the end.
    #[inline(never)]
    fn next_stretch(&mut self) -> Stretch {
        let frames = &self.frames;
        if self.columns_left == 0 {
            let Some(rows_left) = self.rows_left.checked_sub(1) else { return Stretch::default() };
            (self.columns_left, self.rows_left) = (self.columns, rows_left);
            if self.columns < frames.width {
                self.layers.skip(frames, frames.width - self.columns);
            }
        }
        let (piece, pixels) = self.layers.top(frames, self.columns_left.min(u8::MAX.into()));
        let ((at, used), is_run) = (piece.place(frames), piece.kind != Kind::Literal);
        let mut stretch = Stretch { at, byte: 0, bits_left: 0, pixels: pixels as u8, is_run };
        if used > 0 {
            (stretch.at, stretch.byte, stretch.bits_left) =
                (at.wrapping_add(1), frames.data.field(at) << used, 8 - used);
        }
        self.layers.skip(frames, pixels);
        self.columns_left -= pixels;
        stretch
    }
}

impl Stretch {
    #[inline(always)]
    fn take_byte(&mut self, data: Data) -> u8 {
        let byte = data.byte(self.at);
        self.at = self.at.wrapping_add(1);
        byte
    }

    /// With a case for each width, since an AVR shifts only by constants quickly.
    #[inline(always)]
    fn take_index(&mut self, data: Data, bits: u8) -> u8 {
        if self.bits_left == 0 {
            (self.byte, self.bits_left) = (self.take_byte(data), 8);
        }
        let index;
        (index, self.byte) = match bits {
            4 => (self.byte >> 4, self.byte << 4),
            8 => (self.byte, 0),
            2 => (self.byte >> 6, self.byte << 2),
            _ => (self.byte >> 7, self.byte << 1),
        };
        self.bits_left = self.bits_left.wrapping_sub(bits);
        index
    }

    /// Two pixels share the middle one of three bytes. A channel's four bits are repeated.
    #[inline(always)]
    fn take_twelve_bits(&mut self, data: Data) -> [u8; 3] {
        let (high, low) = (|byte: u8| byte & 0xF0 | byte >> 4, |byte: u8| byte << 4 | byte & 0x0F);
        let first = self.take_byte(data);
        self.bits_left ^= 4;
        if self.bits_left == 0 {
            return [high(self.byte), high(first), low(first)];
        }
        let second = self.take_byte(data);
        self.byte = second << 4;
        [high(first), low(first), high(second)]
    }
}

pub struct Colors<'w, 'a, C> {
    walk: &'w mut Walk<'a>,
    data: Data<'a>,
    /// Background and foreground, in place of a 1-bit picture's palette.
    two_colors: &'w Option<[C; 2]>,
    bits: u8,
    stretch: Stretch,
}

impl<C: Copy + From<Rgb888>> Iterator for Colors<'_, '_, C> {
    type Item = C;

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        if self.stretch.pixels == 0 {
            seldom();
            self.stretch = self.walk.next_stretch();
        }
        self.stretch.pixels = self.stretch.pixels.checked_sub(1)?;
        let (mut ahead, data) = (self.stretch, self.data);
        let [red, green, blue] = match self.bits {
            ..=8 => {
                let index = ahead.take_index(data, self.bits);
                if let (1, Some(colors)) = (self.bits, self.two_colors) {
                    self.move_to(ahead);
                    return Some(colors[usize::from(index & 1)]);
                }
                data.three(PALETTE, index)
            }
            12 => ahead.take_twelve_bits(data),
            _ => {
                ahead.at = ahead.at.wrapping_add(3);
                data.three(self.stretch.at, 0)
            }
        };
        self.move_to(ahead);
        Some(Rgb888::new(red, green, blue).into())
    }
}

impl<C> Colors<'_, '_, C> {
    /// A run stays where it is, and so gives the same value again.
    #[inline(always)]
    fn move_to(&mut self, ahead: Stretch) {
        if !ahead.is_run {
            self.stretch = ahead;
        }
    }
}
