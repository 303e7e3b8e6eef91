//! Draws a stretch of a frame's channels, which are red, green, blue and perhaps white for each pixel.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Order;

/// The channels of a picture in RGB.
pub fn channels_of(target: &impl Dimensions) -> u32 {
    let Size { width, height } = target.bounding_box().size;
    width.saturating_mul(height).saturating_mul(3)
}

#[derive(Clone, Debug)]
pub struct Pixels {
    pub order: Order,
    /// A packet may end within a pixel. This is the channel that must come next, and the pixel so far.
    next: u32,
    begun: [u8; 4],
}

impl Pixels {
    pub const fn new() -> Self {
        Self { order: Order::Rows, next: 0, begun: [0; 4] }
    }

    /// Draws pixels of `SIZE` channels each, from channel `first` on. They must lie within the target.
    pub fn draw<const SIZE: usize, D>(
        &mut self,
        first: u32,
        channels: &[u8],
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let (pixel, done) = (first / SIZE as u32, (first % SIZE as u32) as usize);
        let (end_of_begun, rest) = channels.split_at(channels.len().min((SIZE - done) % SIZE));
        // A pixel whose beginning was lost stays as it is.
        let has_beginning = done == 0 || self.next == first;
        self.next =
            if has_beginning || !rest.is_empty() { first + channels.len() as u32 } else { 0 };
        self.begun[done..][..end_of_begun.len()].copy_from_slice(end_of_begun);
        if has_beginning && done + end_of_begun.len() == SIZE {
            self.draw_whole::<SIZE, D>(pixel, &self.begun[..SIZE], target)?;
        }
        let begun = rest.chunks_exact(SIZE).remainder();
        self.begun[..begun.len()].copy_from_slice(begun);
        self.draw_whole::<SIZE, D>(pixel + u32::from(done > 0), rest, target)
    }

    /// White is added to the other three, some pixels at a time, so that the drawing is in flash only once.
    fn draw_whole<const SIZE: usize, D>(
        &self,
        first: u32,
        channels: &[u8],
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        const AT_A_TIME: usize = 16;
        if SIZE == 3 {
            return self.draw_rgb(first, channels, target);
        }
        let mut mixed: [[u8; 3]; AT_A_TIME] = Default::default();
        for (some, first) in channels.chunks(SIZE * AT_A_TIME).zip((first..).step_by(AT_A_TIME)) {
            for (rgb, rgbw) in mixed.iter_mut().zip(some.chunks_exact(SIZE)) {
                *rgb = [rgbw[0], rgbw[1], rgbw[2]].map(|channel| channel.saturating_add(rgbw[3]));
            }
            self.draw_rgb(first, mixed[..some.len() / SIZE].as_flattened(), target)?;
        }
        Ok(())
    }

    /// A run for each row that the pixels lie in.
    #[inline(never)]
    fn draw_rgb<D>(&self, first: u32, mut channels: &[u8], target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let Rectangle { top_left, size: Size { width, .. } } = target.bounding_box();
        let (mut x, mut y) = (first % width, first / width);
        while channels.len() >= 3 {
            let count = (width - x).min((channels.len() / 3) as u32);
            let run;
            (run, channels) = channels.split_at(3 * count as usize);
            let colors = run.chunks_exact(3).map(|rgb| Rgb888::new(rgb[0], rgb[1], rgb[2]).into());
            let area = |x: u32| Rectangle::new(top_left + Size::new(x, y), Size::new(count, 1));
            if self.order == Order::Snake && y % 2 == 1 {
                target.fill_contiguous(&area(width - x - count), colors.rev())?;
            } else {
                target.fill_contiguous(&area(x), colors)?;
            }
            (x, y) = (0, y + 1);
        }
        Ok(())
    }
}
