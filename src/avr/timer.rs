//! Runs a driver from an ATmega's timer 1.

use super::InterruptCell;
use super::cell::Masked;
use super::port::check_chip;
use crate::config::Config;
use crate::error::Error;
use crate::schedule::{Refresh, Ticked, next_deadline};
use crate::sharing::backing_off;

const TIFR1: *mut u8 = 0x36 as _;
const TIMSK1: *mut u8 = 0x6F as _;
const TCCR1A: *mut u8 = 0x80 as _;
const TCCR1B: *mut u8 = 0x81 as _;
const TCNT1: *mut u16 = 0x84 as _;
const OCR1A: *mut u16 = 0x88 as _;
/// In `TIFR1` and `TIMSK1`.
const COMPARE_A: u8 = 1 << 1;

/// A `static` that holds a driver and refreshes it from timer 1, which it starts and retimes itself.
///
/// ```ignore
/// static PANEL: Timer1<avr::Hub75<Hub75Uno, Setup>> = Timer1::new();
///
/// unsafe { PANEL.start(driver) };                  // main, which then enables interrupts
/// PANEL.tick();                                    // your handler of TIMER1_COMPA
/// PANEL.with(|panel| panel.set_brightness(64));    // main, later
/// PANEL.stop();                                    // your panic handler
/// ```
pub struct Timer1<D>(InterruptCell<D>);

impl<D: Ticked> Timer1<D> {
    const CYCLES_PER_COUNT: u32 = <D::Config as Config>::CPU_HZ / <D::Config as Config>::TIMER_HZ;

    const CLOCK_SELECT: u8 = {
        assert!(
            !<D::Config as Config>::FIXED_PERIOD,
            "`Timer1` retimes itself: leave FIXED_PERIOD false"
        );
        match Self::CYCLES_PER_COUNT {
            1 => 1,
            8 => 2,
            64 => 3,
            256 => 4,
            1024 => 5,
            _ => panic!("for `Timer1`, TIMER_HZ must be CPU_HZ divided by 1, 8, 64, 256 or 1024"),
        }
    };

    /// More counts than pass between reading the counter and writing the compare register.
    const MARGIN: u16 = (2 + 18 / Self::CYCLES_PER_COUNT) as u16;

    /// Makes the `static`. It does nothing until [`start`](Self::start) gives it a driver.
    pub const fn new() -> Self {
        Self(InterruptCell::new())
    }

    /// Takes the driver and starts the timer. The refresh begins once interrupts are enabled.
    ///
    /// A second call changes nothing, and forgets its driver.
    ///
    /// # Safety
    ///
    /// Nothing else uses timer 1 from now on.
    #[inline(always)]
    pub unsafe fn start(&self, driver: D) {
        let _masked = Masked::new();
        if self.0.put(driver).map(core::mem::forget).is_some() {
            return;
        }
        // SAFETY: the caller hands the timer over.
        unsafe {
            let _ = self.counter();
            TCNT1.write_volatile(0);
            OCR1A.write_volatile(2 * Self::MARGIN);
            TIFR1.write_volatile(COMPARE_A);
            TIMSK1.write_volatile(COMPARE_A);
        }
    }

    /// Ticks the driver and retimes the timer. Call it from `TIMER1_COMPA`, and nowhere else.
    ///
    /// If a pin fails, the board is dark and a later tick tries again.
    #[inline(always)]
    pub fn tick(&self) {
        self.0.if_masked(
            #[inline(always)]
            |driver| {
                let hold = driver.tick().unwrap_or(u16::MAX);
                // SAFETY: there is a driver, so the timer was handed over; and interrupts are masked.
                unsafe {
                    let (due, now) = (OCR1A.read_volatile(), TCNT1.read_volatile());
                    OCR1A.write_volatile(next_deadline(due, now, hold, Self::MARGIN));
                }
            },
        );
    }

    /// Runs `action` on the driver with interrupts masked, if there is one and it is not in use.
    ///
    /// An [`AnyDriver`](crate::AnyDriver), or a driver whose pins hold data, could not be darkened after
    /// a panic inside `action`. So with those, the row that is lit goes dark first, until the next tick.
    #[inline]
    pub fn with<R>(&self, action: impl FnOnce(&mut D) -> R) -> Option<R> {
        self.0.with(|driver| {
            if !D::DARKENS_FROM_OUTSIDE {
                driver.cut_light();
            }
            action(driver)
        })
    }

    /// Makes the board go dark when its row has ended, as [`Refresh::pause`] does.
    /// `nb::block!(PANEL.pause())` waits for that, while interrupts are enabled.
    ///
    /// # Errors
    ///
    /// `WouldBlock` until a tick has ended the row. Any other error is that of a pin.
    pub fn pause(&self) -> nb::Result<(), Error> {
        backing_off(self.0.with(Refresh::pause).unwrap_or(Ok(())))
    }

    /// Ends a [`pause`](Self::pause). The next tick lights the next row.
    pub fn resume(&self) {
        self.0.with(Refresh::resume);
    }

    /// Darkens the board, as a panic handler should. `with(Refresh::start)` undoes it.
    ///
    /// It does so even if the panic came inside [`with`](Self::with). The driver is in use there, so it
    /// is left alone: if that `with` returns after all, the next tick lights the board again.
    pub fn stop(&self) {
        self.0.stop();
    }

    /// Darkens the board and halts, as [`InterruptCell::stop_or_reset`] does.
    ///
    /// Use it in place of [`stop`](Self::stop) in the panic handler of an [`AnyDriver`](crate::AnyDriver), or of a
    /// driver whose pins hold data. `stop` cannot reach those after a panic inside the tick.
    pub fn stop_or_reset(&self) -> ! {
        self.0.stop_or_reset()
    }

    /// Lets the timer count, and returns what reads it: `driver.calibrate(PANEL.counter())`.
    ///
    /// # Safety
    ///
    /// Nothing else uses timer 1 from now on, as for [`start`](Self::start), which you call
    /// afterwards.
    pub unsafe fn counter(&self) -> impl FnMut() -> u16 + use<D> {
        const { check_chip::<D>() };
        // SAFETY: the caller hands the timer over. A bootloader may have left it set up.
        unsafe {
            TCCR1A.write_volatile(0);
            TCCR1B.write_volatile(Self::CLOCK_SELECT);
        }
        || {
            let _masked = Masked::new();
            // SAFETY: the timer was handed over, and no interrupt comes between the two bytes.
            unsafe { TCNT1.read_volatile() }
        }
    }
}

impl<D: Ticked> Default for Timer1<D> {
    fn default() -> Self {
        Self::new()
    }
}
