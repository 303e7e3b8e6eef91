//! Goes through a rectangle of a frame, in stretches: neighbours in a row that come from one piece.

use core::ops::Range;

use embedded_graphics_core::geometry::Size;

use super::format::Kind;
use super::format::picture::MOST_LAYERS;
use super::frames::{Frames, Layer};

pub struct Walk<'a> {
    pub frames: Frames<'a>,
    /// The frame first, and then those that it changes.
    layers: [Layer; MOST_LAYERS],
    depth: u8,
    columns: u16,
    /// What is left of this row, and the rows after it.
    columns_left: u16,
    rows_left: u16,
    /// The pixels that the layers have yet to pass. After `advance`, those of the stretch.
    pub behind: u16,
}

impl<'a> Walk<'a> {
    /// A walk through the columns `xs` of `rows` rows. Neither may be empty.
    #[inline(never)]
    pub fn new(frames: Frames<'a>, xs: Range<usize>, rows: usize) -> Self {
        let (columns, rows_left) = ((xs.end - xs.start) as u16, (rows - 1) as u16);
        let (layers, behind) = ([Layer::before(0); MOST_LAYERS], xs.start as u16);
        Self { frames, layers, depth: 0, columns, columns_left: columns, rows_left, behind }
    }

    /// Goes to a row of the frame at `start`. It works in place, since an AVR has no stack for a copy.
    #[inline(never)]
    pub fn open(&mut self, mut start: usize, top: usize) {
        for layer in &mut self.layers {
            layer.at = start;
            let (base, _) = self.frames.take_head(&mut layer.at);
            (0..top).for_each(|_| self.frames.skip(layer, self.frames.width()));
            (start, self.depth) = (start.wrapping_sub(base), self.depth + 1);
            if base == 0 {
                break;
            }
        }
    }

    /// The size of a walk that has not begun.
    pub fn size(&self) -> Size {
        Size::new(self.columns.into(), (self.rows_left + 1).into())
    }

    /// Moves on to the next stretch, and returns the layer that shows there.
    #[inline(never)]
    pub fn advance(&mut self) -> Option<&Layer> {
        if self.columns_left == 0 {
            (self.rows_left, self.columns_left) = (self.rows_left.checked_sub(1)?, self.columns);
            self.behind += self.frames.width() - self.columns;
        }
        for index in 0..self.depth {
            self.frames.skip(&mut self.layers[usize::from(index) % MOST_LAYERS], self.behind);
        }
        self.behind = self.columns_left.min(u8::MAX.into());
        // The lowest layer keeps nothing.
        let top = self.layers.iter().find(|layer| {
            self.behind = self.behind.min(layer.left);
            !matches!(layer.kind, Kind::Keep)
        });
        self.columns_left -= self.behind;
        top
    }
}
