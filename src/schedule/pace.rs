//! The pauses between clock edges, in the form in which a wire takes them.

use embedded_hal::digital::OutputPin;

use super::pauses::{rewrite, rewrite_in_a_loop};
use super::{Pause, Pauses};
use crate::config::Config;
use crate::error::{Error, Part};
use crate::tuning::as_flag;
use crate::wire::Pace;
use crate::wire::pace::{PortClock, clock_period, latch_cycles, row_pulse_cycles};
use crate::wire::pins::set;

impl<C: Config, D: Pause> Pauses<C, D> {
    /// The pace of a wire, while the latch is low.
    #[inline(always)]
    pub fn pace<'a, L: OutputPin>(&'a mut self, latch: &'a mut L) -> LatchPace<'a, C, D, L> {
        let is_quick = self.are_quick.get() > 0;
        LatchPace { pauses: self, latch, is_high: false, is_quick: as_flag(is_quick) }
    }

    /// The pace of a row wire, whose chips may be slower.
    #[inline]
    pub fn row_pace<'a, L: OutputPin>(&'a mut self, latch: &'a mut L) -> impl Pace {
        RowPace(self.pace(latch))
    }

    /// The pace of a board that lends the schedule no latch, so that only the delay can wait.
    #[inline(always)]
    pub fn pace_by_delay(&mut self) -> impl Pace {
        DelayPace::<C, D, false>(self)
    }

    /// The pace of such a board's row chips, which may be slower.
    #[inline(always)]
    pub fn row_pace_by_delay(&mut self) -> impl Pace {
        DelayPace::<C, D, true>(self)
    }

    #[inline(always)]
    pub fn pulse_latch(&mut self, latch: &mut impl OutputPin) -> Result<(), Error> {
        let mut pace = self.pace(latch);
        pace.edge();
        pace.set_latch(true)?;
        pace.end_latch()
    }
}

/// The pauses as a wire sees them. They need the latch, so it is changed through here meanwhile.
pub struct LatchPace<'a, C, D: Pause, L> {
    pauses: &'a mut Pauses<C, D>,
    latch: &'a mut L,
    is_high: bool,
    /// Pins so quick that a loop around them would take most of the time.
    is_quick: bool,
}

impl<C: Config, D: Pause, L: OutputPin> LatchPace<'_, C, D, L> {
    #[inline(always)]
    pub fn set_latch(&mut self, high: bool) -> Result<(), Error> {
        self.is_high = high;
        set(self.latch, high, Part::Latch)
    }

    /// Lowers the latch, once it has been high for long enough.
    #[inline(always)]
    pub fn end_latch(&mut self) -> Result<(), Error> {
        if self.is_quick && Pauses::<C, D>::IS_LATCH_BRIEF {
            rewrite(self.latch, true, latch_cycles::<C>().saturating_sub(1));
        } else if let Some(steps) = self.pauses.steps() {
            rewrite_in_a_loop(self.latch, true, steps.latch.into());
        } else {
            self.pauses.at_least(Pauses::<C, D>::LATCH_CYCLES);
        }
        self.set_latch(false)
    }
}

impl<C: Config, D: Pause, L: OutputPin> Pace for LatchPace<'_, C, D, L> {
    #[inline(always)]
    fn edge(&mut self) {
        if self.is_quick {
            return rewrite(self.latch, self.is_high, Pauses::<C, D>::MOST_EDGE_STEPS);
        }
        let cycles = Pauses::<C, D>::EDGE_CYCLES;
        match self.pauses.steps() {
            Some(steps) if cycles > 1 => {
                rewrite_in_a_loop(self.latch, self.is_high, steps.edge.into())
            }
            _ => self.pauses.at_least(cycles),
        }
    }

    #[inline]
    fn clock_period(&self) -> u32 {
        const { clock_period::<C>() }
    }

    #[inline(always)]
    fn port_clock(&self) -> PortClock {
        const { PortClock::of::<C>() }
    }
}

struct RowPace<'a, C, D: Pause, L>(LatchPace<'a, C, D, L>);

impl<C: Config, D: Pause, L: OutputPin> Pace for RowPace<'_, C, D, L> {
    #[inline(always)]
    fn edge(&mut self) {
        match const { row_pulse_cycles::<C>() / 2 } {
            0 => self.0.edge(),
            cycles => self.0.pauses.at_least(cycles),
        }
    }
}

struct DelayPace<'a, C, D: Pause, const IS_FOR_ROWS: bool>(&'a mut Pauses<C, D>);

impl<C: Config, D: Pause, const IS_FOR_ROWS: bool> Pace for DelayPace<'_, C, D, IS_FOR_ROWS> {
    #[inline(always)]
    fn edge(&mut self) {
        let row_cycles = const { row_pulse_cycles::<C>() / 2 };
        let is_slower = IS_FOR_ROWS && row_cycles > 0;
        self.0.at_least(if is_slower { row_cycles } else { Pauses::<C, D>::EDGE_CYCLES });
    }

    #[inline(always)]
    fn latch(&mut self) {
        self.0.at_least(Pauses::<C, D>::LATCH_CYCLES);
    }

    #[inline]
    fn clock_period(&self) -> u32 {
        const { clock_period::<C>() }
    }

    #[inline(always)]
    fn port_clock(&self) -> PortClock {
        const { PortClock::of::<C>() }
    }
}
