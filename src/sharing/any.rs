//! A driver whose type names only its `Config`.
#![allow(unsafe_code)]

use core::fmt;
use core::marker::PhantomData;
use core::ptr::NonNull;

use crate::config::Config;
use crate::error::Error;
use crate::schedule::{Refresh, Ticked};
use crate::sealed::Sealed;

/// Any driver with the settings `C`, so that an `avr::Timer1` need not spell out the type of each pin.
///
/// A tick then goes through a pointer, which on an AVR costs it some 60 cycles: add those to
/// [`Config::TICK_CYCLES`]. With any other timer, use a [`SharedDriver`](crate::SharedDriver), which
/// needs no `unsafe`.
pub struct AnyDriver<C>(NonNull<dyn Refresh + Send>, PhantomData<fn() -> C>);

// SAFETY: it is the only way to a driver that is `Send`.
unsafe impl<C> Send for AnyDriver<C> {}

impl<C: Config> AnyDriver<C> {
    /// Borrows a driver that lives in a main that never returns.
    ///
    /// # Safety
    ///
    /// While the result lives, `driver` stays where it is, and nothing else uses it.
    pub unsafe fn new(driver: &mut (impl Ticked<Config = C> + Send + 'static)) -> Self {
        Self(NonNull::from(driver as &mut (dyn Refresh + Send)), PhantomData)
    }

    #[inline(always)]
    fn driver(&mut self) -> &mut (dyn Refresh + Send) {
        // SAFETY: the caller of `new` has lent it for as long as `self` lives.
        unsafe { self.0.as_mut() }
    }
}

impl<C> Sealed for AnyDriver<C> {}

impl<C: Config> Ticked for AnyDriver<C> {
    type Config = C;
}

impl<C: Config> Refresh for AnyDriver<C> {
    #[inline(always)]
    fn tick(&mut self) -> Result<u16, Error> {
        self.driver().tick()
    }

    fn stop(&mut self) -> Result<(), Error> {
        self.driver().stop()
    }

    fn start(&mut self) {
        self.driver().start();
    }

    fn pause(&mut self) -> nb::Result<(), Error> {
        self.driver().pause()
    }

    fn resume(&mut self) {
        self.driver().resume();
    }

    fn set_brightness(&mut self, brightness: u8) {
        self.driver().set_brightness(brightness);
    }

    fn set_up_again(&mut self) {
        self.driver().set_up_again();
    }

    fn cut_light(&mut self) {
        self.driver().cut_light();
    }
}

impl<C> fmt::Debug for AnyDriver<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnyDriver").finish_non_exhaustive()
    }
}
