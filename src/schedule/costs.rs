//! How long a board's moves take.

use core::marker::PhantomData;

use super::modes::fine::FineCosts;
use super::time::{Timebase, counts_around, longest_wait, max, quotient, time_of};

/// How far the costs can be trusted.
#[derive(Clone, Copy)]
pub enum Source {
    /// Estimated, for pins and a delay of unknown speed.
    Guessed,
    /// Estimated, with an exact pause.
    Counted,
    Measured,
    /// Guessed, on an on/off board with no enable: see `Costs::doubt`.
    Grounded,
}

pub struct Costs<T> {
    pub source: Source,
    /// Whether the row changes in a dark tick of its own, because its time is not known.
    pub changes_row_apart: bool,
    /// Whether a line can be shifted while the one before it is lit.
    pub shifts_while_lit: bool,
    /// A tick with its shift.
    pub busy: u32,
    /// The tick of a row's last slot, which shifts the next row's first.
    pub last_busy: u32,
    /// The dark time of a row change.
    pub lead: u32,
    /// The dark time between two slots of a row.
    pub gap: u32,
    /// The shortest pulse of light.
    pub least: u32,
    /// How fast a pulse uses up the steps of its pause: 65,536ths of one for each `WAIT_GRAIN`.
    pub step_rate: u32,
    pub fine: FineCosts,
    pub timebase: PhantomData<fn() -> T>,
}

impl<T> Clone for Costs<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Costs<T> {}

impl<T: Timebase> Costs<T> {
    /// Any wait has fewer than 65,536 of these.
    const WAIT_GRAIN: u32 = (time_of::<T>(longest_wait::<T>()) / 65_536 + 1).next_power_of_two();

    /// From the time of 256 steps, since the error of one would add up.
    pub const fn step_rate_of(time_of_256: u32) -> u32 {
        quotient(Self::WAIT_GRAIN as u64 * 65_536 * 256 * 2, time_of_256).div_ceil(2)
    }

    /// The number of steps that is nearest to a wait.
    pub const fn steps_in(&self, wait: u32) -> u32 {
        (wait / Self::WAIT_GRAIN * self.step_rate + 32_768) / 65_536
    }

    /// It divides, which an AVR must not do when it dims.
    #[cfg_attr(not(target_pointer_width = "16"), inline(never))]
    pub const fn time_of_steps(&self, steps: usize) -> u32 {
        // In two parts, each of which fits 32 bits. That is much quicker, also for the compiler.
        let (scaled, rate) = ((steps as u32) << 16, max(self.step_rate, 1));
        scaled / rate * Self::WAIT_GRAIN + scaled % rate * Self::WAIT_GRAIN / rate
    }

    /// An interrupt that shifts nothing.
    pub const fn handler(source: Source) -> u32 {
        match source {
            Source::Measured => const { time_of::<T>(T::MEASURED_TICK) },
            _ => const { time_of::<T>(T::TICK) },
        }
    }

    /// The shortest tick. On a shared bus, every tick shifts.
    pub const fn tick(&self) -> u32 {
        if T::SHARES_BUS { max(self.busy, self.last_busy) } else { Self::handler(self.source) }
    }

    /// The shortest unit of light. Only a measured pulse is known well enough to stand in for a shorter one.
    #[inline(always)]
    pub const fn least_unit(&self) -> u32 {
        if matches!(self.source, Source::Measured) { self.least / 2 } else { self.least }
    }

    /// The dark time before a slot's light.
    pub const fn dark(&self, entry: u8) -> u32 {
        if entry == 0 && !self.changes_row_apart { self.lead } else { self.gap }
    }

    /// What a slot's tick takes besides its dark time and any pulse.
    pub const fn busy(&self, entry: u8) -> u32 {
        if entry + 1 == T::ENTRIES { self.last_busy } else { self.busy }
    }

    /// Timer counts of the dark tick that changes the row, where there is one.
    #[inline(never)]
    pub const fn row_change(&self) -> u32 {
        if self.changes_row_apart { counts_around::<T>(self.tick() + self.lead) } else { 0 }
    }
}
