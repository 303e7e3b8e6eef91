//! From the row at full brightness to a dimmer one of the same length.
//!
//! A *share* is in 256ths of the full light. The plan has found the few shares at which something
//! changes, so dimming only compares bytes, and multiplies.

use super::costs::{Costs, Source, Timebase, max, min, quotient, time_of};
use super::row::Row;
use super::slot::Kind;
use crate::picture::Modulation;

/// How many cycles pins of unknown speed may put the sum of a row's lit times off.
const GUESSED_DOUBT: u32 = 48;
/// The same with an exact pause, where only the enable's write may take longer than assumed.
const COUNTED_DOUBT: u32 = 12;

/// No frame is skipped to get below so many 1,000ths of the light. That is the promised 1%, less a
/// tenth for rows that turn off slowly.
const DARKEST: u32 = 9;

/// Further ticks take their time from the light, down to this share. Then the row grows instead, or
/// a row that is nearly all ticks would go from full brightness straight to darkness.
/// A counter's row would grow by a tick for each of its steps, and its fade could then dip.
const fn least_left<T: Timebase>() -> u8 {
    if matches!(T::MODULATION, Modulation::Counter(_)) { 48 } else { 160 }
}

#[derive(Clone, Copy)]
pub struct Limits {
    /// The share of the unit that rounding to whole counts takes at full brightness.
    pub loss: u8,
    /// The greatest share that leaves time for a tick of padding.
    pub most: u8,
    /// How many planes shift while they are lit, and would crowd the row if they did not.
    pub shifting: u8,
    /// Below this share the lowest of them is too short for that, below half of it the next, and so on.
    pub falls: u16,
    /// The share that the second tick of each then takes.
    pub toll: u8,
    /// Below this share the lowest plane is too faint to show, below half of it the next, and so on.
    pub faint: u16,
    /// The share of the shortest pulse, or 0 if that is dark enough.
    pub pulse: u8,
}

impl Limits {
    /// Dims the row of full brightness.
    pub const fn dim<T: Timebase>(&self, costs: &Costs<T>, row: &mut Row, brightness: u8) {
        // Rows that turn off slowly add to the light, so the last step goes twice as far.
        let mut share = if brightness > 1 { brightness + 1 } else { 1 };
        share -= (share as u16 * self.loss as u16 / 256) as u8;
        let (mut most, mut falls, mut shifting, mut left) =
            (self.most, self.falls, self.shifting, u8::MAX);
        loop {
            share = if share < most { share } else { most };
            if shifting == 0 || share as u16 >= falls {
                break;
            }
            let spare = left - least_left::<T>();
            left -= if self.toll < spare { self.toll } else { spare };
            (most, falls, shifting) =
                (if left < most { left } else { most }, falls.div_ceil(2), shifting - 1);
        }
        let mut lowest_shown = share as u16;
        while row.bits_given_up + 1 < T::MODULATION.bits() && lowest_shown < self.faint {
            (lowest_shown, row.bits_given_up) =
                (lowest_shown.saturating_add(lowest_shown), row.bits_given_up + 1);
        }
        if matches!(T::MODULATION, Modulation::Counter(_)) {
            share = if lowest_shown < most as u16 { lowest_shown as u8 } else { most };
        }
        let unit =
            row.unit / 256 * share as u32 + (row.unit as u8 as u16 * share as u16 / 256) as u32;
        (row.unit, row.overrun) = (costs.in_whole_counts(unit), 0);
    }

    /// Where one shortest pulse is more than all the light that is wanted, it must do for several frames.
    pub const fn frames_for_one(&self, brightness: u8) -> u8 {
        let (mut frames, mut left) = (1, self.pulse);
        while left > brightness + 1 {
            (frames, left) = (frames + 1, left - (brightness + 1));
        }
        frames
    }

