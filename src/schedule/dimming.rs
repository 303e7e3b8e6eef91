//! Dims a plan: all lit times shrink alike, and darkness fills the row up to its old length.
//!
//! Less light can take more time, because a plane that becomes too short to shift in needs a second tick.
//! So the plan tries each share of the light once, and notes in its `Limits` those that would not fit.

use super::limits::{Limits, share_at, share_of};
use super::plan::Plan;
use super::row::Row;
use super::time::{Timebase, counts_around, max, min};

/// Below half of the light, the frame rate falls rather than brightness values being skipped, or a fade
/// would have too few steps.
const HALF: u8 = 128;

impl<T: Timebase> Plan<T> {
    /// The row with at most (`brightness` + 1) / 256 of the light. More never gives less.
    #[inline(always)]
    pub const fn dimmed(&self, brightness: u8) -> Row {
        let (mut row, mut length) = (self.full_row(), self.row);
        if brightness < u8::MAX {
            let (Limits { most, gap, growth, .. }, share) = (self.limits, share_at(brightness));
            let share = if share < most { share } else { most };
            row = self.row_at(if share > gap.0 && share <= gap.1 { gap.0 } else { share });
            length = self.limits.stretched(length + growth as u32, self.row, brightness);
        }
        row.pad_to(&self.costs, length);
        row
    }

    /// The row for a share, whether it fits or not.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn row_at(&self, mut share: u8) -> Row {
        share -= (share as u16 * self.limits.loss as u16 / 256) as u8;
        let (unit, given_up) = self.limits.scaled::<T>(self.unit, share);
        let unit = if self.costs.is_fine() { unit } else { self.costs.in_whole_counts(unit) };
        Row::new(unit, 0, given_up).trimmed(self.costs.can_trim())
    }

    /// Finds the limits, without which the plan cannot be dimmed.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn find_limits(&mut self) {
        let (costs, light) = (&self.costs, self.full_row().light(&self.costs));
        let loss = 256_u16.saturating_sub(share_of(light, self.unit * T::MODULATION.units())) as u8;
        self.limits =
            Limits { loss, ..Limits::of_pulses(costs, self.unit, light, costs.is_fine()) };
        // Dimming can cost each slot a tick with its shift, and some rounding, but no more.
        let second_tick = max(costs.busy, costs.last_busy) + costs.least;
        let worst = (counts_around::<T>(second_tick) + 2) * T::MODULATION.slots() as u32;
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
