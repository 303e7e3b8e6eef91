//! How one slot gets a given amount of light, and who times it.
//!
//! The timer gives exact weights only to a slot that begins and ends with the first act of a tick.
//! So a tick that waits out a short slot always ends dark, and the next slot gets a fresh tick.
//!
//! Dimming runs this on the processor. So counts are `usize`, which an AVR holds in 16 bits, and the
//! larger functions stay calls.

use super::costs::Costs;
use super::modes::fine::Fine;
use super::time::{
    FINE_COUNTS, Timebase, counts_around, counts_nearest, longest_wait, min, time_of,
};
use crate::picture::Modulation;

/// All steps of a counter pass from the timer to the wait at once. Their light is then cut by
/// `1 / HAND_OVER_PARTS`, so that a wait that is longer than assumed does not make a fade jump up.
const HAND_OVER_PARTS: u32 = 8;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Lit until the next slot's tick, while that slot is shifted.
    Shifting,
    /// Too short to shift in: a second tick ends it, and shifts what is left in the dark.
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
    pub fine: Fine,
}

impl Slot {
    /// Whether its last tick leaves the board dark, so that its hold can take padding.
    pub const fn ends_dark(&self) -> bool {
        !matches!(self.kind, Kind::Shifting)
    }

    const fn new(kind: Kind, hold: usize, lit: usize, beyond: usize) -> Self {
        Self { kind, hold, lit, beyond, fine: Fine::NONE }
    }
}

impl<T: Timebase> Costs<T> {
    /// The least light that is left to the timer: whole counts, in which a tick fits.
    #[inline(never)]
    pub const fn shortest_timed(&self, entry: u8) -> u32 {
        let dark = self.dark(entry);
        let with_a_tick = counts_around::<T>(dark + self.tick() + self.least) as usize;
        let counts = with_a_tick.wrapping_sub(counts_nearest::<T>(dark) as usize);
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
        let dark = self.dark(entry);
        self.timed(entry, counts_nearest::<T>(dark + wanted) as usize, dark, overrun)
    }

    /// A slot whose light ends `lit` counts after its tick began, and begins after `dark`.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn timed(&self, entry: u8, lit: usize, dark: u32, overrun: u32) -> Slot {
        let busy = self.busy(entry);
        let needed = counts_around::<T>((dark + busy).saturating_sub(overrun)) as usize;
        if T::SHIFTS_BY_ITSELF || self.shifts_while_lit && lit >= needed {
            return Slot::new(Kind::Shifting, lit, lit, needed.saturating_sub(lit));
        }
        let (fine, busy) = self.shifting_early(busy, (lit as u32 * T::COUNT).saturating_sub(dark));
        Slot { fine, ..Slot::new(Kind::Timed, counts_around::<T>(busy) as usize, lit, lit) }
    }

    /// The slot whose tick waits for about `wanted`, without the timer.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn waited(&self, entry: u8, wanted: u32) -> Slot {
        let longer = min(wanted, self.longest_waited(entry)).saturating_sub(self.least);
        let lit = self.steps_in(longer) as usize;
        let until_dark = self.dark(entry) + self.least + longer;
        let counts = counts_around::<T>(until_dark + self.busy(entry)) as usize;
        Slot::new(Kind::Waited, counts, lit, 0)
    }

    /// No more than the timer gives to the shortest slot of its own.
    const fn longest_waited(&self, entry: u8) -> u32 {
        let (shortest, dark) = (self.shortest_timed(entry), self.dark(entry));
        let light = shortest + counts_nearest::<T>(dark) * T::COUNT - dark;
        let light = if T::SHARES_BUS {
            min(light, const { time_of::<T>(longest_wait::<T>()) })
        } else {
            light
        };
        match T::MODULATION {
            // A late shift makes a waited slot longer, and a timed one shorter.
            Modulation::BitAngle(_) => light.saturating_sub(2 * self.doubt()),
            Modulation::Counter(_) => light - light / HAND_OVER_PARTS,
        }
    }

    /// The time for which a slot is really lit.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn light_of(&self, entry: u8, slot: Slot) -> u32 {
        if matches!(slot.kind, Kind::Waited) {
            return self.least + self.time_of_steps(slot.lit);
        }
        slot.lit as u32 * T::COUNT - self.dark(entry) - self.time_of_trim(slot.fine.trim())
    }

    /// The longest unit up to this one with which the timer's slots are whole counts.
    #[inline(never)]
    pub const fn in_whole_counts(&self, unit: u32) -> u32 {
        let (mut entry, mut wanted, mut fraction) = (0, unit, T::COUNT - 1);
        while wanted < self.shortest_timed(entry) {
            entry += 1;
            if entry == T::ENTRIES {
                return unit;
            }
            if T::MODULATION.doublings(entry) > 0 {
                (wanted, fraction) = (wanted << 1, fraction >> 1);
            }
        }
        unit & !fraction
    }
}
