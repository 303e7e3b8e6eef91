//! Draws a stretch of a frame's channels, which are red, green and blue for each pixel.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Order;

#[derive(Clone, Debug)]
pub struct Pixels {
    pub order: Order,
    /// The channel after the last that was drawn, and the two before it. A packet may end within a pixel.
    next: u32,
    last: [u8; 2],
}

impl Pixels {
    pub const fn new() -> Self {
        Self { order: Order::Rows, next: 0, last: [0; 2] }
    }

    /// The channels must lie within the target.
    pub fn draw<D>(&mut self, first: u32, channels: &[u8], target: &mut D) -> Result<(), D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let ([a, b], follows) = (self.last, self.next == first);
        let (split, whole) =
            channels.split_at(channels.len().min((first.next_multiple_of(3) - first) as usize));
        self.last = match *channels {
            [.., a, b] => [a, b],
            [only] => [b, only],
            [] => self.last,
        };
        // A pixel whose beginning was lost stays as it is.
        let has_beginning = follows || split.len() < channels.len() || first % 3 == 0;
        self.next = if has_beginning { first + channels.len() as u32 } else { 0 };
        match (first % 3, split) {
            (1, &[green, blue]) if follows => {
                self.draw_whole(first / 3, &[b, green, blue], target)?
            }
            (2, &[blue]) if follows => self.draw_whole(first / 3, &[a, b, blue], target)?,
            _ => {}
        }
        self.draw_whole(first.div_ceil(3), whole, target)
    }

    /// A run for each row that the pixels lie in.
    #[inline(never)]
    fn draw_whole<D>(&self, first: u32, mut channels: &[u8], target: &mut D) -> Result<(), D::Error>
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
