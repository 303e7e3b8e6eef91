//! Busy waits: between clock edges, for the dead time, and for planes too short for the timer.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::costs::longest_wait;
use super::wide::Wide;
use crate::config::Config;
use crate::error::{Error, Part};
use crate::tuning::{as_flag, as_word, in_order};
use crate::wire::Pace;
use crate::wire::pace::{
    PortClock, clock_period, cycles_in, edge_cycles, latch_cycles, row_pulse_cycles,
};
use crate::wire::pins::set;

/// The least that a pin write takes. The usual AVRs have no quicker one than `sbi`.
const WRITE_CYCLES: u32 =
    if cfg!(all(target_arch = "avr", not(avr_other_registers))) { 2 } else { 1 };

/// A busy wait, for dead times and for planes too short to leave to the timer.
///
/// Every embedded-hal `DelayNs` is one. On AVR use `avr::Spin`, which is exact to the cycle.
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a delay",
    note = "pass an embedded-hal 1.0 `DelayNs`, or `ledmux::avr::Spin` on AVR"
)]
pub trait Pause: Spins {}

#[diagnostic::do_not_recommend]
impl<T: Spins> Pause for T {}

/// The methods of `Pause`, out of users' reach. Its name is part of that released trait's bounds.
pub trait Spins {
    /// Whether a pause takes exactly the cycles asked for, on top of a constant.
    const IS_EXACT: bool;
    /// What a pulse of light takes on top of its pause.
    const PULSE_CYCLES: u32;
    /// An array of one, or of none for an exact pause, which needs no measuring and so no RAM.
    type Measured: Default + AsRef<[Option<Steps>]> + AsMut<[Option<Steps>]>;

    fn pause<C: Config>(&mut self, cycles: u32);

    /// Takes at least `cycles`, a constant, with as little on top as can be.
    #[inline]
    fn pause_for<C: Config>(&mut self, cycles: u32) {
        self.pause::<C>(cycles);
    }
}

#[diagnostic::do_not_recommend]
impl<D: DelayNs> Spins for D {
    const IS_EXACT: bool = false;
    const PULSE_CYCLES: u32 = 2;
    type Measured = [Option<Steps>; 1];

    #[inline(always)]
    fn pause<C: Config>(&mut self, cycles: u32) {
        let sixty_fourths_of_ns = const { 64_000_000_000_u64.div_ceil(C::CPU_HZ as u64) as u32 };
        self.delay_ns(cycles.wrapping_mul(sixty_fourths_of_ns).wrapping_add(63) >> 6);
    }
}

/// Measured pauses, in steps. A step is one more write of the latch pin, or a cycle of the delay.
#[derive(Clone, Copy)]
pub struct Steps {
    /// Whether pulses, trims and the dead time rewrite the latch. Edges and the latch always do.
    pub by_latch: bool,
    /// 1 if the pins are so quick that a loop around them would take most of a short pause.
    pub are_quick: Wide,
    pub edge: u16,
    /// While the latch is high.
    pub latch: u16,
    /// Of the shortest pulse of light.
    pub least: u16,
    pub dead_time: u16,
}

/// The user's delay, and what has been measured of it.
pub struct Pauses<C, D: Pause> {
    pub delay: D,
    measured: D::Measured,
    /// As in `measured`, where each tick would first have to ask whether there is any.
    are_quick: Wide,
    config: PhantomData<fn() -> C>,
}

impl<C: Config, D: Pause> Pauses<C, D> {
    pub(super) const EDGE_CYCLES: u32 = edge_cycles::<C>();
    /// The pause while the latch is high, unmeasured.
    pub(super) const LATCH_CYCLES: u32 = (latch_cycles::<C>() + 1).saturating_sub(WRITE_CYCLES);
    /// These are enough on any pins, since each write takes a cycle, as does the edge's own.
    pub(super) const MOST_EDGE_STEPS: u32 = Self::EDGE_CYCLES.saturating_sub(1);
    /// Whether quick pins hold the latch with a write for each cycle.
    const IS_LATCH_BRIEF: bool = Self::LATCH_CYCLES <= 32;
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

    /// The pace of a wire, while the latch is low.
    #[inline(always)]
    pub fn pace<'a, L: OutputPin>(&'a mut self, latch: &'a mut L) -> LatchPace<'a, C, D, L> {
        let is_quick = self.are_quick.get() > 0;
        LatchPace { pauses: self, latch, is_high: false, is_quick: as_flag(is_quick) }
    }

