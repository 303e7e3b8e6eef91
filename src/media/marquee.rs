use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// Scrolls any embedded-graphics image through a window, from right to left, again and again.
///
/// It draws each pixel of the window once and none outside, so it does not flicker with one buffer.
///
/// ```
/// use embedded_graphics::{image::ImageRaw, mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use ledmux::media::Marquee;
///
/// let dots = ImageRaw::<BinaryColor>::new(&[0b1011_0000], 4); // or a `Label`, or a `Picture`
/// let window = Rectangle::new(Point::new(1, 0), Size::new(5, 1));
/// let mut marquee = Marquee::new(dots, window, BinaryColor::Off);
/// for _ in 0..3 {
///     marquee.step();
/// }
/// let mut display = MockDisplay::new();
/// let Ok(()) = marquee.draw(&mut display);
/// display.assert_pattern(&[" ..#.#"]);
/// ```
#[derive(Clone, Debug)]
pub struct Marquee<I: ImageDrawable> {
    content: I,
    window: Rectangle,
    background: I::Color,
    position: u32,
}

impl<I: ImageDrawable> Marquee<I> {
    /// The content waits just beyond the window's right edge, level with its top.
    pub const fn new(content: I, window: Rectangle, background: I::Color) -> Self {
        Self { content, window, background, position: 0 }
    }

    /// Moves the content a pixel to the left. Returns true when it has left, and starts again.
    pub fn step(&mut self) -> bool {
        let has_left = self.position.saturating_add(1) >= self.steps();
        self.position = if has_left { 0 } else { self.position + 1 };
        has_left
    }

    /// Goes to where it would be this many steps after the start.
    pub fn set_position(&mut self, steps: u32) {
        self.position = steps.checked_rem(self.steps()).unwrap_or(0);
    }

    /// The content, to change it while it scrolls.
    pub fn content_mut(&mut self) -> &mut I {
        &mut self.content
    }

    fn steps(&self) -> u32 {
        self.window.size.width.saturating_add(self.content.size().width)
    }

    /// Fills the rest of the window, sets the area that is left for the content, and returns its first column.
    #[inline(never)]
    fn draw_gaps<D: DrawTarget<Color = I::Color>>(
        &self,
        Window { target, area }: &mut Window<D>,
    ) -> Result<u32, D::Error> {
        let (window, content) = (self.window.size, self.content.size());
        let before = window.width.saturating_sub(self.position);
        let gone = self.position.saturating_sub(window.width);
        let after = before + content.width.saturating_sub(gone).min(window.width - before);
        let height = content.height.min(window.height);

        target.fill_solid(&part(&self.window, &[0, 0, before, height]), self.background)?;
        target
            .fill_solid(&part(&self.window, &[after, 0, window.width, height]), self.background)?;
        let below = [0, height, window.width, window.height];
        target.fill_solid(&part(&self.window, &below), self.background)?;
        *area = part(&self.window, &[before, 0, after, height]);
        Ok(gone)
    }
}

impl<I: ImageDrawable> Drawable for Marquee<I> {
    type Color = I::Color;
    type Output = ();

    fn draw<D: DrawTarget<Color = I::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut window = Window { target, area: Rectangle::zero() };
        let gone = self.draw_gaps(&mut window)?;
        if window.area.is_zero_sized() {
            return Ok(());
        }
        let source = Rectangle::new(Point::new(gone as i32, 0), window.area.size);
        self.content.draw_sub_image(&mut window, &source)
    }
}

/// A rectangle given by its edges, from the window's corner.
///
/// They come by reference because LLVM misplaces arguments beyond 18 bytes on the ATmega2560.
#[inline(never)]
fn part(window: &Rectangle, &[left, top, right, bottom]: &[u32; 4]) -> Rectangle {
    let Point { x, y } = window.top_left;
    let corner = Point::new(x.saturating_add_unsigned(left), y.saturating_add_unsigned(top));
    Rectangle::new(corner, Size::new(right - left, bottom - top))
}

/// A part of a target with an origin of its own. embedded-graphics has one, but its core does not.
struct Window<'a, D> {
    target: &'a mut D,
    area: Rectangle,
}

impl<D> OriginDimensions for Window<'_, D> {
    fn size(&self) -> Size {
        self.area.size
    }
}

/// Near the end of `i32` it wraps to the other end, which is no more on the target.
#[inline(always)]
fn moved(point: Point, by: Point) -> Point {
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

    #[inline(always)]
    fn fill_contiguous<C: IntoIterator<Item = D::Color>>(
        &mut self,
        area: &Rectangle,
        colors: C,
    ) -> Result<(), D::Error> {
        self.target.fill_contiguous(
            &Rectangle::new(moved(area.top_left, self.area.top_left), area.size),
            colors,
        )
    }
}
