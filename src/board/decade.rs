//! An on/off matrix: columns on 74HC595s, rows on a 74HC4017 decade counter.

use core::iter::{RepeatN, repeat_n};
use core::ops::Range;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_hal::digital::OutputPin;

use super::chain;
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::{self, Count, Eighth, SharedByte, line};
use crate::picture::planes::Planes;
use crate::picture::{BitOrder, Layout, Levels, Polarity};
use crate::schedule::{Board, Modulation, Pause, Waiter};
use crate::sealed::Sealed;
use crate::wire::Serial;
use crate::wire::pins::{pulse, set};

driver! {
    /// Drives a [`decade::Panel`](Panel) through [`decade::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    /// use ledmux::wire::BitBang;
    /// use ledmux::{Config, Decade, Framebuffer, Refresh, decade};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = decade::Panel;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// let board = ledmux_sim::Board::decade(8, 8);
    /// let [data, clock, latch, row_clock, row_reset] = board.pins(["DATA", "CLOCK", "LATCH", "ROW_CLOCK", "ROW_RESET"]);
    /// let pins = decade::Pins { columns: BitBang { data, clock }, latch, row_clock, row_reset };
    /// let mut panel = Decade::new(pins, Framebuffer::<Setup>::new(), board.delay());
    ///
    /// let Ok(()) = Pixel(Point::new(2, 0), BinaryColor::On).draw(&mut panel);
    /// let light = board.run_frames(1, Setup::TIMER_HZ, || panel.tick())?;
    /// assert!(light.ascii().starts_with("..R.....\n........"));
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Decade for DecadeLayout
}

/// `W` columns, a register for every eight, by `H` rows, at most ten. It takes `W * H / 8` bytes.
#[derive(Debug)]
pub struct Panel<const W: usize = 8, const H: usize = 8>;

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, RowClock, RowReset> {
    /// The chain of 74HC595s: a [`Serial`].
    pub columns: Columns,
    /// Their storage clock.
    pub latch: Latch,
    /// The counter's clock.
    pub row_clock: RowClock,
    /// The counter's reset, which is active high.
    pub row_reset: RowReset,
}

/// How a board differs from the published one. It goes in [`Config::WIRING`].
///
/// Rows and columns that are swapped or reversed are a matter of [`Config::ROTATION`] and
/// [`Config::MIRROR`].
///
/// ```
/// use ledmux::{Polarity, decade::Wiring};
///
/// const COMMON_ANODE: Wiring = Wiring::new().column_polarity(Polarity::ActiveLow);
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    bit_order: BitOrder,
    columns: Polarity,
}

impl Wiring {
    /// The published board.
    pub const fn new() -> Self {
        Self { bit_order: BitOrder::MsbFirst, columns: Polarity::ActiveHigh }
    }

    /// The bit of each register that drives its leftmost column. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}

mod marker {
    #[diagnostic::on_unimplemented(
        message = "the `Config` names `{Self}`, but this board needs a `decade::Panel`"
    )]
    pub trait DecadeLayout: crate::Layout<Wiring = super::Wiring> {}
}
use marker::DecadeLayout;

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

    const WIDTH: usize = W;
    const HEIGHT: usize = {
        assert!(H >= 1 && H <= 10, "a 74HC4017 drives 1 to 10 rows");
        H
    };
    const BITS: u8 = 1;
    const FRAME_HZ: u32 = 250;
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, [on, ..]: Levels) {
        Self::row(bytes, wiring, y).write(x, on);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        [Self::row(bytes, wiring, y).read(x), 0, 0]
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        [on, ..]: Levels,
    ) -> bool {
        Self::row(bytes, wiring, y).write_run(xs, on);
        true
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], _: Wiring, [on, ..]: Levels) {
        memory::fill(bytes, if on != 0 { 0xFF } else { 0 });
    }
}

#[inline(always)]
fn dark_row<C: Config<Layout: DecadeLayout>>() -> RepeatN<u8> {
    repeat_n(C::WIRING.columns.off(), C::Layout::WIDTH / 8)
}

/// The board has no output enable. So while a row is lit, a dark row waits in the shift register,
/// and one pulse of the latch blanks it. The next row is shifted in the dark.
impl<C, Columns, Latch, RowClock, RowReset> Board<C> for Pins<Columns, Latch, RowClock, RowReset>
where
    C: Config<Layout: DecadeLayout>,
    Columns: Serial,
    Latch: OutputPin,
    RowClock: OutputPin,
    RowReset: OutputPin,
{
    type State = ();

    const INITIAL: () = ();
    const ROWS: u8 = C::Layout::HEIGHT as u8;
    const MODULATION: Modulation = Modulation::BitAngle(1);
    const SHIFT_CYCLES: u32 = C::Layout::WIDTH as u32 / 8 * Columns::CYCLES_PER_BYTE;
    const CHANGE_CYCLES: u32 = <Self as Board<C>>::SHIFT_CYCLES + 12;

    #[inline(always)]
    fn reset<D: Pause>(&mut self, (): &mut (), wait: &mut Waiter<C, D>) -> Result<(), Error> {
        self.shut_down(wait)?;
        set(&mut self.row_clock, false, Part::Row)?;
        set(&mut self.row_reset, false, Part::Reset)
    }

    #[inline(always)]
    fn shift<D: Pause>(
        &mut self,
        _: &[SharedByte],
        _: u8,
        _: u8,
        _: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn change_row<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error> {
        self.blank(wait)?;
        if row == 0 {
            pulse(&mut self.row_reset, Part::Reset, wait)?;
        } else {
            pulse(&mut self.row_clock, Part::Row, wait)?;
        }
        let Some(line) = line(bytes, row.into(), C::Layout::WIDTH / 8) else { return Ok(()) };
        self.columns.send_all(line, C::WIRING.columns.off(), wait)?;
        self.columns.flush()?;
        wait.dead_time(1);
        pulse(&mut self.latch, Part::Latch, wait)?;
        chain::send(&mut self.columns, dark_row::<C>(), wait)
    }

    #[inline(always)]
    fn blank<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        pulse(&mut self.latch, Part::Latch, wait)
    }

    #[inline(always)]
    fn shut_down<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error> {
        chain::load(&mut self.columns, &mut self.latch, dark_row::<C>(), wait)
    }
}
