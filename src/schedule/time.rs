//! How the schedule counts time.
//!
//! A *time* is in fractions of a timer count, each under a hundredth of a processor cycle. A count
//! has a power of two of them, so turning a time into counts takes no division.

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

/// On a shared bus, any light that is shorter than a shift is waited out. This is the longest shift that
/// the waits allow for. More would make their steps coarser, since they are counted in 16 bits.
const SHARED_SHIFT_CYCLES: u32 = 30_000;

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
    /// The cycles of that interrupt if the other costs are measured.
    const MEASURED_TICK: u32;
    /// `Config::FIXED_PERIOD`: see `modes::fixed`.
    const HAS_FIXED_PERIOD: bool = false;
    /// `Config::SHARED_BUS`: see `modes::shared_bus`.
    const SHARES_BUS: bool = false;
    /// Whether a line goes on shifting by itself when the light before it has ended.
    const SHIFTS_BY_ITSELF: bool = false;

    /// As a constant it takes none of the steps that the compiler allows the search for a plan.
    const ENTRIES: u8 = Self::MODULATION.entries();
    /// The time of one count.
    const COUNT: u32 = 256 << (Self::CYCLES_A_SECOND / Self::COUNTS_A_SECOND).ilog2();
}

impl<C: Config> Timebase for C {
    const MODULATION: Modulation = C::Layout::MODULATION;
    const CYCLES_A_SECOND: u32 = C::CPU_HZ;
    const COUNTS_A_SECOND: u32 = C::TIMER_HZ;
    const LONGEST_HOLD: u32 = u16::MAX as u32;
    const HAS_FIXED_PERIOD: bool = C::FIXED_PERIOD;
    const SHARES_BUS: bool = C::SHARED_BUS;
    const TICK: u32 = max(C::TICK_CYCLES, 1);
    const MEASURED_TICK: u32 = if C::FIXED_PERIOD { Self::TICK } else { tick_allowance::<C>() };
}

/// It divides, so it is for constants.
pub const fn time_of<T: Timebase>(cycles: u32) -> u32 {
    let per_second = T::COUNT as u64 * T::COUNTS_A_SECOND as u64;
    (min(cycles, LONGEST_CYCLES) as u64 * per_second / T::CYCLES_A_SECOND as u64) as u32
}

/// The most cycles for which a tick waits. Beyond them, the timer can take over.
pub const fn longest_wait<T: Timebase>() -> u32 {
    let shift = if T::SHARES_BUS { SHARED_SHIFT_CYCLES } else { 0 };
    T::MEASURED_TICK + shift + (FINE_COUNTS + 1) * (T::CYCLES_A_SECOND / T::COUNTS_A_SECOND)
}

/// The fewest whole counts that hold `time`.
#[allow(clippy::manual_div_ceil, reason = "a remainder costs an AVR flash")]
pub const fn counts_around<T: Timebase>(time: u32) -> u32 {
    (time + (T::COUNT - 1)) / T::COUNT
}

pub const fn counts_nearest<T: Timebase>(time: u32) -> u32 {
    (time + T::COUNT / 2) / T::COUNT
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
