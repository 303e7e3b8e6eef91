//! A plan, arranged so that a tick looks into it once.

use super::costs::{Costs, min};
use super::plan::Plan;
use super::row::Row;
use super::slot::{Kind, Slot};
use super::wide::{IS_WIDE, Wide};
use crate::config::Config;
use crate::picture::planes::each_plane;
use crate::picture::{Layout, MOST_BITS, Modulation, PerSlot};
use crate::tuning::rolled;

/// What the next tick does.
///
/// The first five are in the order of `Kind`, or an AVR would keep a table from one to the other in RAM.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// Lights the slot that is ready, and shifts the next.
    Shifting,
    /// Lights the slot that is ready.
    Timed,
    /// Lights the slot that is ready, waits it out, and shifts the next.
    Waited,
    /// Lights the slot that is ready, and waits it out.
    WaitedApart,
    /// Lights the slot that is ready, which stays lit while the next tick shifts.
    ShiftingApart,
    /// Ends a timed slot, and shifts the next.
    EndTimed,
    /// Shifts a frame's first slot.
    Prime,
    /// Goes dark between two rows.
    Rest,
    /// Sets the chips up.
    Reset,
    /// Goes dark, then idles.
    Halt,
    Idle,
    /// Only shifts the next slot.
    Shift,
}

impl Phase {
    /// The phase with the same light, and whether its shift is left to the next tick.
    #[inline(always)]
    pub fn together<C: Config>(self) -> (Self, bool) {
        match self {
            Self::WaitedApart if C::FIXED_PERIOD => (Self::Waited, true),
            Self::ShiftingApart if C::FIXED_PERIOD && IS_WIDE => (Self::Shifting, true),
            _ => (self, false),
        }
    }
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
struct Entry {
    showing: Phase,
    hold: u16,
    lit: u16,
    fine: Fine,
}

/// A slot's `trim` and `early`.
#[derive(Clone, Copy)]
pub struct Fine {
    pub trim: Wide,
    pub early: Wide,
}

impl Fine {
    const NONE: Self = Self { trim: Wide::ZERO, early: Wide::ZERO };
}

impl Entry {
    const fn of(slot: Slot) -> Self {
        let showing = match slot.kind {
            Kind::Shifting => Phase::Shifting,
            Kind::Timed => Phase::Timed,
            Kind::Waited => Phase::Waited,
            Kind::WaitedApart => Phase::WaitedApart,
            Kind::ShiftingApart => Phase::ShiftingApart,
        };
        let fine = Fine { trim: slot.trim, early: slot.early };
        Self { showing, hold: slot.hold as u16, lit: slot.lit as u16, fine }
    }
}

/// A table before it has its layout's size, which only a `const fn` needs.
pub struct Entries {
    slots: [Entry; MOST_BITS],
    rest: u16,
}

impl Entries {
    pub const fn of<C: Config>(plan: Plan<C>) -> Self {
        let (mut row, costs) = (plan.dimmed(u8::MAX), &plan.costs);
        let mut slots =
            [Entry { showing: Phase::Idle, hold: 0, lit: 0, fine: Fine::NONE }; MOST_BITS];
        let mut entry = 0;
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

    /// The same at any brightness. It works in place, because a small processor has no stack for a second table.
    #[inline(never)]
    pub fn follow<C: Config>(&mut self, plan: &Plan<C>, brightness: u8) {
        let (mut row, costs) = (plan.dimmed(brightness), &plan.costs);
        for entry in rolled(L::MODULATION.entries()) {
            self.set_slot(entry, Entry::of(row.take_padded(costs, entry)));
        }
        self.finish(rest_of(&row, costs), row.bits_given_up);
    }

    #[inline(always)]
    fn set_slot(&mut self, slot: u8, entry: Entry) {
        let next = if slot + 1 == L::MODULATION.entries() { 0 } else { slot + 1 };
        self.after_shift.at_mut(slot).phase = entry.showing;
        self.after_shift.at_mut(next).hold = entry.hold;
        *self.lit.at_mut(slot) = entry.lit;
        *self.fine.at_mut(slot) = entry.fine;
    }

    #[inline(always)]
    fn finish(&mut self, rest: u16, bits_given_up: u8) {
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
