//! Walks through a frame, which is a row of pieces: runs, literal pixels, and stretches that are
//! kept from an earlier frame. A frame of version 1 is one literal piece for each row.

use super::frame::Frames;

/// A frame, the one that it changes, and so on down to a whole one.
pub const MOST_LAYERS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Keep,
    Run,
    Literal,
    Unknown,
}

/// A place in one frame's pieces.
#[derive(Clone, Copy)]
pub struct Layer {
    /// Where the next piece begins.
    pub next: usize,
    pub kind: Kind,
    /// This piece's pixels that lie behind, and ahead.
    done: u16,
    pub left: u16,
}

impl Layer {
    pub fn new(next: usize) -> Self {
        Self { next, kind: Kind::Keep, done: 0, left: 0 }
    }

    /// Moves to the next piece, which has one pixel at least.
    #[inline(never)]
    pub fn load(&mut self, frames: &Frames) {
        (self.kind, self.left) = if !frames.has_pieces {
            (Kind::Literal, frames.width)
        } else {
            let head = frames.data.take_number(&mut self.next);
            let kind = match head % 4 {
                _ if head >> 14 != 0 => Kind::Unknown,
                0 => Kind::Keep,
                1 => Kind::Run,
                2 => Kind::Literal,
                _ => Kind::Unknown,
            };
            (kind, head as u16 / 4 + 1)
        };
        self.done = 0;
        if self.kind != Kind::Keep {
            self.next = self.next.wrapping_add(self.length(frames));
        }
    }

    /// The bytes of a run's or a literal piece's values.
    #[inline(always)]
    fn length(&self, frames: &Frames) -> usize {
        frames.bytes_for(if self.kind == Kind::Run { 1 } else { self.done + self.left })
    }

    #[inline(always)]
    pub fn advance(&mut self, pixels: u16) {
        (self.done, self.left) = (self.done + pixels, self.left - pixels);
    }

    /// Where the byte lies in which the next pixel begins, and how many bits of it lie behind.
    #[inline(always)]
    pub fn place(&self, frames: &Frames) -> (usize, u8) {
        let done = if self.kind == Kind::Literal { self.done } else { 0 };
        // Working this out again spares an AVR's stack two bytes a layer.
        let values = self.next.wrapping_sub(self.length(frames));
        let used = (done as u8).wrapping_mul(frames.bits) % 8;
        (values.wrapping_add(frames.bytes_for(done)).wrapping_sub((used > 0).into()), used)
    }

    pub fn next_index(&self, frames: &Frames) -> u8 {
        let (at, used) = self.place(frames);
        frames.data.field(at) << used >> (8_u8.wrapping_sub(frames.bits) % 8)
    }
}

/// A place in a frame and in all those that it changes.
pub struct Layers {
    layers: [Layer; MOST_LAYERS],
    count: u8,
}

impl Layers {
    pub fn none() -> Self {
        Self { layers: [Layer::new(0); MOST_LAYERS], count: 0 }
    }

    #[inline(never)]
    pub fn open(&mut self, frames: &Frames, mut start: usize) {
        for layer in &mut self.layers {
            let frame = frames.at(start);
            (layer.next, self.count) = (frame.pixels, self.count + 1);
            if frame.base_distance == 0 {
                break;
            }
            start = start.wrapping_sub(frame.base_distance);
        }
    }

    /// The piece that shows here, and for how many of the next `most` pixels.
    #[inline(always)]
    pub fn top(&mut self, frames: &Frames, mut most: u16) -> (&Layer, u16) {
        let mut top = 0;
        for layer in self.layers.iter_mut().take(self.count.into()) {
            if layer.left == 0 {
                layer.load(frames);
            }
            most = most.min(layer.left);
            if layer.kind != Kind::Keep {
                break;
            }
            top += 1;
        }
        (&self.layers[top % MOST_LAYERS], most)
    }

    #[inline(always)]
    pub fn skip(&mut self, frames: &Frames, pixels: u16) {
        for layer in self.layers.iter_mut().take(self.count.into()) {
            let mut pixels = pixels;
            while pixels > layer.left {
                pixels -= layer.left;
                layer.load(frames);
            }
            layer.advance(pixels);
        }
    }
}
