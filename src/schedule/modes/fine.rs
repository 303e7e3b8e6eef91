//! Two refinements for a calibrated 32-bit processor, which usually has a coarse timer and slow pins.
//!
//! A slot's light can be *trimmed* to less than whole counts, by a wait in the dark before it. And a timed
//! slot can shift a part of the next line *early*, while it is still lit. Together they make a fade even.
//! An AVR has neither the need nor the RAM, so all these numbers are `Wide`.

use super::wide::{IS_WIDE, Wide};
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::schedule::costs::{Costs, Source};
use crate::schedule::limits::Limits;
use crate::schedule::plan::Plan;
use crate::schedule::slot::Slot;
use crate::schedule::time::{Timebase, counts_around, min};
use crate::schedule::{BoardPins, Engine, Hardware, Line, Pause};

/// No step of a fade may be more than `LARGEST_STEP` 1,000ths of the full light.
const LARGEST_STEP: u32 = 55;

/// What the refinements cost.
#[derive(Clone, Copy)]
pub struct FineCosts {
    /// The shortest wait by which a slot's light can be trimmed, or 0 if it is never trimmed.
    trim: Wide,
    /// The bytes or columns of a line, or 0 if its shift is never split over two ticks.
    words: Wide,
}

impl FineCosts {
    pub const NONE: Self = Self::new(0, 0);

    pub const fn new(trim: u32, words: u32) -> Self {
        Self { trim: Wide::new(trim), words: Wide::new(words) }
    }

    pub const fn shortest_trim(self) -> u32 {
        self.trim.get()
    }
}

/// How one slot is refined.
#[derive(Clone, Copy)]
pub struct Fine {
    trim: Wide,
    early: Wide,
}

impl Fine {
    pub const NONE: Self = Self { trim: Wide::ZERO, early: Wide::ZERO };

    /// The steps for which its tick waits in the dark.
    #[inline(always)]
    pub const fn trim(self) -> u32 {
        self.trim.get()
    }

    /// The bytes or columns of the next line that are shifted while it is lit.
    #[inline(always)]
    pub const fn early(self) -> u32 {
        self.early.get()
    }
}

impl<T: Timebase> Costs<T> {
    pub const fn can_trim(&self) -> bool {
        self.fine.shortest_trim() > 0
    }

    /// Whether every plane can be timed to a step of the pause, by trimming or by a quick timer.
    pub const fn is_fine(&self) -> bool {
        self.can_trim() || IS_WIDE && matches!(self.source, Source::Measured)
    }

    /// The slot whose light is `wanted` to a step of the pause. It gets the next whole count, and waits the
    /// rest out in the dark.
    #[inline(never)]
    pub const fn trimmed(&self, entry: u8, wanted: u32) -> Slot {
        let (step, shortest) = (self.time_of_steps(1), self.tick() + self.least);
        if wanted < shortest {
            return self.waited(entry, min(wanted, shortest.saturating_sub(step)));
        }
        let dark = self.dark(entry) + self.fine.shortest_trim();
        let lit = counts_around::<T>((dark + wanted).saturating_sub(step / 2));
        let steps = self.steps_in((lit * T::COUNT).saturating_sub(dark + wanted));
        let mut slot =
            self.timed(entry, lit as usize, dark + self.time_of_steps(steps as usize), 0);
        slot.fine.trim = Wide::new(steps + 1);
        slot
    }

    #[inline(always)]
    pub const fn time_of_trim(&self, steps: u32) -> u32 {
        if steps == 0 {
            0
        } else {
            self.fine.shortest_trim() + self.time_of_steps(steps as usize - 1)
        }
    }

    /// How much of a shift fits a timed slot's `light`, and what that leaves of the `busy` tick that ends it.
    #[inline(always)]
    pub const fn shifting_early(&self, busy: u32, light: u32) -> (Fine, u32) {
        let words = self.fine.words.get();
        if words == 0 {
            return (Fine::NONE, busy);
        }
        let word = (busy - self.tick()) / words + 1;
        let early = min(light.saturating_sub(self.tick()) / word, words - 1);
        (Fine { early: Wide::new(early), ..Fine::NONE }, busy - early * (word - 1))
    }
}

impl<C: Config> Plan<C> {
    /// Gives up a little of the full light, if a fade would otherwise have to jump over shares that do
    /// not fit. That happens where one more tick is a large part of a row's light.
    #[inline(never)]
    pub fn even_out(&mut self) {
        let Limits { most, gap, .. } = self.limits;
        let light = |share: u8| self.row_at(share).light(&self.costs);
        let full = self.full_row().light(&self.costs);
        let is_a_jump =
            |from: u32, to: u8| from.saturating_sub(light(to)) > full / 1_000 * LARGEST_STEP;
        let highest = if gap.1 > 0 && is_a_jump(light(gap.1 + 1), gap.0) {
            gap.0
        } else if is_a_jump(full, most) {
            most
        } else {
            return;
        };
        (self.unit, self.trims) =
            (self.row_at(highest).unit, Wide::new(self.costs.can_trim().into()));
        self.find_limits();
    }
}

impl<C: Config, P: BoardPins<C>, D: Pause> Hardware<C, P, D> {
    /// Shifts these bytes or columns of a line. It is rare, so it stays out of the tick.
    #[inline(never)]
    fn shift_part(&mut self, line: Line, from: usize, to: usize) -> Result<(), Error> {
        self.pins.shift(Line { part: Some((from, to)), ..line }, &mut self.pauses)
    }

    /// Shifts a line outside the tick, with the code that is there already if it can.
    #[inline(always)]
    pub fn shift_by_call(&mut self, line: Line) -> Result<(), Error> {
        if IS_WIDE {
            self.shift_part(line, 0, P::WORDS)
        } else {
            self.pins.shift(line, &mut self.pauses)
        }
    }
}

impl<C: Config, P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause> Engine<P, F, D> {
    /// Shifts as much of the next slot as there is time for while a timed slot is lit.
    #[inline(never)]
    pub(in crate::schedule) fn begin_shift(&mut self, words: u32) -> Result<(), Error> {
        let (row, slot) = self.advance();
        self.shifted = Wide::new(words);
        let line = Line::new(self.frames.shown().bytes(), row, slot);
        self.hardware.shift_part(line, 0, words as usize)
    }

    #[inline(never)]
    pub(in crate::schedule) fn finish_shift(&mut self) -> Result<(), Error> {
        let from = core::mem::replace(&mut self.shifted, Wide::ZERO).get() as usize;
        let line = Line::new(self.frames.shown().bytes(), self.row, self.slot());
        self.hardware.shift_part(line, from, P::WORDS)
    }
}
