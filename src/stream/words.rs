//! The lines of a stream as a `Layout`, so that it is drawn on with the code of every other picture.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::StreamConfig;
use crate::config::Config;
use crate::hub75::video::{self, Cells};
use crate::hub75::{Hub75Layout, Wiring};
use crate::memory::SharedByte;
use crate::picture::shortcuts::Shortcuts;
use crate::picture::spread::{self, Spread};
use crate::picture::{Layout, Levels, Rotation};
use crate::sealed::Sealed;

/// The user's picture, with a word in place of each byte.
pub struct Words<C>(PhantomData<C>);

/// The user's settings for drawing, on another layout.
pub struct Drawn<C, L>(PhantomData<(C, L)>);

impl<C: StreamConfig, L: Layout> Config for Drawn<C, L> {
    type Layout = L;
    const CPU_HZ: u32 = C::CPU_HZ;
    const ROTATION: Rotation = C::ROTATION;
    const MIRROR: bool = C::MIRROR;
    const GAMMA: bool = C::GAMMA;
    const CIE_CURVE: bool = C::CIE_CURVE;
    const DITHER: bool = C::DITHER;
    const WHITE_BALANCE: [u8; 3] = C::WHITE_BALANCE;
}

impl<C: StreamConfig> Words<C> {
    /// Whether the red, green and blue of each half lie on rising neighbours of the bus.
    const ARE_NEIGHBOURS: bool = {
        let [r1, g1, b1, r2, g2, b2] = C::BUS.colors;
        g1 == r1 + 1 && b1 == r1 + 2 && g2 == r2 + 1 && b2 == r2 + 2
    };
}

impl<C> Sealed for Words<C> {}

impl<C: StreamConfig> Hub75Layout for Words<C> {
    type Scan = <C::Layout as Hub75Layout>::Scan;
    const PACKED: bool = false;
}

impl<C: StreamConfig> Cells for Words<C> {
    const SIZE: usize = 2;
    const SWAPPED: bool = C::BUS.swapped;

    #[inline(always)]
    fn placed(lines: u32, lower: bool, _: Wiring) -> u32 {
        let [r1, g1, b1, r2, g2, b2] = C::BUS.colors;
        let [red, green, blue] = if lower { [r2, g2, b2] } else { [r1, g1, b1] };
        if Self::ARE_NEIGHBOURS {
            return lines << red;
        }
        let line = |number: u8| lines >> number & 0x0001_0001;
        line(0) << red | line(1) << green | line(2) << blue
    }
}

impl<C: StreamConfig> Layout for Words<C> {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = [<C::Layout as Layout>::Bytes; 2];
    type Slots<T: Copy> = [T; 1];
    type Shortcuts = Self;

    const WIDTH: usize = C::Layout::WIDTH;
    const HEIGHT: usize = C::Layout::HEIGHT;
    const BITS: u8 = C::Layout::BITS;
    const FRAME_HZ: u32 = C::FRAME_HZ;
    const DEAD_TIME_NS: u32 = C::DEAD_TIME_NS;
    const PUBLISHED: Wiring = C::WIRING;

    #[inline]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        if let Some((place, wiring)) = Self::place(wiring, x, y) {
            video::write_one::<Self>(
                bytes,
                wiring,
                place,
                spread::of_levels(wiring.colors.to_lines(levels)),
            );
        }
    }

    #[inline]
    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, wiring)) = Self::place(wiring, x, y) else { return [0; 3] };
        let [r1, g1, b1, r2, g2, b2] = C::BUS.colors;
        let [red, green, blue] = if place.lower { [r2, g2, b2] } else { [r1, g1, b1] };
        let lines = |cell: u32| match Self::ARE_NEIGHBOURS {
            true => cell >> red,
            false => cell >> red & 1 | (cell >> green & 1) << 1 | (cell >> blue & 1) << 2,
        };
        wiring.colors.to_colors(video::read::<Self>(bytes, wiring, place, lines))
    }

    fn fills_alike(wiring: Wiring) -> bool {
        C::Layout::fills_alike(wiring)
    }

    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let both_halves =
            |lines: u32| Self::placed(lines, false, wiring) | Self::placed(lines, true, wiring);
        let [red, green, blue] = wiring.colors.to_lines(levels).map(u32::from);
        // A wall with gaps has fewer lines than there is room for, and other words follow them.
        let planes = (0..Self::shape(wiring).addresses).flat_map(|_| 0..Self::BITS);
        for (line, plane) in bytes.chunks_exact(Self::stride(wiring)).zip(planes) {
            let lines = red >> plane & 1 | (green >> plane & 1) << 1 | (blue >> plane & 1) << 2;
            let (keep, bits) = ((!both_halves(7)).to_le_bytes(), both_halves(lines).to_le_bytes());
            for word in line.chunks_exact(2) {
                word[0].update(keep[0], bits[0]);
                word[1].update(keep[1], bits[1]);
            }
        }
    }
}

impl<C: StreamConfig> Shortcuts<Self> for Words<C> {
    #[inline(always)]
    fn spread_lines(wiring: Wiring) -> Option<[u8; 3]> {
        video::spread_lines::<Self>(wiring)
    }

    #[inline(always)]
    fn read_four(
        bytes: &[SharedByte],
        wiring: Wiring,
        on_panel: (usize, usize),
        backwards: bool,
    ) -> Option<[Levels; 4]> {
        video::read_four::<Self>(bytes, wiring, on_panel, backwards)
    }

    #[inline(always)]
    fn write_spread<D: Config<Layout = Self>>(
        bytes: &[SharedByte],
        first: (usize, Option<bool>),
        on_panel: impl Fn(usize) -> Option<(usize, usize)>,
        pixels: &[Spread],
    ) {
        video::write::<Self, D>(bytes, first, on_panel, pixels);
    }
}
