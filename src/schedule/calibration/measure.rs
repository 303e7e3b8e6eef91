//! Measures the costs on the user's own pins, bus and delay.
//!
//! A dark line is latched first, so the real moves can be timed while the board stays dark. Most
//! costs are the difference of two times, in which the loop around them cancels.

use core::hint::black_box;
use core::marker::PhantomData;
use core::ops::RangeInclusive;

use super::CalibrationError;
use super::stopwatch::{Action, Stopwatch};
use crate::config::Config;
use crate::error::{Error, Part};
use crate::memory::SharedByte;
use crate::schedule::costs::{Costs, Source};
use crate::schedule::delay::Steps;
use crate::schedule::modes::fine::FineCosts;
use crate::schedule::modes::wide::{IS_WIDE, Wide};
use crate::schedule::time::{Timebase, quotient, tick_allowance, time_of};
use crate::schedule::{BoardPins, Hardware, Line, Pause, Pauses};
use crate::tuning::rolled;
use crate::wire::pace::{cycles_in, is_slowed};
use crate::wire::pins::set;

/// With no bytes there is nothing to shift, so the dark line stays.
const DARK: Line = Line::new(&[], 0, 0);

/// A pause gets `1 / PAUSE_PARTS` more, for the error of its measurement.
const PAUSE_PARTS: u32 = 64;
/// A shift gets `1 / SHIFT_PARTS` more, since other data may take longer.
const SHIFT_PARTS: u32 = 8;
/// A delay is straight if it keeps to its ramp within `1 / STRAIGHT_PARTS` of a pin write, on top of
/// the stopwatch's error, which is `1 / STOPWATCH_PARTS` of the ramp.
const STRAIGHT_PARTS: u32 = 32;
const STOPWATCH_PARTS: u32 = 512;
/// A ramp is tried at these fractions of its length, which no rounding to microseconds can all hit.
const PROBES: [u16; 5] = [37, 11, 5, 3, 2];
/// The most steps of a ramp and counts of a line, with room to spare in 16 bits.
const MOST_STEPS: u32 = 30_000;
const MOST_LINE_COUNTS: u64 = 60_000;

/// A pause as a straight line over its steps.
#[derive(Clone, Copy)]
struct Ramp {
    at_one: u32,
    /// From one step to `last` steps.
    rise: u32,
    last: u16,
}

impl Ramp {
    /// The time that `steps` more steps add.
    #[inline(never)]
    fn added_by(self, steps: u32) -> u32 {
        quotient(u64::from(self.rise) * u64::from(steps), u32::from(self.last - 1))
    }

    #[inline(never)]
    fn step(self) -> u32 {
        self.added_by(2).div_ceil(2).max(1)
    }

    #[inline(never)]
    fn steps_around(self, time: u32) -> u16 {
        (time + time / PAUSE_PARTS).div_ceil(self.step()).try_into().unwrap_or(u16::MAX)
    }
}

pub struct Meter<'a, C: Config, P: BoardPins<C>, D: Pause, F> {
    hardware: &'a mut Hardware<C, P, D>,
    stopwatch: Stopwatch<C, F>,
    steps: Steps,
    /// Steps that alone make a pulse long enough.
    linger: u16,
    /// The first thing that went wrong. From then on nothing is run, and all times are 0.
    failure: Option<CalibrationError>,
}

impl<'a, C: Config, P: BoardPins<C>, D: Pause, F: FnMut() -> u16> Meter<'a, C, P, D, F> {
    const CYCLE: u32 = time_of::<C>(1);
    /// Only pins whose write takes one to three cycles are paused with a write for each cycle.
    const QUICK_WRITES: RangeInclusive<u32> = Self::CYCLE - Self::CYCLE / 16..=3 * Self::CYCLE;
    const EDGE: u32 = time_of::<C>(Pauses::<C, D>::EDGE_CYCLES);
    const LATCH: u32 = time_in::<C>(C::LATCH_NS);
    const DEAD_TIME: u32 = time_in::<C>(C::DEAD_TIME_NS);
    const LEAST_PULSE: u32 = time_in::<C>(C::LEAST_PULSE_NS);
    const TICK: u32 = time_of::<C>(tick_allowance::<C>());

    pub fn new(hardware: &'a mut Hardware<C, P, D>, counter: F) -> Self {
        let steps = Steps {
            by_latch: true,
            are_quick: Wide::ZERO,
            edge: 0,
            latch: 0,
            least: 0,
            dead_time: 0,
        };
        Self { hardware, stopwatch: Stopwatch::new(counter), steps, linger: 0, failure: None }
    }

