//! The state machine that steps a board through its table, one `Phase` a tick.

use super::costs::{Costs, min};
use super::estimate::Estimate;
use super::hardware::Hardware;
use super::measure::Meter;
use super::plan::Plan;
use super::table::{Phase, Table};
use super::wide::{IS_WIDE, Wide};
use super::{BoardPins, Calibration, CalibrationError, Dimmer, Line, Pause, Pauses, calibration};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::{Layout, PerSlot};
use crate::tuning::{as_flag, seldom};

/// Timer counts until the next tick. As a `u16`, it would share bytes with an `Error`, which costs cycles.
type Hold = usize;

/// What each tick needs comes first, since a Cortex-M0+ reaches only the first bytes of a struct quickly.
#[cfg_attr(target_arch = "arm", repr(C))]
pub struct Engine<P: BoardPins<F::Config>, F: FrameSource, D: Pause> {
    phase: Phase,
    /// The row and slot that were shifted last.
    row: u8,
    slot: u8,
    is_started: bool,
    wants_set_up: bool,
    brightness: u8,
    /// Interrupts of a fixed-period timer still to let pass.
    skip: u16,
    /// The bytes or columns of the last slot that a timed slot has shifted ahead of the rest.
    shifted: Wide,
    pub frames: F,
    table: Table<<F::Config as Config>::Layout>,
    pub hardware: Hardware<F::Config, P, D>,
    /// Empty until it is needed, so that a program that never dims has no code to fill it.
    plan: Option<Plan<F::Config>>,
}

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    const SLOTS: u8 = C::Layout::MODULATION.slots();
    /// The hold of ticks that light nothing. Setting up may take longer, which costs only time.
    const DARK_HOLD: u16 = min(Estimate::<C, P, D>::ROW, u16::MAX as u32) as u16;

    #[inline(always)]
    pub fn new(pins: P, frames: F, delay: D) -> Self {
        let mut hardware = Hardware { pins, state: P::initial_state(), pauses: Pauses::new(delay) };
        // The first tick meets a broken pin again, and reports it without costing the user's pins.
        let _ = hardware.shut_down_by_call();
        Self {
            hardware,
            frames,
            phase: Phase::Reset,
            row: 0,
            slot: 0,
            shifted: Wide::ZERO,
            table: Estimate::<C, P, D>::table(),
            skip: 0,
            is_started: true,
            wants_set_up: false,
            brightness: u8::MAX,
            plan: None,
        }
    }

    #[inline(always)]
    pub fn tick(&mut self) -> Result<u16, Error> {
        if C::FIXED_PERIOD && self.skip > 0 {
            self.skip -= 1;
            return Ok(1);
        }
        match self.step() {
            Ok(hold) if C::FIXED_PERIOD => {
                self.skip = (hold as u16).saturating_sub(1);
                Ok(1)
            }
            Ok(hold) => Ok(hold as u16),
            Err(error) => {
                // The first failure is the one to report.
                let _ = self.hardware.shut_down();
                self.start_afresh();
                Err(error)
            }
        }
    }

    /// Phases that do not return go on to shift, in one place, because an unrolled wire is large.
    #[inline(always)]
    fn step(&mut self) -> Result<Hold, Error> {
        let line = Line::new(self.frames.shown().bytes(), self.row, self.slot());
        let hardware = &mut self.hardware;
        let (phase, shifts_apart) = self.phase.together::<C>();
        match phase {
            Phase::Shifting | Phase::Timed => {
                let trim = self.table.fine(line.slot).trim;
                hardware.change_to(line)?;
                hardware.trim(trim.get());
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
            Phase::Shift if C::FIXED_PERIOD => {}
            phase if as_flag(phase == Phase::Prime) => {
                seldom();
                self.shifted = Wide::ZERO;
                (self.row, self.slot) = (P::ROWS - 1, Self::SLOTS - 1);
            }
            _ => {
                seldom();
                return self.step_in_the_dark(line.row);
            }
        }
        if shifts_apart {
            self.phase = Phase::Shift;
            return Ok(1);
        }
        self.shift_next_slot()
    }

    #[inline(always)]
    fn step_in_the_dark(&mut self, row: u8) -> Result<Hold, Error> {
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
                self.phase = Phase::Prime;
            }
            Phase::Halt => {
                self.hardware.shut_down()?;
                self.phase = Phase::Idle;
            }
            _ => self.frames.begin_frame(),
        }
        Ok(Self::DARK_HOLD.into())
    }

    #[inline(always)]
    fn shift_next_slot(&mut self) -> Result<Hold, Error> {
        let (row, slot) = self.advance();
        self.hardware.prepare(Line::new(self.frames.shown().bytes(), row, slot))?;
        Ok(self.after_shift(row, slot))
    }

    #[inline(always)]
    fn begin_timed_slot(&mut self) -> Result<Hold, Error> {
        let (lit, early) = (*self.table.lit.at(self.slot()), self.table.fine(self.slot()).early);
        self.phase = Phase::EndTimed;
        if early.get() > 0 {
            self.begin_shift(early)?;
        }
        Ok(lit.into())
    }

    /// Shifts as much of the next slot as there is time for while a timed slot is lit.
    #[inline(never)]
    fn begin_shift(&mut self, words: Wide) -> Result<(), Error> {
        let (row, slot) = self.advance();
        self.shifted = words;
        let line = Line::new(self.frames.shown().bytes(), row, slot);
        self.hardware.shift_part(line, 0, words.get() as usize)
    }

    #[inline(never)]
    fn finish_shift(&mut self) -> Result<(), Error> {
        let from = core::mem::replace(&mut self.shifted, Wide::ZERO).get() as usize;
        let line = Line::new(self.frames.shown().bytes(), self.row, self.slot());
        self.hardware.shift_part(line, from, P::WORDS)
    }

    /// Notes what the next tick does, and returns the hold until then.
    #[inline(always)]
    fn after_shift(&mut self, row: u8, slot: u8) -> Hold {
        let next = *self.table.after_shift.at(slot);
        let sets_up = P::FORGETS_SET_UP && row == 0 && slot == 0 && self.wants_set_up;
        self.phase = if sets_up { Phase::Reset } else { next.phase };
        next.hold.into()
    }

    /// Moves on by a slot, and returns the new row and slot.
    #[inline(always)]
    fn advance(&mut self) -> (u8, u8) {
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
    fn slot(&self) -> u8 {
        // Wrapping changes nothing, and spares the table its test of the range. An AVR gains nothing.
        let wraps = Self::SLOTS == 1 || IS_WIDE && Self::SLOTS.is_power_of_two();
        if wraps { self.slot % Self::SLOTS } else { self.slot }
    }

    #[inline]
    fn should_run(&self) -> bool {
        self.is_started && self.brightness > 0
    }

    #[inline]
    fn start_afresh(&mut self) {
        self.phase = if self.should_run() { Phase::Reset } else { Phase::Halt };
    }

    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub fn stop(&mut self) -> Result<(), Error> {
        self.is_started = false;
        let result = self.hardware.shut_down_by_call();
        self.phase = if result.is_ok() { Phase::Idle } else { Phase::Halt };
        result
    }

    /// Darkens the board from any state. Unless the driver is stopped, the next tick starts afresh.
    pub fn darken(&mut self) {
        // The next tick meets a broken pin again.
        let _ = self.hardware.shut_down_by_call();
        self.start_afresh();
    }

    /// Ends the light of the present slot. The refresh goes on with the next tick.
    pub fn cut_light(&mut self) {
        // With no enable, a slot that is ready is already dark, and must stay in the registers.
        let is_ready = !P::has_enable() && !Hardware::<C, P, D>::shifts_late();
        if !is_ready || self.phase == Phase::EndTimed {
            // The next tick meets a broken pin again.
            let _ = self.hardware.blank();
        }
    }

    pub fn start(&mut self) {
        self.is_started = true;
        self.follow_settings();
    }

    pub fn set_up_again(&mut self) {
        self.wants_set_up = true;
    }

    fn follow_settings(&mut self) {
        if self.should_run() == matches!(self.phase, Phase::Halt | Phase::Idle) {
            self.start_afresh();
        }
    }

    pub fn set_brightness(&mut self, brightness: u8) {
        let plan = self.plan.get_or_insert_with(Estimate::<C, P, D>::plan);
        self.table.follow(plan, brightness);
        self.follow_table(brightness);
    }

    pub fn dimmer(&mut self) -> Dimmer<C> {
        let plan = self.plan.get_or_insert_with(Estimate::<C, P, D>::plan);
        Dimmer { plan: *plan, table: None, brightness: self.brightness }
    }

    pub fn follow(&mut self, dimmer: &Dimmer<C>) {
        if let Some(table) = &dimmer.table {
            self.table = *table;
            self.follow_table(dimmer.brightness);
        }
    }

    fn follow_table(&mut self, brightness: u8) {
        self.brightness = brightness;
        // The slot that is ready may now be of another kind.
        if matches!(self.phase.together::<C>().0, Phase::Shifting | Phase::Timed | Phase::Waited) {
            self.phase = self.table.showing(self.slot());
        }
        self.follow_settings();
    }

    fn replan(&mut self, plan: Plan<C>) {
        self.plan.insert(plan).find_limits();
        self.set_brightness(self.brightness);
    }

    /// Returns false unless such rows can be planned, and leave main half of the processor.
    pub fn set_row_period(&mut self, counts: u16) -> bool {
        let costs = &self.plan.get_or_insert_with(Estimate::<C, P, D>::plan).costs;
        let row = u32::from(counts);
        let shortest = Costs::<C>::counts_around((costs.lead + costs.busy(0)).saturating_mul(2));
        let fits = (shortest..=Plan::<C>::LONGEST_ROW).contains(&row);
        let plan = if fits { Plan::within(costs, row) } else { None };
        plan.map(|plan| self.replan(plan)).is_some()
    }

    pub fn calibrate(
        &mut self,
        counter: impl FnMut() -> u16,
    ) -> Result<Calibration, CalibrationError> {
        let old_pauses = self.hardware.pauses.steps().copied();
        let row = P::row_period(&self.hardware.state).map_or(Estimate::<C, P, D>::ROW, u32::from);
        let plan = Meter::new(&mut self.hardware, counter)
            .measure(self.frames.shown().bytes())
            .and_then(|costs| calibration::plan(&costs, row));
        // Going through `replan` would copy the plan, which costs an AVR flash and stack.
        let result = plan.map(|plan| Calibration::of(self.plan.insert(plan), P::ROWS));
        match result {
            Ok(_) => self.set_brightness(self.brightness),
            Err(_) => self.hardware.pauses.set_steps(old_pauses),
        }
        self.darken();
        result
    }
}
