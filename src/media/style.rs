//! Lets embedded-graphics' `Text` draw with a converted font.

use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Font;
use super::tiles::Tiles;

/// A [`Font`] as a style for embedded-graphics' `Text`. Needs the `text` feature.
///
/// `Text` then gives it alignment, baselines and several lines. On AVR it takes none of the RAM
/// that a `MonoTextStyle`'s font does.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*, text::Text};
/// use ledmux::media::{Data, Font, FontStyle};
///
/// // Usually `include!("font.rs")`, which ledmux-assets writes. This has one glyph.
/// const FONT: Data = ledmux::flash!(b"LF\x02\x03\x02\x01\0\x01L\0\0\x03\x80\xC0");
///
/// let style = FontStyle::new(Font::new(FONT)?, BinaryColor::On);
/// let mut display = MockDisplay::new();
/// let Ok(_) = Text::new("LL\nL", Point::new(0, 1), style).draw(&mut display);
/// display.assert_pattern(&["#  # ", "## ##", "#    ", "##   "]);
/// # Ok::<(), ledmux::media::DataError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct FontStyle<'a, C, const SPACING: i8 = 0> {
    font: Font<'a>,
    foreground: Option<C>,
    background: Option<C>,
}

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Text in this colour, with no background.
    pub const fn new(font: Font<'a>, color: C) -> Self {
        Self { font, foreground: Some(color), background: None }
    }

    /// Adds `SPACING` pixels of space after each character, as in `with_spacing::<1>()`. A negative number
    /// takes columns away, lit ones too.
    #[must_use]
    pub const fn with_spacing<const SPACING: i8>(self) -> FontStyle<'a, C, SPACING> {
        FontStyle { font: self.font, foreground: self.foreground, background: self.background }
    }
}

impl<C: PixelColor, const SPACING: i8> FontStyle<'_, C, SPACING> {
    /// Also fills each character's box. Every pixel is drawn once, so one buffer does not flicker.
    #[must_use]
    pub const fn with_background(self, color: C) -> Self {
        Self { background: Some(color), ..self }
    }

    fn rows_above(&self, baseline: Baseline) -> u8 {
        let last_row = self.font.height().saturating_sub(1);
        match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.font.baseline,
            Baseline::Bottom => last_row,
        }
    }

    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        Point::new(position.x, position.y.wrapping_sub(self.rows_above(baseline).into()))
    }

    /// Moves `position` on by the text's width.
    fn draw_line<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: &mut Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let corner = &self.top_left(*position, baseline);
        let mut tiles =
            Tiles::<SPACING>::new(&self.font, text, 0..usize::MAX, 0..self.font.height());
        match (&self.background, &self.foreground) {
            (&Some(background), &Some(foreground)) => {
                tiles.fill(corner, &[background, foreground], target)?
            }
            (Some(color), None) | (None, Some(color)) => {
                tiles.stamp(
                    corner,
                    color,
                    if self.foreground.is_some() { 0 } else { u8::MAX },
                    target,
                )?;
            }
            (None, None) => tiles.x = self.font.width_of::<SPACING>(text),
        }
        position.x = position.x.wrapping_add(tiles.x as i32);
        Ok(())
    }
}

// These are inlined because LLVM misplaces arguments beyond 18 bytes on the ATmega2560.
impl<C: PixelColor, const SPACING: i8> TextRenderer for FontStyle<'_, C, SPACING> {
    type Color = C;

    #[inline(always)]
    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        mut position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        self.draw_line(text, &mut position, baseline, target)?;
        Ok(position)
    }

    #[inline(always)]
    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        if let Some(color) = self.background {
            let size = Size::new(width, self.line_height());
            target.fill_solid(&Rectangle::new(self.top_left(position, baseline), size), color)?;
        }
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    #[inline(always)]
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let size = Size::new(self.font.width_of::<SPACING>(text) as u32, self.line_height());
        TextMetrics {
            bounding_box: Rectangle::new(self.top_left(position, baseline), size),
            next_position: Point::new(position.x.saturating_add_unsigned(size.width), position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height().into()
    }
}

impl<C: PixelColor, const SPACING: i8> CharacterStyle for FontStyle<'_, C, SPACING> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.foreground = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }
}
