//! The state machine that steps a board through its table, one `Phase` a tick.

use super::engine::Engine;
use super::modes::wide::{IS_WIDE, Wide};
use super::table::Phase;
use super::{BoardPins, Line, Pause};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::{Layout, PerSlot};
use crate::tuning::{as_flag, seldom};

/// Timer counts until the next tick. As a `u16`, it would share bytes with an `Error`, which costs cycles.
pub type Hold = usize;

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    const SLOTS: u8 = C::Layout::MODULATION.slots();

    /// Phases that do not return go on to shift, in one place, because an unrolled wire is large.
    #[inline(always)]
    pub(super) fn step(&mut self) -> Result<Hold, Error> {
        let line = Line::new(self.frames.shown().bytes(), self.row, self.slot());
        let hardware = &mut self.hardware;
        hardware.refill(line, self.phase)?;
        match self.phase {
            Phase::Shifting | Phase::Timed => {
                let trim = self.table.fine(line.slot).trim();
                hardware.change_to(line)?;
                hardware.trim(trim);
                hardware.light(line)?;
                if self.phase == Phase::Timed {
                    seldom();
                    return self.begin_timed_slot();
                }
            }
            Phase::EndTimed => {
                seldom();
                hardware.blank()?;
                if self.shifted.get() > 0 {
                    self.finish_shift()?;
                    return Ok(self.after_shift(self.row, self.slot()));
                }
            }
            Phase::Waited => {
                seldom();
                hardware.change_to(line)?;
                if self.table.is_shown(line.slot) {
                    hardware.flash(line, hardware.pauses.pulse(*self.table.lit.at(line.slot)))?;
                }
            }
            Phase::Shift => seldom(),
            _ => {
                seldom();
                return self.step_in_the_dark(line.row);
            }
        }
        self.shift_next_slot()
    }

    #[inline(always)]
    pub(super) fn step_in_the_dark(&mut self, row: u8) -> Result<Hold, Error> {
        match self.phase {
            Phase::Rest => {
                self.hardware.rest_before(row)?;
                self.phase = self.table.after_rest.phase;
                return Ok(self.table.after_rest.hold.into());
            }
            Phase::Reset => {
                self.hardware.reset()?;
                if P::FORGETS_SET_UP {
                    self.wants_set_up = false;
                }
                self.shifted = Wide::ZERO;
                (self.row, self.slot, self.phase) = (P::ROWS - 1, Self::SLOTS - 1, Phase::Shift);
            }
            Phase::Halt => {
                self.hardware.shut_down()?;
                self.phase = Phase::Idle;
            }
            phase if as_flag(phase == Phase::Idle) => self.frames.begin_frame(),
            _ => return self.step_in_a_pause(),
        }
        Ok(Self::DARK_HOLD.into())
    }

    #[inline(always)]
    pub(super) fn shift_next_slot(&mut self) -> Result<Hold, Error> {
        let (row, slot) = self.advance();
        self.hardware.prepare(Line::new(self.frames.shown().bytes(), row, slot))?;
        Ok(self.after_shift(row, slot))
    }

    #[inline(always)]
    fn begin_timed_slot(&mut self) -> Result<Hold, Error> {
        let (lit, early) = (*self.table.lit.at(self.slot()), self.table.fine(self.slot()).early());
        self.phase = Phase::EndTimed;
        if early > 0 {
            self.begin_shift(early)?;
        }
        Ok(lit.into())
    }

    /// Notes what the next tick does, and returns the hold until then.
    #[inline(always)]
    pub(super) fn after_shift(&mut self, row: u8, slot: u8) -> Hold {
        let next = *self.table.after_shift.at(slot);
        let sets_up = P::FORGETS_SET_UP && row == 0 && slot == 0 && self.wants_set_up;
        self.phase = if sets_up { Phase::Reset } else { next.phase };
        next.hold.into()
    }

    /// Moves on by a slot, and returns the new row and slot.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> (u8, u8) {
        let (mut row, mut slot) = (self.row, self.slot().wrapping_add(1));
        if slot >= Self::SLOTS {
            (row, slot) = (Self::wrapped(row.wrapping_add(1)), 0);
            self.row = row;
            if row == 0 {
                self.frames.begin_frame();
            }
        }
        if Self::SLOTS > 1 {
            self.slot = slot;
        }
        // Wrapping again changes nothing, and spares the wire its test of the range.
        (Self::wrapped(row), slot)
    }

    #[inline]
    fn wrapped(row: u8) -> u8 {
        if P::ROWS.is_power_of_two() || row < P::ROWS { row % P::ROWS } else { 0 }
    }

    #[inline]
    pub(super) fn slot(&self) -> u8 {
        // Wrapping changes nothing, and spares the table its test of the range. An AVR gains nothing.
        let wraps = Self::SLOTS == 1 || IS_WIDE && Self::SLOTS.is_power_of_two();
        if wraps { self.slot % Self::SLOTS } else { self.slot }
    }
}
