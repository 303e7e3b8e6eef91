//! The moves that every board makes, in terms of its pins.
//!
//! Each change of slot begins by ending the light, and `light` ends by beginning it. So the dark
//! time between two slots is the length of those moves, which can be estimated or measured.

use super::{BoardPins, Line, Pause, Pauses};
use crate::config::Config;
use crate::error::{Error, Part};
use crate::picture::Layout;
use crate::wire::pins::set;

/// The pins come last, since a wire may be large.
#[cfg_attr(target_arch = "arm", repr(C))]
pub struct Hardware<C: Config, P: BoardPins<C>, D: Pause> {
    pub pauses: Pauses<C, D>,
    pub state: P::State,
    pub pins: P,
}

impl<C: Config, P: BoardPins<C>, D: Pause> Hardware<C, P, D> {
    /// A row change of unknown length would take its time out of the lowest plane.
    pub const CHANGES_ROW_APART: bool =
        P::SELECT_CYCLES.is_none() && C::Layout::MODULATION.slots() > 1;

    /// Whether a line is shifted ahead of the tick that lights it. Some modes leave it to that tick.
    #[inline]
    pub fn shifts_ahead() -> bool {
        !C::SHARED_BUS && !Self::shifts_late()
    }

    /// Gets a line ready.
    #[inline]
    pub fn prepare(&mut self, line: Line) -> Result<(), Error> {
        if Self::shifts_ahead() { self.pins.shift(line, &mut self.pauses) } else { Ok(()) }
    }

    /// Waits for `steps` steps, to shorten the light that follows or to lengthen that which is on.
    #[inline(always)]
    pub fn trim(&mut self, steps: u32) {
        if steps > 0 {
            self.pauses.trim(self.pins.latch_pin(), steps);
        }
    }

    /// Undoes `light`.
    #[inline(always)]
    pub fn blank(&mut self) -> Result<(), Error> {
        if P::has_enable() { self.pins.disable(&self.state) } else { self.blank_by_latch() }
    }

    /// Goes dark after `prepare`.
    #[inline]
    pub fn end_any_light(&mut self) -> Result<(), Error> {
        if Self::may_be_lit_when_ready() { self.blank() } else { Ok(()) }
    }

    /// Goes dark between two ticks, and keeps the line that is ready.
    pub fn cut_light(&mut self, is_in_a_timed_slot: bool) -> Result<(), Error> {
        if !is_in_a_timed_slot && !Self::may_be_lit_when_ready() {
            return Ok(());
        }
        self.refill_for_blank()?;
        self.blank()
    }

    /// Goes dark, and on to the line that is ready.
    #[inline(always)]
    pub fn change_to(&mut self, line: Line) -> Result<(), Error> {
        if line.slot == 0 && !Self::CHANGES_ROW_APART {
            self.change_row(line)
        } else {
            self.change_slot(line)
        }
    }

    /// Goes dark before a row's first line.
    #[inline(always)]
    pub fn rest_before(&mut self, row: u8) -> Result<(), Error> {
        self.end_any_light()?;
        if Self::CHANGES_ROW_APART {
            self.pins.select(row, &mut self.pauses)?;
            self.pauses.dead_time(self.pins.latch_pin(), 0);
        }
        Ok(())
    }

    /// Goes dark, and on to the line that is ready, on the same row.
    #[inline(always)]
    pub fn change_slot(&mut self, line: Line) -> Result<(), Error> {
        self.end_any_light()?;
        self.latch_in_the_dark(line)
    }

    /// Goes dark, and on to the line that is ready, on the next row. The old row has then faded.
    #[inline(always)]
    pub fn change_row(&mut self, line: Line) -> Result<(), Error> {
        self.end_any_light()?;
        self.pins.select(line.row, &mut self.pauses)?;
        if P::LATCHES_AFTER_DEAD_TIME {
            self.pauses.dead_time(self.pins.latch_pin(), 1);
            return self.latch_in_the_dark(line);
        }
        self.latch_in_the_dark(line)?;
        // On some boards the latch is what changes the row, so only its second write counts.
        self.pauses.dead_time(self.pins.latch_pin(), 1);
        Ok(())
    }

    #[inline(always)]
    fn latch_in_the_dark(&mut self, line: Line) -> Result<(), Error> {
        if P::has_enable() { self.pins.latch(line, &mut self.pauses) } else { Ok(()) }
    }

    #[inline(always)]
    pub fn light(&mut self, line: Line) -> Result<(), Error> {
        if P::has_enable() {
            self.pins.enable(&mut self.state, line.row)
        } else {
            self.light_by_latch(line)
        }
    }

    /// Lights the line during a pause from `Pauses::pulse`, then goes dark.
    #[inline(always)]
    pub fn flash(&mut self, line: Line, (by_latch, steps): (bool, u32)) -> Result<(), Error> {
        self.light(line)?;
        self.pauses.take(self.pins.latch_pin(), by_latch, steps);
        self.blank()
    }

    /// Darkens the board, and brings its chips from any state to a known one.
    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub fn reset(&mut self) -> Result<(), Error> {
        self.settle()?;
        self.pins.set_up(&mut self.state, &mut self.pauses)
    }

    /// Darkens the board and lowers its latch and clock, from any state.
    #[inline(always)]
    pub fn settle(&mut self) -> Result<(), Error> {
        if !P::has_enable() {
            return self.load_dark_line();
        }
        self.pins.disable_all(&self.state)?;
        self.idle()
    }

    /// Shuts down outside the tick. A pin that fails gets a second try, since no tick may follow.
    #[inline(always)]
    pub fn shut_down_by_call(&mut self) -> Result<(), Error> {
        self.shut_down_once().inspect_err(|_| _ = self.shut_down_once())
    }

    /// The one copy of `shut_down` for all but the tick, where a call would cost an AVR its registers.
    #[inline(never)]
    fn shut_down_once(&mut self) -> Result<(), Error> {
        self.shut_down()
    }

    /// Ends the light from any state, in both ways: the enable may be broken, or not connected.
    #[inline(always)]
    pub fn shut_down(&mut self) -> Result<(), Error> {
        let disabled = self.pins.disable_all(&self.state);
        disabled.and(self.load_dark_line())
    }

    #[cfg_attr(target_pointer_width = "16", inline(always))]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub fn load_dark_line(&mut self) -> Result<(), Error> {
        self.idle()?;
        self.pins.shift_dark(P::WORDS, &mut self.pauses)?;
        self.pins.latch_dark(&mut self.pauses)
    }

    /// Lowers the latch and the clock, from any state.
    #[inline(always)]
    pub fn idle(&mut self) -> Result<(), Error> {
        set(self.pins.latch_pin(), false, Part::Latch)?;
        self.pins.lower_clock()
    }
}
