//! How long things take.
//!
//! A *time* is in fractions of a timer count, each under a hundredth of a processor cycle. A count
//! has a power of two of them, so turning a time into counts takes no division.

use core::marker::PhantomData;

use super::wide::{IS_WIDE, Wide};
use crate::config::Config;
use crate::picture::{Layout, Modulation};
use crate::wire::pace::cycles_in;
pub use crate::wire::pace::max;

/// No row may last longer, so that a few such times add up within 32 bits.
pub const LONGEST_CYCLES: u32 = 1 << 22;

/// A HAL's alarm behind a critical section takes about 400 cycles on a Cortex-M0+.
const HANDLER_CYCLES: u32 = 600;
/// A slow processor is usually a simpler one, and could not spare as many.
const HANDLER_NS: u32 = 20_000;

/// The timer times a row's first slot only if that lasts this many counts. The row change before
/// it is rounded to whole counts, which then puts it an eighth of a level off at most.
pub const FINE_COUNTS: u32 = 4;

pub const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

/// `dividend / divisor`, or the most that 32 bits hold. The compiler's own takes 3 KB of an AVR's flash.
#[inline(never)]
pub const fn quotient(mut dividend: u64, divisor: u32) -> u32 {
    if dividend <= u32::MAX as u64 && divisor > 0 {
        return dividend as u32 / divisor;
    }
    let (mut quotient, mut part) = (0, (divisor as u64) << 31);
    while part >= divisor as u64 && part > 0 {
        quotient *= 2;
        if dividend >= part {
            (dividend, quotient) = (dividend - part, quotient + 1);
        }
        part /= 2;
    }
    if divisor > 0 { quotient } else { u32::MAX }
}

/// The cycles that a calibrated plan leaves for the user's handler, which cannot be measured.
pub const fn tick_allowance<C: Config>() -> u32 {
    max(C::TICK_CYCLES, min(HANDLER_CYCLES, cycles_in(HANDLER_NS, C::CPU_HZ)))
}

/// What is known at compile time of whatever paces the slots: the user's timer, or a PIO.
pub trait Timebase {
    const MODULATION: Modulation;
    const CYCLES_A_SECOND: u32;
    const COUNTS_A_SECOND: u32;
    /// The most timer counts that one tick can ask for. What a tick asks for is called its *hold*.
    const LONGEST_HOLD: u32;
    /// The cycles of an interrupt that shifts nothing, if the other costs are estimated.
    const TICK: u32;
    /// The same, if they are measured.
    const MEASURED_TICK: u32;
    /// Whether counts are interrupts, which a long tick makes the driver miss.
    const MISSES_COUNTS: bool = false;
    /// Whether a line goes on shifting by itself when the light before it has ended.
    const SHIFTS_BY_ITSELF: bool = false;

    /// The time of one count.
    const COUNT: u32 = 256 << (Self::CYCLES_A_SECOND / Self::COUNTS_A_SECOND).ilog2();
}

impl<C: Config> Timebase for C {
    const MODULATION: Modulation = C::Layout::MODULATION;
    const CYCLES_A_SECOND: u32 = C::CPU_HZ;
    const COUNTS_A_SECOND: u32 = C::TIMER_HZ;
    const LONGEST_HOLD: u32 = u16::MAX as u32;
    const MISSES_COUNTS: bool = C::FIXED_PERIOD;
    const TICK: u32 = max(C::TICK_CYCLES, 1);
    const MEASURED_TICK: u32 = if C::FIXED_PERIOD { Self::TICK } else { tick_allowance::<C>() };
}

/// It divides, so it is for constants.
pub const fn time_of<T: Timebase>(cycles: u32) -> u32 {
    let per_second = T::COUNT as u64 * T::COUNTS_A_SECOND as u64;
    (min(cycles, LONGEST_CYCLES) as u64 * per_second / T::CYCLES_A_SECOND as u64) as u32
}

/// No tick waits for longer than so many cycles. Beyond them, the timer can take over.
pub const fn longest_wait<T: Timebase>() -> u32 {
    T::MEASURED_TICK + (FINE_COUNTS + 1) * (T::CYCLES_A_SECOND / T::COUNTS_A_SECOND)
}

