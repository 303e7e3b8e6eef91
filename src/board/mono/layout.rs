//! Where the bits of a single-colour matrix lie in the framebuffer: eight columns to a byte.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8};

use super::Wiring;
use crate::board::scan::{Indoor, Scan};
use crate::board::tiling::Shape;
use crate::memory::{self, Count, Eighth, SharedByte};
use crate::picture::planes::Planes;
use crate::picture::{Layout, LedColor, Levels};
use crate::sealed::Sealed;
use crate::tuning::line;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `mono::Panel`"
)]
/// The layouts that [`Mono`](crate::Mono) can drive: any [`mono::Panel`](Panel).
pub trait MonoLayout: Layout<Wiring = Wiring> {
    #[doc(hidden)]
    type Scan: Scan;
}

/// The depths that a single-colour panel can have: 1 to 8 bits.
#[diagnostic::on_unimplemented(message = "a single-colour panel's depth must be 1 to 8 bits")]
pub trait Depth {
    #[doc(hidden)]
    type Color: LedColor;
}

impl Depth for Count<1> {
    type Color = BinaryColor;
}

macro_rules! grey {
    ($($bits:literal)*) => {$(
        impl Depth for Count<$bits> {
            type Color = Gray8;
        }
    )*};
}

grey!(2 3 4 5 6 7 8);

/// `W` by `H` LEDs with `BITS` bits each, in `W * H * BITS / 8` bytes.
///
/// It is drawn in `BinaryColor` at one bit, and in `Gray8` at more. `S` is the
/// [scan pattern](super::scan); by default one row is lit at a time. For a wall, give the size of
/// the whole and set [`Wiring::tiles`].
#[derive(Debug)]
pub struct Panel<const W: usize = 8, const H: usize = 8, const BITS: usize = 1, S = Indoor>(
    PhantomData<S>,
);

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Panel<W, H, BITS, S> {
    /// All planes of a pixel's address, and its column in them.
    #[inline(always)]
    fn find(
        bytes: &[SharedByte],
        wiring: Wiring,
        x: usize,
        y: usize,
    ) -> Option<(Planes<'_>, usize)> {
        let shape = Shape::of::<S>((W, H), 1, wiring.tiling);
        let (place, stride) = (shape.place::<S>(x, y)?, shape.columns / 8);
        let row = line(bytes, place.address, BITS * stride)?;
        Some((Planes { row, stride, first: 0, order: wiring.bit_order }, place.column))
    }
}

impl<const W: usize, const H: usize, const BITS: usize, S> Sealed for Panel<W, H, BITS, S> {}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> MonoLayout for Panel<W, H, BITS, S>
where
    Count<W>: Eighth,
    Count<BITS>: Depth,
{
    type Scan = S;
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Layout for Panel<W, H, BITS, S>
where
    Count<W>: Eighth,
    Count<BITS>: Depth,
{
    type Color = <Count<BITS> as Depth>::Color;
    type Wiring = Wiring;
    type Bytes = [[<Count<W> as Eighth>::Array<SharedByte>; BITS]; H];
    type Slots<T: Copy> = [T; BITS];
    type Shortcuts = ();

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = BITS as u8;
    const FRAME_HZ: u32 = if BITS == 1 { 250 } else { 120 };
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, [level, ..]: Levels) {
        if let Some((planes, column)) = Self::find(bytes, wiring, x, y) {
            planes.write(column, level as u8);
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        [
            Self::find(bytes, wiring, x, y)
                .map_or(0, |(planes, column)| planes.read(column).into()),
            0,
            0,
        ]
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        levels: Levels,
    ) -> bool {
        let is_straight = S::STRAIGHT && wiring.tiling.is_straight();
        let found = if is_straight { Self::find(bytes, wiring, xs.start, y) } else { None };
        found
            .map(|(planes, first)| planes.write_run(first..first + xs.len(), levels[0] as u8))
            .is_some()
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, [level, ..]: Levels) {
        let stride = Shape::of::<S>((W, H), 1, wiring.tiling).columns / 8;
        for (line, plane) in bytes.chunks_exact(stride).zip((0..Self::BITS).cycle()) {
            memory::fill(line, if level >> plane & 1 != 0 { 0xFF } else { 0 });
        }
    }
}
