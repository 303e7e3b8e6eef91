//! What works on the picture that is already there.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::{Color, Framebuffer, Quick};
use crate::config::Config;
use crate::picture::clip::{self, away_from};
use crate::picture::shortcuts::Shortcuts;
use crate::picture::{Layout, LedColor, Levels};
use crate::sealed::Drawn;

/// Dimming rounds each plane's time by itself, so a limit is kept with 1 / `SPARE_PARTS` to spare.
const SPARE_PARTS: u32 = 128;
/// The pixels that a fade keeps on the stack.
const AT_A_TIME: usize = if usize::BITS < 32 { 8 } else { 64 };

/// Reads colours back, fades, scrolls, and limits the current. Everything that ledmux lets you draw on has
/// these methods. This trait is sealed.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
/// use ledmux::{Config, Effects, Framebuffer, hub75};
///
/// struct Setup;
/// impl Config for Setup {
///     type Layout = hub75::Panel<64, 32, 8>;
///     const CPU_HZ: u32 = 125_000_000;
///     const GAMMA: bool = true;
/// }
///
/// let (mut picture, orange) = (Framebuffer::<Setup>::new(), Rgb888::new(255, 160, 0));
/// let Ok(()) = Pixel(Point::new(5, 5), orange).draw(&mut picture);
/// let Ok(()) = picture.scroll(Point::new(-2, 20), Rgb888::BLACK);
/// assert_eq!(picture.color_at(Point::new(3, 25)), Some(orange));
/// ```
pub trait Effects: DrawTarget + Drawn {
    /// The darkest colour that gives this pixel's light. Drawing it again changes nothing.
    ///
    /// Use it to copy, blend or fade pixels. `GetPixel::pixel` gives the light itself, which is
    /// darker under a curve or a white balance. It is None outside the picture, and while a canvas
    /// is being presented.
    fn color_at(&self, point: Point) -> Option<Self::Color>;

    /// Reads `colors` from `first` on to the right. What lies beyond the picture is black.
    #[doc(hidden)]
    fn read_run(&self, first: (usize, usize), colors: &mut [Self::Color]);

    /// Darkens every pixel to `keep` / 255 of its colour. Below 255, each call lowers every lit channel by a
    /// level at least, so a fade always ends in black.
    ///
    /// # Errors
    ///
    /// Those of drawing.
    fn fade(&mut self, keep: u8) -> Result<(), Self::Error>
    where
        Self::Color: LedColor,
    {
        let keep = if Self::Color::IS_ON_OFF && keep < u8::MAX { 0 } else { keep };
        let mut old = [black(); AT_A_TIME];
        for (first, area) in runs(self.bounding_box().size) {
            let old = &mut old[..area.size.width as usize];
            self.read_run(first, old);
            old.iter_mut().for_each(|old| *old = mixed(black(), *old, keep));
            self.fill_contiguous(&area, old.iter().copied())?;
        }
        Ok(())
    }

    /// Draws a mix of two other pictures: `from` at a `progress` of 0, and `to` at 255.
    ///
    /// They may have other settings or sizes. What they lack is black. An on/off picture changes at 128.
    ///
    /// # Errors
    ///
    /// Those of drawing.
    fn crossfade<A, B>(&mut self, from: &A, to: &B, progress: u8) -> Result<(), Self::Error>
    where
        Self::Color: LedColor,
        A: Effects<Color = Self::Color>,
        B: Effects<Color = Self::Color>,
    {
        let [mut old, mut new] = [[black(); AT_A_TIME]; 2];
        for (first, area) in runs(self.bounding_box().size) {
            let (old, new) =
                (&mut old[..area.size.width as usize], &mut new[..area.size.width as usize]);
            from.read_run(first, old);
            to.read_run(first, new);
            old.iter_mut().zip(&*new).for_each(|(old, &new)| *old = mixed(*old, new, progress));
            self.fill_contiguous(&area, old.iter().copied())?;
        }
        Ok(())
    }

    /// Moves what is in `area` right and down by `by` pixels, with its levels unchanged.
    ///
    /// What leaves the area or the picture is gone, and `fill` takes the place that is left.
    ///
    /// # Errors
    ///
    /// Those of drawing.
    fn scroll_area(
        &mut self,
        area: &Rectangle,
        by: Point,
        fill: Self::Color,
    ) -> Result<(), Self::Error>;

    /// Moves the whole picture right and down by `by` pixels, like
    /// [`scroll_area`](Self::scroll_area).
    ///
    /// # Errors
    ///
    /// Those of drawing.
    fn scroll(&mut self, by: Point, fill: Self::Color) -> Result<(), Self::Error> {
        self.scroll_area(&self.bounding_box(), by, fill)
    }

    /// The brightness at which this picture takes at most `percent` of the current of full white.
    ///
    /// It is an estimate from the light, and no fuse. It reads every pixel. While a canvas is being
    /// presented it is 0.
    fn brightness_within(&self, percent: u8) -> u8;
}

fn black<C: LedColor>() -> C {
    C::from_channels([0; 3])
}

/// A picture of this size in pieces of a row, each as its first pixel and as an area.
fn runs(Size { width, height }: Size) -> impl Iterator<Item = ((usize, usize), Rectangle)> {
    let run = move |x: u32, y: u32| {
        let size = Size::new((width - x).min(AT_A_TIME as u32), 1);
        ((x as usize, y as usize), Rectangle::new(Point::new(x as i32, y as i32), size))
    };
    (0..height).flat_map(move |y| (0..width).step_by(AT_A_TIME).map(move |x| run(x, y)))
}

