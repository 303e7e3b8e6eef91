//! Single pins.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::Pace;
use crate::error::{Error, Part};

#[inline(always)]
pub fn set(pin: &mut impl OutputPin, high: bool, part: Part) -> Result<(), Error> {
    match if high { pin.set_high() } else { pin.set_low() } {
        Ok(()) => Ok(()),
        Err(error) => Err(Error::pin(part, error)),
    }
}

/// Raises and lowers a pin that is low.
#[inline(always)]
pub fn pulse(pin: &mut impl OutputPin, part: Part, pace: &mut impl Pace) -> Result<(), Error> {
    pace.edge();
    set(pin, true, part)?;
    pace.edge();
    set(pin, false, part)
}

/// Stands in for a line that is not connected.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoPin;

/// Whether a pin is anything but [`NoPin`]. The optimiser makes a constant of it.
#[inline(always)]
pub fn is_connected<P>() -> bool {
    typeid::of::<P>() != typeid::of::<NoPin>() && typeid::of::<P>() != typeid::of::<&mut NoPin>()
}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl OutputPin for NoPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// A pin that can drive either level or float, as charlieplexing needs. embedded-hal has no such trait.
///
/// `avr::Pin` is one, and `ledmux-adapters` has one for the nRF. For another HAL, wrap its flexible pin,
/// as `docs/custom.md` shows.
pub trait FloatingPin: ErrorType {
    /// Makes the pin an output at this level. Set the level first, so that it never drives the other one.
    ///
    /// # Errors
    ///
    /// The pin failed.
    fn drive(&mut self, high: bool) -> Result<(), Self::Error>;

    /// Makes the pin an input, with no pull-up and no pull-down.
    ///
    /// # Errors
    ///
    /// The pin failed.
    fn float(&mut self) -> Result<(), Self::Error>;
}
