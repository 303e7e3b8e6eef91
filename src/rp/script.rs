//! A frame's plan as words for the `light` program, which DMA feeds it.

use core::slice;
use core::sync::atomic::{AtomicU32, Ordering};

use super::PioConfig;
use super::config::{Derived, PioLayout};
use super::programs::{Action, word};
use super::timing::Timing;
use crate::memory::{SharedByte, Storage};
use crate::picture::Layout;
use crate::schedule::time::Timebase;

/// Room for a word for each plane, three for each change of row, and three more: two for a row
/// wire that takes a second clock for row 0, and one to end the frame.
#[repr(C, align(4))]
pub struct Script<C: PioConfig>(
    <C::Layout as PioLayout>::PlaneWords,
    <C::Layout as PioLayout>::RowWords,
    [SharedByte; 12],
);

impl<C: PioConfig> Script<C> {
    pub const fn new() -> Self {
        Self(Storage::ZEROES, Storage::ZEROES, Storage::ZEROES)
    }

    pub fn words(&self) -> &[AtomicU32] {
        // SAFETY: it is aligned, all of it is atomic bytes, and they are never used as bytes.
        unsafe { slice::from_raw_parts((&raw const *self).cast(), size_of::<Self>() / 4) }
    }

    /// Returns how many words there are, which is the same at any brightness.
    ///
    /// So the DMA may read on meanwhile: each word keeps its place and its part in the frame.
    pub fn write(&self, brightness: u8) -> u32 {
        let Some(plan) = Timing::<C>::PLAN else { return 0 };
        let slots = plan.dimmed(brightness);
        let mut count = 0;
        let mut push = |word: u32| {
            self.words()[count].store(word, Ordering::Relaxed);
            count += 1;
        };
        let mut lines = 0;
        for row in 0..Derived::<C>::ROWS {
            for step in (0..).map_while(|index| C::ROW_LINES.step(row, index)) {
                push(word(Action::Rest, step, Timing::<C>::ROW_EDGE));
            }
            lines = C::ROW_LINES.held(row);
            push(word(Action::Rest, lines, Timing::<C>::DEAD_TIME + slots.padding));
            for plane in 0..C::Layout::BITS {
                let cycles = slots.light_of(&plan.costs, plane) / Timing::<C>::COUNT;
                let is_shown = plane >= slots.bits_given_up;
                push(word(if is_shown { Action::Show } else { Action::Skip }, lines, cycles - 1));
            }
        }
        push(word(Action::EndFrame, lines, 0));
        count as u32
    }
}
