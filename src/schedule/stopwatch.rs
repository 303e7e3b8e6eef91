//! Times short actions with a coarse counter, by repeating them.

use core::marker::PhantomData;

use super::CalibrationError;
use super::costs::{CYCLE, LONGEST_CYCLES, Timebase, max, min};
use crate::config::Config;
use crate::error::Error;

pub struct Stopwatch<C, F> {
    counter: F,
    config: PhantomData<C>,
}

impl<C: Config, F: FnMut() -> u16> Stopwatch<C, F> {
    const CYCLES_PER_COUNT: u32 = C::COUNT.div_ceil(CYCLE);
    /// A run this long hides both the counter's step and the cycles of reading it, to a part in
    /// a thousand. A very slow counter gets less, to keep the start-up short.
    const ENOUGH_COUNTS: u32 =
        max(16_384 / Self::CYCLES_PER_COUNT, max(256, min(1_024, C::TIMER_HZ / 50)));

    pub fn new(counter: F) -> Self {
        Self { counter, config: PhantomData }
    }

    /// The time of one turn of a loop around `action`. It is 0 if the counter stands still.
    pub fn time(
        &mut self,
        mut action: impl FnMut() -> Result<(), Error>,
    ) -> Result<u32, CalibrationError> {
        let mut turns: u32 = 1;
        loop {
            let began = (self.counter)();
            for _ in 0..turns {
                action()?;
            }
            let counts = u32::from((self.counter)().wrapping_sub(began));
            // Twice the turns cannot have taken so much longer, so the counter has gone back.
            if turns > 1 && counts > 49_152 {
                return Err(CalibrationError::Counter);
            }
            // A turn takes a cycle at least, so any counter that works has moved by then.
            let is_overdue = turns / 8 / Self::CYCLES_PER_COUNT > counts + 8;
            if counts >= Self::ENOUGH_COUNTS || is_overdue || turns == 1 << 31 {
                let time = (u64::from(counts) * u64::from(C::COUNT)) >> turns.trailing_zeros();
                return Ok(time.min((LONGEST_CYCLES * CYCLE).into()) as u32);
            }
            turns *= 2;
        }
    }
}
