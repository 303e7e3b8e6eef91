//! Chooses the unit of light for a fixed period, and dims it.

use super::slot::Slot;
use crate::config::Config;
use crate::picture::Modulation;
use crate::schedule::costs::Costs;
use crate::schedule::limits::{Limits, share_at};
use crate::schedule::modes::wide::Wide;
use crate::schedule::plan::Plan;
use crate::schedule::table::{Entries, Table};
use crate::schedule::time::{Timebase, max, min};
use crate::tuning::rolled;

/// The walk shortens a unit by `1 / UNIT_PARTS`, and lengthens a row by `1 / ROW_PARTS`. The compiler limits
/// the work of a constant.
const UNIT_PARTS: u32 = 128;
const ROW_PARTS: u32 = 8;
/// For the same reason, the steps of a walk grow after each `FINE_TRIES` units.
const FINE_TRIES: u32 = 128;

const fn slot<T: Timebase>(costs: &Costs<T>, entry: u8, unit: u32, bits_given_up: u8) -> Slot {
    match T::MODULATION {
        // Only a waited slot can be left dark.
        Modulation::Counter(_) if bits_given_up > 0 => Slot::waited(costs, entry, unit),
        _ if entry < bits_given_up => Slot::waited(costs, entry, 0),
        _ => Slot::of(costs, entry, unit << T::MODULATION.doublings(entry)),
    }
}

/// The periods of a row's slots, without those between two rows.
#[inline(never)]
const fn periods<T: Timebase>(costs: &Costs<T>, unit: u32, bits_given_up: u8) -> u32 {
    let (mut periods, mut entry) = (0, 0);
    while entry < T::ENTRIES {
        periods += slot(costs, entry, unit, bits_given_up).periods() * T::MODULATION.uses(entry);
        entry += 1;
    }
    periods
}

#[inline(never)]
const fn light_of<T: Timebase>(costs: &Costs<T>, entry: u8, unit: u32) -> u32 {
    slot(costs, entry, unit, 0).light(costs, entry)
}

/// The light of the top level.
pub const fn light<T: Timebase>(costs: &Costs<T>, unit: u32) -> u32 {
    let (mut light, mut entry) = (0, 0);
    while entry < T::ENTRIES {
        light += light_of(costs, entry, unit) * T::MODULATION.uses(entry);
        entry += 1;
    }
    light
}

/// Whether every level is within a quarter of a level of its light, and the top one within a step of brightness.
const fn is_true<T: Timebase>(costs: &Costs<T>, unit: u32) -> bool {
    let (most_over, most_under) = (unit / 4, min(unit / 4, unit * T::MODULATION.units() / 256));
    let (mut over, mut under, mut entry) = (0, 0, T::ENTRIES);
    while entry > 0 && over <= most_over && under <= most_under {
        entry -= 1;
        let (real, wanted) = (light_of(costs, entry, unit), unit << T::MODULATION.doublings(entry));
        let error = real.abs_diff(wanted).saturating_mul(T::MODULATION.uses(entry));
        let sum = if real > wanted { &mut over } else { &mut under };
        *sum = sum.saturating_add(error);
    }
    over <= most_over && under <= most_under
}

const fn plan<T: Timebase>(costs: &Costs<T>, unit: u32, row: u32) -> Plan<T> {
    Plan { costs: *costs, unit, row, trims: Wide::ZERO, limits: Limits::none() }
}

