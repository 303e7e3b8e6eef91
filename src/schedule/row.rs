//! The slots of one row, as they follow from its unit: the light of the lowest level.

use super::costs::Costs;
use super::modes::wide::Wide;
use super::slot::Slot;
use super::time::{Timebase, counts_around};
use crate::picture::Modulation;

/// It keeps only sums, and works a slot out when asked: a small processor has little stack.
/// `unit` parts the fields that begin as zeroes, which together would link `memset` in.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Row {
    /// How far a tick may outlast its slot's light.
    pub overrun: u32,
    /// How many of the lowest bits are too faint to show. A counter then shows every second or
    /// fourth step, and `unit` is the light of such a step.
    pub bits_given_up: u8,
    pub unit: u32,
    /// Timer counts of darkness that make up the rest of the row.
    pub padding: u32,
    /// The slots that end dark, and so can take padding.
    pub dark_slots: u8,
    /// 1 if the timer's slots are trimmed to less than whole counts.
    trims: Wide,
}

impl Row {
    /// With no padding yet.
    pub const fn new(unit: u32, overrun: u32, bits_given_up: u8) -> Self {
        Self { unit, overrun, bits_given_up, padding: 0, dark_slots: 0, trims: Wide::ZERO }
    }

    #[inline(always)]
    pub const fn trimmed(self, trims: bool) -> Self {
        Self { trims: Wide::new(trims as u32), ..self }
    }

    /// The timer counts that it takes if it is to be padded. That needs a tick of its own, unless
    /// some slot ends dark.
    #[inline(never)]
    pub const fn counts_with_padding<T: Timebase>(&mut self, costs: &Costs<T>) -> u32 {
        let counts = self.pad_to(costs, 0);
        let needs_a_tick = self.dark_slots == 0 && !costs.changes_row_apart;
        counts + if needs_a_tick { counts_around::<T>(costs.tick()) } else { 0 }
    }

    /// Pads it to `length` timer counts. Returns those that it takes by itself.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn pad_to<T: Timebase>(&mut self, costs: &Costs<T>, length: u32) -> u32 {
        let (mut counts, mut entry) = (costs.row_change(), 0);
        while entry < T::ENTRIES {
            let (slot, uses) = (self.slot(costs, entry), T::MODULATION.uses(entry));
            counts += (slot.hold as u32 + slot.beyond as u32) * uses;
            if slot.ends_dark() {
                self.dark_slots += uses as u8;
            }
            entry += 1;
        }
        self.padding = length.saturating_sub(counts);
        counts
    }

    #[inline(never)]
    pub const fn slot<T: Timebase>(&self, costs: &Costs<T>, entry: u8) -> Slot {
        match T::MODULATION {
            Modulation::Counter(_) if self.bits_given_up > 0 => costs.waited(entry, self.unit),
            // The tick of a plane that is given up only shifts.
            _ if entry < self.bits_given_up => costs.slot(entry, 0, 0),
            _ if self.trims.get() > 0 => {
                costs.trimmed(entry, self.unit << T::MODULATION.doublings(entry))
            }
            _ => costs.slot(entry, self.unit << T::MODULATION.doublings(entry), self.overrun),
        }
    }

    /// The next slot with its share of the padding, which is then taken off the row's.
    ///
    /// Every dark slot gets some, because ticks with no pause between them would starve other
    /// interrupts. The last gets what is left.
    pub const fn take_padded<T: Timebase>(&mut self, costs: &Costs<T>, entry: u8) -> Slot {
        let (mut slot, uses) = (self.slot(costs, entry), T::MODULATION.uses(entry));
        if slot.ends_dark() {
            let (mut share, mut others) = (self.padding, self.dark_slots - 1);
            while others > 0 {
                (share, others) = (share / 2, others / 2);
            }
            let room = T::LONGEST_HOLD as usize - slot.hold;
            let share = if share < room as u32 { share as usize } else { room };
            slot.hold += share;
            self.padding -= share as u32 * uses;
            self.dark_slots -= uses as u8;
        }
        slot
    }

    #[inline(never)]
    pub const fn light_of<T: Timebase>(&self, costs: &Costs<T>, entry: u8) -> u32 {
        costs.light_of(entry, self.slot(costs, entry))
    }

    /// The light of the top level, where no bits are given up.
    #[inline(never)]
    pub const fn light<T: Timebase>(&self, costs: &Costs<T>) -> u32 {
        let (mut light, mut entry) = (0, 0);
        while entry < T::ENTRIES {
            light += self.light_of(costs, entry) * T::MODULATION.uses(entry);
            entry += 1;
        }
        light
    }
}
