//! Finds the lit times of a whole row: the longest that fit it and give true levels.
//!
//! A plan follows from its unit, the light of the lowest level. Both searches here walk down from
//! the unit that is wanted to the first that works. So more brightness never gives less light.

// Dimming runs this on the processor. Inlined, its parts would take more of an AVR's stack.

use super::costs::{CYCLE, Costs, LONGEST_CYCLES, Source, Timebase, max, min};
use super::plan::Plan;
use crate::picture::Modulation;

/// How far pins of unknown speed may put the sum of a row's lit times off. A plane that is shorter
/// could make a ramp dip.
const GUESSED_DOUBT: u32 = 48 * CYCLE;
/// The same with an exact pause, where only the enable's write may take longer than assumed.
const COUNTED_DOUBT: u32 = 12 * CYCLE;

/// The costs, with the row and the unit that they allow at full brightness.
pub struct Planner<T> {
    pub costs: Costs<T>,
    pub unit: u32,
    /// In timer counts.
    pub row: u32,
}

impl<T> Clone for Planner<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Planner<T> {}

impl<T: Timebase> Planner<T> {
    pub const LONGEST_ROW: u32 = LONGEST_CYCLES * CYCLE / T::COUNT;

    /// The brightest row of at most so many counts, if there is one with true levels.
    pub const fn within(costs: &Costs<T>, row: u32) -> Option<Self> {
        let (units, lead) = (T::MODULATION.units(), Costs::<T>::counts_nearest(costs.lead));
        let longest = min(T::LONGEST_HOLD, Self::LONGEST_ROW) * T::COUNT;
        let top = T::MODULATION.doublings(T::MODULATION.entries() - 1);
        let mut unit = min(row.saturating_sub(lead) * T::COUNT / units, longest >> top);
        let mut tries: u32 = 0;
        // Where it is measured, the shortest pulse may stand in for a lowest plane a little shorter.
        let least = if matches!(costs.source, Source::Measured) {
            costs.least - costs.least / 4
        } else {
            costs.least
        };
        while unit >= least {
            let plan = Plan::of(costs, unit, 0);
            if plan.counts <= row && plan.fits_timer && plan.is_true(costs) {
                return Some(Self { costs: *costs, unit, row: plan.counts });
            }
            // Rounding aside, a row shrinks no faster than its light. The stride grows, because
            // the compiler limits the work of a constant.
            let excess = plan.counts.saturating_sub(row + T::MODULATION.slots() as u32);
            let fall = excess.saturating_mul(T::COUNT) / units;
            let lower = unit.saturating_sub(max(fall, 1 + unit / 512 * (1 + tries / 2)));
            let floor = if unit > least { least } else { 0 };
            // A unit of whole counts is true, so one that is not far below is worth a try.
            let whole = whole_counts(costs, if plan.counts <= row { unit - 1 } else { lower });
            (unit, tries) = (max(max(lower, floor), whole), tries + 1);
        }
        None
    }

    /// The same, with a longer row if need be: the frame rate gives way, never the levels.
    pub const fn from(costs: &Costs<T>, mut row: u32) -> Option<Self> {
        let mut tries: u32 = 0;
        while row <= Self::LONGEST_ROW {
            if let Some(planner) = Self::within(costs, row) {
                return Some(planner);
            }
            tries += 1;
            row += 1 + row / 64 * tries;
        }
        None
    }

    /// The same lit times, in a row of at least so many counts.
    pub const fn at_least(self, mut row: u32) -> Self {
        if row <= self.row {
            return self;
        }
        if !Plan::of(&self.costs, self.unit, 0).fills(&self.costs, row) {
            row = self.row + Costs::<T>::counts_around(self.costs.tick());
        }
        Self { row, ..self }
    }

    pub const fn full(&self) -> Plan {
        Plan::of(&self.costs, self.unit, 0).padded_to(self.row)
    }

    /// The plan with at most (`brightness` + 1) / 256 of the light.
    #[inline(never)]
    pub const fn dimmed(&self, mut brightness: u8) -> Plan {
        let (costs, faintest) = (&self.costs, self.faintest());
        let mut unit = self.unit_at(brightness);
        loop {
            let plan = Plan::of(costs, unit, faintest);
            if brightness == 0 || plan.fills(costs, self.row) && plan.is_true(costs) {
                return plan.padded_to(self.row_for(unit));
            }
            let (whole, next) = (whole_counts(costs, unit - 1), self.unit_at(brightness - 1));
            if whole <= next {
                brightness -= 1;
            }
            unit = max(whole, next);
        }
    }

    #[inline(never)]
    const fn unit_at(&self, brightness: u8) -> u32 {
        // Rows that turn off slowly add to the light, so the last step goes twice as far.
        let share = if brightness > 1 { brightness as u32 + 1 } else { 1 };
        let (high, low) = (self.unit >> 8, self.unit & 255);
        max(high * share + ((low * share) >> 8), 1)
    }

    /// The shortest plane that is worth showing.
    #[inline(never)]
    const fn faintest(&self) -> u32 {
        let costs = &self.costs;
        let doubt = match costs.source {
            Source::Guessed => GUESSED_DOUBT,
            Source::Counted => COUNTED_DOUBT,
            Source::Measured => 0,
        };
        // What the timer cannot make up of the gap is missing from every plane alike.
        let rounding = match T::MODULATION {
            Modulation::BitAngle(bits) => {
                Costs::<T>::rounding(costs.gap) / 4 * 3 * (bits as u32 - 1)
            }
            Modulation::Counter(_) => 0,
        };
        // The shortest pulse can stand in for one a little shorter, and is then a third too long.
        max(costs.least / 4 * 3, min(doubt + rounding, self.unit))
    }

    /// Where even the top plane is shorter than the shortest pulse, fewer frames make up for it,
    /// down to a hundredth of the light.
    #[inline(never)]
    const fn row_for(&self, unit: u32) -> u32 {
        let hundredth = self.unit * T::MODULATION.units() / 112;
        let top = max(unit << (T::MODULATION.bits() - 1), hundredth);
        if top >= self.costs.least {
            return self.row;
        }
        let sixteenths = min(self.costs.least / max(top / 16, 1), 256);
        self.row * sixteenths / 16
    }
}

/// The longest unit up to this one with which the timer's slots are whole counts, or 0.
#[inline(never)]
const fn whole_counts<T: Timebase>(costs: &Costs<T>, unit: u32) -> u32 {
    let mut entry = 0;
    while entry < T::MODULATION.entries() {
        let doublings = T::MODULATION.doublings(entry);
        if unit << doublings >= costs.shortest_timed(entry) {
            return ((unit << doublings) / T::COUNT * T::COUNT) >> doublings;
        }
        entry += 1;
    }
    0
}
