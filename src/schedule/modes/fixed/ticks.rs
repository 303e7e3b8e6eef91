//! The ticks of a fixed period. A slot's last move is always to shift the next, which begins a period later.

use super::slot::Wait;
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::PerSlot;
use crate::schedule::table::{Phase, Table};
use crate::schedule::ticks::Hold;
use crate::schedule::{BoardPins, Engine, Line, Pause};

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    /// Lets a period pass, or makes the moves that are due. The hold is always 1.
    #[inline(always)]
    pub(in crate::schedule) fn count_a_period(&mut self) -> Result<Hold, Error> {
        let periods = if self.skip > 0 { self.skip } else { self.step_in_periods()? as u16 };
        self.skip = periods.saturating_sub(1);
        Ok(1)
    }

    /// Returns the periods until the next move.
    #[inline(always)]
    fn step_in_periods(&mut self) -> Result<Hold, Error> {
        let line = Line::new(self.frames.shown().bytes(), self.row, self.slot());
        let wait = Wait(self.table.after_shift.at(Table::<C::Layout>::after(line.slot)).hold);
        let (steps, hardware) = (wait.steps(), &mut self.hardware);
        let (before, after) = if wait.ends_late() { (0, steps) } else { (steps, 0) };
        let mut periods_to_shift = Hold::from(wait.shifts_apart());
        hardware.refill(line, self.phase)?;
        match self.phase {
            Phase::Shifting | Phase::Timed => {
                hardware.change_to(line)?;
                hardware.trim(before.into());
                hardware.light(line)?;
                let lit = Hold::from(*self.table.lit.at(line.slot));
                if self.phase == Phase::Timed {
                    self.phase = Phase::EndTimed;
                    return Ok(lit);
                }
                periods_to_shift = lit.saturating_sub(1);
            }
            Phase::EndTimed => {
                hardware.trim(after.into());
                hardware.blank()?;
            }
            Phase::Waited => {
                hardware.change_to(line)?;
                if self.table.is_shown(line.slot) {
                    hardware.flash(line, hardware.pauses.pulse(steps))?;
                }
            }
            Phase::Shift => periods_to_shift = 0,
            _ => return self.step_in_the_dark(line.row),
        }
        if periods_to_shift > 0 {
            self.phase = Phase::Shift;
            return Ok(periods_to_shift);
        }
        self.shift_next_slot().map(|_| 1)
    }
}
