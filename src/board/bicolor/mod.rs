//! A red and green matrix: columns on 74HC595s, rows on 74HC238 decoders, two rows lit at a time.

pub(crate) mod layout;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::chain::{self, chain_items};
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::picture::planes::plane;
use crate::picture::{Layout, Polarity};
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::wire::pins::{is_connected, set};
use crate::wire::{RowSelect, Serial, check_groups};

use layout::BicolorLayout;
pub use layout::Panel;
pub use wiring::{Bank, Wiring};

driver! {
    /// Drives a [`bicolor::Panel`](Panel) through [`bicolor::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::prelude::*;
    /// use ledmux::wire::{Binary, BitBang};
    /// use ledmux::{Bicolor, Config, Framebuffer, RedGreen, Refresh, bicolor};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = bicolor::Panel;
    ///     const CPU_HZ: u32 = 48_000_000;
    /// }
    ///
    /// # let [data, clock, latch, enable, a, b, c, d] = [ledmux::wire::NoPin; 8];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL. `wire::Spi` is quicker than `BitBang`.
    /// let columns = BitBang { data, clock };
    /// let pins = bicolor::Pins { columns, latch, enable, rows: Binary((a, b, c, d)) };
    /// let mut panel = Bicolor::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = panel.clear(RedGreen::GREEN);
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 25_000); // 16 addresses take turns 120 times a second
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Bicolor for BicolorLayout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, Enable, Rows> {
    /// The chain of 74HC595s: a [`Serial`].
    pub columns: Columns,
    /// The 74HC595s' latch, which their data sheet calls the storage clock.
    pub latch: Latch,
    /// The 74HC595s' output enable, which is active low. Pass [`NoPin`](crate::wire::NoPin) if it
    /// is grounded.
    pub enable: Enable,
    /// The decoders' address: a [`RowSelect`].
    pub rows: Rows,
}

impl<C, Columns, Latch, Enable, Rows> BoardPins<C> for Pins<Columns, Latch, Enable, Rows>
where
    C: Config<Layout: BicolorLayout>,
    Columns: Serial,
    Latch: OutputPin,
    Enable: OutputPin,
    Rows: RowSelect,
{
    chain_items!(columns: Columns, dark: |_| C::WIRING.columns.off());

    type State = ();

    const ROWS: u8 = {
        let rows = C::Layout::HEIGHT / 2;
        assert!(rows <= Rows::ROWS as usize, "too few address lines for the panel's height");
        assert!(
            matches!(C::WIRING.rows, Polarity::ActiveHigh) || rows == Rows::ROWS as usize,
            "inverted address lines need a panel that uses every address"
        );
        check_groups::<Rows>(rows);
        rows as u8
    };
    const WORDS: usize = C::Layout::WIDTH / 2;
    const SHIFT_CYCLES: u32 = chain::shift_cycles::<C, Columns>(C::Layout::WIDTH / 2);
    const SELECT_CYCLES: Option<u32> = Rows::CYCLES;
    const GAP_CYCLES: u32 = chain::gap_cycles::<Columns>();
    const MAY_LACK_ENABLE: bool = true;

    #[inline(always)]
    fn has_enable() -> bool {
        is_connected::<Enable>()
    }

    #[inline(always)]
    fn set_up<D: Pause>(&mut self, (): &mut (), pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.rows.reset(&mut pauses.row_pace(&mut self.latch))
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let bytes = plane(line.bytes, (line.row, line.slot), C::Layout::BITS, C::Layout::WIDTH / 2);
        chain::shift(
            &mut self.columns,
            (line, bytes),
            C::WIRING.columns.off(),
            &mut pauses.pace(&mut self.latch),
        )
    }

    #[inline(always)]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.rows.select(row, &mut pauses.row_pace(&mut self.latch))
    }

    #[inline(always)]
    fn enable(&mut self, (): &mut (), _: u8) -> Result<(), Error> {
        set(&mut self.enable, false, Part::Enable)
    }

    #[inline(always)]
    fn disable(&mut self, (): &()) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Enable)
    }
}
