use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::raster::{self, Shown};
use super::{Data, DataError};

// Where the header's fields lie.
const BITS: usize = 3;
const WIDTH: usize = 4;
const HEIGHT: usize = 6;
const FRAMES: usize = 8;
const COLORS: usize = 10;
const PALETTE: usize = 12;

/// Bytes of the delay that each frame begins with.
const DELAY: usize = 2;
/// At this depth there is no palette.
const TRUE_COLOR: u8 = 24;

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
    data: Data<'a>,
    /// Where the frame begins.
    frame: usize,
    /// Background and foreground, in place of the palette.
    inks: Option<[C; 2]>,
}

impl<'a, C: PixelColor + From<Rgb888>> Picture<'a, C> {
    /// The first frame, in its own colours. It checks all of the data, so keep the result.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture.
    #[inline(never)]
    pub fn new(data: Data<'a>) -> Result<Self, DataError> {
        data.check_header(b'P', PALETTE)?;
        let (bits, colors) = (data.byte(BITS), data.number(COLORS));
        let palette_fits = match bits {
            1 | 2 | 4 | 8 => (1..=1 << bits).contains(&colors),
            _ => bits == TRUE_COLOR && colors == 0,
        };
        if !palette_fits
            || data.number(WIDTH) == 0
            || data.number(HEIGHT) == 0
            || data.number(FRAMES) == 0
        {
            return Err(DataError::Value);
        }
        let picture = Self { data, frame: PALETTE + 3 * usize::from(colors), inks: None };
        data.check_records(picture.frame, data.number(FRAMES), picture.frame_length())?;
        if bits != TRUE_COLOR && colors < 1 << bits && picture.reaches(colors as u8) {
            return Err(DataError::Value);
        }
        Ok(picture)
    }

    /// The first frame of a 1-bit picture, in two colours of your choice.
    ///
    /// # Errors
    ///
    /// The data is not a whole picture, or has more than one bit a pixel.
    pub fn bitmap(data: Data<'a>, foreground: C, background: C) -> Result<Self, DataError> {
        let picture = Self { inks: Some([background, foreground]), ..Self::new(data)? };
        if data.byte(BITS) == 1 { Ok(picture) } else { Err(DataError::WrongKind) }
    }

    /// All frames, from the first. A still picture has one.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = Self> + Clone + use<'a, C> {
        let picture = *self;
        self.starts().map(move |frame| Self { frame, ..picture })
    }

    /// How long this frame should show.
    pub fn delay_ms(&self) -> u16 {
        self.data.number(self.frame)
    }

    /// The frame that is due this long after the start, if the animation loops.
    #[inline(never)]
    pub fn frame_at(&self, ms: u32) -> Self {
        let delay = |frame: usize| u32::from(self.data.number(frame));
        let mut left = ms.checked_rem(self.starts().map(delay).sum()).unwrap_or(0);
        let is_due =
            |&frame: &usize| left.checked_sub(delay(frame)).map(|rest| left = rest).is_none();
        Self { frame: self.starts().find(is_due).unwrap_or(self.frame), ..*self }
    }

    /// Where each frame begins.
    fn starts(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<C> {
        let first = PALETTE + 3 * usize::from(self.data.number(COLORS));
        let length = self.frame_length().unwrap_or(0);
        (0..self.data.number(FRAMES)).map(move |index| first + usize::from(index) * length)
    }

    fn dimensions(&self) -> (usize, usize) {
        (self.data.number(WIDTH).into(), self.data.number(HEIGHT).into())
    }

    fn row_length(&self) -> Option<usize> {
        let bits = u32::from(self.data.number(WIDTH)) * u32::from(self.data.byte(BITS));
        bits.div_ceil(8).try_into().ok()
    }

    fn frame_length(&self) -> Option<usize> {
        self.row_length()?.checked_mul(self.dimensions().1)?.checked_add(DELAY)
    }

    /// Whether a pixel of any frame has this index or a higher one.
    fn reaches(&self, index: u8) -> bool {
        let ((width, height), bits) = (self.dimensions(), self.data.byte(BITS));
        let row_length = self.row_length().unwrap_or(0);
        for frame in self.starts() {
            for row in (0..height).map(|y| frame + DELAY + y * row_length) {
                if (0..width).any(|x| raster::unpack(self.data, row, x, bits) >= index) {
                    return true;
                }
            }
        }
        false
    }

    fn ink(&self, index: u8) -> C {
        match self.inks {
            Some([background, _]) if index == 0 => background,
            Some([_, foreground]) => foreground,
            None => self.color_at(raster::nth(PALETTE, index.into(), 3)),
        }
    }

    fn color_at(&self, at: usize) -> C {
        Rgb888::new(self.data.byte(at), self.data.byte(at + 1), self.data.byte(at + 2)).into()
    }
}

impl<C> OriginDimensions for Picture<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.data.number(WIDTH).into(), self.data.number(HEIGHT).into())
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
        let (bits, row_length) = (self.data.byte(BITS), self.row_length().unwrap_or(0));
        let (width, height) = self.dimensions();
        let (Some(columns), Some(rows)) =
            (Shown::columns(area, 0, width), Shown::rows(area, height))
        else {
            return Ok(());
        };
        // Neighbours often share a colour, and reading the palette is most of a pixel's work.
        let mut last = (0, self.ink(0));
        raster::draw(target, (&columns, &rows), (self.frame + DELAY, row_length), |row, x| {
            if bits == TRUE_COLOR {
                return self.color_at(raster::nth(row, x, 3));
            }
            let index = raster::unpack(self.data, row, x, bits);
            if index != last.0 {
                last = (index, self.ink(index));
            }
            last.1
        })
    }
}
