//! A red and green matrix: columns on 74HC595s, rows on 74HC238 decoders, two rows lit at a time.

mod layout;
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
    #[doc = example!("bicolor")]
    Bicolor for BicolorLayout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, Enable, Rows> {
    /// The chain of 74HC595s: a [`Serial`].
    pub columns: Columns,
    /// Their storage clock.
    pub latch: Latch,
    /// Their output enable, which is active low; or [`NoPin`](crate::wire::NoPin) if it is grounded.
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
            bytes,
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