    /// Leaves the pauses measured, and a line of `bytes` in the registers.
    pub fn measure(mut self, bytes: &[SharedByte]) -> Result<Costs<C>, CalibrationError> {
        self.hardware.reset()?;
        self.hardware.load_dark_line()?;
        let write = self.latch_write();
        let ramp = self.tune_pauses(write);
        self.linger = ramp.steps_around(Self::LEAST_PULSE).max(1);
        let word = self.time(|hardware| hardware.pins.shift_dark(1, &mut hardware.pauses));
        if u64::from(word) * P::WORDS as u64 > MOST_LINE_COUNTS * u64::from(C::COUNT) {
            self.failure.get_or_insert(CalibrationError::TooSlow);
        }

        let (blank, light) = (self.time_lit(Hardware::blank), self.time_lit(|it| it.light(DARK)));
        // How far into `blank` the light ends, and how far into `light` it begins, up to a
        // constant that both share.
        let (ends, begins) = if P::has_enable() { (blank, light) } else { (light, blank) };
        let least = self.least_pulse(ramp, begins);
        let gap = self.gap(0).saturating_sub(ends);
        let step = ramp.added_by(256 << Pauses::<C, D>::PULSE_SHIFT).max(256);
        let can_trim = IS_WIDE && step / 256 < C::COUNT;
        let trim = if can_trim { self.gap(1).saturating_sub(ends + gap).max(1) } else { 0 };
        let mut row = 0;
        let lead = self.time_lit(|hardware| {
            hardware.change_row(Line { row, ..DARK })?;
            row = (row + 1) % P::ROWS;
            hardware.light(DARK)
        });
        self.failure.map_or(Ok(()), Err)?;
        self.hardware.blank()?;

        let last = C::MODULATION.slots() - 1;
        let (first_shift, shift) = (self.shift(bytes, 0), self.shift(bytes, last));
        // A counter that has stopped meanwhile has made some of this 0.
        self.latch_write();
        self.failure.map_or(Ok(()), Err)?;
        let can_split = P::has_enable() && Hardware::<C, P, D>::shifts_ahead();
        let costs = Costs {
            source: Source::Measured,
            changes_row_apart: Hardware::<C, P, D>::CHANGES_ROW_APART,
            shifts_while_lit: P::has_enable(),
            busy: Costs::<C>::handler(Source::Measured) + shift,
            last_busy: Costs::<C>::handler(Source::Measured) + first_shift,
            lead: lead.saturating_sub(ends),
            gap,
            least,
            step_rate: Costs::<C>::step_rate_of(step),
            fine: FineCosts::new(trim, if can_split { P::WORDS as u32 } else { 0 }),
            timebase: PhantomData,
        };
        Ok(if Hardware::<C, P, D>::shifts_late() { costs.shifting_late() } else { costs })
    }

    fn time(&mut self, mut action: impl FnMut(&mut Hardware<C, P, D>) -> Result<(), Error>) -> u32 {
        self.time_any(&mut action)
    }

    #[inline(never)]
    fn time_any(&mut self, action: Action<Hardware<C, P, D>>) -> u32 {
        self.hardware.pauses.set_steps(Some(self.steps));
        let time = self.failure.map_or_else(|| self.stopwatch.time(self.hardware, action), Err);
        self.failure = time.err();
        time.unwrap_or(0)
    }

    /// Times `action` with a pause after each turn, so that no pulse of the enable is too short.
    fn time_lit(
        &mut self,
        mut action: impl FnMut(&mut Hardware<C, P, D>) -> Result<(), Error>,
    ) -> u32 {
        let (by_latch, steps) = (self.steps.by_latch, self.linger.into());
        self.time(move |it| {
            action(it).map(|()| it.pauses.take(it.pins.latch_pin(), by_latch, steps))
        })
    }

    /// Also checks the counter, which must see this write or the delay.
    #[inline(never)]
    fn latch_write(&mut self) -> u32 {
        let write = self.time(|it| set(it.pins.latch_pin(), false, Part::Latch));
        let stands_still = write == 0 && self.pause(false, 64) == 0;
        if stands_still || write / C::COUNT > i16::MAX as u32 {
            self.failure.get_or_insert(CalibrationError::Counter);
        }
        write
    }

    #[inline(never)]
    fn pause(&mut self, by_latch: bool, steps: u16) -> u32 {
        self.time(|hardware| {
            hardware.pauses.take(hardware.pins.latch_pin(), by_latch, steps.into());
            Ok(())
        })
    }

    #[inline(never)]
    fn ramp(&mut self, by_latch: bool, guessed_step: u32) -> Ramp {
        let last = (Self::TICK / guessed_step.max(Self::CYCLE)).clamp(2, MOST_STEPS) as u16;
        let at_one = self.pause(by_latch, 1);
        let rise = self.pause(by_latch, last).saturating_sub(at_one);
        Ramp { at_one, rise, last }
    }

