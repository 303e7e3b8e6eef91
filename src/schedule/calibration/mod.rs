//! What comes of measured costs: a plan that leaves main its share, and a report for the user.

mod measure;
mod stopwatch;

use core::fmt;

use super::costs::Costs;
use super::estimate::Estimate;
use super::modes::planner;
use super::plan::Plan;
use super::time::{Timebase, quotient};
use super::{BoardPins, Engine, Pause};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::tuning::rolled;
use measure::Meter;

/// Main keeps the rest of the processor.
const MOST_BUSY_PERCENT: u32 = 75;

/// The frame rate and the light that a driver will give at full brightness, as its `calibrate` has
/// worked them out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Calibration {
    frame_hz: u32,
    duty_ppm: u32,
}

impl Calibration {
    fn of<C: Config>(plan: &Plan<C>, rows: u8) -> Self {
        let frame_hz = C::TIMER_HZ / (plan.row * u32::from(rows));
        Self { frame_hz, duty_ppm: planner::lit_ppm(plan) / u32::from(rows) }
    }

    /// Complete pictures a second. It is below [`Config::FRAME_HZ`] if that was out of reach.
    pub fn frame_hz(self) -> u32 {
        self.frame_hz
    }

    /// The share of the time for which an LED at its top level is lit.
    ///
    /// Where 16 rows take turns, it cannot be above 6.25.
    pub fn duty_percent(self) -> f32 {
        self.duty_ppm as f32 / 10_000.0
    }
}

/// Why `calibrate` failed. The driver keeps the schedule that it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum CalibrationError {
    /// The counter stands still, or counts down.
    Counter,
    /// The wire is too slow for this timer. Lower [`Config::TIMER_HZ`].
    ///
    /// A line takes more counts than 16 bits hold, or longer than a fixed period.
    TooSlow,
    /// A pin or the bus failed.
    Wire(Error),
}

impl From<Error> for CalibrationError {
    fn from(error: Error) -> Self {
        Self::Wire(error)
    }
}

impl fmt::Display for CalibrationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Counter => f.write_str("the counter does not count up: start the timer first"),
            Self::TooSlow => f.write_str("the wire is too slow for this timer: lower TIMER_HZ"),
            Self::Wire(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for CalibrationError {}

/// The fewest counts of a row that leave main its quarter at any brightness.
fn least_row<C: Config>(costs: &Costs<C>) -> u32 {
    let mut busy = if costs.changes_row_apart { costs.tick() + costs.lead } else { 0 };
    // At some brightness, each slot takes a second tick or the longest wait.
    for entry in rolled(C::ENTRIES) {
        let slot = costs.dark(entry) + costs.busy(entry) + planner::longest_wait(costs, entry);
        busy = busy.saturating_add(slot.saturating_mul(C::MODULATION.uses(entry)));
    }
    quotient(u64::from(busy) * 100, MOST_BUSY_PERCENT).div_ceil(C::COUNT)
}

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    pub fn calibrate(
        &mut self,
        counter: impl FnMut() -> u16,
    ) -> Result<Calibration, CalibrationError> {
        let old_pauses = self.hardware.pauses.steps().copied();
        let result = self.plan_by_measure(counter);
        if result.is_err() {
            self.hardware.pauses.set_steps(old_pauses);
        }
        self.darken();
        result
    }

    /// Plans rows for the frame rate, or as much longer as true levels and main's quarter need.
    #[inline(never)]
    fn plan_by_measure(
        &mut self,
        counter: impl FnMut() -> u16,
    ) -> Result<Calibration, CalibrationError> {
        let row = P::row_counts(&self.hardware.state, Estimate::<C, P, D>::ROW);
        let costs = Meter::new(&mut self.hardware, counter).measure(self.frames.shown().bytes())?;
        let shortest = least_row(&costs);
        let plan = planner::measured(&costs, shortest, row.max(shortest));
        let plan = self.plan.insert(plan.ok_or(CalibrationError::TooSlow)?);
        planner::finish(plan, shortest);
        planner::fill(&mut self.table, plan, self.brightness);
        Ok(Calibration::of(plan, P::ROWS))
    }
}
