//! The one place that chooses between the usual planner and that for a fixed period.

use super::fixed;
use super::wide::IS_WIDE;
use crate::config::Config;
use crate::schedule::costs::Costs;
use crate::schedule::plan::Plan;
use crate::schedule::table::{Entries, Table};
use crate::schedule::time::{Timebase, quotient};

/// The brightest row of at most `length` counts, if there is one with true levels.
pub const fn within<T: Timebase>(costs: &Costs<T>, length: u32) -> Option<Plan<T>> {
    if T::HAS_FIXED_PERIOD {
        fixed::within(costs, 0, length, &mut 0)
    } else {
        Plan::within(costs, length)
    }
}

/// The plan for estimated costs, with a longer row than `length` if need be.
pub const fn estimated<C: Config>(costs: &Costs<C>, length: u32) -> Option<Plan<C>> {
    if C::FIXED_PERIOD {
        Some(fixed::estimated(costs, length))
    } else {
        Plan::estimated(costs, length)
    }
}

/// The plan for measured costs, for a row of `shortest` counts at least. `finish` completes it.
#[inline(always)]
pub fn measured<C: Config>(costs: &Costs<C>, shortest: u32, length: u32) -> Option<Plan<C>> {
    match C::FIXED_PERIOD {
        true if fixed::keeps_to_the_period(costs) => fixed::from(costs, shortest, length),
        true => None,
        false => Plan::from(costs, length, u32::MAX),
    }
}

/// Gets a measured plan ready to dim. It works in place, since a copy costs an AVR flash and stack.
#[inline(always)]
pub fn finish<C: Config>(plan: &mut Plan<C>, shortest: u32) {
    if C::FIXED_PERIOD {
        return fixed::find_limits(plan);
    }
    plan.stretch_to(shortest);
    plan.find_limits();
    if IS_WIDE {
        plan.even_out();
    }
}

/// The longest for which a tick waits in a slot. With a fixed period, a longer wait comes with more periods.
#[inline(always)]
pub const fn longest_wait<C: Config>(costs: &Costs<C>, entry: u8) -> u32 {
    if C::FIXED_PERIOD { C::COUNT / 2 } else { costs.shortest_timed(entry) }
}

#[inline(always)]
pub const fn find_limits<T: Timebase>(plan: &mut Plan<T>) {
    if T::HAS_FIXED_PERIOD { fixed::find_limits(plan) } else { plan.find_limits() }
}

pub const fn dimmable<T: Timebase>(mut plan: Plan<T>) -> Plan<T> {
    find_limits(&mut plan);
    plan
}

/// The share of the time for which a row of white is lit, in millionths.
pub const fn lit_ppm<T: Timebase>(plan: &Plan<T>) -> u32 {
    let Plan { costs, unit, row, .. } = plan;
    let light =
        if T::HAS_FIXED_PERIOD { fixed::light(costs, *unit) } else { plan.full_row().light(costs) };
    quotient(light as u64 * 1_000_000, *row * T::COUNT)
}

/// The table at full brightness.
pub const fn entries<C: Config>(plan: Plan<C>) -> Entries {
    if C::FIXED_PERIOD { fixed::entries(&plan) } else { Entries::of(plan) }
}

#[inline(always)]
pub fn fill<C: Config>(table: &mut Table<C::Layout>, plan: &Plan<C>, brightness: u8) {
    if C::FIXED_PERIOD {
        fixed::fill(table, plan, brightness)
    } else {
        table.follow(plan, brightness)
    }
}
