//! A checked picture's header, its frames, and the pieces that they are made of.

use super::format::picture::{BITS, COLORS, DELAY, FRAMES, HEIGHT, PALETTE, WIDTH};
use super::format::{Kind, VERSION, piece, varint_with};
use crate::memory::Constant;

#[derive(Clone, Copy, Debug)]
pub struct Frames<'a>(pub Constant<'a>);

/// A place in one frame's pieces.
#[derive(Clone, Copy)]
pub struct Layer {
    /// The byte in which the next value begins, and its bits that lie behind.
    pub at: usize,
    pub used: u8,
    pub kind: Kind,
    /// This piece's pixels that lie ahead.
    pub left: u16,
}

impl Layer {
    /// Before the piece that begins at this byte.
    pub const fn before(at: usize) -> Self {
        Self { at, used: 0, kind: Kind::Literal, left: 0 }
    }

    /// Moves on within its piece. Returns the pixels that lie beyond that.
    #[inline(never)]
    fn pass(&mut self, pixels: u16, bits: u8) -> u16 {
        let passed = pixels.min(self.left);
        self.left -= passed;
        if matches!(self.kind, Kind::Literal) {
            self.pass_values(passed, bits);
        }
        pixels - passed
    }

    /// Eight values are whole bytes, so no number here needs more than 16 bits.
    fn pass_values(&mut self, values: u16, bits: u8) {
        let rest = self.used + values as u8 % 8 * bits;
        let bytes = usize::from(values / 8).wrapping_mul(bits.into()) + usize::from(rest / 8);
        (self.at, self.used) = (self.at.wrapping_add(bytes), rest % 8);
    }

    fn pass_padding(&mut self) {
        (self.at, self.used) = (self.at.wrapping_add((self.used > 0).into()), 0);
    }
}

impl Frames<'_> {
    /// The bits of a pixel. Up to 8 they are an index into the palette, and beyond that three channels.
    #[inline(never)]
    pub fn bits(self) -> u8 {
        self.0.byte(BITS)
    }

    pub fn width(self) -> u16 {
        self.0.number(WIDTH)
    }

    pub fn height(self) -> u16 {
        self.0.number(HEIGHT)
    }

    pub fn count(self) -> u16 {
        self.0.number(FRAMES)
    }

    fn has_pieces(self) -> bool {
        self.0.byte(VERSION) > 1
    }

    pub fn first(self) -> usize {
        PALETTE + 3 * usize::from(self.0.number(COLORS))
    }

    #[inline(never)]
    fn take_varint(self, at: &mut usize) -> usize {
        let (mut number, mut is_whole) = (0, false);
        while !is_whole {
            (number, is_whole) = varint_with(number, self.0.byte(*at));
            *at = at.wrapping_add(1);
        }
        number
    }

    /// Moves `at` from a frame's start to its pieces. Returns how far before it its base starts,
    /// and in version 2 the bytes of its pieces.
    pub fn take_head(self, at: &mut usize) -> (usize, usize) {
        *at = at.wrapping_add(DELAY);
        if self.has_pieces() { (self.take_varint(at), self.take_varint(at)) } else { (0, 0) }
    }

    /// Where the next frame starts.
    pub fn after(self, start: usize) -> usize {
        let (mut at, mut row) = (start, Layer::before(0));
        let (_, length) = self.take_head(&mut at);
        if !self.has_pieces() {
            row.pass_values(self.width(), self.bits());
            row.pass_padding();
        }
        at.wrapping_add(length).wrapping_add(row.at.wrapping_mul(self.height().into()))
    }

    /// Where the frame starts that is due this long after the first, if the animation loops.
    #[inline(never)]
    pub fn due_at(self, ms: u32) -> usize {
        let (mut start, mut round): (usize, u32) = (self.first(), 0);
        for _ in 0..self.count() {
            (round, start) = (round + u32::from(self.0.number(start)), self.after(start));
        }
        let (mut start, Some(mut left)) = (self.first(), ms.checked_rem(round)) else {
            return self.first();
        };
        while let Some(later) = left.checked_sub(self.0.number(start).into()) {
            (left, start) = (later, self.after(start));
        }
        start
    }

    /// Moves on by `pixels` pixels, to a piece that has one more at least.
    #[inline(always)]
    pub fn skip(&self, layer: &mut Layer, mut pixels: u16) {
        loop {
            pixels = layer.pass(pixels, self.bits());
            if layer.left > 0 {
                return;
            }
            self.next_piece(layer);
        }
    }

    #[inline(never)]
    fn next_piece(&self, layer: &mut Layer) {
        if matches!(layer.kind, Kind::Run) {
            layer.pass_values(1, self.bits());
        }
        layer.pass_padding();
        let head = if self.has_pieces() { piece(self.take_varint(&mut layer.at)) } else { None };
        (layer.kind, layer.left) = head.unwrap_or_else(|| (Kind::Literal, self.width()));
    }
}
