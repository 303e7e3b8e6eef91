//! `Refresh::pause` and `resume`.
//!
//! A pause begins between two rows. The driver has no clock, so it could not make up for a slot that it cut
//! short, and regular pauses would then dim the same row each time. `pause` puts its phase into the table, in
//! place of the one that begins a row, so no tick has to ask whether a pause is wanted.

use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::PerSlot;
use crate::schedule::table::Phase;
use crate::schedule::ticks::Hold;
use crate::schedule::time::{counts_around, max, min, time_of};
use crate::schedule::{BoardPins, Engine, Hardware, Line, Pause};

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    /// Short, since the light comes back only with the next tick; but main keeps most of the processor.
    const PAUSED_HOLD: u32 = {
        let four_ticks = counts_around::<C>(time_of::<C>(C::TICK_CYCLES.saturating_mul(4)));
        min(max(Self::DARK_HOLD as u32 / 8, max(four_ticks, 1)), Self::DARK_HOLD as u32)
    };

    pub fn pause(&mut self) -> nb::Result<(), Error> {
        let first = &mut self.table.after_shift.at_mut(0).phase;
        *first = match *first {
            Phase::Rest | Phase::PauseAtRest => Phase::PauseAtRest,
            _ => Phase::Pause,
        };
        match self.phase {
            // This also waits for a bus that sends in the background.
            Phase::Paused => Ok(self.hardware.shut_down_by_call()?),
            Phase::Idle => Ok(()),
            _ => Err(nb::Error::WouldBlock),
        }
    }

    #[inline(always)]
    pub(in crate::schedule) fn step_in_a_pause(&mut self) -> Result<Hold, Error> {
        if self.phase != Phase::Paused {
            self.hardware.end_any_light()?;
            self.phase = Phase::Paused;
        }
        Ok(Self::PAUSED_HOLD as Hold)
    }

    pub fn resume(&mut self) {
        let lighting = self.table.showing(0);
        let first = &mut self.table.after_shift.at_mut(0).phase;
        *first = match *first {
            Phase::Rest | Phase::PauseAtRest => Phase::Rest,
            _ => lighting,
        };
        let was = self.phase;
        if matches!(was, Phase::Paused | Phase::Pause | Phase::PauseAtRest) {
            self.phase = *first;
        }
        // The next tick meets a broken pin again.
        if was == Phase::Paused && self.reload().is_err() {
            self.darken();
        }
    }

    /// Anything may have been done to the pins and the registers meanwhile.
    fn reload(&mut self) -> Result<(), Error> {
        self.hardware.settle()?;
        if Hardware::<C, P, D>::shifts_ahead() {
            self.hardware.shift_by_call(Line::new(self.frames.shown().bytes(), self.row, 0))?;
        }
        Ok(())
    }
}
