//! `fill_contiguous` on a 32-bit processor: colours are looked up, and then placed, some at a time.

use core::ops::Range;

use super::{Color, Framebuffer, Quick};
use crate::config::Config;
use crate::picture::level::Curve;
use crate::picture::shortcuts::Shortcuts;
use crate::picture::spread::{self, Spread};
use crate::picture::{Layout, LedColor};
use crate::tuning::seldom;

/// Each step then has the registers to itself, and the second is in flash once for all iterators.
pub type Batch = [Spread; 32];

impl<C: Config> Framebuffer<C> {
    /// One colour's part of one word. The linker keeps equal tables once.
    #[inline(always)]
    fn look_up<const COLOR: usize, const PLANE: u8>(color: Color<C>, lines: [u8; 3]) -> u32 {
        let table =
            const { &spread::table(C::Layout::BITS, Self::CURVE, C::WHITE_BALANCE[COLOR], PLANE) };
        table[usize::from(color.channels()[COLOR])] << lines[COLOR]
    }

    #[inline(always)]
    fn word<const PLANE: u8>(color: Color<C>, lines: [u8; 3]) -> u32 {
        Self::look_up::<0, PLANE>(color, lines)
            | Self::look_up::<1, PLANE>(color, lines)
            | Self::look_up::<2, PLANE>(color, lines)
    }

    /// From levels that are not those of the tables, because they depend on the place.
    #[inline(always)]
    fn spread_of(color: Color<C>, at: (usize, usize), lines: [u8; 3]) -> Spread {
        let (table, levels) =
            (const { &spread::table(8, Curve::Straight, u8::MAX, 0) }, Self::levels(color, at));
        let part = |color: usize, plane: u8| {
            table[usize::from((levels[color] >> plane) as u8)] << lines[color]
        };
        let word = |plane: u8| part(0, plane) | part(1, plane) | part(2, plane);
        [word(0), if C::Layout::BITS > 8 { word(8) } else { 0 }]
    }

    /// The word of a colour that has no plane but the lowest, where its levels depend on each other. It is a
    /// call, to leave the registers to the usual case.
    #[inline(never)]
    fn dark_word(color: Color<C>) -> u32 {
        let (levels, lines) = (Self::levels(color, (0, 0)), Quick::<C>::spread_lines(C::WIRING));
        lines.map_or(0, |lines| {
            (0..3).fold(0, |word, color| word | u32::from(levels[color]) << lines[color])
        })
    }

    /// None if the colours have ended. `lines` has the line of red, of green and of blue.
    #[inline(always)]
    pub(super) fn draw_batches(
        &self,
        (mut xs, y): (Range<usize>, usize),
        colors: &mut impl Iterator<Item = Color<C>>,
        lines: [u8; 3],
        batch: &mut Batch,
    ) -> Option<()> {
        while !xs.is_empty() {
            let wanted = xs.len().min(batch.len() - xs.start % batch.len());
            let (mut free, mut x) = (&mut batch[..wanted], xs.start);
            while let [pixel, ..] = free {
                let Some(color) = colors.next() else { break };
                pixel[0] = Self::word::<0>(color, lines);
                if C::Layout::BITS > 8 {
                    pixel[1] = Self::word::<8>(color, lines);
                }
                if C::DITHER {
                    *pixel = Self::spread_of(color, (x, y), lines);
                } else if Self::IS_COARSE && pixel[0] < 8 {
                    seldom();
                    pixel[0] = Self::dark_word(color);
                }
                x += 1;
                free = &mut free[1..];
            }
            let taken = wanted - free.len();
            self.write_batch(xs.start, y, &batch[..taken]);
            xs.start += wanted;
            if taken < wanted {
                return None;
            }
        }
        Some(())
    }

    #[inline(never)]
    fn write_batch(&self, x: usize, y: usize, pixels: &[Spread]) {
        // This test of the range removes many in the layout.
        if y < Self::HEIGHT {
            let on_panel = |x: usize| (x < Self::WIDTH).then(|| Self::on_panel(x, y));
            Quick::<C>::write_spread::<C>(self.bytes(), (x, Self::ROW_BACKWARDS), on_panel, pixels);
        }
    }
}
