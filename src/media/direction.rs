//! A marquee works its areas out as if it ran leftwards. This turns them to where it does run.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// Where a [`Marquee`](super::Marquee)'s content goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// It enters on the right, level with the window's top.
    Left,
    /// It enters on the left, level with the window's top.
    Right,
    /// It enters at the bottom, along the window's left edge.
    Up,
    /// It enters at the top, along the window's left edge.
    Down,
}

/// The direction of a new [`Marquee`](super::Marquee). It is a type, so that the others cost it no code.
#[derive(Clone, Copy, Debug)]
pub struct Leftwards;

impl From<Leftwards> for Direction {
    fn from(_: Leftwards) -> Self {
        Self::Left
    }
}

impl Direction {
    /// A size with its length along the motion first. It is its own inverse, as is `swapped`.
    #[inline]
    pub(super) fn along(self, size: Size) -> Size {
        self.swapped(Rectangle::new(Point::zero(), size)).size
    }

    #[inline(always)]
    pub(super) fn swapped(self, area: Rectangle) -> Rectangle {
        let Rectangle { top_left: Point { x, y }, size: Size { width, height } } = area;
        match self {
            Self::Left | Self::Right => area,
            Self::Up | Self::Down => Rectangle::new(Point::new(y, x), Size::new(height, width)),
        }
    }

    /// Where a part of `whole` really lies. Both are given as for `Left`.
    #[inline(always)]
    pub(super) fn placed(self, mut part: Rectangle, whole: &Rectangle) -> Rectangle {
        if matches!(self, Self::Right | Self::Down) {
            let before = part.top_left.x.abs_diff(whole.top_left.x);
            let after = whole.size.width.saturating_sub(before).saturating_sub(part.size.width);
            part.top_left.x = whole.top_left.x.saturating_add_unsigned(after);
        }
        self.swapped(part)
    }
}
