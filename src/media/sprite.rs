//! Draws a picture without its transparent pixels.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Picture;
use super::window::is_out_of_sight;

/// A [`Picture`] whose transparent pixels leave the background alone. [`Picture::sprite`] makes it.
///
/// ```
/// use embedded_graphics::{image::Image, mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
/// use ledmux::media::{Data, Picture};
///
/// const ARROW: Data = ledmux::flash!(b"LP\x01\x01\x03\0\x02\0\x01\0\x02\0\0\0\0\xFF\xFF\xFF\x64\0\x40\xE0");
///
/// let (arrow, mut display) = (Picture::<Rgb888>::new(ARROW)?, MockDisplay::new());
/// let Ok(()) = Image::new(&arrow.sprite(), Point::zero()).draw(&mut display);
/// display.assert_pattern(&[" W ", "WWW"]);
/// # Ok::<(), ledmux::media::DataError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Sprite<'a, C>(pub(super) Picture<'a, C>);

impl<C> OriginDimensions for Sprite<'_, C> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<C: PixelColor + From<Rgb888>> ImageDrawable for Sprite<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if is_out_of_sight(self.size(), target) {
            return Ok(());
        }
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        // embedded-graphics' `Image` overflows as it moves a pixel beyond the end of `i32`.
        let Rectangle { top_left: first, size: room } = target.bounding_box();
        let is_shown = |at: Point| {
            (at.x.wrapping_sub(first.x) as u32) < room.width
                && (at.y.wrapping_sub(first.y) as u32) < room.height
        };
        self.0.paint(area, |area, painted| {
            let mut colors = painted.into_iter();
            let pixels = area.points().filter_map(|point| match colors.next_entry()? {
                (color, false) if is_shown(point) => Some(Pixel(point, color)),
                _ => None,
            });
            target.draw_iter(pixels)
        })
    }
}
