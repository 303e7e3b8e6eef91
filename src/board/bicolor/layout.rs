//! Where the bits of a bicolor board's pixels lie in the framebuffer.

use core::ops::Range;

use super::{Bank, Wiring};
use crate::memory::{self, Count, Eighth, Half, SharedByte};
use crate::picture::planes::Planes;
use crate::picture::{Layout, Levels, Polarity, RedGreen, check_depth};
use crate::sealed::Sealed;
use crate::tuning::line;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `bicolor::Panel`"
)]
/// The layouts that [`Bicolor`](crate::Bicolor) can drive: any [`bicolor::Panel`](Panel).
pub trait BicolorLayout: Layout<Wiring = Wiring> {}

/// `W` by `H` LEDs with `BITS` bits for each of red and green, in `W * H * BITS / 4` bytes.
#[derive(Debug)]
pub struct Panel<const W: usize = 32, const H: usize = 32, const BITS: usize = 4>;

impl<const W: usize, const H: usize, const BITS: usize> Panel<W, H, BITS> {
    const BANK: usize = W / 8;
    const LINE: usize = 4 * Self::BANK;

    /// The red and the green planes of a row.
    #[inline(always)]
    fn planes(bytes: &[SharedByte], wiring: Wiring, y: usize) -> Option<(Planes<'_>, Planes<'_>)> {
        let (y, half) = (y as u8, (H / 2) as u8);
        let address =
            if wiring.rows == Polarity::ActiveLow { half - 1 - y % half } else { y % half };
        let row = line(bytes, address.into(), BITS * Self::LINE)?;
        let planes = |upper_place: u8, lower_place: u8| {
            let first = if y < half { upper_place } else { lower_place } * Self::BANK as u8;
            Planes { row, stride: Self::LINE, first, order: wiring.bit_order }
        };
        let [red_upper, red_lower, green_upper, green_lower] = wiring.places;
        Some((planes(red_upper, red_lower), planes(green_upper, green_lower)))
    }
}

impl<const W: usize, const H: usize, const BITS: usize> Sealed for Panel<W, H, BITS> {}

impl<const W: usize, const H: usize, const BITS: usize> BicolorLayout for Panel<W, H, BITS>
where
    Count<W>: Eighth,
    Count<H>: Half,
{
}

impl<const W: usize, const H: usize, const BITS: usize> Layout for Panel<W, H, BITS>
where
    Count<W>: Eighth,
    Count<H>: Half,
{
    type Color = RedGreen;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[<Count<W> as Eighth>::Array<SharedByte>; 4]; BITS]>;
    type Slots<T: Copy> = [T; BITS];
    type Shortcuts = ();

    const WIDTH: usize = {
        assert!(W <= 512, "a bicolor board is at most 512 LEDs wide");
        W
    };
    const HEIGHT: usize = H;
    const BITS: u8 = check_depth(BITS);
    const FRAME_HZ: u32 = 120;
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some((red, green)) = Self::planes(bytes, wiring, y) else { return };
        red.write(x, levels[0] as u8);
        green.write(x, levels[1] as u8);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((red, green)) = Self::planes(bytes, wiring, y) else { return [0; 3] };
        [red.read(x).into(), green.read(x).into(), 0]
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        levels: Levels,
    ) -> bool {
        let Some((red, green)) = Self::planes(bytes, wiring, y) else { return false };
        red.write_run(xs.clone(), levels[0] as u8);
        green.write_run(xs, levels[1] as u8);
        true
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, [red, green, _]: Levels) {
        for row in bytes.chunks_exact(BITS * Self::LINE) {
            let mut bit: u8 = 1;
            for plane in row.chunks_exact(Self::LINE) {
                let fill_bank = |bank: Bank, level: u16| {
                    if let Some(bank) = line(plane, wiring.places[bank as usize].into(), Self::BANK)
                    {
                        memory::fill(bank, if level as u8 & bit != 0 { 0xFF } else { 0 });
                    }
                };
                fill_bank(Bank::RedUpper, red);
                fill_bank(Bank::RedLower, red);
                fill_bank(Bank::GreenUpper, green);
                fill_bank(Bank::GreenLower, green);
                bit <<= 1;
            }
        }
    }
}
