//! The methods that every driver has.

use crate::config::Config;
use crate::error::Error;
use crate::sealed::Sealed;

/// Refreshes, stops, starts and dims a board. Every driver implements it. This trait is sealed.
///
/// To tick a driver from an interrupt while main can still reach it, put it in a
/// [`SharedDriver`](crate::SharedDriver).
///
/// ```
/// # use ledmux::{Decade, Framebuffer, Refresh};
#[doc = include_str!("../doc_decade.txt")]
/// let mut panel = Decade::new(pins, Framebuffer::<Setup>::new(), delay);
/// panel.set_brightness(128);
/// for _ in 0..100 {
///     let hold = panel.tick()?; // the next tick is due `hold` timer counts after this one was
///     assert!(hold > 0);
/// }
/// panel.stop()?;
/// let (pins, picture, delay) = panel.release();
/// # Ok::<(), ledmux::Error>(())
/// ```
pub trait Refresh: Sealed {
    /// Does the next bounded piece of the refresh. The timer interrupt calls it.
    ///
    /// It returns the *hold*: the number of timer counts from the moment that this tick was due
    /// until the next one is. That is 1 at least. A late or missed tick changes how long a row is
    /// lit, but never which row.
    ///
    /// # Errors
    ///
    /// A pin or the bus failed. The board is dark if it could be made so, and the next tick,
    /// whenever it comes, starts afresh.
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

    /// Makes the board go dark when the row that is lit has ended, until [`resume`](Self::resume).
    ///
    /// Once it has returned `Ok`, ticks touch no pin, so the board's lines and bus are free for other work.
    /// No row loses or gains light by a pause, however often it comes. A picture that you present meanwhile
    /// waits too, and `stop`, `start` or a brightness of 0 may end it early. The PIO driver has no such pause: it stops at once, and starts again from its top row.
    ///
    /// # Errors
    ///
    /// `WouldBlock` until a tick has ended the row: let the ticks go on, and call it again. Any other error
    /// is that of a pin, as for [`stop`](Self::stop).
    fn pause(&mut self) -> nb::Result<(), Error> {
        Ok(self.stop()?)
    }

    /// Ends a [`pause`](Self::pause), or withdraws the wish for one. The next tick lights the next row.
    fn resume(&mut self) {
        self.start();
    }

    /// Sets the brightness from 0, which is dark, to 255, which is the default.
    ///
    /// The light is about (`brightness` + 1) / 256 of the full light, and more brightness never
    /// gives less light. A very dim picture has fewer shades, because the chips cannot follow the
    /// shortest pulses. If even one such pulse in each frame is too much light, the frame rate
    /// falls: the decade board at brightness 1 runs at a third of its rate.
    ///
    /// It works out the schedule anew, which takes thousands of cycles: call it from main, and
    /// fade with a [`Dimmer`](crate::Dimmer).
    fn set_brightness(&mut self, brightness: u8);

    /// Sends the chips their set-up again, before the next frame. Main or the interrupt may call it.
    ///
    /// A panel with a [`Chip`](crate::hub75::Chip), or a Colorduino, stays dark if its power came
    /// up after the processor's or has dipped. Other boards need no set-up, and there this does
    /// nothing. A stopped driver stays stopped.
    fn set_up_again(&mut self) {}

    /// Ends the light until the next tick.
    #[doc(hidden)]
    fn cut_light(&mut self) {}
}

/// A driver that your timer refreshes: any board's driver. This trait is sealed.
pub trait Ticked: Refresh {
    /// The board's settings.
    type Config: Config;

    /// Whether the board can be darkened with no reference to the driver, as its pins hold no data.
    #[doc(hidden)]
    const DARKENS_FROM_OUTSIDE: bool = false;

    /// Darkens the board in that way, or does nothing if it cannot.
    ///
    /// # Safety
    ///
    /// Such a driver exists, and nothing else runs meanwhile.
    #[doc(hidden)]
    #[allow(unsafe_code)]
    unsafe fn darken_from_outside() {}
}
