//! Steps a board through its plan.

use core::cell::Cell;

use super::pause::Waiter;
use super::table::{Phase, Table};
use super::{Board, Pause, Timing};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::picture::PerSlot;

/// Tells the compiler to lay the other branch out without jumps.
#[cold]
#[inline(always)]
pub fn seldom() {}

pub struct Engine<P: Board<F::Config>, F: FrameSource, D> {
    pub pins: P,
    pub frames: F,
    pub wait: Waiter<F::Config, D>,
    pub state: P::State,
    phase: Phase,
    row: u8,
    slot: u8,
    /// The cell hides its spare values, so that the driver's `Option` keeps its tag in `phase`,
    /// which a tick loads anyway.
    table: Cell<Table<<F::Config as Config>::Layout>>,
    /// Interrupts of a fixed-period timer still to let pass.
    skip: u16,
    /// In a cell for the same reason.
    started: Cell<bool>,
    brightness: u8,
}

impl<C: Config, P: Board<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    const SLOTS: u8 = P::MODULATION.slots();
    const PAUSE_SHIFT: u32 = Timing::<C, P, D>::PLANNER.pause_shift();
    /// The hold of ticks that light nothing. Setting up may take longer, which costs only time.
    const DARK_HOLD: u16 = Timing::<C, P, D>::ROW;

    #[inline(always)]
    pub fn new(pins: P, frames: F, delay: D) -> Self {
        let mut engine = Self {
            pins,
            frames,
            wait: Waiter::new(delay),
            state: P::INITIAL,
            phase: Phase::Reset,
            row: 0,
            slot: 0,
            table: Cell::new(Table::of(&Timing::<C, P, D>::FULL)),
            skip: 0,
            started: Cell::new(true),
            brightness: u8::MAX,
        };
        // The first tick does this again, and reports a failure without costing the user's pins.
        let _ = engine.pins.shut_down(&mut engine.wait);
        engine
    }

    #[inline(always)]
    pub fn tick(&mut self) -> Result<u16, Error> {
        if C::FIXED_PERIOD && self.skip > 0 {
            self.skip -= 1;
            return Ok(1);
        }
        match self.step() {
            Ok(hold) if C::FIXED_PERIOD => {
                self.skip = hold.saturating_sub(1);
                Ok(1)
            }
            Ok(hold) => Ok(hold),
            Err(error) => {
                // The first failure is the one to report.
                let _ = self.pins.shut_down(&mut self.wait);
                self.phase = if self.should_run() { Phase::Reset } else { Phase::Halt };
                Err(error)
            }
        }
    }

    /// Calls `shift` in one place only, because an unrolled wire is large.
    #[inline(always)]
    fn step(&mut self) -> Result<u16, Error> {
        let (phase, mut slot) = (self.phase, self.slot());
        if phase < Phase::EndSlot {
            self.show(slot)?;
            if phase != Phase::Shifting {
                seldom();
                self.phase = Phase::EndSlot;
                return Ok(*self.table.get_mut().lit.at(slot));
            }
        } else if phase < Phase::Rest {
            seldom();
            self.pins.blank(&mut self.wait)?;
            if phase == Phase::Waited {
                let steps = u32::from(*self.table.get_mut().lit.at(slot));
                self.show(slot)?;
                self.wait.delay.spin::<C>(steps << Self::PAUSE_SHIFT);
                self.pins.blank(&mut self.wait)?;
                // Loading it again is cheaper than saving a register for it in every tick.
                slot = self.slot();
            } else if phase > Phase::Waited {
                (self.row, slot) = (P::ROWS - 1, Self::SLOTS - 1);
            }
        } else {
            seldom();
            return self.step_in_the_dark();
        }
        let (row, slot) = self.advance(slot);
        self.pins.shift(self.frames.shown().bytes(), row, slot, &mut self.wait)?;
        let next = self.table.get_mut().after_shift.at(slot);
        self.phase = next.phase;
        if row == 0 && slot == 0 && P::wants_reset(&self.state) {
            seldom();
            self.phase = Phase::Reset;
        }
        Ok(next.hold)
    }

    #[inline(always)]
    fn step_in_the_dark(&mut self) -> Result<u16, Error> {
        match self.phase {
            Phase::Rest => {
                self.pins.blank(&mut self.wait)?;
                self.phase = self.table.get_mut().after_rest.phase;
                return Ok(self.table.get_mut().after_rest.hold);
            }
            Phase::Reset => {
                self.pins.reset(&mut self.state, &mut self.wait)?;
                self.phase = Phase::Prime;
            }
            Phase::Halt => {
                self.pins.shut_down(&mut self.wait)?;
                self.phase = Phase::Idle;
            }
            _ => self.frames.begin_frame(),
        }
        Ok(Self::DARK_HOLD)
    }

    #[inline(always)]
    fn show(&mut self, slot: u8) -> Result<(), Error> {
        if slot == 0 {
            self.pins.change_row(self.frames.shown().bytes(), self.row, &mut self.wait)
        } else {
            self.pins.change_slot(&mut self.wait)
        }
    }

    /// Moves on from `slot`, and returns the new row and slot.
    #[inline(always)]
    fn advance(&mut self, slot: u8) -> (u8, u8) {
        let (mut row, mut slot) = (self.row, slot.wrapping_add(1));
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

    #[inline(always)]
    fn wrapped(row: u8) -> u8 {
        if P::ROWS.is_power_of_two() || row < P::ROWS { row % P::ROWS } else { 0 }
    }

    #[inline(always)]
    fn slot(&self) -> u8 {
        if Self::SLOTS == 1 { 0 } else { self.slot }
    }

    #[inline(always)]
    fn should_run(&self) -> bool {
        self.started.get() && self.brightness > 0
    }

    pub fn stop(&mut self) -> Result<(), Error> {
        self.started.set(false);
        let result = self.pins.shut_down(&mut self.wait);
        self.phase = if result.is_ok() { Phase::Idle } else { Phase::Halt };
        result
    }

    pub fn start(&mut self) {
        self.started.set(true);
        self.follow_settings();
    }

    pub fn set_brightness(&mut self, brightness: u8) {
        self.brightness = brightness;
        self.replan();
    }

    pub fn replan(&mut self) {
        let plan = Timing::<C, P, D>::plan(P::row_period(&self.state), self.brightness);
        self.table.set(Table::of(&plan));
        // The slot that is ready may now be of another kind.
        if matches!(self.phase, Phase::Shifting | Phase::Timed | Phase::Waited) {
            let slot = self.slot();
            self.phase = self.table.get_mut().showing(slot);
        }
        self.follow_settings();
    }

    fn follow_settings(&mut self) {
        let halted = self.phase >= Phase::Halt;
        if self.should_run() == halted {
            self.phase = if halted { Phase::Reset } else { Phase::Halt };
        }
    }
}
