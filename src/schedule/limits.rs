//! What a plan notes once about its own dimming, so that `set_brightness` need not work it out.
//!
//! A *share* is a part of the full light, in 256ths.

use super::costs::{Costs, Source};
use super::time::{Timebase, counts_nearest, max, min, quotient, time_of};
use crate::picture::Modulation;

/// How many cycles pins of unknown speed may put the sum of a row's lit times off.
const GUESSED_DOUBT: u32 = 48;
/// The doubt with an exact pause, where only the enable's write may take longer than assumed.
const COUNTED_DOUBT: u32 = 12;

/// No frame is skipped to get below `DARKEST` 1,000ths of the light. That is the promised 1%, less a
/// tenth for rows that turn off slowly.
const DARKEST: u32 = 9;

#[derive(Clone, Copy)]
pub struct Limits {
    /// The share by which rounding to whole counts has made the full light less than planned.
    pub loss: u8,
    /// The greatest share that fits.
    pub most: u8,
    /// The shares above the first of these, up to the second, do not fit either.
    pub gap: (u8, u8),
    /// The timer counts by which every dimmed row is longer than the full one.
    pub growth: u16,
    /// Below this share the lowest plane is too faint to show, below half of it the next, and so on.
    pub faint: u16,
    /// The share of the shortest pulse, or 0 if that is dark enough.
    pub pulse: u8,
}

impl Limits {
    /// As a constant, it would take an AVR's RAM.
    #[inline(always)]
    pub const fn none() -> Self {
        Self { loss: 0, most: 255, gap: (0, 0), growth: 0, faint: 0, pulse: 0 }
    }

    /// The limits that the shortest pulse sets to a row with this `unit` and this `light` in all.
    /// `is_fine` says that every plane is timed to a step of the pause.
    #[inline(always)]
    pub const fn of_pulses<T: Timebase>(
        costs: &Costs<T>,
        unit: u32,
        light: u32,
        is_fine: bool,
    ) -> Self {
        let is_dark_enough = costs.least <= light / 1_000 * DARKEST;
        let pulse = if is_dark_enough { 0 } else { min(share_of(costs.least, light) as u32, 255) };
        Self {
            faint: share_of(faintest(costs, unit, is_fine), unit),
            pulse: pulse as u8,
            ..Self::none()
        }
    }

    /// The `share` of `unit`, and how many of the lowest bits are then too faint to show.
    #[inline(always)]
    pub const fn scaled<T: Timebase>(&self, unit: u32, mut share: u8) -> (u32, u8) {
        let (mut lowest_shown, mut given_up) = (share as u16, 0);
        while given_up + 1 < T::MODULATION.bits() && lowest_shown < self.faint {
            (lowest_shown, given_up) = (lowest_shown.saturating_add(lowest_shown), given_up + 1);
        }
        if matches!(T::MODULATION, Modulation::Counter(_)) {
            // A counter that leaves steps out makes the others as much longer.
            share = if lowest_shown < 255 { lowest_shown as u8 } else { 255 };
        }
        let low_part = unit as u8 as u16 * share as u16 / 256;
        (unit / 256 * share as u32 + low_part as u32, given_up)
    }

    /// `length`, plus a `row` for each further frame that the shortest pulse must do for, where that pulse
    /// is more light than `brightness` wants.
    #[inline(always)]
    pub const fn stretched(&self, mut length: u32, row: u32, brightness: u8) -> u32 {
        let mut pulse = self.pulse;
        while pulse > brightness + 1 {
            (length, pulse) = (length + row, pulse - (brightness + 1));
        }
        length
    }
}

/// The share of a brightness below 255. Rows that turn off slowly add to the light, so the last step goes
/// twice as far.
#[inline(always)]
pub const fn share_at(brightness: u8) -> u8 {
    if brightness > 1 { brightness + 1 } else { 1 }
}

/// The shortest plane that is worth showing. Below it, the planes' errors could make a ramp dip.
const fn faintest<T: Timebase>(costs: &Costs<T>, unit: u32, is_fine: bool) -> u32 {
    let (half_a_step, planes) = (costs.time_of_steps(1) / 2, T::ENTRIES as u32);
    if is_fine {
        // The shortest pulse may stand in for a plane of half its length.
        let errors = half_a_step.saturating_mul(planes);
        return max(errors, costs.least / 2 + errors / 2);
    }
    let doubt = match costs.source {
        Source::Guessed | Source::Grounded => const { time_of::<T>(GUESSED_DOUBT) },
        Source::Counted => const { time_of::<T>(COUNTED_DOUBT) },
        Source::Measured => 0,
    };
    // The lowest plane errs the other way, and the top one adds to no dip.
    let rounding = costs.gap.abs_diff(counts_nearest::<T>(costs.gap) * T::COUNT);
    let error_of_a_plane = max(rounding, half_a_step);
    let errors = error_of_a_plane.saturating_mul(max(planes.saturating_sub(2), 1));
    max(costs.least, max(errors, min(doubt, unit)))
}

/// `part` as a share of `whole`: rounded up, and at most 65,535.
#[inline(never)]
pub const fn share_of(part: u32, whole: u32) -> u16 {
    min(quotient(part as u64 * 256 + (whole - 1) as u64, whole), u16::MAX as u32) as u16
}
