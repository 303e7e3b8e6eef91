//! How one slot gets a given amount of light, and who times it.
//!
//! The timer gives exact weights only to a slot that begins and ends with the first act of a tick.
//! So a tick that waits out a short slot always ends dark, and the next slot gets a fresh tick.
//!
//! Dimming runs this on the processor. So counts are `usize`, which an AVR holds in 16 bits, and the
//! larger functions stay calls.

use super::costs::{Costs, FINE_COUNTS, Timebase, min};
use crate::picture::Modulation;

/// All steps of a counter pass from the timer to the wait at once. They then lose one part in so
/// many, so that a wait that is longer than assumed does not make a fade jump up.
const HAND_OVER_PARTS: u32 = 8;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Lit until the next slot's tick, while that slot is shifted.
    Shifting,
    /// Too short to shift in: a second tick ends it, and shifts in the dark.
    Timed,
    /// Too short for the timer: the tick waits it out, and shifts in the dark.
    Waited,
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub kind: Kind,
    /// Timer counts of the tick that shifts the next slot.
    pub hold: usize,
    /// Timer counts from the slot's tick to the end of its light; steps for a waited one.
    pub lit: usize,
    /// The slot's timer counts besides its hold.
    pub beyond: usize,
}

impl<T: Timebase> Costs<T> {
    /// The least light that is left to the timer: whole counts, in which a tick fits.
    #[inline(never)]
    pub const fn shortest_timed(&self, entry: u8) -> u32 {
        let dark = self.dark(entry);
        let with_a_tick = Self::counts_around(dark + self.tick() + self.least) as usize;
        let counts = with_a_tick.wrapping_sub(Self::counts_nearest(dark) as usize);
        let fewest = if entry == 0 && T::MODULATION.slots() > 1 { FINE_COUNTS as usize } else { 1 };
        (if counts < fewest { fewest } else { counts }) as u32 * T::COUNT
    }

    /// The slot whose light is nearest to `wanted`. More that is wanted never gives less.
    ///
    /// Its tick may outlast its light by `overrun`.
    #[inline(never)]
    pub const fn slot(&self, entry: u8, wanted: u32, overrun: u32) -> Slot {
        if wanted < self.shortest_timed(entry) {
            return self.waited(entry, wanted);
        }
        let (dark, busy) = (self.dark(entry), self.busy(entry));
        let lit = Self::counts_nearest(dark + wanted) as usize;
        let needed = Self::counts_around((dark + busy).saturating_sub(overrun)) as usize;
        if T::SHIFTS_BY_ITSELF || self.shifts_while_lit && lit >= needed {
            return Slot {
                kind: Kind::Shifting,
                hold: lit,
                lit,
                beyond: needed.saturating_sub(lit),
            };
        }
        Slot { kind: Kind::Timed, hold: Self::counts_around(busy) as usize, lit, beyond: lit }
    }

    /// The same without the timer.
    pub const fn waited(&self, entry: u8, wanted: u32) -> Slot {
        let longer = min(wanted, self.longest_waited(entry)).saturating_sub(self.least);
        let lit = self.steps_in(longer) as usize;
        let counts =
            Self::counts_around(self.dark(entry) + self.least + longer + self.busy(entry)) as usize;
        // Of the interrupts during a long tick, one stays pending. It comes out of step.
        let (hold, beyond) =
            if T::MISSES_COUNTS && counts > 1 { (2, counts - 1) } else { (counts, 0) };
        Slot { kind: Kind::Waited, hold, lit, beyond }
    }

    /// No more than the timer gives to the shortest slot of its own.
    const fn longest_waited(&self, entry: u8) -> u32 {
        let (shortest, dark) = (self.shortest_timed(entry), self.dark(entry));
        let light = shortest + Self::counts_nearest(dark) * T::COUNT - dark;
        match T::MODULATION {
            Modulation::BitAngle(_) => light,
            Modulation::Counter(_) => light - light / HAND_OVER_PARTS,
        }
    }

    /// The time for which a slot is really lit.
    pub const fn light_of(&self, entry: u8, slot: Slot) -> u32 {
        match slot.kind {
            Kind::Waited => self.least + self.time_of_steps(slot.lit),
            _ => slot.lit as u32 * T::COUNT - self.dark(entry),
        }
    }

    /// The longest unit up to this one with which the timer's slots are whole counts.
    #[inline(never)]
    pub const fn in_whole_counts(&self, unit: u32) -> u32 {
        let (mut entry, mut wanted, mut fraction) = (0, unit, T::COUNT - 1);
        while wanted < self.shortest_timed(entry) {
            entry += 1;
            if entry == T::MODULATION.entries() {
                return unit;
            }
            if T::MODULATION.doublings(entry) > 0 {
                (wanted, fraction) = (wanted << 1, fraction >> 1);
            }
        }
        unit & !fraction
    }
}
