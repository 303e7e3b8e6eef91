//! A plan, arranged so that a tick looks into it once.

use super::plan::{Kind, Plan};
use crate::picture::{Layout, PerSlot};

/// What the next tick does. A tick finds its way by comparing with `<`: of a `match`, the AVR
/// compiler makes a search that is slowest for the commonest case.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Phase {
    /// Lights the slot that is ready, and shifts the next.
    Shifting,
    /// Lights the slot that is ready.
    Timed,
    /// Ends a timed slot, and shifts the next.
    EndSlot,
    /// Lights the slot that is ready, waits it out, and shifts the next.
    Waited,
    /// Shifts a frame's first slot.
    Prime,
    /// Goes dark for the rest of a dimmed row.
    Rest,
    /// Sets the chips up.
    Reset,
    /// Goes dark, then idles.
    Halt,
    Idle,
}

impl Phase {
    #[inline(always)]
    fn showing(kind: Kind) -> Self {
        match kind {
            Kind::Shifting => Self::Shifting,
            Kind::Timed => Self::Timed,
            Kind::Waited => Self::Waited,
        }
    }
}

/// What follows a tick. Four bytes are quicker to index than three.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub struct Next {
    pub hold: u16,
    pub phase: Phase,
}

pub struct Table<L: Layout> {
    /// By the slot that the tick has shifted.
    pub after_shift: L::Slots<Next>,
    pub after_rest: Next,
    /// How long a timed or waited slot is lit.
    pub lit: L::Slots<u16>,
}

impl<L: Layout> Table<L> {
    #[inline(always)]
    pub fn of(plan: &Plan) -> Self {
        Self {
            after_shift: PerSlot::from_fn(
                #[inline(always)]
                |entry| {
                    let before = entry.checked_sub(1).unwrap_or(plan.entries - 1);
                    let rests = entry == 0 && plan.rest > 0;
                    let phase = if rests {
                        Phase::Rest
                    } else {
                        Phase::showing(plan.slots[entry % 8].kind)
                    };
                    Next { hold: plan.slots[before % 8].hold, phase }
                },
            ),
            after_rest: Next { hold: plan.rest.max(1), phase: Phase::showing(plan.slots[0].kind) },
            lit: PerSlot::from_fn(
                #[inline(always)]
                |entry| plan.slots[entry % 8].lit,
            ),
        }
    }

    /// The phase that lights a slot.
    pub fn showing(&self, slot: u8) -> Phase {
        if slot == 0 { self.after_rest.phase } else { self.after_shift.at(slot).phase }
    }
}
