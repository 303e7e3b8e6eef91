//! Works out how long each slot of a row is lit, and who times it.
//!
//! The timer gives exact weights only to a slot that begins and ends with the first act of a tick.
//! So a tick that waits out a short slot always ends dark, and the next slot gets a fresh tick.

/// How the slots of a row make up a level.
#[derive(Clone, Copy)]
pub enum Modulation {
    /// This many slots, each twice as long as the one before.
    BitAngle(u8),
    /// This many slots of one length.
    Counter(u8),
}

impl Modulation {
    pub const fn slots(self) -> u8 {
        match self {
            Self::BitAngle(slots) | Self::Counter(slots) => slots,
        }
    }

    /// Counter slots share three entries of the plan: first, middle and last.
    const fn entries(self) -> u8 {
        match self {
            Self::Counter(slots) if slots > 3 => 3,
            _ => self.slots(),
        }
    }

    /// How many slots use an entry.
    const fn uses(self, entry: u8) -> u32 {
        match self {
            Self::Counter(slots) if slots > 3 && entry == 1 => slots as u32 - 2,
            _ => 1,
        }
    }

    /// An entry lasts `unit << doublings`.
    const fn doublings(self, entry: u8) -> u8 {
        match self {
            Self::BitAngle(_) => entry,
            Self::Counter(_) => 0,
        }
    }

    const fn units(self) -> u32 {
        match self {
            Self::BitAngle(bits) => (1 << bits) - 1,
            Self::Counter(slots) => slots as u32,
        }
    }
}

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
    pub hold: u16,
    /// Timer counts of a timed slot; steps of the pause for a waited one.
    pub lit: u16,
}

pub struct Plan {
    pub slots: [Slot; 8],
    pub entries: usize,
    /// Timer counts of a dark tick that uses up the rest of a dimmed row, or 0 for none.
    pub rest: u16,
    /// Timer counts of the whole row.
    pub counts: u32,
}

/// What the processor, its timer and the wire can do. Times are in processor cycles.
#[derive(Clone, Copy)]
pub struct Planner {
    pub modulation: Modulation,
    /// One timer count, in 256ths of a cycle.
    pub count: u32,
    /// An interrupt that shifts nothing.
    pub tick: u32,
    pub shift: u32,
    pub first_shift: u32,
    /// The dark time of a row change.
    pub lead: u32,
    /// The dark time between two slots of a row.
    pub gap: u32,
    /// The pulse that a pause of no cycles gives.
    pub least_pulse: u32,
}

/// The timer times a row's first slot only if that lasts this many counts. With fewer, it could
/// not make up for the row change.
const FINE_COUNTS: u32 = 4;

impl Planner {
    #[inline(always)]
    pub const fn cycles(&self, counts: u32) -> u32 {
        (counts * self.count).div_ceil(256)
    }

    #[inline(always)]
    const fn counts_within(&self, cycles: u32) -> u32 {
        cycles * 256 / self.count
    }

    #[inline(always)]
    pub const fn counts_around(&self, cycles: u32) -> u32 {
        (cycles * 256).div_ceil(self.count)
    }

    #[inline(always)]
    const fn counts_nearest(&self, cycles: u32) -> u32 {
        self.counts_within(cycles + self.count / 512)
    }

    /// A step of the pause is `1 << pause_shift()` cycles, so that any pulse fits 16 bits.
    #[inline(always)]
    pub const fn pause_shift(&self) -> u32 {
        let longest = self.tick + self.cycles(FINE_COUNTS);
        16_u32.saturating_sub(longest.leading_zeros())
    }

    /// The longest first slot with which a row fits in `row` counts, or 0 if there is none.
    #[inline(always)]
    pub const fn full_unit(&self, row: u32) -> u32 {
        let mut unit = self.cycles(row.saturating_sub(self.counts_nearest(self.lead)))
            / self.modulation.units();
        while unit > 0 && unit >= self.least_pulse {
            if self.plan(unit).counts <= row {
                return unit;
            }
            unit -= 1 + unit / 512;
        }
        0
    }

