//! Ticks a driver from SysTick, which every Cortex-M has. It counts the processor's cycles, so leave
//! `TIMER_HZ` at its default.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering};

use cortex_m_0_7::peripheral::{SYST, syst::SystClkSource};
use embedded_hal::delay::DelayNs;
use ledmux::{Config, next_reload};

/// The timer counts down from here while a handler runs, which tells how long that has taken.
const LONGEST: u32 = 0x00FF_FFFF;
/// About so many cycles pass between reading the timer and its starting again.
const RESTART_CYCLES: u32 = 10;
/// Enough for the handler to end.
const MARGIN: u16 = 32;

static IS_OURS: AtomicBool = AtomicBool::new(false);

/// The timer, which counts but does not interrupt yet.
pub struct SysTick(SYST);

impl SysTick {
    /// Lets the timer count.
    pub fn new(mut timer: SYST) -> Self {
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(LONGEST);
        timer.clear_current();
        timer.enable_counter();
        Self(timer)
    }

    /// The counter for a driver's `calibrate`.
    pub fn counter(&self) -> impl FnMut() -> u16 {
        || !SYST::get_current() as u16
    }

    /// Keeps the timer for good, and starts its interrupt. The handler of `SysTick` must call [`retime`].
    pub fn start(mut self) {
        IS_OURS.store(true, Ordering::Relaxed);
        self.0.enable_interrupt();
        retime(0);
    }
}

/// Makes SysTick interrupt `hold` cycles after it last did. Before [`SysTick::start`], it does nothing.
#[inline(always)]
pub fn retime(hold: u16) {
    if IS_OURS.load(Ordering::Relaxed) {
        // SAFETY: `start` was given the timer, and its registers take any value.
        cortex_m_0_7::interrupt::free(|_| unsafe {
            let timer = &*SYST::PTR;
            let elapsed = LONGEST - timer.cvr.read() + RESTART_CYCLES;
            timer.rvr.write(next_reload(elapsed, hold, MARGIN).into());
            timer.cvr.write(0);
            // The timer loads on its next count. Only after that may the reload value change.
            while timer.cvr.read() == 0 {}
            timer.rvr.write(LONGEST);
        });
    }
}

/// A delay that counts the cycles of the processor in `C`. A HAL's own delay usually needs SysTick.
pub struct Delay<C>(PhantomData<fn() -> C>);

impl<C: Config> Delay<C> {
    /// Makes the delay.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<C: Config> Default for Delay<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Config> DelayNs for Delay<C> {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        // In 2^32ths, since a division would take longer than most waits.
        let cycles_a_ns = const { ((C::CPU_HZ as u64) << 32).div_ceil(1_000_000_000) };
        cortex_m_0_7::asm::delay((u64::from(ns) * cycles_a_ns).div_ceil(1 << 32) as u32);
    }
}
