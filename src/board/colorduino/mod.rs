//! The Colorduino: an 8x8 RGB matrix on a DM163, which makes its own PWM, and M54564 row drivers.

mod balance;
pub(crate) mod layout;
mod wiring;

use core::fmt;
use core::num::NonZeroU16;

use embedded_hal::digital::OutputPin;

use super::chain::{self, chain_items};
use super::driver::driver;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::handover::FrameSource;
use crate::picture::Polarity;
use crate::schedule::modes::planner;
use crate::schedule::plan::Plan;
use crate::schedule::time::counts_around;
use crate::schedule::{BoardPins, Line, Pause, Pauses};
use crate::tuning;
use crate::wire::pins::set;
use crate::wire::{Pace, PinGroup, Serial};

pub use balance::Balance;
pub use layout::Panel;
use layout::{ColorduinoLayout, LINE};
use private::State;
pub use wiring::Wiring;

driver! {
    /// Drives a [`colorduino::Panel`](Panel) through [`colorduino::Pins`](Pins).
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    /// use ledmux::colorduino::{Balance, Panel, Pins};
    /// use ledmux::{Colorduino, Config, Framebuffer, Refresh, wire::BitBang};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = Panel;
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// # let [data, clock, latch, bank, reset, r0, r1, r2, r3, r4, r5, r6, r7] = [ledmux::wire::NoPin; 13];
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The pins and the delay come from your HAL.
    /// let rows = (r0, r1, r2, r3, r4, r5, r6, r7);
    /// let pins = Pins { columns: BitBang { data, clock }, latch, bank, reset, rows };
    /// let mut panel = Colorduino::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = panel.clear(Rgb888::WHITE);
    /// panel.set_balance(Balance::new(21, 63, 63).unwrap());
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 20_000); // 8 rows take turns 100 times a second
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Colorduino for ColorduinoLayout
}

impl<P: BoardPins<F::Config, State = State>, F: FrameSource, D: Pause> Colorduino<P, F, D> {
    /// Sets the white balance, which a tick sends between two frames. Main calls it.
    pub fn set_balance(&mut self, balance: Balance)
    where
        <F::Config as Config>::Layout: ColorduinoLayout,
    {
        self.engine.hardware.state.balance = balance.packed(<F::Config as Config>::WIRING.colors);
        self.engine.set_up_again();
    }

    /// Gives each row this many timer counts, in place of [`Config::FRAME_HZ`]. Main calls it.
    ///
    /// # Errors
    ///
    /// The refresh would take over half of the processor, or a row over 2<sup>22</sup> cycles.
    /// The period stays as it was.
    pub fn set_row_period(&mut self, counts: u16) -> Result<(), BadRowPeriod> {
        let (costs, row) = (&self.engine.plan().costs, u32::from(counts));
        let shortest = counts_around::<F::Config>((costs.lead + costs.busy(0)).saturating_mul(2));
        let fits = (shortest..=Plan::<F::Config>::LONGEST_ROW).contains(&row);
        let plan = if fits { planner::within(costs, row) } else { None };
        self.engine.replan(plan.ok_or(BadRowPeriod)?);
        self.engine.hardware.state.row_period = NonZeroU16::new(counts);
        Ok(())
    }
}

/// [`Colorduino::set_row_period`] was given a period that it cannot keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BadRowPeriod;

impl fmt::Display for BadRowPeriod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a row must last between two ticks' worth and 2^22 processor cycles")
    }
}

impl core::error::Error for BadRowPeriod {}

/// The connections to the board.
#[derive(Debug)]
pub struct Pins<Columns, Latch, Bank, Reset, Rows> {
    /// The DM163's SIN and DCK: a [`Serial`].
    pub columns: Columns,
    /// The DM163's latch, LAT.
    pub latch: Latch,
    /// The DM163's bank select, SELBK.
    pub bank: Bank,
    /// The DM163's reset, which is active low.
    pub reset: Reset,
    /// A tuple of the eight row pins, top row first.
    pub rows: Rows,
}

mod private {
    #[derive(Default)]
    pub struct State {
        pub balance: [u8; 9],
        pub row_period: Option<core::num::NonZeroU16>,
        pub lit_row: u8,
    }
}

impl<C, Columns, Latch, Bank, Reset, Rows> BoardPins<C> for Pins<Columns, Latch, Bank, Reset, Rows>
where
    C: Config<Layout: ColorduinoLayout>,
    Columns: Serial,
    Latch: OutputPin,
    Bank: OutputPin,
    Reset: OutputPin,
    Rows: PinGroup,
{
    chain_items!(columns: Columns, dark: |_| 0);

    type State = State;

    const ROWS: u8 = {
        assert!(Rows::COUNT == 8, "a Colorduino has eight row pins");
        8
    };
    const WORDS: usize = LINE;
    const SHIFT_CYCLES: u32 = chain::shift_cycles::<C, Columns>(LINE);
    /// Finding the row's pin is part of it.
    const GAP_CYCLES: u32 = 24;
    const LATCHES_AFTER_DEAD_TIME: bool = true;
    const FORGETS_SET_UP: bool = true;

    #[inline(always)]
    fn initial_state() -> State {
        State { balance: Balance::DEFAULT.packed(C::WIRING.colors), ..State::default() }
    }

    #[inline(always)]
    fn row_counts(state: &State, usual: u32) -> u32 {
        state.row_period.map_or(usual, |counts| counts.get().into())
    }

    /// Also loads the balance.
    #[inline(always)]
    fn set_up<D: Pause>(
        &mut self,
        state: &mut State,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        set(&mut self.reset, false, Part::Reset)?;
        set(&mut self.bank, false, Part::Bank)?;
        pauses.dead_time(&mut self.latch, 0);
        set(&mut self.reset, true, Part::Reset)?;
        for _half_of_the_row in 0..2_u8 {
            let balance = state.balance.iter().copied();
            chain::send(&mut self.columns, balance, &mut pauses.pace(&mut self.latch))?;
        }
        pauses.pulse_latch(&mut self.latch)?;
        // The DM163 takes the balance as the latch falls, and the bank must hold until it has.
        pauses.pace_by_delay().latch();
        set(&mut self.bank, true, Part::Bank)
    }

    #[inline(always)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        let bytes = tuning::line(line.bytes, line.row.into(), LINE);
        chain::shift(&mut self.columns, (line, bytes), 0, &mut pauses.pace(&mut self.latch))
    }

    #[inline(always)]
    fn enable(&mut self, state: &mut State, row: u8) -> Result<(), Error> {
        state.lit_row = row;
        self.rows.write_one(row, C::WIRING.rows == Polarity::ActiveHigh)
    }

    /// Going through all eight pins would light each row a pin write longer than the one above.
    #[inline(always)]
    fn disable(&mut self, state: &State) -> Result<(), Error> {
        self.rows.write_one(state.lit_row, C::WIRING.rows == Polarity::ActiveLow)
    }

    #[inline(always)]
    fn disable_all(&mut self, _: &State) -> Result<(), Error> {
        self.rows.write(C::WIRING.rows.off())
    }
}
