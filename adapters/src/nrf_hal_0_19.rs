//! nrf-hal 0.19, for any nRF: ticks from a TIMER, and a pin for charlieplexing.
//!
//! Your chip's HAL, such as nrf52840-hal, or a board crate such as microbit-v2, chooses the chip.

use core::convert::Infallible;
use core::ptr::null_mut;
use core::sync::atomic::{AtomicPtr, Ordering};

use cortex_m_0_7::peripheral::NVIC;
use embedded_hal::digital::ErrorType;
use ledmux::Config;
use ledmux::wire::FloatingPin;
use nrf_hal_0_19::gpio::{Disconnected, Level, Pin};
use nrf_hal_0_19::timer::Instance;

/// The rate of the clock that every TIMER divides.
const CLOCK_HZ: u32 = 16_000_000;

// The words of a TIMER, which lie alike on every nRF.
const TASKS_CAPTURE_1: usize = 0x044 / 4;
const EVENTS_COMPARE_0: usize = 0x140 / 4;
const CC_0: usize = 0x540 / 4;
const CC_1: usize = 0x544 / 4;

/// The registers of the timer that was started, if one was.
static STARTED: AtomicPtr<u32> = AtomicPtr::new(null_mut());

/// A TIMER that counts but does not interrupt yet.
pub struct Timer<T>(T);

impl<T: Instance> Timer<T> {
    /// Lets the timer count at the `TIMER_HZ` of `C`, which must be 16 MHz divided by 1, 2, 4 and so on up
    /// to 512. 1 MHz suits most boards.
    pub fn new<C: Config>(timer: T) -> Self {
        let prescaler = const {
            let halvings = (CLOCK_HZ / C::TIMER_HZ).checked_ilog2();
            match halvings {
                Some(halvings @ ..=9) if CLOCK_HZ >> halvings == C::TIMER_HZ => halvings,
                _ => panic!(
                    "an nRF's TIMER_HZ must be 16 MHz divided by 1, 2, 4 and so on up to 512"
                ),
            }
        };
        timer.timer_cancel();
        let registers = timer.as_timer0();
        registers.mode.write(|w| w.mode().timer());
        // The nRF51's TIMER1 and TIMER2 have no more.
        registers.bitmode.write(|w| w.bitmode()._16bit());
        // SAFETY: the prescaler takes 0 to 9.
        registers.prescaler.write(|w| unsafe { w.bits(prescaler) });
        registers.shorts.reset();
        timer.timer_start(0_u32);
        Self(timer)
    }

    /// The counter for a driver's `calibrate`.
    pub fn counter(&self) -> impl FnMut() -> u16 {
        || self.0.read_counter() as u16
    }

    /// Keeps the timer for good, and unmasks its interrupt, whose handler must call [`retime`].
    pub fn start(self) {
        STARTED.store((&raw const *self.0.as_timer0()).cast_mut().cast(), Ordering::Relaxed);
        retime(0);
        self.0.enable_interrupt();
        // SAFETY: the interrupt is the timer's, so no other code relies on its being masked.
        unsafe { NVIC::unmask(T::INTERRUPT) };
    }
}

/// Makes the timer interrupt `hold` counts after it was last due. Before [`Timer::start`], it does nothing.
#[inline]
pub fn retime(hold: u16) {
    let timer = STARTED.load(Ordering::Relaxed);
    if timer.is_null() {
        return;
    }
    // SAFETY: `start` was given this timer, and each of these words is one of its registers.
    let read = |word: usize| unsafe { timer.add(word).read_volatile() as u16 };
    // SAFETY: as for `read`, and they take any of these values.
    let write = |word: usize, value: u16| unsafe { timer.add(word).write_volatile(value.into()) };
    let (mut from, mut wait, mut margin): (u16, u16, u16) = (read(CC_0), hold, 2);
    write(EVENTS_COMPARE_0, 0);
    loop {
        write(CC_0, from.wrapping_add(wait));
        // It fires only as it reaches that very count, which may have passed already.
        write(TASKS_CAPTURE_1, 1);
        let now = read(CC_1);
        if now.wrapping_sub(from) < wait || read(EVENTS_COMPARE_0) != 0 {
            return;
        }
        (from, wait, margin) = (now, margin, margin.saturating_add(margin));
    }
}

/// A pin that can drive either level or float, for `custom::Charlieplex`.
pub struct Flex(u32);

impl Flex {
    /// Keeps the pin for good, and lets it float.
    pub fn new<Mode>(pin: Pin<Mode>) -> Self {
        Self(pin.into_disconnected().psel_bits())
    }

    /// The HAL changes a pin's mode only by value.
    #[inline(always)]
    fn pin(&mut self) -> Pin<Disconnected> {
        // SAFETY: `new` was given this pin, and each such value is used up at once.
        unsafe { Pin::from_psel_bits(self.0) }
    }
}

impl ErrorType for Flex {
    type Error = Infallible;
}

impl FloatingPin for Flex {
    #[inline]
    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        self.pin().into_push_pull_output(if high { Level::High } else { Level::Low });
        Ok(())
    }

    #[inline]
    fn float(&mut self) -> Result<(), Infallible> {
        self.pin().into_disconnected();
        Ok(())
    }
}
