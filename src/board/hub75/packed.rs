//! The layout that keeps a fourth plane in the spare bits of three.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::ink::Ink;
use super::layout::Hub75Layout;
use super::scan::{Indoor, Place, Scan};
use super::{Panel, Wiring};
use crate::memory::{self, Count, Half, SharedByte};
use crate::picture::{Layout, Levels};
use crate::sealed::Sealed;
use crate::tuning::line;
use crate::wire::unpack;

/// A picture of `W` by `H` with 4 bits a colour, in `W * H * 3 / 2` bytes.
///
/// That is a quarter less than `Panel<W, H, 4>`, so 32x32 fits an Uno. The fourth plane lies in
/// the two spare bits of the other three, and takes longer to shift.
#[derive(Debug)]
pub struct PackedPanel<const W: usize, const H: usize, S = Indoor>(PhantomData<S>);

/// The three bytes of a column, from its four planes.
#[inline(always)]
fn pack([low, a, b, c]: [u8; 4]) -> [u8; 3] {
    [a | low >> 2 & 3, b | low >> 6, c | low >> 4 & 3]
}

impl<const W: usize, const H: usize, S: Scan> PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    #[inline(always)]
    fn column(bytes: &[SharedByte], wiring: Wiring, place: Place) -> Option<&[SharedByte; 3]> {
        let row = line(bytes, place.address, 3 * Self::shape(wiring).columns)?;
        line(row, place.column, 3)?.first_chunk()
    }

    /// One of a column's three bytes, over the bits in `byte`.
    #[inline(always)]
    fn packed(byte: u8, index: usize, ink: Ink<4>) -> u8 {
        let spare = |line: u8| pack([line, 0, 0, 0])[index];
        let byte = ink.over(byte & ink.keep & !spare(!ink.keep), index as u8 + 1);
        let [red, green, blue] = ink.bits;
        ink.add_if_lit(byte, 0, [spare(red), spare(green), spare(blue)])
    }

    #[inline(always)]
    fn write_column([a, b, c]: &[SharedByte; 3], ink: Ink<4>) {
        a.set(Self::packed(a.get(), 0, ink));
        b.set(Self::packed(b.get(), 1, ink));
        c.set(Self::packed(c.get(), 2, ink));
    }
}

impl<const W: usize, const H: usize, S> Sealed for PackedPanel<W, H, S> {}

impl<const W: usize, const H: usize, S: Scan> Hub75Layout for PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    type Scan = S;
    const PACKED: bool = true;
}

impl<const W: usize, const H: usize, S: Scan> Layout for PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[SharedByte; 3]; W]>;
    type Slots<T: Copy> = [T; 4];
    type Shortcuts = ();

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = 4;
    const FRAME_HZ: u32 = Panel::<W, H, 4, S>::FRAME_HZ;
    const DEAD_TIME_NS: u32 = Panel::<W, H, 4, S>::DEAD_TIME_NS;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some((place, wiring)) = Self::place(wiring, x, y) else { return };
        let Some(column) = Self::column(bytes, wiring, place) else { return };
        // With a copy for each half, all masks are constants.
        if place.lower {
            Self::write_column(column, Ink::on_half(true, wiring, levels));
        } else {
            Self::write_column(column, Ink::on_half(false, wiring, levels));
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, wiring)) = Self::place(wiring, x, y) else { return [0; 3] };
        let Some(column) = Self::column(bytes, wiring, place) else { return [0; 3] };
        Ink::<4>::read(wiring, place, |plane| unpack(column, plane))
    }

    #[inline]
    fn fills_alike(wiring: Wiring) -> bool {
        wiring.panel_colors.is_empty()
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let plane = |plane: u8| Ink::<4>::whole_column(wiring, levels, plane);
        memory::fill_triples(bytes, pack([plane(0), plane(1), plane(2), plane(3)]));
    }
}
