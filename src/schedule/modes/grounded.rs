//! A board with no enable, or with a grounded one. Its light begins when a line is latched, and ends when a
//! dark line is.
//!
//! So a dark line is shifted as soon as a slot is lit, and the next line must wait until the slot has ended.
//! An on/off board shifts *late* instead: the tick that lights a line first shifts it, in the dark. That
//! spares a second tick, but the dark time is then as uncertain as the shift, which would spoil shades.

use super::wide::IS_WIDE;
use crate::config::Config;
use crate::error::Error;
use crate::picture::Layout;
use crate::schedule::costs::{Costs, Source};
use crate::schedule::time::Timebase;
use crate::schedule::{BoardPins, Hardware, Line, Pause};
use crate::wire::pace::edge_cycles;

impl<C: Config, P: BoardPins<C>, D: Pause> Hardware<C, P, D> {
    /// Whether the board shifts late if it has no enable.
    pub const WOULD_SHIFT_LATE: bool = C::Layout::MODULATION.slots() == 1 && Self::TWO_SHIFTS_FIT;

    #[inline]
    pub fn shifts_late() -> bool {
        !P::has_enable() && Self::WOULD_SHIFT_LATE
    }

    /// If not, `prepare` has replaced the dark line, and the board is dark already.
    #[inline]
    pub fn may_be_lit_when_ready() -> bool {
        P::has_enable() || Self::shifts_late()
    }

    /// A dark line then waits in the registers, so that `blank_by_latch` need only latch.
    #[inline(always)]
    pub fn light_by_latch(&mut self, line: Line) -> Result<(), Error> {
        if Self::shifts_late() {
            self.pins.shift(line, &mut self.pauses)?;
        }
        self.pins.latch(line, &mut self.pauses)?;
        self.pins.shift_dark(P::WORDS, &mut self.pauses)
    }

    #[inline(always)]
    pub fn blank_by_latch(&mut self) -> Result<(), Error> {
        self.pins.latch_dark(&mut self.pauses)
    }
}

impl<C: Config> Costs<C> {
    /// From the estimate with an enable. The light lasts from latch to latch, with a dark line shifted between.
    pub const fn without_enable(self, shifts_late: bool) -> Self {
        let least = self.least + self.busy - Self::handler(self.source) + self.gap;
        // The guess suits a slow processor. A quick one pauses between clock edges too, and with a coarse timer
        // the margin costs nothing.
        let may_be_slower = edge_cycles::<C>() > 1 || C::COUNT > least / 2;
        let is_in_doubt = IS_WIDE && C::Layout::MODULATION.slots() == 1 && may_be_slower;
        let source = if is_in_doubt { Source::Grounded } else { Source::Guessed };
        let costs = Self { source, least, ..self };
        if shifts_late {
            return costs.shifting_late();
        }
        Self { shifts_while_lit: false, lead: costs.lead - costs.gap, gap: 0, ..costs }
    }

    /// Moves the shift into the dark time of the row change.
    pub const fn shifting_late(self) -> Self {
        let (tick, lead) = (self.tick(), self.lead + self.last_busy - Self::handler(self.source));
        Self { shifts_while_lit: true, busy: tick, last_busy: tick, lead, ..self }
    }
}

impl<T: Timebase> Costs<T> {
    /// By how much a waited slot may be longer than planned: by a shift, on pins that are slower than guessed.
    ///
    /// Such a slot is kept that much shorter than the shortest that the timer measures, or a fade would get
    /// brighter where it passes from one to the other.
    #[inline(always)]
    pub const fn doubt(&self) -> u32 {
        if IS_WIDE && matches!(self.source, Source::Grounded) { self.least } else { 0 }
    }
}
