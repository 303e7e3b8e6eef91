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
    image.draw_sub_image(&mut Window::new(target, &mut area, background), &source)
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

/// Whether an image of this size at the origin lies wholly off the target.
///
/// embedded-graphics' `Image` adds its position to each point that is drawn, which overflows near the end of
/// `i32`. A release build wraps to the other end, where no target is, so only a debug build needs to ask.
pub fn is_out_of_sight<D: DrawTarget>(size: Size, target: &mut D) -> bool {
    if !cfg!(debug_assertions) || cfg!(target_pointer_width = "16") {
        return false;
    }
    // At `i32::MIN`, even the bounding box overflows. A target that clips takes no colour there.
    let mut takes_a_color = false;
    let no_colors = core::iter::from_fn(|| {
        takes_a_color = true;
        None
    });
    if target.fill_contiguous(&Rectangle::new(Point::zero(), size), no_colors).is_err() {
        return false;
    }
    let ends_before = |Rectangle { top_left, size }: Rectangle| {
        top_left
            .x
            .saturating_add_unsigned(size.width)
            .min(top_left.y.saturating_add_unsigned(size.height))
            <= 0
    };
    !takes_a_color || ends_before(target.bounding_box())
}

/// A part of a target with an origin of its own. embedded-graphics has one, but its core does not.
///
/// An image that gives single pixels, such as a sprite, may leave holes. Those get the background.
pub struct Window<'a, D: DrawTarget> {
    target: &'a mut D,
    area: &'a mut Rectangle,
    /// None once the image has begun to draw.
    background: Option<&'a D::Color>,
}

impl<'a, D: DrawTarget> Window<'a, D> {
    #[inline(always)]
    pub fn new(target: &'a mut D, area: &'a mut Rectangle, background: &'a D::Color) -> Self {
        Self { target, area, background: Some(background) }
    }
}

impl<D: DrawTarget> OriginDimensions for Window<'_, D> {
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
        let (origin, mut pixels) = (self.area.top_left, pixels.into_iter().peekable());
        let placed = |Pixel(point, color): Pixel<D::Color>| Pixel(moved(point, origin), color);
        if let Some(&background) = self.background.take() {
            // Pixels that come row by row are merged with the background, so that none is drawn twice.
            let merged = self.bounding_box().points().map(|point| {
                pixels.next_if(|pixel| pixel.0 == point).unwrap_or(Pixel(point, background))
            });
            self.target.draw_iter(merged.map(placed))?;
        }
        self.target.draw_iter(pixels.map(placed))
    }

    fn fill_contiguous<C: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: C,
    ) -> Result<(), D::Error> {
        self.background = None;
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
