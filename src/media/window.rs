//! Draws an image into a part of a target.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// Draws each pixel of `window` once: the image with its corner `offset` from the window's, and the
/// background around it.
#[inline(never)]
pub fn show<I: ImageDrawable, D: DrawTarget<Color = I::Color>>(
    (image, offset): (&I, &Point),
    window: &Rectangle,
    background: &I::Color,
    target: &mut D,
) -> Result<(), D::Error> {
    let Size { width, height } = window.size;
    let (left, right) = overlap(offset.x, image.size().width, width);
    let (top, bottom) = overlap(offset.y, image.size().height, height);
    let part = |[left, right, top, bottom]: [u32; 4]| {
        let corner = moved(window.top_left, Point::new(left as i32, top as i32));
        Rectangle::new(corner, Size::new(right - left, bottom - top))
    };
    for gap in [
        [0, width, 0, top],
        [0, left, top, bottom],
        [right, width, top, bottom],
        [0, width, bottom, height],
    ] {
        target.fill_solid(&part(gap), *background)?;
    }
    let mut area = part([left, right, top, bottom]);
    if area.is_zero_sized() {
        return Ok(());
    }
    let hidden = |offset: i32| offset.min(0).saturating_neg();
    let source = Rectangle::new(Point::new(hidden(offset.x), hidden(offset.y)), area.size);
    image.draw_sub_image(&mut Window { target, area: &mut area }, &source)
}

/// Where a stretch that begins at `offset` begins and ends within a window.
#[inline(never)]
fn overlap(offset: i32, length: u32, window: u32) -> (u32, u32) {
    (
        0_u32.saturating_add_signed(offset).min(window),
        length.saturating_add_signed(offset).min(window),
    )
}

/// The offset that puts a stretch in the middle of a longer one.
pub fn centred(length: u32, window: u32) -> i32 {
    (window.saturating_sub(length) / 2) as i32
}

/// A part of a target with an origin of its own. embedded-graphics has one, but its core does not.
pub struct Window<'a, D> {
    pub target: &'a mut D,
    pub area: &'a mut Rectangle,
}

impl<D> OriginDimensions for Window<'_, D> {
    fn size(&self) -> Size {
        self.area.size
    }
}

/// Near the end of `i32` it wraps to the other end, which is no more on the target.
pub fn moved(point: Point, by: Point) -> Point {
    Point::new(point.x.wrapping_add(by.x), point.y.wrapping_add(by.y))
}

impl<D: DrawTarget> DrawTarget for Window<'_, D> {
    type Color = D::Color;
    type Error = D::Error;

    fn draw_iter<P: IntoIterator<Item = Pixel<D::Color>>>(
        &mut self,
        pixels: P,
    ) -> Result<(), D::Error> {
        let origin = self.area.top_left;
        self.target.draw_iter(
            pixels.into_iter().map(|Pixel(point, color)| Pixel(moved(point, origin), color)),
        )
    }

    fn fill_contiguous<C: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: C,
    ) -> Result<(), D::Error> {
        // The window lends its rectangle, since an AVR has no stack for a second.
        let (Point { x, y }, size) = (area.top_left, self.area.size);
        *self.area = Rectangle::new(moved(self.area.top_left, area.top_left), area.size);
        let result = self.target.fill_contiguous(self.area, colors);
        *self.area = Rectangle::new(
            moved(self.area.top_left, Point::new(x.wrapping_neg(), y.wrapping_neg())),
            size,
        );
        result
    }
}
