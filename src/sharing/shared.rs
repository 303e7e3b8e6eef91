//! The `static` through which main and a timer interrupt share any driver.
#![allow(unsafe_code)]

use core::fmt;
use core::ptr::NonNull;

use super::loan::Loan;
use crate::config::Config;
use crate::error::Error;
use crate::handover::FrameSource;
use crate::memory::SharedByte;
use crate::schedule::time::min;
use crate::schedule::{BoardPins, Dimmer, Engine, Pause};

/// A driver with the settings `C` that a [`SharedDriver`] can hold: that of any board, if
/// its pins and its delay are `Send`. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go into a `SharedDriver<{C}>`",
    note = "it must be a timer-driven driver with the same `Config`, whose pins and delay are `Send`"
)]
pub trait Shareable<C: Config>: Lent<C> + Send {}

/// What a `SharedDriver` does with its driver. Working a brightness out is no part of it, so a
/// program that never dims has no code for that.
pub trait Lent<C: Config> {
    /// Leaves the waking of a task to `Order::WakeTask`.
    fn tick_or_retry(&mut self) -> u16;
    #[cfg(feature = "async")]
    fn has_task_to_wake(&self) -> bool;
    fn obey(&mut self, order: Order<C>) -> Result<(), Error>;
}

pub enum Order<'a, C: Config> {
    Stop,
    Start,
    /// The flag is set if the pause has not begun yet.
    Pause(&'a mut bool),
    Resume,
    SetUpAgain,
    Darken,
    #[cfg(feature = "async")]
    WakeTask,
    MakeDimmer(&'a mut Option<Dimmer<C>>),
    Dim(&'a Dimmer<C>),
}

impl<C: Config> Order<'_, C> {
    pub fn carry_out<P: BoardPins<C>, F: FrameSource<Config = C>, D: Pause>(
        self,
        engine: &mut Engine<P, F, D>,
    ) -> Result<(), Error> {
        match self {
            Self::Stop => return engine.stop(),
            Self::Start => engine.start(),
            Self::Pause(must_wait) => match engine.pause() {
                Err(nb::Error::Other(error)) => return Err(error),
                result => *must_wait = result.is_err(),
            },
            Self::Resume => engine.resume(),
            Self::SetUpAgain => engine.set_up_again(),
            Self::Darken => engine.darken(),
            #[cfg(feature = "async")]
            Self::WakeTask => engine.frames.wake_task(),
            Self::MakeDimmer(dimmer) => *dimmer = Some(engine.dimmer()),
            Self::Dim(dimmer) => engine.follow(dimmer),
        }
        Ok(())
    }
}

/// A borrowed driver whose lifetime has been erased.
struct Borrowed<C: Config>(NonNull<dyn Lent<C>>);

// SAFETY: it is the only way to a driver that is `Send`.
unsafe impl<C: Config> Send for Borrowed<C> {}

impl<C: Config> Borrowed<C> {
    #[inline(always)]
    fn driver(&mut self) -> &mut dyn Lent<C> {
        // SAFETY: it is in its `SharedDriver` only for as long as the driver is lent.
        unsafe { self.0.as_mut() }
    }
}

/// The `static` through which your timer interrupt ticks a driver, while main can still dim and stop it.
///
/// Its type names only the [`Config`]. It works on any processor and with two cores, and leaves
/// other interrupts enabled during a tick. It needs a `critical-section` implementation, which
/// HALs provide.
///
/// ```
/// # use ledmux::{Decade, Framebuffer, SharedDriver};
#[doc = include_str!("../doc_decade.txt")]
/// # fn start_timer() {}
/// static PANEL: SharedDriver<Setup> = SharedDriver::new();
///
/// fn on_timer_interrupt() {
///     let hold = PANEL.tick();
///     // Set the timer to interrupt again in `hold` counts.
/// }
///
/// let mut driver = Decade::new(pins, Framebuffer::<Setup>::new(), delay);
/// PANEL.lend(&mut driver, || {
///     start_timer();
///     PANEL.set_brightness(64);
///     // Draw here, usually in a loop that never ends.
/// #   on_timer_interrupt();
/// });
/// ```
///
/// All methods but [`tick`](Self::tick), [`stop`](Self::stop) and [`pause`](Self::pause) wait for a tick that is under way. So
/// do not call those from an interrupt that can interrupt the tick. While there is no driver, they
/// do nothing. Dropping it darkens the board of a driver that it was given.
pub struct SharedDriver<C: Config>(Loan<Option<Borrowed<C>>>);

/// Ends a loan, also if a panic unwinds.
struct Lender<'a, C: Config>(&'a SharedDriver<C>);

impl<C: Config> Drop for Lender<'_, C> {
    fn drop(&mut self) {
        self.0.take_back();
    }
}

impl<C: Config> SharedDriver<C> {
    /// What `tick` returns if it cannot reach a driver: 50 microseconds.
    const RETRY: u16 =
        if C::FIXED_PERIOD { 1 } else { min(C::TIMER_HZ / 20_000 + 1, 65_535) as u16 };

    /// Makes the `static`, with no driver in it yet.
    pub const fn new() -> Self {
        Self(Loan::new(SharedByte::new(0), None))
    }

