//! Two images as one.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::window::{centred, is_out_of_sight, show};
use crate::picture::clip::{landing, visible};

/// Two images side by side, such as an icon and a text that scroll as one. The lower is centred.
///
/// ```
/// use embedded_graphics::{image::{Image, ImageRaw}, mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use ledmux::media::Beside;
///
/// let bar = ImageRaw::<BinaryColor>::new(&[0x80; 3], 1);
/// let dash = ImageRaw::<BinaryColor>::new(&[0xC0], 2);
/// let both = Beside { left: bar, gap: 1, right: dash, background: BinaryColor::Off };
/// let mut display = MockDisplay::new();
/// let Ok(()) = Image::new(&both, Point::zero()).draw(&mut display);
/// display.assert_pattern(&["#...", "#.##", "#..."]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Beside<L: ImageDrawable, R> {
    /// The image on the left.
    pub left: L,
    /// The columns between the two.
    pub gap: u8,
    /// The image on the right.
    pub right: R,
    /// The colour of the gap, and of what is above and below the lower image.
    pub background: L::Color,
}

impl<L: ImageDrawable, R: OriginDimensions> OriginDimensions for Beside<L, R> {
    fn size(&self) -> Size {
        let (left, right) = (self.left.size(), self.right.size());
        let width = left.width.saturating_add(self.gap.into()).saturating_add(right.width);
        Size::new(width, left.height.max(right.height))
    }
}

impl<L: ImageDrawable, R: ImageDrawable<Color = L::Color>> ImageDrawable for Beside<L, R> {
    type Color = L::Color;

    fn draw<D: DrawTarget<Color = L::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        if is_out_of_sight(self.size(), target) {
            return Ok(());
        }
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = L::Color>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Size { width, height } = self.size();
        let (xs, ys) = visible(area, width as usize, height as usize);
        if xs.is_empty() || ys.is_empty() {
            return Ok(());
        }
        let border = (width - self.right.size().width) as usize;
        let cut = border.clamp(xs.start, xs.end);
        let down = |image: Size| centred(image.height, height).wrapping_sub(ys.start as i32);

        let mut part =
            Rectangle::new(landing(area), Size::new((cut - xs.start) as u32, ys.len() as u32));
        let offset = Point::new((xs.start as i32).wrapping_neg(), down(self.left.size()));
        show((&self.left, &offset), &part, &self.background, target)?;

        part.top_left.x = part.top_left.x.wrapping_add_unsigned(part.size.width);
        part.size.width = (xs.end - cut) as u32;
        let offset = Point::new((border as i32).wrapping_sub(cut as i32), down(self.right.size()));
        show((&self.right, &offset), &part, &self.background, target)
    }
}
