use core::arch::asm;

use crate::config::Config;
use crate::schedule::Spins;

/// A busy wait that is exact to the cycle. Give it to a driver as its delay.
///
/// A HAL's delay rounds to microseconds, which is too coarse for the shortest planes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spin;

impl Spins for Spin {
    const EXTRA_CYCLES: u32 = 9;
    const PULSE_CYCLES: u32 = 8;

    #[inline(always)]
    fn spin<C: Config>(&mut self, cycles: u32) {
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
                "1: sbiw {left}, 4", "brcc 1b",
                "sbrc {left:l}, 0", "rjmp 2f", "2:",
                "sbrc {left:l}, 1", "rjmp 3f", "3:",
                "sbrc {left:l}, 1", "rjmp 4f", "4:",
                left = inout(reg_iw) cycles as u16 => _,
                options(nomem, nostack),
            );
        }
    }
}
