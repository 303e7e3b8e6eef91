//! Times short actions with a coarse counter, by repeating them.

use core::marker::PhantomData;

use super::CalibrationError;
use crate::config::Config;
use crate::error::Error;
use crate::schedule::time::{LONGEST_CYCLES, Timebase, max, min, time_of};

/// A run this long hides the cycles of reading the counter, and its step, to a part in a thousand.
const ENOUGH_CYCLES: u32 = 16_384;
const MOST_COUNTS: u32 = 1_024;
/// A very slow counter gets fewer, to keep the start-up short.
const RUNS_A_SECOND: u32 = 50;
const FEWEST_COUNTS: u32 = 256;
/// Twice the turns of a run that was too short cannot take this long, so the counter has gone back.
const BACKWARDS: u32 = 3 * ENOUGH_CYCLES;

pub type Action<'a, T> = &'a mut dyn FnMut(&mut T) -> Result<(), Error>;

pub struct Stopwatch<C, F> {
    counter: F,
    config: PhantomData<C>,
}

impl<C: Config, F: FnMut() -> u16> Stopwatch<C, F> {
    const CYCLES_PER_COUNT: u32 = C::CPU_HZ.div_ceil(C::TIMER_HZ);
    const ENOUGH_COUNTS: u32 = max(
        ENOUGH_CYCLES / Self::CYCLES_PER_COUNT,
        max(FEWEST_COUNTS, min(MOST_COUNTS, C::TIMER_HZ / RUNS_A_SECOND)),
    );

    pub fn new(counter: F) -> Self {
        Self { counter, config: PhantomData }
    }

    /// The time of one turn of a loop around `action`. It is 0 if the counter stands still.
    ///
    /// The call is part of that time. Inlining it would put this loop in flash for each action.
    pub fn time<T>(&mut self, subject: &mut T, action: Action<T>) -> Result<u32, CalibrationError> {
        let mut turns: u32 = 1;
        loop {
            let began = (self.counter)();
            for _ in 0..turns {
                action(subject)?;
            }
            let counts = u32::from((self.counter)().wrapping_sub(began));
            if turns > 1 && counts > BACKWARDS {
                return Err(CalibrationError::Counter);
            }
            // A turn takes a cycle at least, so any counter that works has moved by then.
            let is_overdue = turns / 8 / Self::CYCLES_PER_COUNT > counts + 8;
            if counts >= Self::ENOUGH_COUNTS || is_overdue || turns == 1 << 31 {
                let time = (u64::from(counts) * u64::from(C::COUNT)) >> turns.trailing_zeros();
                return Ok(time.min(const { time_of::<C>(LONGEST_CYCLES) }.into()) as u32);
            }
            turns *= 2;
        }
    }
}