    /// The plan at a brightness, padded to the `row` counts that it takes at full brightness.
    #[inline(always)]
    pub const fn dimmed(&self, full_unit: u32, row: u32, mut brightness: u8) -> Plan {
        loop {
            let unit = (full_unit * (brightness as u32 + 1)) >> 8;
            let mut plan = self.plan(max(unit, max(self.least_pulse, 1)));
            // Dark ticks may lengthen a dimmed row. With a fine timer that is slight. With a
            // coarse one it would cost more light than the next step down.
            if plan.counts <= row || brightness == 0 || self.cycles(1) <= self.tick {
                let rest = row.saturating_sub(plan.counts);
                self.pad(&mut plan, rest);
                return plan;
            }
            brightness -= 1;
        }
    }

    #[inline(always)]
    const fn pad(&self, plan: &mut Plan, mut rest: u32) {
        let last = &mut plan.slots[(plan.entries - 1) % 8];
        if rest > 0 && matches!(last.kind, Kind::Shifting) {
            rest = max(rest, self.counts_around(self.tick));
            plan.rest = rest as u16;
        } else {
            last.hold += rest as u16;
        }
        plan.counts += rest;
    }

    /// The first entry that is long enough for the timer.
    #[inline(always)]
    const fn first_timed(&self, unit: u32) -> u8 {
        let coarse = self.modulation.slots() > 1 && unit < self.cycles(FINE_COUNTS);
        let mut entry = coarse as u8;
        while entry < self.modulation.entries()
            && unit << self.modulation.doublings(entry) < max(self.tick, self.cycles(1))
        {
            entry += 1;
        }
        entry
    }

    /// The plan in which the first slot is lit for about `unit` cycles.
    #[inline(always)]
    pub const fn plan(&self, unit: u32) -> Plan {
        let entries = self.modulation.entries();
        let first_timed = self.first_timed(unit);
        // Rounding one slot and deriving the others from it keeps the weights exact.
        let anchor = self.modulation.doublings(first_timed);
        let anchor_counts = self.counts_within(unit << anchor);
        let anchor_cycles =
            if first_timed < entries { self.cycles(anchor_counts) } else { unit << anchor };

        // A tick may outlast its slot by a seventh of a level, which the next slot gives back.
        // That is cheaper than a second tick, and the estimates err on the long side.
        let overrun =
            if matches!(self.modulation, Modulation::BitAngle(2..)) { unit / 7 } else { 0 };
        let slots = [Slot { kind: Kind::Shifting, hold: 0, lit: 0 }; 8];
        let mut plan = Plan { slots, entries: entries as usize, rest: 0, counts: 0 };
        let mut entry = 0;
        while entry < entries {
            let doublings = self.modulation.doublings(entry);
            let lead = if entry == 0 { self.lead } else { self.gap };
            let busy = self.tick + if entry + 1 == entries { self.first_shift } else { self.shift };
            let (kind, hold, lit);
            if entry < first_timed {
                let pulse = anchor_cycles >> (anchor - doublings);
                (kind, hold) = (Kind::Waited, self.counts_around(lead + pulse + busy));
                lit = pulse.saturating_sub(self.least_pulse) >> self.pause_shift();
            } else {
                let counts = anchor_counts << (doublings - anchor);
                lit = counts + self.counts_nearest(lead);
                (kind, hold) = if counts >= self.counts_around(busy.saturating_sub(overrun)) {
                    (Kind::Shifting, lit)
                } else {
                    (Kind::Timed, self.counts_around(busy))
                };
            }
            let counts = hold + if matches!(kind, Kind::Timed) { lit } else { 0 };
            plan.counts += counts * self.modulation.uses(entry);
            plan.slots[entry as usize % 8] = Slot { kind, hold: hold as u16, lit: lit as u16 };
            entry += 1;
        }
        plan
    }
}

#[inline(always)]
pub const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
