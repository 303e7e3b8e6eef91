//! An image at a multiple of its size.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::window::{is_out_of_sight, moved};
use crate::picture::clip::{landing, visible};

/// An image with each pixel as a square of `N` by `N`, such as a [`Label`](super::Label) in large letters.
///
/// ```
/// use embedded_graphics::{image::{Image, ImageRaw}, mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use ledmux::media::Scaled;
///
/// let large = Scaled::<_, 2>(ImageRaw::<BinaryColor>::new(&[0b1010_0000], 3));
/// let mut display = MockDisplay::new();
/// let Ok(()) = Image::new(&large, Point::zero()).draw(&mut display);
/// display.assert_pattern(&["##..##", "##..##"]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scaled<I, const N: usize>(pub I);

impl<I: OriginDimensions, const N: usize> OriginDimensions for Scaled<I, N> {
    fn size(&self) -> Size {
        const { assert!(N >= 1 && N <= 255, "an image is scaled by 1 to 255") };
        let Size { width, height } = self.0.size();
        Size::new(width.saturating_mul(N as u32), height.saturating_mul(N as u32))
    }
}

impl<I: ImageDrawable, const N: usize> ImageDrawable for Scaled<I, N> {
    type Color = I::Color;

    fn draw<D: DrawTarget<Color = I::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        if is_out_of_sight(self.size(), target) {
            return Ok(());
        }
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = I::Color>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Size { width, height } = self.size();
        let (xs, ys) = visible(area, width as usize, height as usize);
        if xs.is_empty() || ys.is_empty() {
            return Ok(());
        }
        let mut squares = Squares::<D, N> { target, corner: landing(area), xs, ys };
        let first = Point::new((squares.xs.start / N) as i32, (squares.ys.start / N) as i32);
        let source = Rectangle::new(first, squares.size());
        self.0.draw_sub_image(&mut squares, &source)
    }
}

/// Draws each pixel as a square, as far as that lies in these columns and rows of the large image.
struct Squares<'a, D, const N: usize> {
    target: &'a mut D,
    corner: Point,
    xs: Range<usize>,
    ys: Range<usize>,
}

impl<D, const N: usize> Squares<'_, D, N> {
    fn square(corner: Point, xs: &Range<usize>, ys: &Range<usize>, pixel: Point) -> Rectangle {
        let ((x, width), (y, height)) = (Self::side(pixel.x, xs), Self::side(pixel.y, ys));
        Rectangle::new(moved(corner, Point::new(x, y)), Size::new(width, height))
    }

    /// Where the square of the `pixel`th pixel begins within `shown`, and its length there.
    fn side(pixel: i32, shown: &Range<usize>) -> (i32, u32) {
        let edge = |pixel: usize| {
            (shown.start / N).saturating_add(pixel).saturating_mul(N).clamp(shown.start, shown.end)
        };
        let Ok(pixel) = usize::try_from(pixel) else { return (0, 0) };
        ((edge(pixel) - shown.start) as i32, (edge(pixel.saturating_add(1)) - edge(pixel)) as u32)
    }
}

impl<D, const N: usize> OriginDimensions for Squares<'_, D, N> {
    fn size(&self) -> Size {
        let pixels = |shown: &Range<usize>| (shown.end.div_ceil(N) - shown.start / N) as u32;
        Size::new(pixels(&self.xs), pixels(&self.ys))
    }
}

impl<D: DrawTarget, const N: usize> DrawTarget for Squares<'_, D, N> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<P: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: P,
    ) -> Result<(), D::Error> {
        // Single pixels stay single pixels, by which a `Field` knows that it must fill the holes.
        let Self { target, corner, xs, ys } = self;
        target.draw_iter(pixels.into_iter().flat_map(|Pixel(point, color)| {
            Self::square(*corner, xs, ys, point).points().map(move |point| Pixel(point, color))
        }))
    }

    fn fill_contiguous<C: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: C,
    ) -> Result<(), D::Error> {
        for (point, color) in area.points().zip(colors) {
            self.target.fill_solid(&Self::square(self.corner, &self.xs, &self.ys, point), color)?;
        }
        Ok(())
    }
}
