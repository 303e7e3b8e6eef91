//! Works out how one slot gets a given amount of light, and who times it.
//!
//! The timer gives exact weights only to a slot that begins and ends with the first act of a tick.
//! So a tick that waits out a short slot always ends dark, and the next slot gets a fresh tick.

use super::costs::{Costs, Source, Timebase, max, min};
use crate::picture::Modulation;

/// The timer times a row's first slot only if that lasts this many counts. With fewer, it could
/// not make up for the row change.
const FINE_COUNTS: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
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
    pub hold: u32,
    /// Timer counts of a timed slot's first tick; groups of steps for a waited one.
    pub lit: u32,
    /// Counts by which a tick that outlasts its hold may set the timer back.
    pub missed: u32,
    /// The time for which it is really lit.
    pub light: u32,
}

impl Slot {
    pub const fn counts(&self) -> u32 {
        self.hold + self.missed + if matches!(self.kind, Kind::Timed) { self.lit } else { 0 }
    }
}

impl<T: Timebase> Costs<T> {
    /// The dark time before a slot's light.
    pub const fn dark(&self, entry: u8) -> u32 {
        if entry == 0 && !self.changes_row_apart { self.lead } else { self.gap }
    }

    /// What a slot's tick takes besides its dark time and any pulse.
    pub const fn busy(&self, entry: u8) -> u32 {
        let is_last = entry + 1 == T::MODULATION.entries();
        self.tick() + if is_last { self.first_shift } else { self.shift }
    }

    /// The least light that the timer can give a slot.
    pub const fn shortest_timed(&self, entry: u8) -> u32 {
        let dark = self.dark(entry);
        let is_first_of_many = entry == 0 && T::MODULATION.slots() > 1;
        let least_counts = if is_first_of_many { FINE_COUNTS } else { 1 };
        let counts = max(
            Self::counts_around(dark + self.tick() + self.least),
            Self::counts_nearest(dark) + least_counts,
        );
        counts * T::COUNT - dark
    }

    /// The slot whose light is nearest to `wanted`. More that is wanted never gives less.
    pub const fn slot(&self, entry: u8, wanted: u32) -> Slot {
        if wanted < self.shortest_timed(entry) {
            return self.waited(entry, wanted);
        }
        let (dark, busy) = (self.dark(entry), self.busy(entry));
        let counts = Self::counts_nearest(dark + wanted);
        let light = counts * T::COUNT - dark;
        if self.shifts_while_lit && light + self.overrun(entry, wanted) >= busy {
            // The timer is set before the handler ends, so most of an overrun is made up.
            let missed = Self::counts_around(busy.saturating_sub(light) / 4);
            return Slot { kind: Kind::Shifting, hold: counts, lit: counts, missed, light };
        }
        let left = if T::SHIFTS_BY_ITSELF { busy - light } else { busy };
        Slot { kind: Kind::Timed, hold: Self::counts_around(left), lit: counts, missed: 0, light }
    }

    pub const fn waited(&self, entry: u8, wanted: u32) -> Slot {
        let mut longest = self.shortest_timed(entry);
        // All steps of a counter pass to the timer at once. This margin keeps a wrong estimate
        // from making them darker at that brightness than at the one below.
        if matches!(T::MODULATION, Modulation::Counter(_)) {
            longest -= longest / 8;
        }
        let nearest = min(wanted + self.step / 2, longest);
        let lit = nearest.saturating_sub(self.least) / self.step;
        let light = self.least + lit * self.step;
        let counts = Self::counts_around(self.dark(entry) + light + self.busy(entry));
        // Of the interrupts during a long tick, one stays pending. It comes out of step.
        let (hold, missed) =
            if T::MISSES_COUNTS && counts > 1 { (2, counts - 1) } else { (counts, 0) };
        Slot { kind: Kind::Waited, hold, lit, missed, light }
    }

    /// A slot that is shifted and never lit.
    pub const fn given_up(&self, entry: u8) -> Slot {
        let hold = Self::counts_around(self.dark(entry) + self.busy(entry));
        Slot { kind: Kind::Waited, hold, lit: 0, missed: 0, light: 0 }
    }

    /// A tick may outlast its slot by a sixth of a level, which the next slot gives back. That
    /// is cheaper than a second tick, and estimates err on the long side.
    const fn overrun(&self, entry: u8, wanted: u32) -> u32 {
        match (self.source, T::MODULATION) {
            (Source::Guessed | Source::Counted, Modulation::BitAngle(2..)) => (wanted >> entry) / 6,
            _ => 0,
        }
    }
}