    /// Whether the delay keeps to its ramp, unlike one that rounds to microseconds.
    fn is_straight(&mut self, ramp: Ramp, tolerance: u32) -> bool {
        for probe in rolled(PROBES.len() as u8) {
            let more = ramp.last / black_box(&PROBES)[usize::from(probe)];
            let expected = ramp.at_one + ramp.added_by(more.into());
            if self.pause(false, 1 + more).abs_diff(expected)
                > tolerance + ramp.rise / STOPWATCH_PARTS
            {
                return false;
            }
        }
        true
    }

    /// Sets the edges and the dead time, and returns the finer of the two ways to pause.
    fn tune_pauses(&mut self, write: u32) -> Ramp {
        if D::IS_EXACT {
            return Ramp { at_one: Self::CYCLE, rise: const { time_of::<C>(256) }, last: 257 };
        }
        let (latch, delay) = (self.ramp(true, write), self.ramp(false, Self::CYCLE));

        // The write that ends a level is part of it. The clock may be quicker than the latch.
        let two_writes = self.time(|hardware| {
            set(hardware.pins.latch_pin(), false, Part::Latch)?;
            set(hardware.pins.latch_pin(), false, Part::Latch)
        });
        let one_write = two_writes.saturating_sub(write);
        let quickest = one_write.min(self.time(Hardware::idle).saturating_sub(write));
        let missing = Self::EDGE.saturating_sub(quickest);
        let (edge, most) =
            (u32::from(latch.steps_around(missing)), Pauses::<C, D>::MOST_EDGE_STEPS);
        // The most steps need no loop, which on quick pins takes longer than they do.
        let looped = edge.saturating_mul(latch.step()) + Self::CYCLE;
        let takes_most =
            edge >= most || !is_slowed::<C>() && most.saturating_mul(one_write) <= looped;
        self.steps.are_quick =
            Wide::new((takes_most && Self::QUICK_WRITES.contains(&one_write)).into());
        self.steps.edge = edge.min(most).try_into().unwrap_or(u16::MAX);
        self.steps.latch = latch.steps_around(Self::LATCH.saturating_sub(one_write));
        // Calling a pause takes time besides its steps.
        let call = latch.at_one.saturating_sub(write + latch.step());
        let passed = call + if P::LATCH_MAY_SELECT { 0 } else { Self::LATCH };
        self.steps.dead_time = latch.steps_around(Self::DEAD_TIME.saturating_sub(passed)).max(1);

        let is_finer =
            delay.rise > 0 && delay.step() < latch.step() && delay.at_one <= 2 * latch.at_one;
        let use_delay =
            latch.rise == 0 || is_finer && self.is_straight(delay, latch.step() / STRAIGHT_PARTS);
        self.steps.by_latch = !use_delay;
        if use_delay { delay } else { latch }
    }

    fn least_pulse(&mut self, ramp: Ramp, begins: u32) -> u32 {
        let (shortest, safe) = (Self::LEAST_PULSE, self.linger);
        let at_zero = self.pulse(safe, begins).saturating_sub(ramp.added_by(safe.into()));
        let mut steps = ramp.steps_around(shortest.saturating_sub(at_zero));
        // A loop that is not entered may be quicker than the ramp says. Then one step is the least.
        if steps == 0 && self.pulse(0, begins).abs_diff(at_zero) > ramp.step() / 8 {
            steps = 1;
        }
        self.pulse(steps, begins).max(1)
    }

    /// The light of a pulse whose pause has `steps` steps.
    #[inline(never)]
    fn pulse(&mut self, steps: u16, begins: u32) -> u32 {
        self.steps.least = steps;
        self.hardware.pauses.set_steps(Some(self.steps));
        let pulse = self.hardware.pauses.pulse(0);
        self.time_lit(move |hardware| hardware.flash(DARK, pulse)).saturating_sub(begins)
    }

    /// The change from one slot of a row to the next, with a trim of `trim` steps.
    #[inline(never)]
    fn gap(&mut self, trim: u32) -> u32 {
        self.time_lit(move |hardware| {
            hardware.change_slot(DARK)?;
            hardware.trim(Wide::new(trim).get());
            hardware.light(DARK)
        })
    }

    #[inline(never)]
    fn shift(&mut self, bytes: &[SharedByte], slot: u8) -> u32 {
        let line = Line::new(bytes, 0, slot);
        let time = self.time(|hardware| hardware.shift_by_call(line));
        time + time / SHIFT_PARTS
    }
}

const fn time_in<C: Config>(ns: u32) -> u32 {
    time_of::<C>(cycles_in(ns, C::CPU_HZ))
}
