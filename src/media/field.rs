//! A box on a sign, and the text that stands or scrolls in it.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::window::{centred, moved, show};

/// Where content that fits stands in its [`Field`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left edge.
    Left,
    /// In the middle, or half a pixel left of it.
    Center,
    /// At the right edge.
    Right,
}

/// Shows a [`Label`](super::Label) or any other image in a box, half way down it.
///
/// Content that fits stands still. Wider content scrolls to its end, a pixel at each
/// [`step`](Self::step), and then begins again. Each pixel of the box is drawn once and none outside, so
/// nothing old is left, and one buffer does not flicker.
///
/// ```
/// use embedded_graphics::{image::ImageRaw, mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use ledmux::media::{Align, Field};
///
/// let dots = ImageRaw::<BinaryColor>::new(&[0b1011_0000], 4);
/// let area = Rectangle::new(Point::zero(), Size::new(9, 1));
/// let mut display = MockDisplay::new();
/// let Ok(()) = Field::new(dots, area, BinaryColor::Off).aligned(Align::Right).draw(&mut display);
/// display.assert_pattern(&[".....#.##"]);
///
/// let mut ticker = Field::new(dots, area, BinaryColor::Off).ticker(2);
/// ticker.step();
/// let mut display = MockDisplay::new();
/// let Ok(()) = ticker.draw(&mut display);
/// display.assert_pattern(&[".##..#.##"]);
/// ```
#[derive(Clone, Debug)]
pub struct Field<I: ImageDrawable> {
    content: I,
    area: Rectangle,
    background: I::Color,
    align: Align,
    rest: u16,
    /// Between two copies of a ticker's content.
    gap: Option<u16>,
    position: u32,
}

impl<I: ImageDrawable> Field<I> {
    /// Makes a field whose content is at its left edge.
    pub const fn new(content: I, area: Rectangle, background: I::Color) -> Self {
        Self { content, area, background, align: Align::Left, rest: 0, gap: None, position: 0 }
    }

    /// Says where content stands that fits.
    #[must_use]
    pub const fn aligned(mut self, align: Align) -> Self {
        self.align = align;
        self
    }

    /// Lets content that scrolls rest for `steps` steps at its beginning, and at its end if it has one.
    #[must_use]
    pub const fn resting(mut self, steps: u16) -> Self {
        self.rest = steps;
        self
    }

    /// Lets the content scroll without end, whatever its width, and follow itself after `gap` pixels.
    ///
    /// On an AVR its time follows the width of its box, so keep that near the panel's.
    #[must_use]
    pub const fn ticker(mut self, gap: u16) -> Self {
        self.gap = Some(gap);
        self
    }

    /// Moves on by a step. Returns true when it starts again, which content that fits does every time.
    pub fn step(&mut self) -> bool {
        let is_over = self.position.saturating_add(1) >= self.steps();
        self.position = if is_over { 0 } else { self.position + 1 };
        is_over
    }

    /// Goes to where it would be this many steps after the start.
    pub fn set_position(&mut self, steps: u32) {
        self.position = steps.checked_rem(self.steps()).unwrap_or(0);
    }

    /// Lends the content out, so that you can change it.
    pub fn content_mut(&mut self) -> &mut I {
        &mut self.content
    }

    /// How far the content moves before it starts again.
    fn distance(&self) -> u32 {
        let width = self.content.size().width;
        match self.gap {
            Some(gap) => width.saturating_add(gap.into()),
            None => width.saturating_sub(self.area.size.width),
        }
    }

    fn steps(&self) -> u32 {
        let rest = u32::from(self.rest);
        match (self.distance(), self.gap) {
            (0, _) => 1,
            (distance, Some(_)) => distance.saturating_add(rest),
            (distance, None) => distance.saturating_add(2 * rest + 1),
        }
    }
}

impl<I: ImageDrawable> Drawable for Field<I> {
    type Color = I::Color;
    type Output = ();

    fn draw<D: DrawTarget<Color = I::Color>>(&self, target: &mut D) -> Result<(), D::Error> {
        let (size, distance, mut part) = (self.content.size(), self.distance(), self.area);
        let (mut left, spare) = (part.size.width, part.size.width.saturating_sub(size.width));
        let mut gone = self.position.saturating_sub(self.rest.into()).min(distance);
        // A ticker's box is cut where each copy begins. Only the copies on the target are worth the time,
        // but to leave the others out would cost an AVR half a kilobyte of flash.
        let is_cut = self.gap.is_some() && distance > 0;
        if is_cut && usize::BITS >= 32 {
            let Rectangle { top_left: Point { x, .. }, size: room } = target.bounding_box();
            let columns_before =
                |x: i32| x.max(part.top_left.x).abs_diff(part.top_left.x).min(left);
            let (hidden, end) =
                (columns_before(x), columns_before(x.saturating_add_unsigned(room.width)));
            (left, gone) = (end - hidden, hidden.saturating_add(gone) % distance);
            part.top_left.x = part.top_left.x.wrapping_add_unsigned(hidden);
        }
        let indent = match self.align {
            Align::Center if distance == 0 => spare / 2,
            Align::Right if distance == 0 => spare,
            _ => 0,
        };
        let mut offset =
            Point::new(indent.wrapping_sub(gone) as i32, centred(size.height, part.size.height));
        part.size.width = if is_cut { left.min(distance - gone) } else { left };
        while left > 0 {
            show((&self.content, &offset), &part, &self.background, target)?;
            left -= part.size.width;
            part.top_left = moved(part.top_left, Point::new(part.size.width as i32, 0));
            (part.size.width, offset.x) = (left.min(distance), 0);
        }
        Ok(())
    }
}
