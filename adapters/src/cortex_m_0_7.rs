//! For any Cortex-M: a delay, an end for the panic handler, and ticks from SysTick.
//!
//! SysTick counts the processor's cycles, so leave `TIMER_HZ` at its default. It does not suit every
//! chip. On an nRF52 or an i.MX RT it cannot wake the processor from `wfi`, so the refresh would stop
//! with a row lit, and an nRF51 has none. Use one of the chip's own timers there.

use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering};

use cortex_m_0_7::peripheral::{CPUID, SCB, SYST, syst::SystClkSource};
use embedded_hal::delay::DelayNs;
use ledmux::{Config, SharedDriver, next_reload};

/// The timer counts down from here while a handler runs, which tells how long that has taken.
const LONGEST: u32 = 0x00FF_FFFF;
/// The cycles that pass, roughly, between reading the timer and its starting again.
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

/// Darkens the board and halts. Your panic handler calls it.
///
/// A panic inside the tick, or in an interrupt on top of it, keeps the driver out of reach for good. Then,
/// or if a pin fails, it resets the chip. On most chips the pins then let go. On an RP2040 they keep their
/// levels until the program has started again, and its new driver has darkened the board.
pub fn stop_or_reset<C: Config>(panel: &SharedDriver<C>) -> ! {
    // A try takes ten cycles at least, so this outlasts a tick of 10 ms on another core.
    if !(0..C::CPU_HZ / 1_000).any(|_| panel.stop().is_ok()) {
        SCB::sys_reset();
    }
    loop {
        cortex_m_0_7::asm::wfi();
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
        let turns = match cycles_a_turn() {
            4 => turns_in::<C, 4>(ns),
            3 => turns_in::<C, 3>(ns),
            2 => turns_in::<C, 2>(ns),
            _ => turns_in::<C, 1>(ns),
        };
        spin(turns);
    }
}

/// The turns of `CYCLES` each that last `ns` at least, and one more.
#[inline(always)]
fn turns_in<C: Config, const CYCLES: u64>(ns: u32) -> u32 {
    // In 2^32ths, since a division would take longer than most waits.
    let turns_a_ns = const { ((C::CPU_HZ as u64) << 32).div_ceil(CYCLES * 1_000_000_000) };
    ((u64::from(ns) * turns_a_ns) >> 32) as u32 + 1
}

/// The least cycles of a turn of `spin`. One target serves several cores, so it asks which this is.
#[inline(always)]
fn cycles_a_turn() -> u32 {
    // SAFETY: every Cortex-M has this register, and reading it changes nothing.
    match unsafe { (*CPUID::PTR).base.read() } >> 4 & 0xFFF {
        // The M0.
        0xC20 => 4,
        // The M0+, M3 and M4.
        0xC60 | 0xC23 | 0xC24 => 3,
        // The M23 and M33.
        0xD20 | 0xD21 => 2,
        // The M7 can subtract and branch in one cycle.
        _ => 1,
    }
}

/// `asm::delay` would do, but its turns differ between the versions of cortex-m 0.7.
#[inline(always)]
#[cfg_attr(not(target_arch = "arm"), allow(unused_variables))]
fn spin(turns: u32) {
    #[cfg(target_arch = "arm")]
    // SAFETY: it only counts a register down. The alignment keeps the branch to one fetch.
    unsafe {
        core::arch::asm!(".p2align 2", "2:", "subs {0}, #1", "bne 2b", inout(reg) turns => _, options(nomem, nostack));
    }
}
