use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Wiring;
use super::ink::{Ink, read_levels, whole_column};
use super::scan::{Indoor, Place, Scan};
use super::tiling::{Shape, place};
use crate::memory::{self, Count, Half, SharedByte};
use crate::picture::planes::each_plane;
use crate::picture::{Layout, Levels, check_depth};
use crate::sealed::Sealed;
use crate::tuning::line;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `hub75::Panel` or `PackedPanel`"
)]
pub trait Hub75Layout: Layout<Wiring = Wiring> {
    type Scan: Scan;
    const PACKED: bool;
}

/// A picture of `W` by `H` with `BITS` bits a colour, in `W * H * BITS / 2` bytes.
///
/// For a chain or a wall, give the size of the whole and set [`Wiring::tiles`]. `S` is the
/// [scan pattern](super::scan).
#[derive(Debug)]
pub struct Panel<const W: usize, const H: usize, const BITS: usize, S = Indoor>(PhantomData<S>);

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    /// A pixel's place, and all planes of its address.
    #[inline(always)]
    fn find(
        bytes: &[SharedByte],
        wiring: Wiring,
        x: usize,
        y: usize,
    ) -> Option<(Place, &[SharedByte])> {
        let place = place::<Self>(wiring, x, y)?;
        Some((place, line(bytes, place.address, BITS * Shape::of::<Self>(wiring).columns)?))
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

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Layout for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[SharedByte; W]; BITS]>;
    type Slots<T: Copy> = [T; BITS];

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = check_depth(BITS);
    const FRAME_HZ: u32 = 200;
    const DEAD_TIME_NS: u32 = 1_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some((place, planes)) = Self::find(bytes, wiring, x, y) else { return };
        let ink = Ink::at(place, wiring, levels);
        each_plane(
            Self::BITS,
            #[inline(always)]
            |plane| {
                if let Some(byte) =
                    planes.get(usize::from(plane) * (planes.len() / BITS) + place.column)
                {
                    byte.set(ink.over(byte.get() & !ink.mask(), plane));
                }
            },
        );
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, planes)) = Self::find(bytes, wiring, x, y) else { return [0; 3] };
        read_levels(wiring, place, Self::BITS, |plane| {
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
        if !S::STRAIGHT || wiring.serpentine {
            return false;
        }
        let Some((place, planes)) = Self::find(bytes, wiring, xs.start, y) else { return false };
        let ink = Ink::at(place, wiring, levels);
        for (plane, line) in (0..).zip(planes.chunks_exact(planes.len() / BITS)) {
            let bits = ink.over(0, plane);
            for byte in line.get(place.column..place.column + xs.len()).unwrap_or_default() {
                byte.update(!ink.mask(), bits);
            }
        }
        true
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let columns = Shape::of::<Self>(wiring).columns;
        for planes in bytes.chunks_exact(BITS * columns) {
            each_plane(
                Self::BITS,
                #[inline(always)]
                |plane| {
                    let start = usize::from(plane) * columns;
                    memory::fill(
                        planes.get(start..start + columns).unwrap_or_default(),
                        whole_column(wiring, levels, plane),
                    );
                },
            );
        }
    }
}
