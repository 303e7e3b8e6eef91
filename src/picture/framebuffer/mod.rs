//! The picture in memory, and the way from a drawn colour to its bits.

mod effects;
mod shades;
mod target;
mod video;

use core::ops::Range;
use core::{fmt, slice};

use embedded_graphics_core::Pixel;
use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::clip::{self, HIDDEN, Runs};
use super::color::LedColor;
use super::{Layout, Levels, Rotation, level};
use crate::config::Config;
use crate::memory::{SharedByte, Storage};
use crate::picture::shortcuts::Shortcuts;
use crate::tuning::{as_byte, narrow};
pub use effects::Effects;
pub(crate) use target::draw_on_framebuffer;

type Color<C> = <<C as Config>::Layout as Layout>::Color;
type Quick<C> = <<C as Config>::Layout as Layout>::Shortcuts;

/// A picture, stored in the order that the board's wire wants it. Main draws on it.
///
/// Drawing outside it is dropped. `GetPixel` reads back the light, so after the curve and at the
/// board's depth; for a colour to draw again, use [`Effects::color_at`].
///
/// Give it to a driver to draw and tick through one struct; to tick from an
/// interrupt, use [`Buffers`](crate::Buffers).
///
/// `fill_contiguous` steps over up to 2<sup>24</sup> hidden colours. With an area so far off the
/// panel that it would take many more, or on an AVR with one over 65,535 wide, the visible part
/// gets earlier colours.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
/// use ledmux::{Config, Framebuffer, hub75};
///
/// struct Setup;
/// impl Config for Setup {
///     type Layout = hub75::Panel<64, 32, 1>;
///     const CPU_HZ: u32 = 16_000_000;
/// }
///
/// let mut picture = Framebuffer::<Setup>::new();
/// let Ok(()) = Pixel(Point::new(3, 20), Rgb888::new(200, 90, 0)).draw(&mut picture);
/// assert_eq!(picture.pixel(Point::new(3, 20)), Some(Rgb888::RED));
/// assert_eq!(size_of_val(&picture), 1024);
/// ```
#[repr(C)] // A stream hands its bytes to a DMA.
pub struct Framebuffer<C: Config> {
    bytes: <C::Layout as Layout>::Bytes,
    /// So that four bytes can be written at once. An AVR aligns nothing.
    _aligned: [u32; 0],
}

impl<C: Config> Framebuffer<C> {
    const WIDTH: usize = C::ROTATION.size(C::Layout::WIDTH, C::Layout::HEIGHT).0;
    const HEIGHT: usize = C::ROTATION.size(C::Layout::WIDTH, C::Layout::HEIGHT).1;
    /// Whether coordinates are best passed as bytes.
    const IN_BYTES: bool = usize::BITS == 16 && Self::WIDTH < 256 && Self::HEIGHT < 256;
    /// Whether a row of the picture runs backwards on the panel, unless it is a column there.
    const ROW_BACKWARDS: Option<bool> = match C::ROTATION {
        Rotation::Deg0 => Some(C::MIRROR),
        Rotation::Deg180 => Some(!C::MIRROR),
        Rotation::Deg90 | Rotation::Deg270 => None,
    };
    pub(crate) const SIZE: Size = Size::new(Self::WIDTH as u32, Self::HEIGHT as u32);

