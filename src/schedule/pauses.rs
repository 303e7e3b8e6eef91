//! Busy waits, by the delay or by writing the latch again: for the dead time, and for short planes.

use core::marker::PhantomData;

use embedded_hal::digital::OutputPin;

use super::delay::{Pause, Steps};
use super::modes::wide::Wide;
use super::time::longest_wait;
use crate::config::Config;
use crate::error::Part;
use crate::tuning::{as_word, in_order};
use crate::wire::pace::{cycles_in, edge_cycles, latch_cycles};
use crate::wire::pins::set;

/// The least that a pin write takes. The usual AVRs have no quicker one than `sbi`.
const WRITE_CYCLES: u32 =
    if cfg!(all(target_arch = "avr", not(avr_other_registers))) { 2 } else { 1 };

/// The user's delay, and what has been measured of it.
pub struct Pauses<C, D: Pause> {
    pub delay: D,
    measured: D::Measured,
    /// As in `measured`, where each tick would first have to ask whether there is any.
    pub(super) are_quick: Wide,
    config: PhantomData<fn() -> C>,
}

impl<C: Config, D: Pause> Pauses<C, D> {
    pub(super) const EDGE_CYCLES: u32 = edge_cycles::<C>();
    /// The pause while the latch is high, unmeasured.
    pub(super) const LATCH_CYCLES: u32 = (latch_cycles::<C>() + 1).saturating_sub(WRITE_CYCLES);
    /// These are enough on any pins, since each write takes a cycle, as does the edge's own.
    pub(super) const MOST_EDGE_STEPS: u32 = Self::EDGE_CYCLES.saturating_sub(1);
    /// Whether quick pins hold the latch with a write for each cycle.
    pub(super) const IS_LATCH_BRIEF: bool = Self::LATCH_CYCLES <= 32;
    pub(super) const DEAD_CYCLES: u32 = cycles_in(C::DEAD_TIME_NS, C::CPU_HZ);
    /// The pause of the shortest pulse, unmeasured. Only an exact one can count on its overhead.
    pub(super) const LEAST_CYCLES: u32 = cycles_in(C::LEAST_PULSE_NS, C::CPU_HZ)
        .saturating_sub(if D::IS_EXACT { D::PULSE_CYCLES } else { 0 });
    /// A pulse counts its steps in groups of `1 << PULSE_SHIFT`, so that the longest fits 16 bits.
    pub(super) const PULSE_SHIFT: u32 = {
        // A delay's step may be measured at less than a cycle.
        let steps = longest_wait::<C>() * if D::IS_EXACT { 1 } else { 2 };
        u16::BITS.saturating_sub(steps.leading_zeros())
    };

    pub fn new(delay: D) -> Self {
        Self { delay, measured: Default::default(), are_quick: Wide::ZERO, config: PhantomData }
    }

    #[inline]
    pub(super) fn steps(&self) -> Option<&Steps> {
        self.measured.as_ref().first()?.as_ref()
    }

    pub(super) fn set_steps(&mut self, steps: Option<Steps>) {
        self.measured.as_mut().fill(steps);
        self.are_quick = steps.map_or(Wide::ZERO, |steps| steps.are_quick);
    }

    /// Waits for what is left of the dead time after `pin_writes` writes, each of a cycle at least.
    #[inline(always)]
    pub fn dead_time(&mut self, latch: &mut impl OutputPin, pin_writes: u32) {
        match self.steps() {
            Some(steps) if steps.by_latch => self.take(latch, true, steps.dead_time.into()),
            _ => self.at_least(Self::DEAD_CYCLES.saturating_sub(pin_writes)),
        }
    }

    /// Waits for one step and `steps - 1` groups of steps. `steps` is 1 at least.
    #[inline(always)]
    pub(super) fn trim(&mut self, latch: &mut impl OutputPin, steps: u32) {
        let by_latch = self.steps().is_some_and(|steps| steps.by_latch);
        self.take(latch, by_latch, 1 + ((steps - 1) << Self::PULSE_SHIFT));
    }

    /// The pause in a pulse of light that is `groups` groups of steps longer than the shortest.
    ///
    /// It is worked out before the light begins, so that the pulse is as long as when it was measured.
    #[inline(always)]
    pub(super) fn pulse(&self, groups: u16) -> (bool, u32) {
        let (by_latch, least) = match self.steps() {
            Some(steps) => (steps.by_latch, steps.least.into()),
            None => (false, Self::LEAST_CYCLES),
        };
        let steps = in_order(|| least + (u32::from(groups) << Self::PULSE_SHIFT));
        (!D::IS_EXACT && in_order(|| by_latch.into()) != 0, steps)
    }

    /// Pauses for `steps` steps. It is not inlined, so that it stays the one copy that `calibrate` has timed.
    #[cfg_attr(target_pointer_width = "16", inline)]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub(super) fn take(&mut self, latch: &mut impl OutputPin, by_latch: bool, steps: u32) {
        if by_latch { rewrite_in_a_loop(latch, false, steps) } else { self.delay.pause::<C>(steps) }
    }

    #[inline(always)]
    pub(super) fn at_least(&mut self, cycles: u32) {
        // The next pin write takes a cycle itself.
        if cycles > 1 {
            self.delay.pause_for::<C>(cycles);
        }
    }
}

/// Writes the level that the latch has already: a pause whose length can be measured.
#[inline(always)]
pub fn rewrite(latch: &mut impl OutputPin, is_high: bool, times: u32) {
    for _ in 0..times {
        // A latch that is broken fails its next pulse too, which is reported.
        let _ = set(latch, is_high, Part::Latch);
    }
}

/// `rewrite` for a number of times that is not a constant. There is one copy of this loop, because the compiler
/// could make another quicker than the one that `calibrate` has timed. An AVR cannot afford the call.
#[cfg_attr(target_pointer_width = "16", inline(always))]
#[cfg_attr(not(target_pointer_width = "16"), inline(never))]
pub fn rewrite_in_a_loop(latch: &mut impl OutputPin, is_high: bool, mut times: u32) {
    while times > 0 {
        rewrite(latch, is_high, 1);
        times = as_word(times - 1);
    }
}
