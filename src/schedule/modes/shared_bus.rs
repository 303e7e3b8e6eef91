//! `Config::SHARED_BUS`: other chips' traffic passes through the registers between two ticks.
//!
//! So nothing is shifted ahead. Each tick first *refills* the registers with what they would have held, while
//! the last slot is still lit, and then makes its usual move. Every move comes one shift later, which
//! cancels as the interrupt's latency does. To the plan, the shift is part of each tick: see `Costs::tick`.

use crate::config::Config;
use crate::error::Error;
use crate::schedule::table::Phase;
use crate::schedule::{BoardPins, Hardware, Line, Pause};

impl<C: Config, P: BoardPins<C>, D: Pause> Hardware<C, P, D> {
    /// A tick that only turns the enable off latches nothing, but it shifts too, so as to be equally late.
    #[inline(always)]
    pub fn refill(&mut self, line: Line, phase: Phase) -> Result<(), Error> {
        use Phase::{EndTimed, Halt, Idle, Paused, Reset, Shift};

        if !C::SHARED_BUS || matches!(phase, Shift | Reset | Halt | Idle | Paused) {
            Ok(())
        } else if Self::shifts_late() || !P::has_enable() && phase == EndTimed {
            self.refill_for_blank()
        } else {
            self.pins.shift(line, &mut self.pauses)
        }
    }

    /// With no enable, the light is ended by latching a dark line, which must be shifted anew.
    #[inline(always)]
    pub fn refill_for_blank(&mut self) -> Result<(), Error> {
        if C::SHARED_BUS && !P::has_enable() {
            self.pins.shift_dark(P::WORDS, &mut self.pauses)?;
        }
        Ok(())
    }
}
