//! A plan, arranged so that a tick looks into it once.

use super::costs::Costs;
use super::modes::fine::Fine;
use super::modes::wide::IS_WIDE;
use super::plan::Plan;
use super::row::Row;
use super::slot::{Kind, Slot};
use super::time::min;
use crate::config::Config;
use crate::picture::planes::each_plane;
use crate::picture::{Layout, MOST_BITS, Modulation, PerSlot};
use crate::tuning::rolled;

/// What the next tick does.
///
/// The first three are in the order of `Kind`, or an AVR would keep a table from one to the other in RAM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// Lights the slot that is ready, and shifts the next.
    Shifting,
    /// Lights the slot that is ready.
    Timed,
    /// Lights the slot that is ready, waits it out, and shifts the next.
    Waited,
    /// Ends a timed slot, and shifts the next.
    EndTimed,
    /// Only shifts the next slot, as before the first frame.
    Shift,
    /// Goes dark between two rows.
    Rest,
    /// Sets the chips up.
    Reset,
    /// Goes dark, then idles.
    Halt,
    Idle,
    /// Does nothing until `resume`.
    Paused,
    /// Goes dark for a pause. It stands in for the phase that lights a row's first slot.
    Pause,
    /// Goes dark for a pause. It stands in for `Rest`.
    PauseAtRest,
}

/// What follows a tick. Four bytes are quicker to index than three.
#[derive(Clone, Copy)]
#[repr(align(2))]
pub struct Next {
    pub hold: u16,
    pub phase: Phase,
}

/// One slot's share of the table.
#[derive(Clone, Copy)]
pub struct Entry {
    pub kind: Kind,
    pub hold: u16,
    pub lit: u16,
    pub fine: Fine,
}

impl Entry {
    const fn of(slot: Slot) -> Self {
        Self { kind: slot.kind, hold: slot.hold as u16, lit: slot.lit as u16, fine: slot.fine }
    }
}

/// A table before it has its layout's size, which only a `const fn` needs.
pub struct Entries {
    pub slots: [Entry; MOST_BITS],
    pub rest: u16,
}

impl Entries {
    pub const EMPTY: Self = Self {
        slots: [Entry { kind: Kind::Waited, hold: 0, lit: 0, fine: Fine::NONE }; MOST_BITS],
        rest: 0,
    };

    pub const fn of<C: Config>(plan: Plan<C>) -> Self {
        let (mut row, costs) = (plan.dimmed(u8::MAX), &plan.costs);
        let (mut slots, mut entry) = (Self::EMPTY.slots, 0);
        while entry < C::Layout::MODULATION.entries() {
            slots[entry as usize % MOST_BITS] = Entry::of(row.take_padded(costs, entry));
            entry += 1;
        }
        Self { slots, rest: rest_of(&row, costs) }
    }
}

/// Timer counts of the dark tick between two rows, or 0 for none.
const fn rest_of<C: Config>(row: &Row, costs: &Costs<C>) -> u16 {
    min(costs.row_change() + row.padding, u16::MAX as u32) as u16
}

pub struct Table<L: Layout> {
    /// By the slot that the tick has shifted.
    pub after_shift: L::Slots<Next>,
    pub after_rest: Next,
    /// How long a timed or waited slot is lit.
    pub lit: L::Slots<u16>,
    fine: L::Slots<Fine>,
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
    pub fn blank() -> Self {
        let idle = Next { hold: 0, phase: Phase::Idle };
        Self {
            after_shift: PerSlot::all(idle),
            after_rest: idle,
            lit: PerSlot::all(0),
            fine: PerSlot::all(Fine::NONE),
            first_shown: 0,
        }
    }

    /// It is written out, so that a constant plan becomes plain stores, with no copy in RAM.
    #[inline(always)]
    pub fn of(entries: &Entries) -> Self {
        let mut table = Self::blank();
        each_plane(
            L::MODULATION.entries(),
            #[inline(always)]
            |entry| table.set_slot(entry, entries.slots[usize::from(entry)]),
        );
        table.finish(entries.rest, 0);
        table
    }

    /// Fills the table for any brightness. It works in place, because a small processor has no stack for a second table.
    #[inline(never)]
    pub fn follow<C: Config>(&mut self, plan: &Plan<C>, brightness: u8) {
        let (mut row, costs) = (plan.dimmed(brightness), &plan.costs);
        for entry in rolled(L::MODULATION.entries()) {
            self.set_slot(entry, Entry::of(row.take_padded(costs, entry)));
        }
        self.finish(rest_of(&row, costs), row.bits_given_up);
    }

    /// The entry that follows that of `slot`, and so has its hold.
    #[inline(always)]
    pub fn after(slot: u8) -> u8 {
        if slot + 1 >= L::MODULATION.entries() { 0 } else { slot + 1 }
    }

    #[inline(always)]
    pub fn set_slot(&mut self, slot: u8, entry: Entry) {
        self.after_shift.at_mut(slot).phase = match entry.kind {
            Kind::Shifting => Phase::Shifting,
            Kind::Timed => Phase::Timed,
            Kind::Waited => Phase::Waited,
        };
        self.after_shift.at_mut(Self::after(slot)).hold = entry.hold;
        *self.lit.at_mut(slot) = entry.lit;
        *self.fine.at_mut(slot) = entry.fine;
    }

    #[inline(always)]
    pub fn finish(&mut self, rest: u16, bits_given_up: u8) {
        let first = &mut self.after_shift.at_mut(0).phase;
        self.after_rest = Next { hold: rest.max(1), phase: *first };
        if rest > 0 {
            *first = Phase::Rest;
        }
        self.first_shown = match L::MODULATION {
            Modulation::BitAngle(_) => bits_given_up,
            Modulation::Counter(_) => (1 << bits_given_up) - 1,
        };
    }

    #[inline(always)]
    pub fn fine(&self, slot: u8) -> Fine {
        if IS_WIDE { *self.fine.at(slot) } else { Fine::NONE }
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
