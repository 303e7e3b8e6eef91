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

/// One to eight row pins: a tuple, in which each may have its own type, or an array.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a group of row pins",
    note = "pass a tuple or an array of embedded-hal 1.0 `OutputPin`s, such as `(a, b, c, d)`"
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

impl<P: OutputPin, const N: usize> Sealed for [P; N] {}

impl<P: OutputPin, const N: usize> PinGroup for [P; N] {
    const COUNT: u8 = {
        assert!(N >= 1 && N <= 8, "a group has one to eight row pins");
        N as u8
    };

    #[inline(always)]
    fn write(&mut self, bits: u8) -> Result<(), Error> {
        let results =
            (0..).zip(self).map(|(index, pin)| set(pin, bits >> index & 1_u8 != 0, Part::Row));
        #[allow(clippy::manual_try_fold, reason = "that would stop at the first pin that fails")]
        results.fold(Ok(()), Result::and)
    }

    #[inline(always)]
    fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error> {
        self.get_mut(usize::from(index)).map_or(Ok(()), |pin| set(pin, high, Part::Row))
    }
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
