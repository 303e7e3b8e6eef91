//! The lit times of one row, as they follow from the light of the lowest level.

use super::costs::{CYCLE, Costs, Source, Timebase, min};
use super::slot::{Kind, Slot};
use crate::picture::Modulation;

/// It keeps only sums, and works a slot out when asked: a small processor has little stack.
#[derive(Clone, Copy)]
pub struct Plan {
    unit: u32,
    /// How many of the lowest bits are too faint to show.
    pub bits_given_up: u8,
    /// Timer counts of the slots, and of a row change that has its own tick.
    pub counts: u32,
    /// Timer counts of darkness that make up the rest of the row.
    pub padding: u32,
    /// The light of the top level.
    pub light: u32,
    pub fits_timer: bool,
    /// The slots that end dark, and so can take padding.
    dark_slots: u8,
    /// Whether one of them has a hold of its own, and so can take any amount.
    takes_any_padding: bool,
}

impl Plan {
    /// The plan that gives up planes shorter than `faintest`, but never the top one.
    pub const fn of<T: Timebase>(costs: &Costs<T>, unit: u32, faintest: u32) -> Self {
        let mut bits_given_up = 0;
        while bits_given_up + 1 < T::MODULATION.bits() && unit << bits_given_up < faintest {
            bits_given_up += 1;
        }
        let mut plan = Self {
            unit,
            bits_given_up,
            counts: Self::row_change(costs),
            padding: 0,
            light: 0,
            fits_timer: true,
            dark_slots: 0,
            takes_any_padding: false,
        };
        let mut entry = 0;
        while entry < T::MODULATION.entries() {
            let (slot, uses) = (plan.slot(costs, entry), T::MODULATION.uses(entry));
            plan.counts += slot.counts() * uses;
            plan.light += slot.light * uses;
            plan.fits_timer &= slot.hold <= T::LONGEST_HOLD && slot.lit <= T::LONGEST_HOLD;
            if !matches!(slot.kind, Kind::Shifting) {
                plan.dark_slots += uses as u8;
                plan.takes_any_padding |= uses == 1;
            }
            entry += 1;
        }
        plan
    }

    pub const fn slot<T: Timebase>(&self, costs: &Costs<T>, entry: u8) -> Slot {
        match T::MODULATION {
            Modulation::BitAngle(_) if entry < self.bits_given_up => costs.given_up(entry),
            // A counter then shows every second or fourth step, for as much longer.
            Modulation::Counter(_) if self.bits_given_up > 0 => {
                costs.waited(entry, self.unit << self.bits_given_up)
            }
            _ => costs.slot(entry, self.unit << T::MODULATION.doublings(entry)),
        }
    }

    /// Timer counts of the dark tick that changes the row, where there is one.
    pub const fn row_change<T: Timebase>(costs: &Costs<T>) -> u32 {
        if costs.changes_row_apart {
            Costs::<T>::counts_around(costs.tick() + costs.lead)
        } else {
            0
        }
    }

    /// Whether every level is within a quarter of the lowest plane that is shown.
    pub const fn is_true<T: Timebase>(&self, costs: &Costs<T>) -> bool {
        let is_exact = T::COUNT <= CYCLE && matches!(costs.source, Source::Counted);
        let (top, lowest) = match T::MODULATION {
            _ if is_exact => return true,
            Modulation::Counter(_) if self.bits_given_up > 0 => return true,
            Modulation::Counter(slots) => (self.light / slots as u32, self.light / slots as u32),
            Modulation::BitAngle(bits) => {
                let lowest = self.light / ((1 << (bits - self.bits_given_up)) - 1);
                ((self.light + lowest) / 2, lowest)
            }
        };
        // The worst level has all the planes that are too long, which make up half of this sum.
        let (mut errors, mut entry) = (0, self.bits_given_up);
        let last = T::MODULATION.entries() - 1;
        while entry <= last {
            let share = top >> (T::MODULATION.doublings(last) - T::MODULATION.doublings(entry));
            errors += self.slot(costs, entry).light.abs_diff(share) * T::MODULATION.uses(entry);
            entry += 1;
        }
        // A PIO adds no jitter to them, so it can afford a third.
        errors <= if T::SHIFTS_BY_ITSELF { lowest / 3 * 2 } else { lowest / 2 }
    }

    /// Whether it can be padded to exactly `row` counts. A dark tick needs time of its own.
    pub const fn fills<T: Timebase>(&self, costs: &Costs<T>, row: u32) -> bool {
        let Some(padding) = row.checked_sub(self.counts) else { return false };
        self.fits_timer
            && (padding == 0
                || self.takes_any_padding
                || costs.changes_row_apart
                || padding >= Costs::<T>::counts_around(costs.tick()))
    }

    pub const fn padded_to(self, row: u32) -> Self {
        Self { padding: row.saturating_sub(self.counts), ..self }
    }

    /// A slot with its share of the padding, which is then taken off the plan's.
    ///
    /// The shares are even, because ticks that follow with no pause would starve other interrupts.
    pub const fn take_padded<T: Timebase>(&mut self, costs: &Costs<T>, entry: u8) -> Slot {
        let mut slot = self.slot(costs, entry);
        if !matches!(slot.kind, Kind::Shifting) {
            let (room, uses) =
                (T::LONGEST_HOLD.saturating_sub(slot.hold), T::MODULATION.uses(entry));
            let even = self.padding / self.dark_slots as u32;
            self.dark_slots -= uses as u8;
            let share = if uses == 1 { self.padding - even * self.dark_slots as u32 } else { even };
            slot.hold += min(share, room);
            self.padding -= min(share, room) * uses;
        }
        slot
    }
}
