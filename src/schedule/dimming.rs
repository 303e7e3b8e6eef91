//! Dims a plan: all lit times shrink alike, and darkness fills the row up to its old length.
//!
//! A *share* is a part of the full light, in 256ths. Less light can take more time, because a plane
//! that becomes too short to shift in needs a second tick. So the plan tries the shares once, and
//! notes those that would not fit. Dimming then only steps round them, and multiplies.

use super::costs::{Costs, Source, Timebase, max, min, quotient, time_of};
use super::plan::Plan;
use super::row::Row;
use crate::picture::Modulation;

/// How many cycles pins of unknown speed may put the sum of a row's lit times off.
const GUESSED_DOUBT: u32 = 48;
/// The same with an exact pause, where only the enable's write may take longer than assumed.
const COUNTED_DOUBT: u32 = 12;

/// No frame is skipped to get below so many 1,000ths of the light. That is the promised 1%, less a
/// tenth for rows that turn off slowly.
const DARKEST: u32 = 9;

/// If even this share does not fit, the dimmed rows grow. Stepping round more would leave no fade.
const HALF: u8 = 128;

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
}

impl<T: Timebase> Plan<T> {
    /// The row with at most (`brightness` + 1) / 256 of the light. More never gives less.
    #[inline(always)]
    pub const fn dimmed(&self, brightness: u8) -> Row {
        let (mut row, mut length) = (self.full_row(), self.row);
        if brightness < u8::MAX {
            let Limits { most, gap, growth, mut pulse, .. } = self.limits;
            // Rows that turn off slowly add to the light, so the last step goes twice as far.
            let share = if brightness > 1 { brightness + 1 } else { 1 };
            let share = if share < most { share } else { most };
            row = self.row_at(if share > gap.0 && share <= gap.1 { gap.0 } else { share });
            length += growth as u32;
            // Where one shortest pulse is more light than is wanted, it must do for several frames.
            while pulse > brightness + 1 {
                (length, pulse) = (length + self.row, pulse - (brightness + 1));
            }
        }
        row.pad_to(&self.costs, length);
        row
    }

    /// The row for a share, whether it fits or not.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub(super) const fn row_at(&self, mut share: u8) -> Row {
        share -= (share as u16 * self.limits.loss as u16 / 256) as u8;
        let (mut lowest_shown, mut given_up) = (share as u16, 0);
        while given_up + 1 < T::MODULATION.bits() && lowest_shown < self.limits.faint {
            (lowest_shown, given_up) = (lowest_shown.saturating_add(lowest_shown), given_up + 1);
        }
        if matches!(T::MODULATION, Modulation::Counter(_)) {
            // A counter that leaves steps out makes the others as much longer.
            share = if lowest_shown < 255 { lowest_shown as u8 } else { 255 };
        }
        let low_part = self.unit as u8 as u16 * share as u16 / 256;
        let unit = self.unit / 256 * share as u32 + low_part as u32;
        let unit = if self.costs.is_fine() { unit } else { self.costs.in_whole_counts(unit) };
        Row::new(unit, 0, given_up).trimmed(self.costs.can_trim())
    }

    /// Finds the limits, without which the plan cannot be dimmed.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn find_limits(&mut self) {
        let (costs, light) = (&self.costs, self.full_row().light(&self.costs));
        let is_dark_enough = costs.least <= light / 1_000 * DARKEST;
        self.limits = Limits {
            loss: 256_u16.saturating_sub(share_of(light, self.unit * T::MODULATION.units())) as u8,
            faint: share_of(faintest(costs, self.unit), self.unit),
            pulse: if is_dark_enough {
                0
            } else {
                min(share_of(costs.least, light) as u32, 255) as u8
            },
            ..Limits::none()
        };
        // Dimming can cost each slot a tick with its shift, and some rounding, but no more.
        let second_tick = max(costs.busy, costs.last_busy) + costs.least;
        let worst = (Costs::<T>::counts_around(second_tick) + 2) * T::MODULATION.slots() as u32;
        let mut share = u8::MAX;
        while share > 0 {
            let needed = self.row_at(share).counts_with_padding(costs);
            // A lone slot needs a second tick only when it is shorter than that tick.
            let is_settled =
                T::MODULATION.slots() == 1 && needed <= self.row && 2 * worst <= self.row;
            if is_settled || needed + worst <= self.row {
                break;
            }
            let (limits, excess) = (&mut self.limits, needed.saturating_sub(self.row));
            if share <= HALF {
                limits.growth = min(max(limits.growth as u32, excess), u16::MAX as u32) as u16;
            } else if excess > 0 && share == limits.most {
                // The shares that take less than the excess out of the light need not be tried.
                let hopeless = share_of(excess * T::COUNT, light).saturating_sub(2);
                share -= min(hopeless as u32, (share - HALF - 1) as u32) as u8;
                limits.most = share - 1;
            } else if excess > 0 {
                limits.gap = (share - 1, max(limits.gap.1 as u32, share as u32) as u8);
            }
            share -= 1;
        }
    }
}

/// The shortest plane that is worth showing. Below it, the planes' errors could make a ramp dip.
const fn faintest<T: Timebase>(costs: &Costs<T>, unit: u32) -> u32 {
    let (half_a_step, planes) = (costs.time_of_steps(1) / 2, T::MODULATION.entries() as u32);
    if costs.is_fine() {
        // The shortest pulse may stand in for a plane of half its length.
        let errors = half_a_step.saturating_mul(planes);
        return max(errors, costs.least / 2 + errors / 2);
    }
    let doubt = match costs.source {
        Source::Guessed => const { time_of::<T>(GUESSED_DOUBT) },
        Source::Counted => const { time_of::<T>(COUNTED_DOUBT) },
        Source::Measured => 0,
    };
    // The lowest plane errs the other way, and the top one adds to no dip.
    let error_of_a_plane = max(Costs::<T>::rounding(costs.gap), half_a_step);
    let errors = error_of_a_plane.saturating_mul(max(planes.saturating_sub(2), 1));
    max(costs.least, max(errors, min(doubt, unit)))
}

/// Rounded up, and at most 65,535.
#[inline(never)]
const fn share_of(part: u32, whole: u32) -> u16 {
    min(quotient(part as u64 * 256 + (whole - 1) as u64, whole), u16::MAX as u32) as u16
}
