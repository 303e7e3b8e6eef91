//! A red and green matrix: columns on 74HC595s, rows on 74HC238 decoders, two rows lit at a time.

use core::iter::repeat_n;
use core::ops::Range;

use embedded_hal::digital::OutputPin;

use super::driver::driver;
use super::{addressed, chain};
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::{self, Count, Eighth, Half, SharedByte, line};
use crate::picture::planes::{Planes, plane};
use crate::picture::{BitOrder, Layout, Levels, Polarity, RedGreen, check_depth, places};
use crate::schedule::{Board, Modulation, Pause, Waiter};
use crate::sealed::Sealed;
use crate::wire::pins::set;
use crate::wire::{RowSelect, Serial};

driver! {
    /// Drives a [`bicolor::Panel`](Panel) through [`bicolor::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use ledmux::wire::{Binary, Spi};
    /// use ledmux::{Bicolor, Config, Framebuffer, RedGreen, Refresh, bicolor};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = bicolor::Panel;
    ///     const CPU_HZ: u32 = 48_000_000;
    /// }
    ///
    /// let board = ledmux_sim::Board::bicolor(32, 32);
    /// let [latch, enable, a, b, c, d] = board.pins(["LATCH", "BLANK", "ROW_A", "ROW_B", "ROW_C", "ROW_D"]);
    /// let pins = bicolor::Pins { columns: Spi(board.spi()), latch, enable, rows: Binary((a, b, c, d)) };
    /// let mut panel = Bicolor::new(pins, Framebuffer::<Setup>::new(), board.delay());
    ///
    /// let Ok(()) = panel.clear(RedGreen::GREEN);
    /// let light = board.run_frames(1, Setup::TIMER_HZ, || panel.tick())?;
    /// assert_eq!(light.levels(4)[0][0], [0, 15, 0]);
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Bicolor for BicolorLayout
}

/// `W` by `H` LEDs with `BITS` bits for each of red and green, in `W * H * BITS / 4` bytes.
#[derive(Debug)]
pub struct Panel<const W: usize = 32, const H: usize = 32, const BITS: usize = 4>;

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, Enable, Rows> {
    /// The chain of 74HC595s: a [`Serial`].
    pub columns: Columns,
    /// Their storage clock.
    pub latch: Latch,
    /// Their output enable, which is active low.
    pub enable: Enable,
    /// The decoders' address: a [`RowSelect`].
    pub rows: Rows,
}

/// The registers that drive one colour of one half of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bank {
    /// Red of the upper half.
    RedUpper,
    /// Red of the lower half.
    RedLower,
    /// Green of the upper half.
    GreenUpper,
    /// Green of the lower half.
    GreenLower,
}

/// How a board differs from the published one. It goes in [`Config::WIRING`].
///
/// ```
/// use ledmux::bicolor::{Bank::*, Wiring};
///
/// const GREEN_FIRST: Wiring = Wiring::new().chain([GreenUpper, GreenLower, RedUpper, RedLower]);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    places: [u8; 4],
    bit_order: BitOrder,
    columns: Polarity,
    rows: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self {
            places: [0, 1, 2, 3],
            bit_order: BitOrder::MsbFirst,
            columns: Polarity::ActiveHigh,
            rows: Polarity::ActiveHigh,
        }
    }

    /// The banks in the order that they are shifted. The default is that of [`Bank`]'s variants.
    ///
    /// # Panics
    ///
    /// If a bank is named twice, which in a `Config` stops the build.
    pub const fn chain(self, [a, b, c, d]: [Bank; 4]) -> Self {
        Self { places: places([a as u8, b as u8, c as u8, d as u8]), ..self }
    }

    /// The bit of each register that drives its leftmost column. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }

    /// Active low if inverters stand in the address lines. The default is high.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}

mod marker {
    #[diagnostic::on_unimplemented(
        message = "the `Config` names `{Self}`, but this board needs a `bicolor::Panel`"
    )]
    pub trait BicolorLayout: crate::Layout<Wiring = super::Wiring> {}
}
use marker::BicolorLayout;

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
        red.write(x, levels[0]);
        green.write(x, levels[1]);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((red, green)) = Self::planes(bytes, wiring, y) else { return [0; 3] };
        [red.read(x), green.read(x), 0]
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
        red.write_run(xs.clone(), levels[0]);
        green.write_run(xs, levels[1]);
        true
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, [red, green, _]: Levels) {
        for row in bytes.chunks_exact(BITS * Self::LINE) {
            let mut bit: u8 = 1;
            for plane in row.chunks_exact(Self::LINE) {
                let fill_bank = |bank: Bank, level: u8| {
                    if let Some(bank) = line(plane, wiring.places[bank as usize].into(), Self::BANK)
                    {
                        memory::fill(bank, if level & bit != 0 { 0xFF } else { 0 });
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

impl<C, Columns, Latch, Enable, Rows> Board<C> for Pins<Columns, Latch, Enable, Rows>
where
    C: Config<Layout: BicolorLayout>,
    Columns: Serial,
    Latch: OutputPin,
    Enable: OutputPin,
    Rows: RowSelect,
{
    type State = ();

    const INITIAL: () = ();
    const ROWS: u8 = {
        let rows = C::Layout::HEIGHT / 2;
        assert!(rows <= Rows::ROWS as usize, "too few address lines for the panel's height");
        assert!(
            matches!(C::WIRING.rows, Polarity::ActiveHigh) || rows == Rows::ROWS as usize,
            "inverted address lines need a panel that uses every address"
        );
        rows as u8
    };
    const MODULATION: Modulation = Modulation::BitAngle(C::Layout::BITS);
    const SHIFT_CYCLES: u32 = C::Layout::WIDTH as u32 / 2 * Columns::CYCLES_PER_BYTE;
    const CHANGE_CYCLES: u32 = addressed::CHANGE_CYCLES;

    #[inline(always)]
    fn reset<D: Pause>(&mut self, (): &mut (), wait: &mut Waiter<C, D>) -> Result<(), Error> {
        self.blank(wait)?;
        chain::idle(&mut self.columns, &mut self.latch)?;
        self.rows.reset(wait)
    }

    #[inline(always)]
    fn shift<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        slot: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        let Some(line) = plane(bytes, (row, slot), C::Layout::BITS, C::Layout::WIDTH / 2) else {
            return Ok(());
        };
        self.columns.send_all(line, C::WIRING.columns.off(), wait)?;
        chain::after_line(&mut self.columns)
    }

    #[inline(always)]
    fn change_row<D: Pause>(
        &mut self,
        _: &[SharedByte],
        row: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        chain::before_latch(&mut self.columns)?;
        addressed::change_row((&mut self.rows, row), &mut self.latch, &mut self.enable, wait)
    }

    #[inline(always)]
    fn change_slot<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        chain::show(&mut self.columns, &mut self.latch, &mut self.enable, wait)
    }

    #[inline(always)]
    fn blank<D: Pause>(&mut self, _: &mut Waiter<C, D>) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Enable)
    }

    #[inline(always)]
    fn shut_down<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        let dark = repeat_n(C::WIRING.columns.off(), C::Layout::WIDTH / 2);
        chain::shut_down(&mut self.columns, &mut self.latch, &mut self.enable, dark, wait)
    }
}
