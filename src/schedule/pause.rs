use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;

use crate::config::Config;
use crate::wire::Pace;

/// Each level of a clock or latch lasts this long, which keeps clocks under 15 MHz.
const EDGE_NS: u32 = 35;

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

pub trait Spins {
    /// What every pause takes on top of the cycles asked for.
    const EXTRA_CYCLES: u32;
    /// What a pulse of light takes on top of its pause.
    const PULSE_CYCLES: u32;

    fn spin<C: Config>(&mut self, cycles: u32);

    /// Takes at least `cycles`, a constant, with as little on top as can be.
    #[inline(always)]
    fn spin_for<C: Config>(&mut self, cycles: u32) {
        self.spin::<C>(cycles);
    }
}

#[diagnostic::do_not_recommend]
impl<D: DelayNs> Spins for D {
    const EXTRA_CYCLES: u32 = 0;
    const PULSE_CYCLES: u32 = 0;

    #[inline(always)]
    fn spin<C: Config>(&mut self, cycles: u32) {
        let sixty_fourths_of_ns = const { 64_000_000_000_u64.div_ceil(C::CPU_HZ as u64) as u32 };
        self.delay_ns(cycles.wrapping_mul(sixty_fourths_of_ns).wrapping_add(63) >> 6);
    }
}

pub const fn cycles_in(ns: u32, cpu_hz: u32) -> u32 {
    (ns as u64 * cpu_hz as u64).div_ceil(1_000_000_000) as u32
}

/// The user's delay, with the waits that the boards need.
pub struct Waiter<C, D> {
    pub delay: D,
    config: PhantomData<fn() -> C>,
}

impl<C: Config, D: Pause> Waiter<C, D> {
    pub fn new(delay: D) -> Self {
        Self { delay, config: PhantomData }
    }

    /// Waits for what is left of the dead time after so many pin writes, of a cycle at least.
    #[inline(always)]
    pub fn dead_time(&mut self, pin_writes: u32) {
        self.at_least(const { cycles_in(C::DEAD_TIME_NS, C::CPU_HZ) }.saturating_sub(pin_writes));
    }

    #[inline(always)]
    fn at_least(&mut self, cycles: u32) {
        // The next pin write takes a cycle itself.
        if cycles > 1 {
            self.delay.spin_for::<C>(cycles);
        }
    }
}

impl<C: Config, D: Pause> Pace for Waiter<C, D> {
    #[inline(always)]
    fn edge(&mut self) {
        self.at_least(const { cycles_in(EDGE_NS, C::CPU_HZ) });
    }
}