/// How far the costs can be trusted.
#[derive(Clone, Copy)]
pub enum Source {
    /// Estimated, for pins and a delay of unknown speed.
    Guessed,
    /// Estimated, with an exact pause.
    Counted,
    Measured,
}

pub struct Costs<T> {
    pub source: Source,
    /// Whether the row changes in a dark tick of its own, because its time is not known.
    pub changes_row_apart: bool,
    /// Whether a line can be shifted while the one before it is lit.
    pub shifts_while_lit: bool,
    /// A tick with its shift.
    pub busy: u32,
    /// The same in a row's last slot, which shifts the next row's first.
    pub last_busy: u32,
    /// The dark time of a row change.
    pub lead: u32,
    /// The dark time between two slots of a row.
    pub gap: u32,
    /// The shortest pulse of light.
    pub least: u32,
    /// How fast a pulse uses up the steps of its pause: 65,536ths of one for each `WAIT_GRAIN`.
    pub step_rate: u32,
    /// The shortest wait by which a slot's light can be trimmed, or 0 if it is never trimmed.
    pub trim: Wide,
    /// The bytes or columns of a line, or 0 if its shift is never split over two ticks.
    pub words: Wide,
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

    pub const fn tick_of(source: Source) -> u32 {
        match source {
            Source::Measured => const { time_of::<T>(T::MEASURED_TICK) },
            _ => const { time_of::<T>(T::TICK) },
        }
    }

    pub const fn tick(&self) -> u32 {
        Self::tick_of(self.source)
    }

    pub const fn can_trim(&self) -> bool {
        self.trim.get() > 0
    }

    /// Whether every plane can be timed to a step of the pause, by trimming or by a quick timer.
    pub const fn is_fine(&self) -> bool {
        self.can_trim() || IS_WIDE && matches!(self.source, Source::Measured)
    }

    /// The dark time before a slot's light.
    pub const fn dark(&self, entry: u8) -> u32 {
        if entry == 0 && !self.changes_row_apart { self.lead } else { self.gap }
    }

    /// What a slot's tick takes besides its dark time and any pulse.
    pub const fn busy(&self, entry: u8) -> u32 {
        if entry + 1 == T::MODULATION.entries() { self.last_busy } else { self.busy }
    }

    /// Timer counts of the dark tick that changes the row, where there is one.
    #[inline(never)]
    pub const fn row_change(&self) -> u32 {
        if self.changes_row_apart { Self::counts_around(self.tick() + self.lead) } else { 0 }
    }

    /// The same costs where a line is shifted just before it is lit, and so in the dark.
    pub const fn shifting_late(self) -> Self {
        let (tick, lead) = (self.tick(), self.lead + self.last_busy - self.tick());
        Self { shifts_while_lit: true, busy: tick, last_busy: tick, lead, ..self }
    }

    #[allow(clippy::manual_div_ceil, reason = "a remainder costs an AVR flash")]
    pub const fn counts_around(time: u32) -> u32 {
        (time + (T::COUNT - 1)) / T::COUNT
    }

    pub const fn counts_nearest(time: u32) -> u32 {
        (time + T::COUNT / 2) / T::COUNT
    }

    /// How far a time is from a whole number of counts.
    pub const fn rounding(time: u32) -> u32 {
        time.abs_diff(Self::counts_nearest(time) * T::COUNT)
    }
}

#[cfg(test)]
mod tests {
    use super::quotient;

    #[test]
    fn a_quotient_is_exact_or_the_greatest() {
        let divisors = [1, 3, 75, 65_537, 1 << 31, u32::MAX];
        for (shift, divisor) in (0..64).flat_map(|shift| divisors.map(|divisor| (shift, divisor))) {
            for dividend in [1 << shift, u64::MAX >> shift, 0x9E37_79B9_7F4A_7C15 >> shift] {
                let right = u32::try_from(dividend / u64::from(divisor)).unwrap_or(u32::MAX);
                assert_eq!(quotient(dividend, divisor), right);
            }
        }
    }
}
