//! Ticks a driver from alarm 0 of the RP2040's microsecond timer. Set `TIMER_HZ` to 1,000,000.
//!
//! The HAL's own methods for an alarm take some 400 cycles, which is more than a tick.

use core::sync::atomic::{AtomicBool, Ordering};

use rp2040_hal_0_12::pac::{Interrupt, NVIC, TIMER};
use rp2040_hal_0_12::timer::{Alarm, Alarm0};

/// In microseconds.
const MARGIN: u32 = 2;

static IS_OURS: AtomicBool = AtomicBool::new(false);

/// Keeps the alarm for good, and unmasks `TIMER_IRQ_0`, whose handler must call [`retime`].
pub fn start(mut alarm: Alarm0) {
    alarm.enable_interrupt();
    // Dropping it would disable the interrupt again.
    core::mem::forget(alarm);
    IS_OURS.store(true, Ordering::Relaxed);
    retime(0);
    // SAFETY: the interrupt is the alarm's, so no other code relies on its being masked.
    unsafe { NVIC::unmask(Interrupt::TIMER_IRQ_0) };
}

/// Sets the alarm to `hold` microseconds after it was last due. Before [`start`], it does nothing.
#[inline(always)]
pub fn retime(hold: u16) {
    if !IS_OURS.load(Ordering::Relaxed) {
        return;
    }
    // SAFETY: `start` was given the alarm, and only its register and its flag are written.
    let timer = unsafe { &*TIMER::ptr() };
    let (mut from, mut wait) = (timer.alarm0().read().bits(), u32::from(hold));
    timer.intr().write(|w| w.alarm_0().clear_bit_by_one());
    loop {
        // SAFETY: an alarm takes any time.
        timer.alarm0().write(|w| unsafe { w.bits(from.wrapping_add(wait)) });
        // It fires only on that very microsecond, which may have passed already.
        let now = timer.timerawl().read().bits();
        if now.wrapping_sub(from) < wait || timer.intr().read().alarm_0().bit_is_set() {
            return;
        }
        (from, wait) = (now, MARGIN);
    }
}
