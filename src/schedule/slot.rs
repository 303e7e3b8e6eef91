//! How one slot gets a given amount of light, and who times it.
//!
//! The timer gives exact weights only to a slot that begins and ends with the first act of a tick.
//! So a tick that waits out a short slot always ends dark, and the next slot gets a fresh tick.
//!
//! Dimming runs this on the processor. So counts are `usize`, which an AVR holds in 16 bits, and the
//! larger functions stay calls.

use super::costs::{Costs, FINE_COUNTS, Timebase, max, min};
use super::wide::Wide;
use crate::picture::Modulation;

/// All steps of a counter pass from the timer to the wait at once. They then lose one part in so
/// many, so that a wait that is longer than assumed does not make a fade jump up.
const HAND_OVER_PARTS: u32 = 8;

#[derive(Clone, Copy)]
pub enum Kind {
    /// Lit until the next slot's tick, while that slot is shifted.
    Shifting,
    /// Too short to shift in: a second tick ends it, and shifts what is left in the dark.
    Timed,
    /// Too short for the timer: the tick waits it out, and shifts in the dark.
    Waited,
    /// The same where that would outlast a fixed period: the next tick shifts.
    WaitedApart,
    /// Lit as `Shifting`, but its trim fills a fixed period, so the next tick shifts.
    ShiftingApart,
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
    /// The steps for which its tick waits in the dark, so that its light need not be whole counts.
    pub trim: Wide,
    /// The bytes or columns of the next line that are shifted while a timed slot is still lit.
    pub early: Wide,
}

impl Slot {
    /// Whether its last tick leaves the board dark, so that its hold can take padding.
    pub const fn ends_dark(&self) -> bool {
        !matches!(self.kind, Kind::Shifting | Kind::ShiftingApart)
    }

    const fn new(kind: Kind, hold: usize, lit: usize, beyond: usize) -> Self {
        Self { kind, hold, lit, beyond, trim: Wide::ZERO, early: Wide::ZERO }
    }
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
        let dark = self.dark(entry);
        self.timed(entry, Self::counts_nearest(dark + wanted) as usize, dark, overrun)
    }

    /// The same to a step of the pause: the slot gets the next whole count, and waits the rest out in
    /// the dark.
    #[inline(never)]
    pub const fn trimmed(&self, entry: u8, wanted: u32) -> Slot {
        let (step, shortest) = (self.time_of_steps(1), self.tick() + self.least);
        // A fixed period passes anyway, so a wait that fits it with the shift costs nothing.
        let free = T::COUNT.saturating_sub(self.dark(entry) + self.busy(entry));
        let shortest = if T::MISSES_COUNTS { max(shortest, free) } else { shortest };
        if wanted < shortest {
            return self.waited(entry, min(wanted, shortest.saturating_sub(step)));
        }
        let dark = self.dark(entry) + self.trim.get();
        let lit = Self::counts_around((dark + wanted).saturating_sub(step / 2));
        let steps = self.steps_in((lit * T::COUNT).saturating_sub(dark + wanted));
        let slot = self.timed(entry, lit as usize, dark + self.time_of_steps(steps as usize), 0);
        Slot { trim: Wide::new(steps + 1), ..slot }
    }

    /// A slot whose light ends `lit` counts after its tick began, and begins after `dark`.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    const fn timed(&self, entry: u8, lit: usize, dark: u32, overrun: u32) -> Slot {
        let mut busy = self.busy(entry);
        let needed = Self::counts_around((dark + busy).saturating_sub(overrun)) as usize;
        let misses_a_count = T::MISSES_COUNTS && dark > self.dark(entry) && needed > 1;
        if misses_a_count && self.shifts_while_lit && lit > 1 {
            return Slot::new(Kind::ShiftingApart, lit - 1, 1, 1);
        }
        if T::SHIFTS_BY_ITSELF || self.shifts_while_lit && lit >= needed && !misses_a_count {
            return Slot::new(Kind::Shifting, lit, lit, needed.saturating_sub(lit));
        }
        let mut early = 0;
        if self.words.get() > 0 {
            let word = (busy - self.tick()) / self.words.get() + 1;
            let spare = (lit as u32 * T::COUNT).saturating_sub(dark + self.tick());
            early = min(spare / word, self.words.get() - 1);
            busy -= early * (word - 1);
        }
        let hold = Self::counts_around(busy) as usize;
        Slot { early: Wide::new(early), ..Slot::new(Kind::Timed, hold, lit, lit) }
    }

    /// The slot whose tick waits for about `wanted`, without the timer.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn waited(&self, entry: u8, wanted: u32) -> Slot {
        let longer = min(wanted, self.longest_waited(entry)).saturating_sub(self.least);
        let lit = self.steps_in(longer) as usize;
        let until_dark = self.dark(entry) + self.least + longer;
        let counts = Self::counts_around(until_dark + self.busy(entry)) as usize;
        if !T::MISSES_COUNTS || counts == 1 {
            Slot::new(Kind::Waited, counts, lit, 0)
        } else if until_dark + self.tick() <= T::COUNT {
            Slot::new(Kind::WaitedApart, 1, lit, 1)
        } else {
            // Of the interrupts during a long tick, one stays pending. It comes out of step.
            Slot::new(Kind::Waited, 2, lit, counts - 1)
        }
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
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn light_of(&self, entry: u8, slot: Slot) -> u32 {
        if matches!(slot.kind, Kind::Waited | Kind::WaitedApart) {
            return self.least + self.time_of_steps(slot.lit);
        }
        let trim = match slot.trim.get() {
            0 => 0,
            steps => self.trim.get() + self.time_of_steps(steps as usize - 1),
        };
        let is_apart = T::MISSES_COUNTS && matches!(slot.kind, Kind::ShiftingApart);
        let lit = if is_apart { slot.hold + 1 } else { slot.lit };
        lit as u32 * T::COUNT - self.dark(entry) - trim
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
