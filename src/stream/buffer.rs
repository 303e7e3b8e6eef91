//! The words of a stream in memory, and the segments in which a DMA sends them.
#![allow(unsafe_code)]

use core::convert::Infallible;
use core::{fmt, slice};

use super::layout::StreamLayout;
use super::plan::Plan;
use super::words::{Drawn, Words};
use super::{StreamConfig, control};
use crate::hub75;
use crate::memory::Storage;
use crate::picture::{Framebuffer, draw_on_framebuffer};

/// A picture as bus words, in `width * height * bits + 32 * height` bytes. It is a `DrawTarget`.
///
/// Every row begins and ends dark, so a DMA may pause or stop after any of them. With two streams,
/// change over between two frames, and nothing tears.
#[repr(C)]
pub struct Stream<C: StreamConfig> {
    lines: Framebuffer<Drawn<C, Words<C>>>,
    ends: <C::Layout as StreamLayout>::Ends,
}

/// Words for the DMA to send, and how many times over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment<'a> {
    /// Two for each word, the low one first. They are aligned to four, and a multiple of four.
    pub bytes: &'a [u8],
    /// One at least.
    pub repeats: usize,
}

impl<C: StreamConfig> Stream<C> {
    const PLAN: Plan = Plan::of::<C>();

    /// The row addresses. Each has as many segments, of the same [shapes](Self::shape).
    pub const ROWS: usize = hub75::shape::<C>().addresses;

    /// A dark picture at full brightness. Put it in a `static`, since it is large for a stack.
    pub const fn new() -> Self {
        let mut stream = Self { lines: Framebuffer::new(), ends: Storage::ZEROES };
        stream.set_brightness(u8::MAX);
        stream
    }

    /// Sets the brightness from 0, which is dark, to 255. The picture stays.
    ///
    /// Light comes in whole words, so the least is one word of each line, and a dim picture has fewer
    /// shades. The frame rate does not change.
    pub const fn set_brightness(&mut self, brightness: u8) {
        // SAFETY: all of it is bytes, with no padding, and nothing else can reach them meanwhile.
        let bytes =
            unsafe { slice::from_raw_parts_mut((&raw mut *self).cast(), size_of::<Self>()) };
        control::write::<C>(bytes, brightness);
    }

    /// Takes over the picture and the brightness of `other`. After a swap of two streams, that lets you go
    /// on drawing over what is shown.
    pub fn copy_from(&mut self, other: &Self) {
        // SAFETY: all of it is bytes, which are only written through `&mut self`, so nothing changes `other`.
        unsafe { core::ptr::copy_nonoverlapping(other, self, 1) };
    }

    /// The bytes and the repeats of each row's `index`th segment, to size a DMA's descriptors with.
    pub const fn shape(index: usize) -> Option<(usize, usize)> {
        match Self::PLAN.segment(0, index) {
            Some(run) => Some((2 * run.words, run.repeats)),
            None => None,
        }
    }

    /// One row's `index`th segment. A row has ten at most.
    pub fn segment(&self, row: usize, index: usize) -> Option<Segment<'_>> {
        let run = (row < Self::ROWS).then(|| Self::PLAN.segment(row, index))??;
        // SAFETY: all of it is bytes, with no padding, and they are only written through `&mut self`.
        let bytes: &[u8] =
            unsafe { slice::from_raw_parts((&raw const *self).cast(), size_of::<Self>()) };
        Some(Segment { bytes: &bytes[2 * run.first..][..2 * run.words], repeats: run.repeats })
    }

    /// The segments of a whole frame, in the order to send them.
    pub fn segments(&self) -> impl Iterator<Item = Segment<'_>> + Clone {
        (0..Self::ROWS).flat_map(move |row| (0..).map_while(move |index| self.segment(row, index)))
    }
}

draw_on_framebuffer!([C: StreamConfig] Stream<C>, Drawn<C, Words<C>>, Infallible, |this| Ok(&this.lines));

impl<C: StreamConfig> Default for Stream<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: StreamConfig> fmt::Debug for Stream<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").finish_non_exhaustive()
    }
}
