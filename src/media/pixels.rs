//! From a frame's pieces to its colours.
//!
//! What changes with every pixel is in `Colors`, which is small enough for an AVR's registers. All
//! else is in the `Walk`, which is asked once for each piece.

use embedded_graphics_core::geometry::Size;
use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::primitives::Rectangle;

use super::Data;
use super::frame::{Frames, PALETTE};
use super::pieces::{Kind, Layers};
use super::shown::shown;
use crate::tuning::{as_byte, seldom};

/// Goes through a rectangle of a frame, row by row.
pub struct Walk<'a> {
    frames: &'a Frames<'a>,
    layers: Layers,
    columns: u16,
    /// What is left of this row, and the rows after it.
    columns_left: u16,
    rows_left: u16,
    /// Whole rows, and then pixels, that the layers have yet to pass before the next stretch.
    rows_behind: u16,
    behind: u16,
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
    /// The bits that each pixel uses up. In a run there are none, so it stays where it is.
    step: u8,
}

impl<'a> Walk<'a> {
    /// Of nothing yet.
    #[inline(always)]
    pub fn new(frames: &'a Frames<'a>) -> Self {
        let layers = Layers::none();
        Self {
            frames,
            layers,
            columns: 0,
            columns_left: 0,
            rows_left: 0,
            rows_behind: 0,
            behind: 0,
        }
    }

    /// Goes to `area` of the frame that begins at `start`. False if none of it is in the frame.
    ///
    /// It stays a call, so that what it needs is off an AVR's stack while the pixels are drawn.
    #[inline(never)]
    pub fn open(&mut self, start: usize, area: &Rectangle) -> bool {
        let columns = shown(area.top_left.x, area.size.width, self.frames.width.into());
        let rows = shown(area.top_left.y, area.size.height, self.frames.height().into());
        if columns.is_empty() || rows.is_empty() {
            return false;
        }
        (self.columns, self.columns_left) = (columns.len() as u16, columns.len() as u16);
        self.rows_left = rows.len() as u16 - 1;
        (self.rows_behind, self.behind) = (rows.start as u16, columns.start as u16);
        self.layers.open(self.frames, start);
        true
    }

    /// Of what has just been opened.
    #[inline(always)]
    pub fn size(&self) -> Size {
        Size::new(self.columns.into(), (self.rows_left + 1).into())
    }

    #[inline(always)]
    pub fn colors<'w, C>(&'w mut self, two_colors: &'w Option<[C; 2]>) -> Colors<'w, 'a, C> {
        let Frames { data, bits, .. } = *self.frames;
        let last_index = u8::MAX >> 8_u8.saturating_sub(bits.max(1));
        Colors { walk: self, data, bits, last_index, two_colors, stretch: Stretch::default() }
    }

    /// At the end it leaves `stretch` as it is.
    #[inline(never)]
    fn next_stretch(&mut self, stretch: &mut Stretch) {
        let frames = self.frames;
        if self.columns_left == 0 {
            let Some(rows_left) = self.rows_left.checked_sub(1) else { return };
            (self.columns_left, self.rows_left) = (self.columns, rows_left);
            self.behind += frames.width - self.columns;
        }
        loop {
            self.layers.skip(frames, self.behind);
            let Some(rows_behind) = self.rows_behind.checked_sub(1) else { break };
            (self.rows_behind, self.behind) = (rows_behind, frames.width);
        }
        let (piece, pixels) = self.layers.top(frames, self.columns_left.min(u8::MAX.into()));
        let ((at, used), is_run) = (piece.place(frames), piece.kind != Kind::Literal);
        let step = if is_run { 0 } else { frames.bits };
        *stretch = Stretch { at, byte: 0, bits_left: 0, pixels: pixels as u8, step };
        if is_run && frames.bits <= 8 {
            (stretch.byte, stretch.bits_left) = (repeated(frames.data.field(at), frames.bits), 8);
        } else if used > 0 {
            (stretch.at, stretch.byte, stretch.bits_left) =
                (at.wrapping_add(1), frames.data.field(at) << used, 8 - used);
        }
        (self.behind, self.columns_left) = (pixels, self.columns_left - pixels);
    }
}

/// A byte that is filled with its own top bits, so that turning it by so many changes nothing.
fn repeated(byte: u8, bits: u8) -> u8 {
    match bits {
        1 => (byte >> 7) * 0xFF,
        2 => (byte >> 6) * 0x55,
        4 => (byte >> 4) * 0x11,
        _ => byte,
    }
}

impl Stretch {
    #[inline(always)]
    fn take_byte(&mut self, data: Data) -> u8 {
        let byte = data.byte(self.at);
        self.at = self.at.wrapping_add(1);
        byte
    }

    /// Turns the byte until the index is lowest, by constants, since an AVR is slow at other shifts.
    #[inline(always)]
    fn take_index(&mut self, data: Data, bits: u8, last_index: u8) -> u8 {
        if self.bits_left == 0 {
            (self.byte, self.bits_left) = (self.take_byte(data), 8);
        }
        self.bits_left = self.bits_left.wrapping_sub(self.step);
        if bits == 4 {
            self.byte = self.byte.rotate_left(4);
        } else if as_byte(bits) < 4 {
            self.byte = if bits == 2 { self.byte.rotate_left(2) } else { self.byte.rotate_left(1) };
        }
        self.byte & last_index
    }

    #[inline(always)]
    fn take_channels(&mut self, data: Data, bits: u8) -> [u8; 3] {
        let mut ahead =
            Self { at: self.at, byte: self.byte, bits_left: self.bits_left, pixels: 0, step: 0 };
        let channels = if bits == 12 {
            ahead.take_twelve_bits(data)
        } else {
            ahead.at = ahead.at.wrapping_add(3);
            data.three(self.at, None)
        };
        if self.step > 0 {
            (self.at, self.byte, self.bits_left) = (ahead.at, ahead.byte, ahead.bits_left);
        }
        channels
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
    /// The highest that an index can be.
    last_index: u8,
    stretch: Stretch,
}

impl<C: Copy + From<Rgb888>> Iterator for Colors<'_, '_, C> {
    type Item = C;

    /// The default would hold two copies of `next`.
    #[inline(always)]
    fn nth(&mut self, mut skipped: usize) -> Option<C> {
        loop {
            let color = self.next()?;
            let Some(fewer) = skipped.checked_sub(1) else { return Some(color) };
            skipped = fewer;
        }
    }

    #[inline(always)]
    fn next(&mut self) -> Option<C> {
        if self.stretch.pixels == 0 {
            seldom();
            let mut next = Stretch::default();
            self.walk.next_stretch(&mut next);
            // One by one, or the AVR compiler packs them in pairs.
            let stretch = &mut self.stretch;
            (stretch.at, stretch.byte, stretch.bits_left) = (next.at, next.byte, next.bits_left);
            (stretch.pixels, stretch.step) = (next.pixels, next.step);
        }
        self.stretch.pixels = self.stretch.pixels.checked_sub(1)?;
        let (stretch, data) = (&mut self.stretch, self.data);
        let [red, green, blue] = if self.bits <= 8 {
            let index = stretch.take_index(data, self.bits, self.last_index);
            if let (1, Some(colors)) = (self.bits, self.two_colors) {
                return Some(colors[usize::from(index & 1)]);
            }
            data.three(PALETTE, Some(index))
        } else {
            stretch.take_channels(data, self.bits)
        };
        Some(Rgb888::new(red, green, blue).into())
    }
}