/// The colour that lies `progress` / 255 of the way from `from` to `to`, rounded down.
#[inline(always)]
fn mixed<C: LedColor>(from: C, to: C, progress: u8) -> C {
    if C::IS_ON_OFF {
        return if progress < 128 { from } else { to };
    }
    // In 256ths, which need no division.
    let weight = u16::from(progress) + u16::from(progress >> 7);
    let (from, to) = (from.channels(), to.channels());
    let channel = |color: usize| {
        let change = u16::from(to[color]).wrapping_sub(from[color].into()).wrapping_mul(weight);
        from[color].wrapping_add((change >> 8) as u8)
    };
    C::from_channels([channel(0), channel(1), channel(2)])
}

/// For a stretch that moves `by` pixels within itself: the part that stays in it, and the part that is left empty.
fn kept_and_emptied(Range { start, end }: Range<usize>, by: i32) -> (Range<usize>, Range<usize>) {
    let distance = usize::try_from(by.unsigned_abs()).unwrap_or(usize::MAX).min(end - start);
    if by < 0 {
        (start + distance..end, end - distance..end)
    } else {
        (start..end - distance, start..start + distance)
    }
}

impl<C: Config> Framebuffer<C> {
    #[inline]
    pub(crate) fn read_color(&self, point: Point) -> Option<Color<C>> {
        let (x, y) = clip::inside(point, Self::SIZE)?;
        Some(Self::darkest_color(self.levels_at(x, y), (x, y)))
    }

    #[inline(never)]
    pub(crate) fn read_colors(&self, (mut x, y): (usize, usize), mut colors: &mut [Color<C>]) {
        while !colors.is_empty() {
            if let Some((four, levels)) =
                colors.first_chunk_mut::<4>().zip(self.four_levels_at(x, y))
            {
                *four = core::array::from_fn(|index| {
                    Self::darkest_color(levels[index], (x + index, y))
                });
                (x, colors) = (x + 4, &mut colors[4..]);
            } else {
                colors[0] = self.read_color(Point::new(x as i32, y as i32)).unwrap_or_else(black);
                (x, colors) = (x + 1, &mut colors[1..]);
            }
        }
    }

    #[inline(always)]
    fn four_levels_at(&self, x: usize, y: usize) -> Option<[Levels; 4]> {
        let can = usize::BITS >= 32 && x % 4 == 0 && x + 4 <= Self::WIDTH && y < Self::HEIGHT;
        let backwards = Self::ROW_BACKWARDS.filter(|_| can)?;
        Quick::<C>::read_four(self.bytes(), C::WIRING, Self::on_panel(x, y), backwards)
    }

    pub(crate) fn move_area(&self, area: &Rectangle, by: Point, fill: Color<C>) {
        let (xs, ys) = clip::visible(area, Self::WIDTH, Self::HEIGHT);
        let (kept_xs, empty_xs) = kept_and_emptied(xs.clone(), by.x);
        let (kept_ys, empty_ys) = kept_and_emptied(ys.clone(), by.y);
        if !kept_xs.is_empty() && !kept_ys.is_empty() {
            let to = (
                if by.x < 0 { xs.start } else { empty_xs.end },
                if by.y < 0 { ys.start } else { empty_ys.end },
            );
            self.copy_area(kept_xs, kept_ys, to);
        }
        for (xs, ys) in [(xs, empty_ys), (empty_xs, ys)] {
            let corner = Point::new(xs.start as i32, ys.start as i32);
            self.fill_area(
                &Rectangle::new(corner, Size::new(xs.len() as u32, ys.len() as u32)),
                fill,
            );
        }
    }

    fn copy_area(&self, xs: Range<usize>, ys: Range<usize>, (x, y): (usize, usize)) {
        let (to_xs, to_ys) = Self::area_on_panel(x..x + xs.len(), y..y + ys.len());
        let (xs, ys) = Self::area_on_panel(xs, ys);
        let (bytes, (left, top)) = (self.bytes(), (to_xs.start, to_ys.start));
        if Quick::<C>::copy_area(bytes, C::WIRING, (xs.clone(), ys.clone()), (left, top)) {
            return;
        }
        for y in away_from(ys.clone(), top) {
            for x in away_from(xs.clone(), left) {
                let levels = C::Layout::read(bytes, C::WIRING, x, y);
                C::Layout::write(bytes, C::WIRING, x - xs.start + left, y - ys.start + top, levels);
            }
        }
    }

    pub(crate) fn brightness_for(&self, percent: u8) -> u8 {
        let sum = |levels: [u16; 3]| levels.into_iter().map(u32::from).sum::<u32>();
        let row =
            |y: usize| u64::from((0..Self::WIDTH).map(|x| sum(self.levels_at(x, y))).sum::<u32>());
        let white = u64::from(sum(Self::levels(LedColor::from_channels([u8::MAX; 3]), (0, 0))));
        let allowed = white * Self::WIDTH as u64 * Self::HEIGHT as u64 * u64::from(percent);
        let wanted = 100 * (0..Self::HEIGHT).map(row).sum::<u64>();
        if wanted <= allowed {
            return u8::MAX;
        }
        // A brightness gives one more than itself in 256ths, and rows that turn off slowly may add another.
        ((allowed * u64::from(256 - 256 / SPARE_PARTS) / wanted) as u8).saturating_sub(2)
    }
}
