//! Where a decade board's pixels lie in the framebuffer: a bit for each LED.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::BinaryColor;

use super::Wiring;
use crate::memory::{self, Count, Eighth, SharedByte};
use crate::picture::planes::Planes;
use crate::picture::{Layout, Levels};
use crate::sealed::Sealed;
use crate::tuning::line;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `decade::Panel`"
)]
/// The layouts that [`Decade`](crate::Decade) can drive: any [`decade::Panel`](Panel).
pub trait DecadeLayout: Layout<Wiring = Wiring> {}

/// `W` columns, a register for every eight, by `H` rows, at most ten. It takes `W * H / 8` bytes.
#[derive(Debug)]
pub struct Panel<const W: usize = 8, const H: usize = 8>;

impl<const W: usize, const H: usize> Panel<W, H> {
    #[inline(always)]
    fn row(bytes: &[SharedByte], wiring: Wiring, y: usize) -> Planes<'_> {
        let row = line(bytes, y, W / 8).unwrap_or_default();
        Planes { row, stride: W / 8, first: 0, order: wiring.bit_order }
    }
}

impl<const W: usize, const H: usize> Sealed for Panel<W, H> {}

impl<const W: usize, const H: usize> DecadeLayout for Panel<W, H> where Count<W>: Eighth {}

impl<const W: usize, const H: usize> Layout for Panel<W, H>
where
    Count<W>: Eighth,
{
    type Color = BinaryColor;
    type Wiring = Wiring;
    type Bytes = [<Count<W> as Eighth>::Array<SharedByte>; H];
    type Slots<T: Copy> = [T; 1];
    type Shortcuts = ();

    const WIDTH: usize = W;
    const HEIGHT: usize = {
        assert!(H >= 1 && H <= 10, "a 74HC4017 drives 1 to 10 rows");
        H
    };
    const BITS: u8 = 1;
    const FRAME_HZ: u32 = 250;
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, [on, ..]: Levels) {
        Self::row(bytes, wiring, y).write(x, on as u8);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        [Self::row(bytes, wiring, y).read(x).into(), 0, 0]
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        [on, ..]: Levels,
    ) -> bool {
        Self::row(bytes, wiring, y).write_run(xs, on as u8);
        true
    }

    #[inline]
    fn fill(bytes: &[SharedByte], _: Wiring, [on, ..]: Levels) {
        memory::fill(bytes, if on != 0 { 0xFF } else { 0 });
    }
}
