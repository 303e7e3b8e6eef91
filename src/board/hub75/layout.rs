//! Where the bits of a HUB75 picture lie in the framebuffer: a byte for each column of each plane.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::ink::Ink;
use super::scan::{Indoor, Place, Scan};
use super::video::{self, Cells};
use super::{Wiring, grey, timing};
use crate::board::tiling::Shape;
use crate::memory::{self, Count, Half, SharedByte};
use crate::picture::planes::each_plane;
use crate::picture::shortcuts::Shortcuts;
use crate::picture::{Layout, Levels, MOST_BITS};
use crate::sealed::Sealed;
use crate::tuning::line;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `hub75::Panel` or `PackedPanel`"
)]
/// The layouts of HUB75 panels: any [`hub75::Panel`](Panel) or [`PackedPanel`](super::PackedPanel).
pub trait Hub75Layout: Layout<Wiring = Wiring> {
    #[doc(hidden)]
    type Scan: Scan;
    #[doc(hidden)]
    const PACKED: bool;

    #[doc(hidden)]
    #[inline]
    fn shape(wiring: Wiring) -> Shape {
        Shape::of::<Self::Scan>((Self::WIDTH, Self::HEIGHT), 2, wiring.tiling)
    }

    /// A pixel's place in the chain, and the settings of its panel.
    #[doc(hidden)]
    #[inline(always)]
    fn place(wiring: Wiring, x: usize, y: usize) -> Option<(Place, Wiring)> {
        let shape = Self::shape(wiring);
        let place = shape.place::<Self::Scan>(x, y)?;
        Some((place, wiring.of_panel(place.column / shape.tile_columns)))
    }
}

/// A picture of `W` by `H` with 1 to 12 `BITS` a colour, in `W * H * BITS / 2` bytes.
///
/// For a chain or a wall, give the size of the whole and set [`Wiring::tiles`]. `S` is the
/// [scan pattern](super::scan).
#[derive(Debug)]
pub struct Panel<const W: usize, const H: usize, const BITS: usize, S = Indoor>(PhantomData<S>);

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    /// `column` begins at a pixel's lowest plane, and the others follow `stride` apart.
    #[inline(always)]
    pub(super) fn write_column(column: &[SharedByte], stride: usize, ink: Ink<BITS>) {
        // This test spares one for each plane.
        let Some(column) = column.get(..(BITS - 1) * stride + 1) else { return };
        each_plane(
            Self::BITS,
            #[inline(always)]
            |plane| {
                if let Some(byte) = column.get(usize::from(plane) * stride) {
                    byte.set(ink.over(byte.get() & ink.keep, plane));
                }
            },
        );
    }

    /// A pixel's place, its panel's settings, and all planes of its address.
    #[inline(always)]
    pub(super) fn find(
        bytes: &[SharedByte],
        wiring: Wiring,
        x: usize,
        y: usize,
    ) -> Option<(Place, Wiring, &[SharedByte])> {
        let (place, wiring) = Self::place(wiring, x, y)?;
        Some((place, wiring, line(bytes, place.address, BITS * Self::shape(wiring).columns)?))
    }
}

impl<const W: usize, const H: usize, const BITS: usize, S> Sealed for Panel<W, H, BITS, S> {}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Hub75Layout
    for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Scan = S;
    const PACKED: bool = false;
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Cells for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    const SIZE: usize = 1;

    #[inline]
    fn placed(lines: u32, lower: bool, wiring: Wiring) -> u32 {
        lines << (wiring.first_bit + 3 * u8::from(lower))
    }
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Layout for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[SharedByte; W]; BITS]>;
    type Slots<T: Copy> = [T; BITS];
    type Shortcuts = Self;

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = {
        assert!(
            BITS >= 1 && BITS <= MOST_BITS,
            "a HUB75 panel's depth must be 1 to 12 bits a colour"
        );
        BITS as u8
    };
    const FRAME_HZ: u32 = 200;
    const DEAD_TIME_NS: u32 = timing::DEAD_TIME_NS;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        if wiring.has_pwm() {
            return grey::write::<Self>(bytes, wiring, (x, y), levels);
        }
        let Some((place, wiring, planes)) = Self::find(bytes, wiring, x, y) else { return };
        if let Some(column) = planes.get(place.column..) {
            Self::write_column(column, planes.len() / BITS, Ink::at(place, wiring, levels));
        }
    }

    #[inline]
    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        if wiring.has_pwm() {
            return grey::read::<Self>(bytes, wiring, (x, y));
        }
        let Some((place, wiring, planes)) = Self::find(bytes, wiring, x, y) else { return [0; 3] };
        if usize::BITS >= 32 {
            let red = wiring.first_bit + 3 * u8::from(place.lower);
            return wiring
                .colors
                .to_colors(video::read::<Self>(bytes, wiring, place, |cell| cell >> red));
        }
        Ink::<BITS>::read(wiring, place, |plane| {
            planes
                .get(usize::from(plane) * (planes.len() / BITS) + place.column)
                .map_or(0, SharedByte::get)
        })
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        levels: Levels,
    ) -> bool {
        if !Self::has_straight_rows(wiring) {
            return false;
        }
        let Some((place, wiring, planes)) = Self::find(bytes, wiring, xs.start, y) else {
            return true;
        };
        let ink = Ink::<BITS>::at(place, wiring, levels);
        for (plane, line) in (0..).zip(planes.chunks_exact(planes.len() / BITS)) {
            let bits = ink.over(0, plane);
            for byte in line.get(place.column..place.column + xs.len()).unwrap_or_default() {
                byte.update(ink.keep, bits);
            }
        }
        true
    }

    #[inline]
    fn fills_alike(wiring: Wiring) -> bool {
        wiring.panel_colors.is_empty()
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        if wiring.has_pwm() {
            return grey::fill::<Self>(bytes, wiring, levels);
        }
        let columns = Self::shape(wiring).columns;
        for planes in bytes.chunks_exact(BITS * columns) {
            each_plane(
                Self::BITS,
                #[inline(always)]
                |plane| {
                    let start = usize::from(plane) * columns;
                    memory::fill(
                        planes.get(start..start + columns).unwrap_or_default(),
                        Ink::<BITS>::whole_column(wiring, levels, plane),
                    );
                },
            );
        }
    }
}
