//! Chooses the lit times at full brightness.
//!
//! One number fixes them all: the *unit*, which is the time for which the lowest level is lit. The
//! plan is the longest unit with which a row still fits the frame rate, and all levels come out
//! right.
//!
//! It is found at compile time, or by `calibrate`.

use super::costs::{Costs, Source};
use super::limits::Limits;
use super::modes::wide::Wide;
use super::row::Row;
use super::slot::Kind;
use super::time::{
    FINE_COUNTS, LONGEST_CYCLES, Timebase, counts_around, counts_nearest, max, min, time_of,
};
use crate::picture::Modulation;

/// Levels are true within `1 / TIMER_PARTS` of a level. That leaves as much again for a timer's jitter.
const TIMER_PARTS: u64 = 4;
/// A PIO has no jitter.
const PIO_PARTS: u64 = 3;

/// By its estimate, a tick may outlast its slot by `OVERRUN` 64ths of a level. That is cheaper than a
/// second tick, and estimates err on the long side.
const OVERRUN: u32 = 11;
/// The timer is set before the handler ends, so only `1 / LATE_PARTS` of an overrun makes the row longer.
const LATE_PARTS: u32 = 4;

/// A unit that fails is shortened by `1 / UNIT_PARTS`, and a row lengthened by `1 / ROW_PARTS`. Finer steps
/// would gain less than that share of the light, and the compiler limits the work of a constant.
const UNIT_PARTS: u32 = 256;
const ROW_PARTS: u32 = 32;
/// An estimate whose row has grown to more than `CAREFUL_TIMES` times its length is of little use anyway.
const CAREFUL_TIMES: u32 = 4;

/// How hard a walk looks for true levels.
#[derive(Clone, Copy)]
enum Care {
    Full,
    /// It tries only units of whole counts.
    Little,
    /// It takes the first unit that fits.
    None,
}

pub struct Plan<T> {
    pub costs: Costs<T>,
    /// The light of the lowest level.
    pub unit: u32,
    /// In timer counts.
    pub row: u32,
    /// 1 if the levels are true only with trimmed slots.
    pub trims: Wide,
    /// None until `find_limits` is called.
    pub limits: Limits,
}

impl<T> Clone for Plan<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Plan<T> {}

impl<T: Timebase> Plan<T> {
    pub const LONGEST_ROW: u32 = time_of::<T>(LONGEST_CYCLES) / T::COUNT;

    /// The brightest row of at most `length` counts, if there is one with true levels.
    pub const fn within(costs: &Costs<T>, length: u32) -> Option<Self> {
        Self::walk(costs, length, &mut 0, Care::Full)
    }

    /// Tries ever shorter units, down to `untrue`. It raises `untrue` to the longest unit that fits but has
    /// wrong levels, so that the walk for a longer row need not try those below it again.
    const fn walk(costs: &Costs<T>, length: u32, untrue: &mut u32, care: Care) -> Option<Self> {
        let (units, slots) = (T::MODULATION.units(), T::MODULATION.slots() as u32);
        let top = T::MODULATION.doublings(T::ENTRIES - 1);
        let lead = counts_nearest::<T>(costs.lead);
        let (lit, longest) = (length.saturating_sub(lead), T::LONGEST_HOLD.saturating_sub(lead));
        let mut unit = min(lit * T::COUNT / units, (min(longest, lit) * T::COUNT) >> top);
        let least = costs.least_unit();
        // Trimming takes the processor's time and relies on the pause, so it is the second choice.
        let may_trim = costs.can_trim() && matches!(costs.source, Source::Measured);
        let (tried, mut trims) = (*untrue, false);
        while unit > tried && unit >= least && Self::fits_the_timer(costs) {
            let mut row = Self::row_of(costs, unit).trimmed(trims);
            let counts = row.pad_to(costs, 0);
            let taken = counts + Self::lateness(costs, &row);
            if taken <= length {
                if matches!(care, Care::None) || Self::is_true(costs, &row) {
                    let (trims, limits) = (Wide::new(trims as u32), Limits::none());
                    return Some(Self { costs: *costs, unit, row: counts, trims, limits });
                }
                if may_trim && !trims {
                    trims = true;
                    continue;
                }
                *untrue = max(*untrue, unit);
            }
            trims = false;
            // Apart from each slot's rounding, what is too much must come out of the light.
            let excess = taken.saturating_sub(length + slots) * T::COUNT / units;
            let shorter = unit.saturating_sub(max(excess, unit / UNIT_PARTS + 1));
            // Neither the shortest unit nor one of whole counts is stepped over.
            let whole = costs.in_whole_counts(unit - 1);
            let stop = if whole < unit - 1 && excess == 0 { whole } else { 0 };
            unit = match care {
                Care::Little => min(shorter, whole),
                _ => max(max(shorter, stop), min(least, unit - 1)),
            };
        }
        None
    }

