use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::Font;
use super::glyph::{Glyph, Strip};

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
pub struct FontStyle<'a, C> {
    font: Font<'a>,
    foreground: Option<C>,
    background: Option<C>,
}

impl<'a, C: PixelColor> FontStyle<'a, C> {
    /// Text in this colour, with no background.
    pub const fn new(font: Font<'a>, color: C) -> Self {
        Self { font, foreground: Some(color), background: None }
    }

    /// Also fills each character's box. Every pixel is drawn once, so one buffer does not flicker.
    #[must_use]
    pub const fn with_background(self, color: C) -> Self {
        Self { background: Some(color), ..self }
    }

    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.font.height().saturating_sub(1);
        let rows_above = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.font.baseline(),
            Baseline::Bottom => last_row,
        };
        Point::new(position.x, position.y.wrapping_sub(rows_above.into()))
    }

    /// Draws each character's whole box.
    #[inline(never)]
    fn fill<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        corner: &Point,
        colors: &[C; 2],
        target: &mut D,
    ) -> Result<(), D::Error> {
        let mut strip = Strip::new(&self.font, colors, 0..self.font.height(), *corner);
        for glyph in text.chars().filter_map(|character| self.font.glyph(character)) {
            strip.add(target, glyph, 0..glyph.advance)?;
        }
        strip.draw(target)
    }

    /// Draws only a glyph's letter, or only its background.
    #[inline(never)]
    fn stamp<D: DrawTarget<Color = C>>(
        &self,
        glyph: Glyph,
        corner: &Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let Some(color) = self.foreground.or(self.background) else { return Ok(()) };
        let invert = if self.foreground.is_some() { 0 } else { u8::MAX };
        for byte in 0..glyph.advance.div_ceil(8) {
            for y in 0..self.font.height() {
                let (mut bits, mut x) =
                    (self.font.row_byte(glyph.rows + usize::from(byte), y) ^ invert, 8 * byte);
                while bits != 0 && x < glyph.advance {
                    if bits & 0x80 != 0 {
                        let point = Point::new(
                            corner.x.wrapping_add(x.into()),
                            corner.y.wrapping_add(y.into()),
                        );
                        Pixel(point, color).draw(target)?;
                    }
                    (bits, x) = (bits << 1, x + 1);
                }
            }
        }
        Ok(())
    }

    /// Moves `corner` on by the text's width.
    #[inline(never)]
    fn draw_line<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        corner: &mut Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        if let (Some(background), Some(foreground)) = (self.background, self.foreground) {
            self.fill(text, corner, &[background, foreground], target)?;
            corner.x = corner.x.wrapping_add_unsigned(self.font.width_of(text));
            return Ok(());
        }
        for glyph in text.chars().filter_map(|character| self.font.glyph(character)) {
            self.stamp(glyph, corner, target)?;
            corner.x = corner.x.wrapping_add(glyph.advance.into());
        }
        Ok(())
    }
}

// These are inlined because LLVM misplaces arguments beyond 18 bytes on the ATmega2560.
impl<C: PixelColor> TextRenderer for FontStyle<'_, C> {
    type Color = C;

    #[inline(always)]
    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let mut corner = self.top_left(position, baseline);
        self.draw_line(text, &mut corner, target)?;
        Ok(Point::new(corner.x, position.y))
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
        let size = Size::new(self.font.width_of(text), self.line_height());
        TextMetrics {
            bounding_box: Rectangle::new(self.top_left(position, baseline), size),
            next_position: Point::new(position.x.saturating_add_unsigned(size.width), position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.height().into()
    }
}

impl<C: PixelColor> CharacterStyle for FontStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.foreground = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }
}