    /// Shares `driver` while `scope` runs. Afterwards the board is dark until something ticks it again.
    ///
    /// # Panics
    ///
    /// If there is a driver already.
    pub fn lend<R>(&self, driver: &mut impl Shareable<C>, scope: impl FnOnce() -> R) -> R {
        let driver: NonNull<dyn Lent<C> + '_> = NonNull::from(driver as &mut dyn Lent<C>);
        // SAFETY: only the lifetime changes. `_lender` takes the pointer out before the borrow ends,
        // and `scope` cannot reach `_lender` to forget it.
        self.put(unsafe {
            core::mem::transmute::<NonNull<dyn Lent<C> + '_>, NonNull<dyn Lent<C>>>(driver)
        });
        let _lender = Lender(self);
        scope()
    }

    /// Shares `driver` for good. This suits an async main, which cannot await inside `lend`.
    ///
    /// # Panics
    ///
    /// If there is a driver already.
    pub fn give(&self, driver: &'static mut impl Shareable<C>) {
        self.put(NonNull::from(driver as &mut dyn Lent<C>));
    }

    fn put(&self, driver: NonNull<dyn Lent<C>>) {
        let was_empty =
            self.0.wait_for(|held| held.is_none().then(|| *held = Some(Borrowed(driver))));
        assert!(was_empty.is_some(), "a `SharedDriver` holds one driver at a time");
    }

    /// Does the next piece of the refresh, and returns the timer counts from the moment that this tick
    /// was due until the next one is. Your timer interrupt calls it.
    ///
    /// If a pin fails, the board is dark and a later tick tries again.
    #[inline(always)]
    pub fn tick(&self) -> u16 {
        #[cfg(feature = "async")]
        let mut has_task_to_wake = false;
        let tick = |held: &mut Option<Borrowed<C>>| {
            let Some(driver) = held.as_mut().map(Borrowed::driver) else { return Self::RETRY };
            let hold = driver.tick_or_retry();
            #[cfg(feature = "async")]
            {
                has_task_to_wake = driver.has_task_to_wake();
            }
            hold
        };
        let hold = self.0.try_with(tick).unwrap_or(Self::RETRY);
        #[cfg(feature = "async")]
        if has_task_to_wake {
            // If the driver is in use, the next tick tries again.
            self.0.try_uninterrupted(|held| Self::obey(held, Order::WakeTask));
        }
        hold
    }

    /// Darkens the board until [`start`](Self::start). It never waits, so a panic handler may call it.
    ///
    /// # Errors
    ///
    /// `WouldBlock` if a tick is under way: on another core, or because the caller has interrupted it.
    /// Call it again, but not for ever: a panic inside the tick keeps the driver out of reach for good, and
    /// only a reset then ends the light. Any other error is that of a pin, as for [`Refresh::stop`](crate::Refresh::stop).
    pub fn stop(&self) -> nb::Result<(), Error> {
        let result = self.0.try_uninterrupted(|held| Self::obey(held, Order::Stop));
        Ok(result.ok_or(nb::Error::WouldBlock)??)
    }

    /// Undoes [`stop`](Self::stop) from the next tick on.
    pub fn start(&self) {
        self.order(Order::Start);
    }

    /// Makes the board go dark when its row has ended, as [`Refresh::pause`](crate::Refresh::pause) does.
    /// `nb::block!(PANEL.pause())` waits for that.
    ///
    /// # Errors
    ///
    /// `WouldBlock` until a tick has ended the row. Any other error is that of a pin.
    pub fn pause(&self) -> nb::Result<(), Error> {
        let mut must_wait = false;
        let result =
            self.0.try_uninterrupted(|held| Self::obey(held, Order::Pause(&mut must_wait)));
        super::backing_off(match result.filter(|_| !must_wait) {
            Some(result) => result.map_err(nb::Error::Other),
            None => Err(nb::Error::WouldBlock),
        })
    }

    /// Ends a [`pause`](Self::pause). The next tick lights the next row.
    pub fn resume(&self) {
        self.order(Order::Resume);
    }

    /// Sends the chips their set-up again, as [`Refresh::set_up_again`](crate::Refresh::set_up_again) does.
    pub fn set_up_again(&self) {
        self.order(Order::SetUpAgain);
    }

    /// Sets the brightness from 0, which is dark, to 255. The refresh goes on while that is worked out.
    pub fn set_brightness(&self, brightness: u8) {
        if let Some(mut dimmer) = self.dimmer() {
            dimmer.set(brightness);
            self.dim(&dimmer);
        }
    }

    /// Makes a [`Dimmer`], or returns `None` if there is no driver.
    pub fn dimmer(&self) -> Option<Dimmer<C>> {
        let mut dimmer = None;
        self.order(Order::MakeDimmer(&mut dimmer));
        dimmer
    }

    /// Changes to the brightness that [`Dimmer::set`] has prepared.
    pub fn dim(&self, dimmer: &Dimmer<C>) {
        self.order(Order::Dim(dimmer));
    }

    fn order(&self, order: Order<C>) {
        // Only stopping can fail.
        let _ = self.0.wait_for(|held| Self::obey(held, order));
    }

    fn obey(held: &mut Option<Borrowed<C>>, order: Order<C>) -> Result<(), Error> {
        held.as_mut().map_or(Ok(()), |held| held.driver().obey(order))
    }

    /// Takes the driver out and darkens its board, since no tick will end the light any more.
    fn take_back(&self) {
        if let Some(mut borrowed) = self.0.wait_for(Option::take) {
            super::despite_a_panic(|| borrowed.driver().obey(Order::Darken));
        }
    }
}

impl<C: Config> Drop for SharedDriver<C> {
    fn drop(&mut self) {
        self.take_back();
    }
}

impl<C: Config> Default for SharedDriver<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Config> fmt::Debug for SharedDriver<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SharedDriver").finish_non_exhaustive()
    }
}
