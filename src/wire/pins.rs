//! Single pins and groups of row pins.

use core::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::Pace;
use crate::error::{Error, Part};
use crate::sealed::Sealed;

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

/// A tuple of one to eight row pins, each of its own type. This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a group of row pins",
    note = "pass a tuple of embedded-hal 1.0 `OutputPin`s, such as `(a, b, c, d)`, not an array"
)]
pub trait PinGroup: Sealed {
    /// How many pins there are.
    const COUNT: u8;

    /// Sets pin n to bit n. A pin that fails does not keep the others from being set.
    #[doc(hidden)]
    fn write(&mut self, bits: u8) -> Result<(), Error>;

    #[doc(hidden)]
    fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error>;
}

macro_rules! pin_group {
    ($count:literal: $($pin:ident $index:tt),+) => {
        impl<$($pin: OutputPin),+> Sealed for ($($pin,)+) {}

        impl<$($pin: OutputPin),+> PinGroup for ($($pin,)+) {
            const COUNT: u8 = $count;

            #[inline(always)]
            fn write(&mut self, bits: u8) -> Result<(), Error> {
                Ok(())$(.and(set(&mut self.$index, bits & 1 << $index != 0, Part::Row)))+
            }

            #[inline(always)]
            fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error> {
                match index {
                    $($index => set(&mut self.$index, high, Part::Row),)+
                    _ => Ok(()),
                }
            }
        }
    };
}

pin_group!(1: A 0);
pin_group!(2: A 0, B 1);
pin_group!(3: A 0, B 1, C 2);
pin_group!(4: A 0, B 1, C 2, D 3);
pin_group!(5: A 0, B 1, C 2, D 3, E 4);
pin_group!(6: A 0, B 1, C 2, D 3, E 4, F 5);
pin_group!(7: A 0, B 1, C 2, D 3, E 4, F 5, G 6);
pin_group!(8: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