    /// The pace of a row wire, whose chips may be slower.
    #[inline]
    pub fn row_pace<'a, L: OutputPin>(&'a mut self, latch: &'a mut L) -> impl Pace {
        RowPace(self.pace(latch))
    }

    /// The pace of a board that lends the schedule no latch, so that only the delay can wait.
    #[inline(always)]
    pub fn pace_by_delay(&mut self) -> impl Pace {
        DelayPace::<C, D, false>(self)
    }

    /// The pace of such a board's row chips, which may be slower.
    #[inline(always)]
    pub fn row_pace_by_delay(&mut self) -> impl Pace {
        DelayPace::<C, D, true>(self)
    }

    #[inline(always)]
    pub fn pulse_latch(&mut self, latch: &mut impl OutputPin) -> Result<(), Error> {
        let mut pace = self.pace(latch);
        pace.edge();
        pace.set_latch(true)?;
        pace.end_latch()
    }

    /// Waits for what is left of the dead time after so many pin writes, of a cycle at least.
    #[inline(always)]
    pub fn dead_time(&mut self, latch: &mut impl OutputPin, pin_writes: u32) {
        match self.steps() {
            Some(steps) if steps.by_latch => self.take(latch, true, steps.dead_time.into()),
            _ => self.at_least(Self::DEAD_CYCLES.saturating_sub(pin_writes)),
        }
    }

    /// A wait of one step, and one group fewer than `steps`.
    #[inline(always)]
    pub(super) fn trim(&mut self, latch: &mut impl OutputPin, steps: u32) {
        let by_latch = self.steps().is_some_and(|steps| steps.by_latch);
        self.take(latch, by_latch, 1 + ((steps - 1) << Self::PULSE_SHIFT));
    }

    /// The pause in a pulse of light that is so many groups of steps longer than the shortest.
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

    /// Pauses for so many steps. This too stays the one copy that `calibrate` has timed.
    #[cfg_attr(target_pointer_width = "16", inline)]
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub(super) fn take(&mut self, latch: &mut impl OutputPin, by_latch: bool, steps: u32) {
        if by_latch { rewrite_in_a_loop(latch, false, steps) } else { self.delay.pause::<C>(steps) }
    }

    #[inline(always)]
    fn at_least(&mut self, cycles: u32) {
        // The next pin write takes a cycle itself.
        if cycles > 1 {
            self.delay.pause_for::<C>(cycles);
        }
    }
}

/// Writes the level that the latch has already: a pause whose length can be measured.
#[inline(always)]
fn rewrite(latch: &mut impl OutputPin, is_high: bool, times: u32) {
    for _ in 0..times {
        // A latch that is broken fails its next pulse too, which is reported.
        let _ = set(latch, is_high, Part::Latch);
    }
}

/// The same for a number that is not a constant. There is one copy of this loop, because the compiler
/// could make another quicker than the one that `calibrate` has timed. An AVR cannot afford the call.
#[cfg_attr(target_pointer_width = "16", inline(always))]
#[cfg_attr(not(target_pointer_width = "16"), inline(never))]
fn rewrite_in_a_loop(latch: &mut impl OutputPin, is_high: bool, mut times: u32) {
    while times > 0 {
        rewrite(latch, is_high, 1);
        times = as_word(times - 1);
    }
}

/// The pauses as a wire sees them. They need the latch, so it is changed through here meanwhile.
pub struct LatchPace<'a, C, D: Pause, L> {
    pauses: &'a mut Pauses<C, D>,
    latch: &'a mut L,
    is_high: bool,
    /// Pins so quick that a loop around them would take most of the time.
    is_quick: bool,
}

impl<C: Config, D: Pause, L: OutputPin> LatchPace<'_, C, D, L> {
    #[inline(always)]
    pub fn set_latch(&mut self, high: bool) -> Result<(), Error> {
        self.is_high = high;
        set(self.latch, high, Part::Latch)
    }

    /// Lowers the latch, once it has been high for long enough.
    #[inline(always)]
    pub fn end_latch(&mut self) -> Result<(), Error> {
        if self.is_quick && Pauses::<C, D>::IS_LATCH_BRIEF {
            rewrite(self.latch, true, latch_cycles::<C>().saturating_sub(1));
        } else if let Some(steps) = self.pauses.steps() {
            rewrite_in_a_loop(self.latch, true, steps.latch.into());
        } else {
            self.pauses.at_least(Pauses::<C, D>::LATCH_CYCLES);
        }
        self.set_latch(false)
    }
}

impl<C: Config, D: Pause, L: OutputPin> Pace for LatchPace<'_, C, D, L> {
    #[inline(always)]
    fn edge(&mut self) {
        if self.is_quick {
            return rewrite(self.latch, self.is_high, Pauses::<C, D>::MOST_EDGE_STEPS);
        }
        let cycles = Pauses::<C, D>::EDGE_CYCLES;
        match self.pauses.steps() {
            Some(steps) if cycles > 1 => {
                rewrite_in_a_loop(self.latch, self.is_high, steps.edge.into())
            }
            _ => self.pauses.at_least(cycles),
        }
    }

    #[inline]
    fn clock_period(&self) -> u32 {
        const { clock_period::<C>() }
    }

    #[inline(always)]
    fn port_clock(&self) -> PortClock {
        const { PortClock::of::<C>() }
    }
}

struct RowPace<'a, C, D: Pause, L>(LatchPace<'a, C, D, L>);

impl<C: Config, D: Pause, L: OutputPin> Pace for RowPace<'_, C, D, L> {
    #[inline(always)]
    fn edge(&mut self) {
        match const { row_pulse_cycles::<C>() / 2 } {
            0 => self.0.edge(),
            cycles => self.0.pauses.at_least(cycles),
        }
    }
}

struct DelayPace<'a, C, D: Pause, const IS_FOR_ROWS: bool>(&'a mut Pauses<C, D>);

impl<C: Config, D: Pause, const IS_FOR_ROWS: bool> Pace for DelayPace<'_, C, D, IS_FOR_ROWS> {
    #[inline(always)]
    fn edge(&mut self) {
        let row_cycles = const { row_pulse_cycles::<C>() / 2 };
        let is_slower = IS_FOR_ROWS && row_cycles > 0;
        self.0.at_least(if is_slower { row_cycles } else { Pauses::<C, D>::EDGE_CYCLES });
    }

    #[inline(always)]
    fn latch(&mut self) {
        self.0.at_least(Pauses::<C, D>::LATCH_CYCLES);
    }

    #[inline]
    fn clock_period(&self) -> u32 {
        const { clock_period::<C>() }
    }

    #[inline(always)]
    fn port_clock(&self) -> PortClock {
        const { PortClock::of::<C>() }
    }
}
