//! What comes of measured costs: a plan that leaves main its share, and a report for the user.

use core::fmt;

use super::costs::{Costs, Timebase, quotient};
use super::dimming::Limits;
use super::plan::Plan;
use super::wide::{IS_WIDE, Wide};
use crate::config::Config;
use crate::error::Error;
use crate::tuning::rolled;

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
    pub(super) fn of<C: Config>(plan: &Plan<C>, rows: u8) -> Self {
        let frame_hz = C::TIMER_HZ / (plan.row * u32::from(rows));
        Self { frame_hz, duty_ppm: plan.lit_ppm() / u32::from(rows) }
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

/// No step of a fade may be more than so many 1,000ths of the full light.
const LARGEST_STEP: u32 = 55;

/// Gives up a little of the full light, if a fade would otherwise have to jump over shares that do
/// not fit. That happens where one more tick is a large part of a row's light.
#[inline(never)]
fn even_out<C: Config>(plan: &mut Plan<C>) {
    let Limits { most, gap, .. } = plan.limits;
    let light = |share: u8| plan.row_at(share).light(&plan.costs);
    let full = plan.full_row().light(&plan.costs);
    let is_a_jump =
        |from: u32, to: u8| from.saturating_sub(light(to)) > full / 1_000 * LARGEST_STEP;
    let highest = if gap.1 > 0 && is_a_jump(light(gap.1 + 1), gap.0) {
        gap.0
    } else if is_a_jump(full, most) {
        most
    } else {
        return;
    };
    (plan.unit, plan.trims) = (plan.row_at(highest).unit, Wide::new(plan.costs.can_trim().into()));
    plan.find_limits();
}

/// Plans rows of at most so many counts, or as few more as true levels and main's quarter need.
pub fn plan<C: Config>(costs: &Costs<C>, row: u32) -> Result<Plan<C>, CalibrationError> {
    let longest_tick = costs.lead.saturating_add(costs.busy.max(costs.last_busy));
    let mut busy = if costs.changes_row_apart { costs.tick() + costs.lead } else { 0 };
    // At some brightness, each slot takes a second tick or the longest pulse.
    for entry in rolled(C::MODULATION.entries()) {
        let slot = costs.dark(entry) + costs.busy(entry) + costs.shortest_timed(entry);
        busy = busy.saturating_add(slot.saturating_mul(C::MODULATION.uses(entry)));
    }
    let least_row = quotient(u64::from(busy) * 100, MOST_BUSY_PERCENT).div_ceil(C::COUNT);
    if least_row > Plan::<C>::LONGEST_ROW || C::FIXED_PERIOD && longest_tick > C::COUNT {
        return Err(CalibrationError::TooSlow);
    }
    let mut plan =
        Plan::from(costs, row.max(least_row), u32::MAX).ok_or(CalibrationError::TooSlow)?;
    plan.stretch_to(least_row);
    plan.find_limits();
    // A fixed period is so coarse that evening out could cost half of the light.
    if IS_WIDE && !C::FIXED_PERIOD {
        even_out(&mut plan);
    }
    Ok(plan)
}
