//! A delay that counts an AVR's cycles.

use core::arch::asm;

use crate::config::Config;
use crate::schedule::{Spins, Steps};
use crate::tuning::unrolled;

/// A busy wait that is exact to the cycle. Give it to a driver as its delay.
///
/// A HAL's delay rounds to microseconds, which is too coarse for the shortest planes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spin;

impl Spins for Spin {
    const IS_EXACT: bool = true;
    const PULSE_CYCLES: u32 = 12;
    type Measured = [Option<Steps>; 0];

    #[inline(always)]
    fn pause<C: Config>(&mut self, cycles: u32) {
        const {
            assert!(
                C::CPU_HZ / C::TIMER_HZ <= 16_000,
                "with `Spin`, a timer count may last 16,000 cycles at most"
            );
            assert!(C::DEAD_TIME_NS <= 2_000_000, "with `Spin`, the dead time may be 2 ms at most");
        }
        // SAFETY: it only counts a register down: four cycles a turn, then 0 to 3 for the low bits.
        unsafe {
            asm!(
                "1: sbiw r30, 4", "brcc 1b",
                "sbrc r30, 0", "rjmp 2f", "2:",
                "sbrc r30, 1", "rjmp 3f", "3:",
                "sbrc r30, 1", "rjmp 4f", "4:",
                inout("Z") cycles as u16 => _,
                options(nostack),
            );
        }
    }

    #[inline(always)]
    fn pause_for<C: Config>(&mut self, cycles: u32) {
        if cycles <= 16 {
            // The pin write that follows is the last cycle.
            return idle(cycles.saturating_sub(1) as u8);
        }
        // Three cycles a turn. The last is one short, and the pin write that follows makes that up.
        let Ok(turns) = u8::try_from(cycles.div_ceil(3)) else { return self.pause::<C>(cycles) };
        // SAFETY: it only counts a register down.
        unsafe { asm!("1: dec {0}", "brne 1b", inout(reg) turns => _, options(nomem, nostack)) };
    }
}

/// Takes exactly `cycles`, a constant below 16. A loop would round that up.
#[inline(always)]
fn idle(cycles: u8) {
    #[inline(always)]
    fn jump_on_the_spot<const JUMPS: u8>(wanted: bool) {
        if wanted {
            // SAFETY: each jump goes to the next instruction, in two cycles.
            unsafe {
                unrolled!(JUMPS, [".rept {JUMPS}", "rjmp 1f", "1:", ".endr"], JUMPS = const JUMPS, options(nomem, nostack, preserves_flags));
            }
        }
    }
    jump_on_the_spot::<4>(cycles & 8 != 0);
    jump_on_the_spot::<2>(cycles & 4 != 0);
    jump_on_the_spot::<1>(cycles & 2 != 0);
    if cycles & 1 != 0 {
        // SAFETY: it does nothing.
        unsafe { asm!("nop", options(nomem, nostack, preserves_flags)) };
    }
}
