//! A [`Stream`] or a [`PwmStream`] for the DMA engines that play hub75-framebuffer 0.12's buffers, such as esp-hub75 0.17.

use core::convert::Infallible;
use core::ops::{Deref, DerefMut};

use embedded_graphics_core::{Pixel, pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use hub75_framebuffer_0_12::{BCM_SEQUENCE_CAPACITY, BcmLenReps, FrameBuffer};
use ledmux::stream::{PwmStream, Stream, StreamConfig};

/// A [`Stream`] that is a `FrameBuffer`. Each row is one transfer.
#[derive(Debug)]
pub struct DmaStream<C: StreamConfig>(Stream<C>);

impl<C: StreamConfig> DmaStream<C> {
    /// A dark picture at full brightness.
    pub const fn new() -> Self {
        Self(Stream::new())
    }

    /// A row's segments, and how many there are.
    const ROW: ([BcmLenReps; BCM_SEQUENCE_CAPACITY], usize) = {
        let (mut row, mut count, mut bytes) = ([BcmLenReps::ZERO; BCM_SEQUENCE_CAPACITY], 0, 0);
        while let Some((len, reps)) = Stream::<C>::shape(count) {
            row[count] = BcmLenReps { len, reps };
            (count, bytes) = (count + 1, bytes + len * reps);
        }
        assert!(
            bytes <= 65_535,
            "a row is longer than an ESP32-C6 can send at once: raise FRAME_HZ"
        );
        (row, count)
    };
}

impl<C: StreamConfig> FrameBuffer for DmaStream<C> {
    type Word = u16;

    const BCM_SEQUENCE: [BcmLenReps; BCM_SEQUENCE_CAPACITY] = Self::ROW.0;
    const BCM_SEQUENCE_LEN: usize = Self::ROW.1;
    const BCM_SEQUENCE_COUNT: usize = Stream::<C>::ROWS;
    // A DMA pauses between groups, which a stream allows only between rows.
    const BCM_SEGMENTS_PER_GROUP: usize = Self::ROW.1;

    fn bcm_segment_ptr(&self, index: usize) -> *const u8 {
        let segment = self.0.segment(index / Self::ROW.1, index % Self::ROW.1);
        segment.expect("there is no such segment").bytes.as_ptr()
    }
}

/// A [`PwmStream`] that is a `FrameBuffer`. It needs esp-hub75's feature `circular-dma`.
#[derive(Debug)]
pub struct DmaPwmStream<C: StreamConfig, const SPARE: usize = 0>(PwmStream<C, SPARE>);

impl<C: StreamConfig, const SPARE: usize> DmaPwmStream<C, SPARE> {
    /// A dark picture at full brightness.
    pub const fn new() -> Self {
        Self(PwmStream::new())
    }
}

impl<C: StreamConfig, const SPARE: usize> FrameBuffer for DmaPwmStream<C, SPARE> {
    type Word = u16;

    const BCM_SEQUENCE: [BcmLenReps; BCM_SEQUENCE_CAPACITY] = {
        let mut segments = [BcmLenReps::ZERO; BCM_SEQUENCE_CAPACITY];
        segments[0] = BcmLenReps { len: PwmStream::<C, SPARE>::LENGTH, reps: 1 };
        segments
    };
    const BCM_SEQUENCE_LEN: usize = 1;
    const BCM_SEQUENCE_COUNT: usize = 1;

    fn bcm_segment_ptr(&self, _: usize) -> *const u8 {
        self.0.bytes().as_ptr()
    }
}

/// Lets a wrapper be used, and be drawn on, as the stream within it.
macro_rules! stands_for {
    ([$($generics:tt)*] $wrapper:ty, $stream:ty) => {
        impl<$($generics)*> Default for $wrapper {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($generics)*> Deref for $wrapper {
            type Target = $stream;

            fn deref(&self) -> &$stream {
                &self.0
            }
        }

        impl<$($generics)*> DerefMut for $wrapper {
            fn deref_mut(&mut self) -> &mut $stream {
                &mut self.0
            }
        }

        impl<$($generics)*> OriginDimensions for $wrapper {
            fn size(&self) -> Size {
                self.0.size()
            }
        }

        impl<$($generics)*> DrawTarget for $wrapper {
            type Color = Rgb888;
            type Error = Infallible;

            fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, pixels: I) -> Result<(), Infallible> {
                self.0.draw_iter(pixels)
            }

            fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible> {
                self.0.fill_contiguous(area, colors)
            }

            fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
                self.0.fill_solid(area, color)
            }

            fn clear(&mut self, color: Rgb888) -> Result<(), Infallible> {
                self.0.clear(color)
            }
        }
    };
}

stands_for!([C: StreamConfig] DmaStream<C>, Stream<C>);
stands_for!([C: StreamConfig, const SPARE: usize] DmaPwmStream<C, SPARE>, PwmStream<C, SPARE>);
