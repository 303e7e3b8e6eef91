//! What a driver holds, and the orders that it takes between ticks.

use super::estimate::Estimate;
use super::hardware::Hardware;
use super::modes::planner;
use super::modes::wide::Wide;
use super::plan::Plan;
use super::table::{Phase, Table};
use super::time::min;
use super::{BoardPins, Dimmer, Pause, Pauses};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;

/// What each tick needs comes first, since a Cortex-M0+ reaches only the first bytes of a struct quickly.
#[cfg_attr(target_arch = "arm", repr(C))]
pub struct Engine<P: BoardPins<F::Config>, F: FrameSource, D: Pause> {
    pub(super) phase: Phase,
    /// The row and slot that were shifted last.
    pub(super) row: u8,
    pub(super) slot: u8,
    is_started: bool,
    pub(super) wants_set_up: bool,
    pub(super) brightness: u8,
    /// Interrupts of a fixed-period timer still to let pass.
    pub(super) skip: u16,
    /// The bytes or columns of the last slot that a timed slot has shifted ahead of the rest.
    pub(super) shifted: Wide,
    pub frames: F,
    pub(super) table: Table<<F::Config as Config>::Layout>,
    pub hardware: Hardware<F::Config, P, D>,
    /// Empty until it is needed, so that a program that never dims has no code to fill it.
    pub(super) plan: Option<Plan<F::Config>>,
}

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    /// The hold of ticks that light nothing. Setting up may take longer, which costs only time.
    pub(super) const DARK_HOLD: u16 = min(Estimate::<C, P, D>::ROW, u16::MAX as u32) as u16;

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
        match if C::FIXED_PERIOD { self.count_a_period() } else { self.step() } {
            Ok(hold) => Ok(hold as u16),
            Err(error) => {
                // The first failure is the one to report.
                let _ = self.hardware.shut_down();
                self.start_afresh();
                Err(error)
            }
        }
    }

    #[inline]
    fn should_run(&self) -> bool {
        self.is_started && self.brightness > 0
    }

    #[inline]
    pub(super) fn start_afresh(&mut self) {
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
        // In a pause the registers may hold anything, so nothing must be latched.
        if self.phase != Phase::Paused {
            // The next tick meets a broken pin again.
            let _ = self.hardware.cut_light(self.phase == Phase::EndTimed);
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
        planner::fill(&mut self.table, plan, brightness);
        self.follow_table(brightness);
    }

    pub fn dimmer(&mut self) -> Dimmer<C> {
        Dimmer { plan: *self.plan(), table: None, brightness: self.brightness }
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
        if matches!(self.phase, Phase::Shifting | Phase::Timed | Phase::Waited) {
            self.phase = self.table.showing(self.slot());
        }
        self.follow_settings();
    }

    /// The plan at full brightness.
    pub fn plan(&mut self) -> &Plan<C> {
        self.plan.get_or_insert_with(Estimate::<C, P, D>::plan)
    }

    /// Goes on with another plan, at the same brightness.
    pub fn replan(&mut self, plan: Plan<C>) {
        planner::find_limits(self.plan.insert(plan));
        self.set_brightness(self.brightness);
    }
}