    /// For this row at full brightness. It divides, so it is for the plan.
    pub const fn of<T: Timebase>(costs: &Costs<T>, row: &Row) -> Self {
        let (light, entries) = (row.light(costs), T::MODULATION.entries());
        let is_counter = matches!(T::MODULATION, Modulation::Counter(_));
        let (mut second_ticks, mut new_waits, mut entry) = (0, 0, 0);
        let mut ends_dark = costs.changes_row_apart;
        while entry < entries {
            let uses = T::MODULATION.uses(entry);
            let kind = row.slot(costs, entry).kind;
            ends_dark |= !matches!(kind, Kind::Shifting);
            match kind {
                Kind::Shifting => second_ticks += second_tick(costs, entry) * uses,
                Kind::Timed => new_waits += waiting::<T>() * uses,
                Kind::Waited => {}
            }
            entry += 1;
        }
        // Padding needs a tick of its own only if none ends dark.
        let tick = if ends_dark { 0 } else { Costs::<T>::counts_around(costs.tick()) * T::COUNT };
        let most = 256_u32.saturating_sub(share_of(max(tick, new_waits), light));
        // Below this share the row has time for all second ticks, so a plane that falls there takes no toll.
        let roomy = most.saturating_sub(share_of(second_ticks, light));

        let (mut shifting, mut falls, mut toll, mut entry) = (0, 0, 0, 0);
        while entry < entries && !T::SHIFTS_BY_ITSELF {
            let doublings = T::MODULATION.doublings(entry);
            // Its light is rounded down to whole counts of the lowest plane that is timed.
            let needed =
                max(costs.busy(entry) + T::COUNT, costs.shortest_timed(entry)) >> doublings;
            let share = share_of(needed + min(T::COUNT, needed), row.unit);
            if matches!(row.slot(costs, entry).kind, Kind::Shifting) && share > roomy {
                (falls, toll, shifting) = if is_counter {
                    (max(falls, share), second_ticks, 1)
                } else {
                    (
                        max(falls, share << shifting),
                        max(toll, second_tick(costs, entry)),
                        shifting + 1,
                    )
                };
            }
            entry += 1;
        }
        let is_dark_enough = costs.least <= light / 1_000 * DARKEST;
        Self {
            loss: 256_u32.saturating_sub(share_of(light, row.unit * T::MODULATION.units())) as u8,
            most: min(max(most, least_left::<T>() as u32), 255) as u8,
            shifting,
            falls: min(falls, u16::MAX as u32) as u16,
            toll: min(share_of(toll, light), 255) as u8,
            faint: min(share_of(Self::faintest(costs, row.unit), row.unit), u16::MAX as u32) as u16,
            pulse: if is_dark_enough { 0 } else { min(share_of(costs.least, light), 255) as u8 },
        }
    }

    /// The shortest plane that is worth showing. Below it, the planes' errors could make a ramp dip.
    const fn faintest<T: Timebase>(costs: &Costs<T>, unit: u32) -> u32 {
        let doubt = match costs.source {
            Source::Guessed => const { time_of::<T>(GUESSED_DOUBT) },
            Source::Counted => const { time_of::<T>(COUNTED_DOUBT) },
            Source::Measured => 0,
        };
        let error_of_a_plane = max(Costs::<T>::rounding(costs.gap), costs.time_of_steps(1) / 2);
        // The lowest plane errs the other way, and the top one adds to no dip.
        let planes = max(T::MODULATION.entries().saturating_sub(2) as u32, 1);
        max(costs.least, max(error_of_a_plane.saturating_mul(planes), min(doubt, unit)))
    }
}

/// What a slot loses when it is waited out. A wait may miss an interrupt, and a counter has so many
/// that their rounding adds up.
const fn waiting<T: Timebase>() -> u32 {
    (T::MISSES_COUNTS as u32 + matches!(T::MODULATION, Modulation::Counter(_)) as u32) * T::COUNT
}

/// The dark time that a slot takes once it is too short to shift in.
const fn second_tick<T: Timebase>(costs: &Costs<T>, entry: u8) -> u32 {
    Costs::<T>::counts_around(costs.busy(entry)) * T::COUNT + waiting::<T>()
}

/// Rounded up, and at most 65,535.
#[inline(never)]
const fn share_of(part: u32, whole: u32) -> u32 {
    min(quotient(part as u64 * 256 + (whole - 1) as u64, whole), u16::MAX as u32)
}
