//! A converted picture or animation, as an embedded-graphics image.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::format::picture::KIND;
use super::frames::Frames;
use super::pixels::Painted;
use super::walk::Walk;
use super::{Data, DataError, Sprite};
use crate::picture::clip::{landing, visible};

/// A picture, or one frame of an animation, drawn in colours of type `C`.
///
/// ```
/// use embedded_graphics::{image::Image, mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
/// use ledmux::media::{Data, Picture};
///
/// // Usually `include!("arrow.rs")`, which ledmux-assets writes.
/// const ARROW: Data = ledmux::flash!(b"LP\x01\x01\x03\0\x02\0\x01\0\x02\0\0\0\0\xFF\xFF\xFF\x64\0\x40\xE0");
///
/// let arrow = Picture::bitmap(ARROW, Rgb888::YELLOW, Rgb888::BLUE)?;
/// for frame in arrow.frames() {
///     let mut display = MockDisplay::new();
///     let Ok(()) = Image::new(&frame, Point::new(1, 0)).draw(&mut display);
///     display.assert_pattern(&[" BYB", " YYY"]);
///     assert_eq!(frame.delay_ms(), 100);
/// }
/// # Ok::<(), ledmux::media::DataError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Picture<'a, C> {
    all: Frames<'a>,
    /// Where the frame begins.
    frame: usize,
    /// Background and foreground, in place of the palette.
    two_colors: Option<[C; 2]>,
}

impl<'a, C: PixelColor + From<Rgb888>> Picture<'a, C> {
    /// Opens a picture, or the first frame of an animation. Data that is not from
    /// [`flash!`](crate::flash) is checked here.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture.
    #[inline(always)]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        let all = Frames(data.open(KIND)?.0);
        Ok(Self { all, frame: all.first(), two_colors: None })
    }

    /// Opens a 1-bit picture, to be drawn in two colours of your choice.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture, or has more than one bit a pixel.
    pub fn bitmap(data: Data<'a>, foreground: C, background: C) -> Result<Self, DataError> {
        let picture = Self { two_colors: Some([background, foreground]), ..Self::new(data)? };
        if picture.all.bits() == 1 { Ok(picture) } else { Err(DataError::WrongKind) }
    }

    /// All frames, from the first. A still picture has one.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = Self> + Clone + use<'a, C> {
        AllFrames { next: Self { frame: self.all.first(), ..*self }, left: self.all.count() }
    }

    /// How long this frame should show.
    pub fn delay_ms(&self) -> u16 {
        self.all.0.number(self.frame)
    }

    /// The frame that is due this long after the start, if the animation loops.
    pub fn frame_at(&self, ms: u32) -> Self {
        Self { frame: self.all.due_at(ms), ..*self }
    }

    /// This frame without its transparent pixels, which are those of the palette's first colour.
    ///
    /// The converter's `--transparent` keeps that colour for them. Without the option it is the
    /// darkest, and in a 1-bit picture the background. A photo with no palette has none.
    pub fn sprite(&self) -> Sprite<'a, C> {
        Sprite(*self)
    }

    /// Calls `draw` with the place and the colours of the part in `area`, if there is one.
    pub(super) fn paint<E>(
        &self,
        area: &Rectangle,
        draw: impl FnOnce(&Rectangle, Painted<'_, 'a, C>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (xs, ys) = visible(area, self.all.width().into(), self.all.height().into());
        if xs.is_empty() || ys.is_empty() {
            return Ok(());
        }
        let mut walk = Walk::new(self.all, xs, ys.end - ys.start);
        walk.open(self.frame, ys.start);
        draw(
            &Rectangle::new(landing(area), walk.size()),
            Painted(&mut walk, self.two_colors.as_ref()),
        )
    }
}

#[derive(Clone)]
struct AllFrames<'a, C> {
    next: Picture<'a, C>,
    left: u16,
}

impl<'a, C: Copy> Iterator for AllFrames<'a, C> {
    type Item = Picture<'a, C>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        let picture = self.next;
        self.next.frame = self.next.all.after(picture.frame);
        Some(picture)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left.into(), Some(self.left.into()))
    }
}

impl<C: Copy> ExactSizeIterator for AllFrames<'_, C> {}

impl<C> OriginDimensions for Picture<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.all.width().into(), self.all.height().into())
    }
}

impl<C: PixelColor + From<Rgb888>> ImageDrawable for Picture<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        self.paint(
            area,
            #[inline(always)]
            |area, painted| target.fill_contiguous(area, painted),
        )
    }
}
