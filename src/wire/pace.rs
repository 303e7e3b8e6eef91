//! How fast a wire may clock, and what a limit costs it.

use crate::config::Config;

/// Each level of a clock lasts this long, which keeps clocks under 15 MHz.
pub const EDGE_NS: u32 = 35;

/// What a clock costs a wire that has had to leave its unrolled path, besides the pauses.
const PLAIN_LOOP_CYCLES: u32 = 12;

/// Keeps a fast processor from switching pins faster than the chips can follow. The driver passes
/// one to each method of a wire.
pub trait Pace {
    /// Waits as long as a clock level must last, which on a slow processor is no time at all.
    fn edge(&mut self);

    /// Waits as long as the latch must stay high: [`Config::LATCH_NS`]. Only a
    /// [`Lighting`](crate::custom::Lighting) needs it.
    #[inline]
    fn latch(&mut self) {
        self.edge();
    }

    /// The processor cycles that [`Config::MAX_CLOCK_HZ`] asks for between two rising edges.
    ///
    /// It is a constant. Only a wire that clocks without calling [`edge`](Self::edge) needs it.
    #[inline]
    fn clock_period(&self) -> u32 {
        1
    }

    #[doc(hidden)]
    #[inline]
    fn port_clock(&self) -> PortClock {
        // Nothing is known of the processor, so this is enough for one of 1 GHz.
        PortClock { level: max(32, self.clock_period().div_ceil(2)), setup: SETUP_NS }
    }
}

/// The fastest clock that is safe for HUB75 panels on a short ribbon.
const PORT_HZ: u32 = 16_000_000;
/// How long the colours stand still before the clock rises.
const SETUP_NS: u32 = 15;

/// The least cycles of a clock that is made by counting writes to a port.
#[derive(Clone, Copy)]
pub struct PortClock {
    /// The cycles of each level.
    pub level: u32,
    /// From the last change of the colours to the rising edge.
    pub setup: u32,
}

impl PortClock {
    pub const fn of<C: Config>() -> Self {
        let period = max(clock_period::<C>(), C::CPU_HZ.div_ceil(PORT_HZ));
        Self { level: period.div_ceil(2), setup: cycles_in(SETUP_NS, C::CPU_HZ) }
    }
}

/// How a wire makes its clock.
#[derive(Clone, Copy)]
pub enum Clocking {
    /// It calls `Pace::edge`.
    Paced,
    /// In this number of cycles with no pause, unless that is too fast.
    Unrolled(u32),
    /// The processor's clock, divided by a power of two up to 128.
    Divided,
    /// The user has set its rate.
    Foreign,
    /// It counts its writes, by `Pace::port_clock`.
    Counted,
}

pub const fn cycles_in(ns: u32, cpu_hz: u32) -> u32 {
    (ns as u64 * cpu_hz as u64).div_ceil(1_000_000_000) as u32
}

pub const fn clock_period<C: Config>() -> u32 {
    assert!(C::MAX_CLOCK_HZ >= 10_000, "MAX_CLOCK_HZ is in hertz: 5 MHz is 5_000_000");
    C::CPU_HZ.div_ceil(C::MAX_CLOCK_HZ)
}

/// Whether `MAX_CLOCK_HZ` makes a level longer than `EDGE_NS`.
pub const fn is_slowed<C: Config>() -> bool {
    clock_period::<C>().div_ceil(2) > cycles_in(EDGE_NS, C::CPU_HZ)
}

/// The cycles of one level of the shift clock.
pub const fn edge_cycles<C: Config>() -> u32 {
    if is_slowed::<C>() { clock_period::<C>().div_ceil(2) } else { cycles_in(EDGE_NS, C::CPU_HZ) }
}

pub const fn latch_cycles<C: Config>() -> u32 {
    assert!(C::LATCH_NS <= 20_000, "LATCH_NS may be 20 µs at most");
    cycles_in(C::LATCH_NS, C::CPU_HZ)
}

/// The cycles that the pauses of one pulse of a row clock take, if `Config` has lengthened them.
pub const fn row_pulse_cycles<C: Config>() -> u32 {
    assert!(C::ROW_CLOCK_NS <= 100_000, "ROW_CLOCK_NS may be 100 µs at most");
    if C::ROW_CLOCK_NS > EDGE_NS { 2 * cycles_in(C::ROW_CLOCK_NS, C::CPU_HZ) } else { 0 }
}

impl Clocking {
    /// The cycles that `MAX_CLOCK_HZ` adds to each clock.
    pub const fn added_cycles<C: Config>(self) -> u32 {
        let period = clock_period::<C>();
        match self {
            Self::Counted => 2 * PortClock::of::<C>().level,
            _ if !is_slowed::<C>() => 0,
            Self::Paced => 2 * edge_cycles::<C>(),
            Self::Unrolled(fastest) if period <= fastest => 0,
            Self::Unrolled(_) => 2 * edge_cycles::<C>() + PLAIN_LOOP_CYCLES,
            Self::Divided => {
                assert!(period <= 128, "`HardwareSpi` cannot clock below CPU_HZ / 128");
                // It then polls, which leaves a gap of a cycle for each bit.
                period.next_power_of_two() - 1
            }
            // Its stated cycles allow for a quarter of the processor's clock.
            Self::Foreign => period.saturating_sub(4),
        }
    }
}

/// `u32::max` is no `const fn`.
pub const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
