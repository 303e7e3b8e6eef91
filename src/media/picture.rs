use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::frame::Frames;
use super::pixels::Walk;
use super::shown::landing;
use super::{Data, DataError};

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
    /// The first frame, in its own colours. It checks all of the data, so keep the result.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture.
    #[inline(never)]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        let all = Frames::of(data);
        all.check().map(|()| Self { all, frame: all.first(), two_colors: None })
    }

    /// The first frame of a 1-bit picture, in two colours of your choice.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture, or has more than one bit a pixel.
    pub fn bitmap(data: Data<'a>, foreground: C, background: C) -> Result<Self, DataError> {
        let picture = Self { two_colors: Some([background, foreground]), ..Self::new(data)? };
        if picture.all.bits == 1 { Ok(picture) } else { Err(DataError::WrongKind) }
    }

    /// All frames, from the first. A still picture has one.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = Self> + Clone + use<'a, C> {
        let picture = *self;
        self.starts().map(move |frame| Self { frame, ..picture })
    }

    /// How long this frame should show.
    pub fn delay_ms(&self) -> u16 {
        self.all.data.number(self.frame)
    }

    /// The frame that is due this long after the start, if the animation loops.
    #[inline(never)]
    pub fn frame_at(&self, ms: u32) -> Self {
        let delay = |frame: usize| u32::from(self.all.data.number(frame));
        let mut left = ms.checked_rem(self.starts().map(delay).sum()).unwrap_or(0);
        let is_due =
            |&frame: &usize| left.checked_sub(delay(frame)).map(|rest| left = rest).is_none();
        Self { frame: self.starts().find(is_due).unwrap_or(self.frame), ..*self }
    }

    /// Where each frame begins.
    fn starts(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a, C> {
        let (all, mut next) = (self.all, self.all.first());
        (0..all.count()).map(move |_| {
            let start = next;
            next = all.at(start).end;
            start
        })
    }
}

impl<C> OriginDimensions for Picture<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.all.width.into(), self.all.height().into())
    }
}

impl<C: PixelColor + From<Rgb888>> ImageDrawable for Picture<'_, C> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    #[inline(never)]
    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let mut walk = Walk::new(&self.all);
        if !walk.open(self.frame, area) {
            return Ok(());
        }
        let (size, colors) = (walk.size(), walk.colors(&self.two_colors));
        target.fill_contiguous(&Rectangle::new(landing(area.top_left), size), colors)
    }
}