    /// A dark picture. It is all zeroes, so a `static` costs no flash.
    pub const fn new() -> Self {
        Self { bytes: Storage::ZEROES, _aligned: [] }
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[SharedByte] {
        Storage::flatten(slice::from_ref(&self.bytes))
    }

    pub(crate) fn copy_from(&self, other: &Self) {
        self.bytes().iter().zip(other.bytes()).for_each(|(to, from)| to.set(from.get()));
    }

    #[inline(always)]
    fn on_panel(x: usize, y: usize) -> (usize, usize) {
        let x = if C::MIRROR { Self::WIDTH - 1 - x } else { x };
        C::ROTATION.apply(x, y, C::Layout::WIDTH, C::Layout::HEIGHT)
    }

    /// Neither range may be empty.
    #[inline(always)]
    fn area_on_panel(xs: Range<usize>, ys: Range<usize>) -> (Range<usize>, Range<usize>) {
        let (x0, y0) = Self::on_panel(xs.start, ys.start);
        let (x1, y1) = Self::on_panel(xs.end - 1, ys.end - 1);
        (x0.min(x1)..x0.max(x1) + 1, y0.min(y1)..y0.max(y1) + 1)
    }

    #[inline(always)]
    fn write(&self, x: usize, y: usize, color: Color<C>) {
        if Self::IN_BYTES {
            self.write_at_bytes([x as u8, y as u8], color);
        } else {
            self.write_inline(x, y, color);
        }
    }

    /// It stays a call, so that `Pixel::draw` is small enough to be inlined, and its arguments fit
    /// the registers that an AVR call need not save.
    #[inline(never)]
    fn write_at_bytes(&self, [x, y]: [u8; 2], color: Color<C>) {
        self.write_inline(as_byte(x).into(), as_byte(y).into(), color);
    }

    #[inline(always)]
    fn write_inline(&self, x: usize, y: usize, color: Color<C>) {
        // This test of the range removes all those in the layout.
        if x < Self::WIDTH && y < Self::HEIGHT {
            let (across, down) = Self::on_panel(x, y);
            C::Layout::write(self.bytes(), C::WIRING, across, down, Self::levels(color, (x, y)));
        }
    }

    pub(crate) fn read(&self, point: Point) -> Option<Color<C>> {
        let (x, y) = clip::inside(point, Self::SIZE)?;
        Some(LedColor::from_channels(
            self.levels_at(x, y).map(|level| level::channel(level, C::Layout::BITS)),
        ))
    }

    /// A pixel's levels at the full depth, for `ledmux-preview`.
    #[doc(hidden)]
    pub fn levels_of(&self, point: Point) -> Option<Levels> {
        clip::inside(point, Self::SIZE).map(|(x, y)| self.levels_at(x, y))
    }

    #[inline]
    fn levels_at(&self, x: usize, y: usize) -> Levels {
        let (x, y) = Self::on_panel(x, y);
        C::Layout::read(self.bytes(), C::WIRING, x, y)
    }

    #[inline(always)]
    pub(crate) fn draw_pixels(&self, pixels: impl IntoIterator<Item = Pixel<Color<C>>>) {
        for Pixel(point, color) in pixels {
            if Self::IN_BYTES {
                self.write_at_bytes(narrow(point.x, point.y), color);
            } else if let Some((x, y)) = clip::inside(point, Self::SIZE) {
                self.write(x, y, color);
            }
        }
    }

    /// An AVR has it in flash once for each iterator. Elsewhere, inlining shows it the iterator's constants.
    #[cfg_attr(target_pointer_width = "16", inline(never))]
    pub(crate) fn draw_area(&self, area: &Rectangle, colors: impl IntoIterator<Item = Color<C>>) {
        let mut colors = colors.into_iter();
        let mut batch: video::Batch = Default::default();
        let mut runs = Runs::of(area, Self::WIDTH, Self::HEIGHT);
        while let Some((xs, y)) = runs.next(if usize::BITS < 32 { Self::WIDTH } else { usize::MAX })
        {
            let drawn = match Quick::<C>::spread_lines(C::WIRING) {
                Some(lines) if usize::BITS >= 32 && y != HIDDEN => {
                    self.draw_batches((xs, y), &mut colors, lines, &mut batch)
                }
                _ => self.draw_run(xs, y, &mut colors),
            };
            if drawn.is_none() {
                return;
            }
        }
    }

    /// None if the colours have ended.
    ///
    /// On a small processor, hidden colours go through the same loop as the others, so that the
    /// iterator's code is in flash once.
    #[inline(always)]
    fn draw_run(
        &self,
        xs: Range<usize>,
        y: usize,
        colors: &mut impl Iterator<Item = Color<C>>,
    ) -> Option<()> {
        if usize::BITS >= 32 && y == HIDDEN {
            return colors.nth(xs.end - 1).map(drop);
        }
        if let (Some(backwards), true) =
            (Self::ROW_BACKWARDS, Quick::<C>::has_straight_rows(C::WIRING))
        {
            let leftmost = if backwards { xs.end - 1 } else { xs.start };
            let place = (y != HIDDEN).then(|| Self::on_panel(leftmost, y));
            let mut x = xs.start;
            return Quick::<C>::write_row(
                self.bytes(),
                C::WIRING,
                place,
                (xs.end - xs.start, backwards),
                #[inline(always)]
                || {
                    x += 1;
                    Some(Self::levels(colors.next()?, (x - 1, y)))
                },
            );
        }
        for x in xs {
            self.write_inline(x, y, colors.next()?);
        }
        Some(())
    }

    pub(crate) fn fill_area(&self, area: &Rectangle, color: Color<C>) {
        let (xs, ys) = clip::visible(area, Self::WIDTH, Self::HEIGHT);
        if xs.is_empty() || ys.is_empty() {
            return;
        }
        if xs.len() == Self::WIDTH && ys.len() == Self::HEIGHT {
            return self.fill(color);
        }
        let (run, rows) = Self::area_on_panel(xs.clone(), ys.clone());
        let (levels, is_even) = (Self::levels(color, (0, 0)), Self::is_even(color));
        for y in rows {
            if !is_even || !C::Layout::write_run(self.bytes(), C::WIRING, run.clone(), y, levels) {
                return ys.for_each(|y| xs.clone().for_each(|x| self.write(x, y, color)));
            }
        }
    }

    pub(crate) fn fill(&self, color: Color<C>) {
        if C::Layout::fills_alike(C::WIRING) && Self::is_even(color) {
            C::Layout::fill(self.bytes(), C::WIRING, Self::levels(color, (0, 0)));
        } else {
            (0..Self::HEIGHT).for_each(|y| (0..Self::WIDTH).for_each(|x| self.write(x, y, color)));
        }
    }
}

impl<C: Config> Default for Framebuffer<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Config> fmt::Debug for Framebuffer<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Framebuffer({}x{})", Self::WIDTH, Self::HEIGHT)
    }
}
