//! A line of text that can be used as an image.

use core::fmt;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;
use heapless::String;

use super::Font;
use super::tiles::Tiles;
use super::window::is_out_of_sight;
use crate::picture::clip::{landing, visible};

/// One line of text as an image. It keeps up to `N` bytes of it in a heapless string.
///
/// `write!` appends to the text.
///
/// ```
/// use embedded_graphics::{image::Image, mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use ledmux::media::{Data, Font, Label};
///
/// // Usually `include!("font.rs")`, which ledmux-assets writes. This has one glyph.
/// const FONT: Data = ledmux::flash!(b"LF\x01\x03\x02\x01\0L\0\0\x03\x80\xC0");
///
/// let mut label = Label::<_, 8>::new(Font::new(FONT)?, BinaryColor::On, BinaryColor::Off);
/// label.set_text("LL")?;
/// let mut display = MockDisplay::new();
/// let Ok(()) = Image::new(&label, Point::zero()).draw(&mut display);
/// display.assert_pattern(&["#..#..", "##.##."]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Label<'a, C, const N: usize, const SPACING: i8 = 0> {
    font: Font<'a>,
    text: String<N>,
    width: usize,
    /// Background and foreground.
    colors: [C; 2],
}

impl<'a, C: PixelColor, const N: usize> Label<'a, C, N> {
    /// Makes a label with no text yet.
    #[inline(never)]
    pub const fn new(font: Font<'a>, foreground: C, background: C) -> Self {
        Self { font, text: String::new(), width: 0, colors: [background, foreground] }
    }

    /// Adds `SPACING` pixels of space after each character, as in `with_spacing::<1>()`. A negative number
    /// takes columns away, lit ones too.
    #[must_use]
    pub fn with_spacing<const SPACING: i8>(self) -> Label<'a, C, N, SPACING> {
        let Self { font, text, colors, .. } = self;
        Label { width: font.width_of::<SPACING>(&text), font, text, colors }
    }
}

impl<C: PixelColor, const N: usize, const SPACING: i8> Label<'_, C, N, SPACING> {
    /// Replaces the text.
    ///
    /// # Errors
    ///
    /// It has more than `N` bytes. The old text stays.
    #[inline(never)]
    pub fn set_text(&mut self, text: &str) -> Result<(), TextTooLong> {
        if text.len() > N {
            return Err(TextTooLong);
        }
        self.text.clear();
        self.width = 0;
        self.append(text)
    }

    /// Returns the text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Replaces the colours.
    pub fn set_colors(&mut self, foreground: C, background: C) {
        self.colors = [background, foreground];
    }

    fn append(&mut self, text: &str) -> Result<(), TextTooLong> {
        self.text.push_str(text).map_err(|()| TextTooLong)?;
        self.width = self.width.saturating_add(self.font.width_of::<SPACING>(text));
        Ok(())
    }
}

impl<C: PixelColor, const N: usize, const SPACING: i8> fmt::Write for Label<'_, C, N, SPACING> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.append(text).map_err(|TextTooLong| fmt::Error)
    }
}

impl<C, const N: usize, const SPACING: i8> OriginDimensions for Label<'_, C, N, SPACING> {
    fn size(&self) -> Size {
        Size::new(self.width.try_into().unwrap_or(u32::MAX), self.font.height().into())
    }
}

impl<C: PixelColor, const N: usize, const SPACING: i8> ImageDrawable for Label<'_, C, N, SPACING> {
    type Color = C;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        if is_out_of_sight(self.size(), target) {
            return Ok(());
        }
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let (xs, ys) = visible(area, self.width, self.font.height().into());
        let mut tiles =
            Tiles::<SPACING>::new(&self.font, &self.text, xs, ys.start as u8..ys.end as u8);
        tiles.fill(&landing(area), &self.colors, target)
    }
}

/// The text does not fit its [`Label`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TextTooLong;

impl fmt::Display for TextTooLong {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the text has more bytes than the label can hold")
    }
}

impl core::error::Error for TextTooLong {}
