//! Scrolls an image through a window.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::window::Window;
use super::{Direction, Leftwards};

/// Scrolls any embedded-graphics image through a window, again and again.
///
/// It runs from right to left, unless [`towards`](Self::towards) turns it.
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
pub struct Marquee<I: ImageDrawable, W = Leftwards> {
    content: I,
    direction: W,
    /// As for `Left`.
    window: Rectangle,
    background: I::Color,
    position: u32,
}

impl<I: ImageDrawable> Marquee<I> {
    /// Makes a marquee whose content waits just beyond the window's right edge, level with its top.
    pub const fn new(content: I, window: Rectangle, background: I::Color) -> Self {
        Self { content, direction: Leftwards, window, background, position: 0 }
    }
}

impl<I: ImageDrawable, W: Copy + Into<Direction>> Marquee<I, W> {
    /// Turns the marquee to run in another direction, and sends it back to its start.
    pub fn towards(self, direction: Direction) -> Marquee<I, Direction> {
        let window = direction.swapped(self.direction.into().swapped(self.window));
        Marquee {
            content: self.content,
            direction,
            window,
            background: self.background,
            position: 0,
        }
    }

    /// Moves the content on by a pixel. Returns true when it has left, and starts again.
    #[inline(never)]
    pub fn step(&mut self) -> bool {
        let has_left = self.position + 1 >= self.steps();
        self.position = if has_left { 0 } else { self.position + 1 };
        has_left
    }

    /// Goes to where it would be this many steps after the start.
    #[inline(never)]
    pub fn set_position(&mut self, steps: u32) {
        self.position = steps.checked_rem(self.steps()).unwrap_or(0);
    }

    /// Lends the content out, so that you can change it while it scrolls.
    pub fn content_mut(&mut self) -> &mut I {
        &mut self.content
    }

    fn content_size(&self) -> Size {
        self.direction.into().along(self.content.size())
    }

    fn steps(&self) -> u32 {
        self.window.size.width.saturating_add(self.content_size().width)
    }

    /// How far the content has come into the window, and how far it has gone out again.
    fn entered_and_gone(&self) -> (u32, u32) {
        let entered = self.position.min(self.window.size.width);
        (entered, self.position - entered)
    }

    /// The part of the window that the content has.
    fn covered(&self) -> Rectangle {
        let (Rectangle { top_left, size }, (entered, gone)) =
            (self.window, self.entered_and_gone());
        let mut area = Rectangle::new(
            top_left,
            Size::new(size.width - entered, self.content_size().height.min(size.height)),
        );
        move_on(
            &mut area.top_left.x,
            &mut area.size.width,
            self.content_size().width.saturating_sub(gone).min(entered),
        );
        area
    }

    /// Fills the window below the content, on its left and on its right.
    #[inline(never)]
    fn draw_gaps<D: DrawTarget<Color = I::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (mut gap, window, way) = (self.covered(), &self.window, self.direction.into());
        let (width, below) = (gap.size.width, window.size.height - gap.size.height);
        move_on(&mut gap.top_left.y, &mut gap.size.height, below);
        target.fill_solid(&way.placed(gap, window), self.background)?;
        let entered = self.entered_and_gone().0;
        (gap.top_left.y, gap.size.height) = (window.top_left.y, window.size.height);
        move_on(&mut gap.top_left.x, &mut gap.size.width, entered - width);
        target.fill_solid(&way.placed(gap, window), self.background)?;
        (gap.top_left.x, gap.size.width) = (window.top_left.x, window.size.width - entered);
        target.fill_solid(&way.placed(gap, window), self.background)
    }

    #[inline(never)]
    fn draw_content<D: DrawTarget<Color = I::Color>>(
        &self,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let (way, mut area) = (self.direction.into(), self.covered());
        if area.is_zero_sized() {
            return Ok(());
        }
        let source =
            Rectangle::new(Point::new(self.entered_and_gone().1 as i32 & i32::MAX, 0), area.size);
        let source = way.placed(source, &Rectangle::new(Point::zero(), self.content_size()));
        area = way.placed(area, &self.window);
        self.content.draw_sub_image(&mut Window::new(target, &mut area, &self.background), &source)
    }
}

impl<I: ImageDrawable, W: Copy + Into<Direction>> Drawable for Marquee<I, W> {
    type Color = I::Color;
    type Output = ();

    /// It is two calls, so that their stack frames do not add up.
    #[inline]
    fn draw<D: DrawTarget<Color = I::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_gaps(target)?;
        self.draw_content(target)
    }
}

/// From one stretch of an axis to the next.
#[inline(never)]
fn move_on(start: &mut i32, length: &mut u32, next_length: u32) {
    (*start, *length) = (start.saturating_add_unsigned(*length), next_length);
}
