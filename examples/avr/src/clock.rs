//! The time since start-up, from timer 0, and a busy delay.

use avr_device::interrupt;
use embedded_hal::delay::DelayNs;
use ledmux::avr::InterruptCell;

use crate::CPU_HZ;
use crate::chip::TC0;

const STEP_MS: u32 = 4;

static MS: InterruptCell<u32> = InterruptCell::new();

/// The clock runs once interrupts are enabled.
pub fn start(timer: TC0) {
    MS.put(0);
    timer.tccr0a().write(|w| w.wgm0().ctc());
    timer.ocr0a().write(|w| w.set((CPU_HZ / 256 * STEP_MS / 1_000 - 1) as u8));
    timer.tccr0b().write(|w| w.cs0().prescale_256());
    timer.timsk0().write(|w| w.ocie0a().set_bit());
}

/// It wraps after 49 days.
pub fn ms() -> u32 {
    MS.with(|ms| *ms).unwrap_or(0)
}

/// Waits until the clock has reached `due`.
pub fn wait_until(due: u32) {
    while (ms().wrapping_sub(due) as i32) < 0 {}
}

#[cfg_attr(feature = "atmega168", interrupt(atmega168))]
#[cfg_attr(feature = "atmega328p", interrupt(atmega328p))]
#[cfg_attr(feature = "atmega32u4", interrupt(atmega32u4))]
#[cfg_attr(feature = "atmega2560", interrupt(atmega2560))]
fn TIMER0_COMPA() {
    MS.in_interrupt(|ms| *ms = ms.wrapping_add(STEP_MS));
}

/// Counts cycles, so interrupts only make it longer.
pub struct Delay;

impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.delay_us(ns.div_ceil(1_000));
    }

    #[inline(always)]
    fn delay_us(&mut self, us: u32) {
        (0..us).for_each(|_| avr_device::asm::delay_cycles(CPU_HZ / 1_000_000));
    }

    fn delay_ms(&mut self, ms: u32) {
        (0..ms).for_each(|_| avr_device::asm::delay_cycles(CPU_HZ / 1_000));
    }
}
