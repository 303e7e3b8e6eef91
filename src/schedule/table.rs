//! A plan, arranged so that a tick looks into it once.

use super::costs::{Costs, min};
use super::plan::Plan;
use super::slot::{Kind, Slot};
use crate::config::Config;
use crate::picture::{Layout, MOST_BITS, Modulation, PerSlot};

/// What the next tick does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// Lights the slot that is ready, and shifts the next.
    Shifting,
    /// Lights the slot that is ready.
    Timed,
    /// Ends a timed slot, and shifts the next.
    EndTimed,
    /// Lights the slot that is ready, waits it out, and shifts the next.
    Waited,
    /// Shifts a frame's first slot.
    Prime,
    /// Goes dark between two rows.
    Rest,
    /// Sets the chips up.
    Reset,
    /// Goes dark, then idles.
    Halt,
    Idle,
}

/// What follows a tick. Four bytes are quicker to index than three.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub struct Next {
    pub hold: u16,
    pub phase: Phase,
}

/// One slot's share of the table.
#[derive(Clone, Copy)]
struct Entry {
    showing: Phase,
    hold: u16,
    lit: u16,
}

impl Entry {
    const fn of(slot: Slot) -> Self {
        let showing = match slot.kind {
            Kind::Shifting => Phase::Shifting,
            Kind::Timed => Phase::Timed,
            Kind::Waited => Phase::Waited,
        };
        Self { showing, hold: short(slot.hold), lit: short(slot.lit) }
    }
}

const fn short(counts: u32) -> u16 {
    min(counts, u16::MAX as u32) as u16
}

/// A table before it has its layout's size, which only a `const fn` needs.
pub struct Entries {
    slots: [Entry; MOST_BITS],
    /// Timer counts of the dark tick between two rows, or 0 for none.
    rest: u16,
    bits_given_up: u8,
}

impl Entries {
    pub const fn of<C: Config>(mut plan: Plan, costs: &Costs<C>) -> Self {
        let mut slots = [Entry { showing: Phase::Idle, hold: 0, lit: 0 }; MOST_BITS];
        let mut entry = 0;
        while entry < C::Layout::MODULATION.entries() {
            slots[entry as usize % MOST_BITS] = Entry::of(plan.take_padded(costs, entry));
            entry += 1;
        }
        let rest = short(Plan::row_change(costs) + plan.padding);
        Self { slots, rest, bits_given_up: plan.bits_given_up }
    }
}

pub struct Table<L: Layout> {
    /// By the slot that the tick has shifted.
    pub after_shift: L::Slots<Next>,
    pub after_rest: Next,
    /// How long a timed or waited slot is lit.
    pub lit: L::Slots<u16>,
    /// The first slot that is shown; for a counter, all later ones are as far apart.
    first_shown: u8,
}

impl<L: Layout> Clone for Table<L> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<L: Layout> Copy for Table<L> {}

impl<L: Layout> Table<L> {
    #[inline(always)]
    pub fn of(entries: &Entries) -> Self {
        let (slots, last) = (&entries.slots, usize::from(L::MODULATION.entries()) - 1);
        Self {
            after_shift: PerSlot::from_fn(
                #[inline(always)]
                |entry| {
                    let before = slots[entry.checked_sub(1).unwrap_or(last).min(last)];
                    let rests = entry == 0 && entries.rest > 0;
                    let phase = if rests { Phase::Rest } else { slots[entry.min(last)].showing };
                    Next { hold: before.hold, phase }
                },
            ),
            after_rest: Next { hold: entries.rest.max(1), phase: slots[0].showing },
            lit: PerSlot::from_fn(
                #[inline(always)]
                |entry| slots[entry.min(last)].lit,
            ),
            first_shown: match L::MODULATION {
                Modulation::BitAngle(_) => entries.bits_given_up,
                Modulation::Counter(_) => (1 << entries.bits_given_up) - 1,
            },
        }
    }

    /// The phase that lights a slot.
    pub fn showing(&self, slot: u8) -> Phase {
        if slot == 0 { self.after_rest.phase } else { self.after_shift.at(slot).phase }
    }

    /// Whether a waited slot is lit at all.
    #[inline(always)]
    pub fn is_shown(&self, slot: u8) -> bool {
        match L::MODULATION {
            Modulation::BitAngle(1) => true,
            Modulation::BitAngle(_) => slot >= self.first_shown,
            Modulation::Counter(_) => !slot & self.first_shown == 0,
        }
    }
}
