use core::fmt;

use super::plan::Plan;
use super::table::Table;
use crate::config::Config;
use crate::error::Error;
use crate::sealed::Sealed;

/// What all drivers do. This trait is sealed.
///
/// Main reaches a driver that lives in an interrupt through `avr::InterruptCell` or a `critical_section::Mutex`.
///
#[doc = example!("refresh")]
pub trait Refresh: Sealed {
    /// Does the next bounded piece of the refresh. The timer interrupt calls it.
    ///
    /// Returns the timer counts, at least 1, from the moment that this tick was due to the next. A late or missed tick
    /// changes how long a row is lit, never which.
    ///
    /// # Errors
    ///
    /// A pin or the bus failed. The board is dark if it could be made so, and the next tick, whenever it comes, starts
    /// afresh.
    fn tick(&mut self) -> Result<u16, Error>;

    /// Darkens the board until [`start`](Self::start). Main or the interrupt may call it.
    ///
    /// Ticks may go on meanwhile: they keep `present` from blocking.
    ///
    /// # Errors
    ///
    /// A pin or the bus failed. The driver is stopped, and the board dark if it could be made so.
    fn stop(&mut self) -> Result<(), Error>;

    /// Undoes [`stop`](Self::stop) from the next tick on. Main or the interrupt may call it.
    ///
    /// A new driver is already started.
    fn start(&mut self);

    /// Shortens all lit times to (`brightness` + 1) / 256; 0 is dark, 1 is 1 / 256, and 255 is the default.
    ///
    /// The frame rate stays, and more brightness never gives less light. Planes that would be shorter than the shortest
    /// pulse are given up, from the lowest on.
    ///
    /// It takes thousands of cycles: call it from main, and fade with a [`Dimmer`].
    fn set_brightness(&mut self, brightness: u8);

    /// Sends the chips their set-up again, before the next frame. Main or the interrupt may call it.
    ///
    /// A panel with a [`Chip`](crate::hub75::Chip), or a Colorduino, needs it when its supply comes back. On other
    /// boards it does nothing. A stopped driver stays stopped.
    fn set_up_again(&mut self) {}
}

/// The next compare value for a free-running 16-bit timer. The interrupt calls it after `tick`.
///
/// That is `due + hold`, unless the counter is past it or within `margin` counts of it. Then it is `now + margin`, so
/// that a late tick never waits for the counter to wrap around.
///
#[doc = example!("next_deadline")]
#[inline(always)]
pub const fn next_deadline(due: u16, now: u16, hold: u16, margin: u16) -> u16 {
    let soonest = now.wrapping_sub(due).wrapping_add(margin);
    due.wrapping_add(if hold < soonest { soonest } else { hold })
}

/// A brightness, worked out apart from the driver, so that a fade holds no interrupt up.
///
/// Only the quick `dim` needs the driver. Take a new dimmer after `calibrate` or `set_row_period`.
///
#[doc = example!("dimmer")]
pub struct Dimmer<C: Config> {
    pub(super) plan: Plan<C>,
    /// Empty until `set`, so that taking a dimmer copies little.
    pub(super) table: Option<Table<C::Layout>>,
    pub(super) brightness: u8,
}

impl<C: Config> Dimmer<C> {
    /// Works out the lit times, as `set_brightness` would. The driver does not change yet.
    pub fn set(&mut self, brightness: u8) {
        let table = self.table.get_or_insert_with(Table::blank);
        table.follow(&self.plan, brightness);
        self.brightness = brightness;
    }
}

impl<C: Config> fmt::Debug for Dimmer<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dimmer").field("brightness", &self.brightness).finish_non_exhaustive()
    }
}