    /// As `within`, with a longer row if need be: the frame rate gives way, never the levels.
    pub const fn from(costs: &Costs<T>, mut length: u32, careful_up_to: u32) -> Option<Self> {
        let mut untrue = 0;
        while length <= Self::LONGEST_ROW {
            let care = if length <= careful_up_to { Care::Full } else { Care::Little };
            if let Some(plan) = Self::walk(costs, length, &mut untrue, care) {
                return Some(plan);
            }
            length += length / ROW_PARTS + 1;
        }
        None
    }

    /// As `from`, in few enough steps for the compiler to evaluate it. If no row has
    /// true levels, this is the longest, since `calibrate` may yet do better.
    pub const fn estimated(costs: &Costs<T>, length: u32) -> Option<Self> {
        match Self::from(costs, length, length.saturating_mul(CAREFUL_TIMES)) {
            None => Self::walk(costs, Self::LONGEST_ROW, &mut 0, Care::None),
            found => found,
        }
    }

    /// Keeps the lit times, and makes the row `length` counts long at least.
    pub const fn stretch_to(&mut self, length: u32) {
        if length > self.row {
            self.row = max(length, self.full_row().counts_with_padding(&self.costs));
        }
    }

    /// The row at full brightness, with no padding yet.
    #[inline(always)]
    pub const fn full_row(&self) -> Row {
        Self::row_of(&self.costs, self.unit).trimmed(self.trims.get() > 0)
    }

    const fn row_of(costs: &Costs<T>, unit: u32) -> Row {
        let overrun = match (costs.source, T::MODULATION) {
            (Source::Guessed | Source::Counted, Modulation::BitAngle(2..)) => unit / 64 * OVERRUN,
            _ => 0,
        };
        Row::new(unit, overrun, 0)
    }

    /// Whether one hold can span the longest tick.
    const fn fits_the_timer(costs: &Costs<T>) -> bool {
        let wait = costs.tick() + costs.least + (FINE_COUNTS + 1) * T::COUNT;
        let longest = costs.lead as u64 + wait as u64 + max(costs.busy, costs.last_busy) as u64;
        longest / (T::COUNT as u64) < T::LONGEST_HOLD as u64
    }

    /// The counts by which ticks that outlast their slots make the row longer.
    const fn lateness(costs: &Costs<T>, row: &Row) -> u32 {
        let (mut late, mut entry) = (0, 0);
        while row.overrun > 0 && entry < T::ENTRIES {
            let slot = row.slot(costs, entry);
            if matches!(slot.kind, Kind::Shifting) {
                late += costs.busy(entry).saturating_sub(costs.light_of(entry, slot));
            }
            entry += 1;
        }
        counts_around::<T>(late / LATE_PARTS)
    }

    #[inline(never)]
    const fn is_true(costs: &Costs<T>, row: &Row) -> bool {
        let (light, units) = (row.light(costs), T::MODULATION.units());
        // In `units` times its size. The worst level has all the slots that are too long.
        let (mut error, mut entry) = (0, 0);
        while entry < T::ENTRIES {
            let real = row.light_of(costs, entry) as u64 * units as u64;
            let right = (light as u64) << T::MODULATION.doublings(entry);
            error += real.saturating_sub(right) * T::MODULATION.uses(entry) as u64;
            entry += 1;
        }
        let parts = if T::SHIFTS_BY_ITSELF { PIO_PARTS } else { TIMER_PARTS };
        error * parts <= light as u64
    }
}
