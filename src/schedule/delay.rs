//! The user's delay, as the schedule sees it.

use embedded_hal::delay::DelayNs;

use super::modes::wide::Wide;
use crate::config::Config;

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
    /// In the shortest pulse of light.
    pub least: u16,
    pub dead_time: u16,
}
