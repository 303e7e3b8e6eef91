//! An on/off matrix: columns on 74HC595s, rows on a 74HC4017 decade counter.

pub(crate) mod layout;
mod wiring;

use embedded_hal::digital::OutputPin;

use super::chain::{self, chain_items};
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::picture::Layout;
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::tuning;
use crate::wire::Serial;
use crate::wire::pace::row_pulse_cycles;
use crate::wire::pins::{pulse, set};

use layout::DecadeLayout;
pub use layout::Panel;
pub use wiring::Wiring;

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
    /// # let [data, clock, latch, row_clock, row_reset] = [ledmux::wire::NoPin; 5];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL.
    /// let pins = decade::Pins { columns: BitBang { data, clock }, latch, row_clock, row_reset };
    /// let mut panel = Decade::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = Pixel(Point::new(2, 0), BinaryColor::On).draw(&mut panel);
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 8_000); // 8 rows take turns 250 times a second
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Decade for DecadeLayout
}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, RowClock, RowReset> {
    /// The chain of 74HC595s: a [`Serial`].
    pub columns: Columns,
    /// The 74HC595s' latch, which their data sheet calls the storage clock.
    pub latch: Latch,
    /// The counter's clock.
    pub row_clock: RowClock,
    /// The counter's reset, which is active high.
    pub row_reset: RowReset,
}

impl<C, Columns, Latch, RowClock, RowReset> BoardPins<C>
    for Pins<Columns, Latch, RowClock, RowReset>
where
    C: Config<Layout: DecadeLayout>,
    Columns: Serial,
    Latch: OutputPin,
    RowClock: OutputPin,
    RowReset: OutputPin,
{
    chain_items!(columns: Columns, dark: |_| C::WIRING.columns.off());

    type State = ();

    const ROWS: u8 = C::Layout::HEIGHT as u8;
    const WORDS: usize = C::Layout::WIDTH / 8;
    const SHIFT_CYCLES: u32 = chain::shift_cycles::<C, Columns>(C::Layout::WIDTH / 8);
    const SELECT_CYCLES: Option<u32> = Some(6 + row_pulse_cycles::<C>());
    const MAY_LACK_ENABLE: bool = true;

    #[inline]
    fn has_enable() -> bool {
        false
    }

    #[inline(always)]
    fn set_up<D: Pause>(&mut self, (): &mut (), _: &mut Pauses<C, D>) -> Result<(), Error> {
        set(&mut self.row_clock, false, Part::Row)?;
        set(&mut self.row_reset, false, Part::Reset)
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let bytes = tuning::line(line.bytes, line.row.into(), C::Layout::WIDTH / 8);
        chain::shift(
            &mut self.columns,
            (line, bytes),
            C::WIRING.columns.off(),
            &mut pauses.pace(&mut self.latch),
        )
    }

    #[inline(always)]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let pace = &mut pauses.row_pace(&mut self.latch);
        if row == 0 {
            pulse(&mut self.row_reset, Part::Reset, pace)
        } else {
            pulse(&mut self.row_clock, Part::Row, pace)
        }
    }
}