/// The brightest row of `shortest` to `longest` periods whose levels are true. That need not be the longest,
/// which may leave much of its last periods dark.
///
/// Units up to `untrue` are known to have wrong levels. If there is no plan, it notes how far that is now.
pub const fn within<T: Timebase>(
    costs: &Costs<T>,
    shortest: u32,
    longest: u32,
    untrue: &mut u32,
) -> Option<Plan<T>> {
    let (longest, tried) = (min(longest, min(Plan::<T>::LONGEST_ROW, T::LONGEST_HOLD)), *untrue);
    let lit = longest.saturating_sub(costs.row_change()) * T::COUNT;
    let mut unit = lit.saturating_sub(costs.dark(0)) / T::MODULATION.units();
    let (mut best, mut best_row, mut last) = (0, 1, max(costs.least_unit(), tried + 1));
    let mut tries = 0;
    while unit >= last {
        let row = max(periods(costs, unit, 0) + costs.row_change(), shortest);
        if row <= longest && unit / row > best / best_row {
            if is_true(costs, unit) {
                // With less than half of the first unit that will do, ticks take ever more of the row.
                (best, best_row, last) = (unit, row, max(last, unit / 2));
            } else {
                *untrue = max(*untrue, unit);
            }
        }
        tries += 1;
        unit -= unit / UNIT_PARTS * (1 + tries / FINE_TRIES) + 1;
    }
    if best > 0 { Some(plan(costs, best, best_row)) } else { None }
}

/// As `within`, with a longer row than `length` if need be: the frame rate gives way, never the levels.
pub const fn from<T: Timebase>(costs: &Costs<T>, shortest: u32, length: u32) -> Option<Plan<T>> {
    let fewest = periods(costs, costs.least_unit(), 0) + costs.row_change();
    let (mut length, mut untrue) = (max(length, fewest), 0);
    while length <= Plan::<T>::LONGEST_ROW {
        if let Some(plan) = within(costs, shortest, length, &mut untrue) {
            return Some(plan);
        }
        length += length / ROW_PARTS + 1;
    }
    None
}

/// If no row has true levels, this is the shortest, since `calibrate` may yet do better.
pub const fn estimated<T: Timebase>(costs: &Costs<T>, length: u32) -> Plan<T> {
    let unit = max(costs.least, 1);
    match from(costs, 0, length) {
        Some(plan) => plan,
        None => plan(costs, unit, periods(costs, unit, 0) + costs.row_change()),
    }
}

pub const fn find_limits<T: Timebase>(plan: &mut Plan<T>) {
    plan.limits = Limits::of_pulses(&plan.costs, plan.unit, light(&plan.costs, plan.unit), true);
}

/// The dark periods between two rows.
const fn rest(length: u32, periods: u32) -> u16 {
    min(length.saturating_sub(periods), u16::MAX as u32) as u16
}

pub const fn entries<T: Timebase>(plan: &Plan<T>) -> Entries {
    let (mut entries, mut entry) = (Entries::EMPTY, 0);
    while entry < T::ENTRIES {
        entries.slots[entry as usize] = slot(&plan.costs, entry, plan.unit, 0).entry(&plan.costs);
        entry += 1;
    }
    entries.rest = rest(plan.row, periods(&plan.costs, plan.unit, 0));
    entries
}

/// Fills the table for any brightness.
///
/// A shorter slot may take one more period, where its wait leaves no time for the shift. The row then grows,
/// and its unit with it, so that the frame rate falls a little and the fade stays even.
#[inline(never)]
pub fn fill<C: Config>(table: &mut Table<C::Layout>, plan: &Plan<C>, brightness: u8) {
    let Plan { costs, limits, .. } = plan;
    let (mut unit, mut given_up, mut length) = (plan.unit, 0, plan.row);
    if brightness < u8::MAX {
        (unit, given_up) = limits.scaled::<C>(unit, share_at(brightness));
        length = limits.stretched(length, plan.row, brightness);
    }
    let unit_a_period = unit / length;
    let mut taken = periods(costs, unit, given_up);
    while taken + costs.row_change() > length && length < Plan::<C>::LONGEST_ROW {
        (unit, length) = (unit + unit_a_period, length + 1);
        taken = periods(costs, unit, given_up);
    }
    for entry in rolled(C::ENTRIES) {
        table.set_slot(entry, slot(costs, entry, unit, given_up).entry(costs));
    }
    table.finish(rest(length, taken).max(costs.row_change() as u16), given_up);
}
