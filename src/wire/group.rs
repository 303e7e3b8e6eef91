//! Several pins as one: a tuple, in which each may have its own type, or an array.

use embedded_hal::digital::OutputPin;

use super::FloatingPin;
use super::pins::set;
use crate::error::{Error, Part};
use crate::sealed::Sealed;

/// Output pins: a tuple of up to 32, in which each may have its own type, or an array of up to 255.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a group of pins",
    note = "pass a tuple or an array of embedded-hal 1.0 `OutputPin`s, such as `(a, b, c, d)`"
)]
pub trait PinGroup: Sealed {
    /// How many pins there are.
    const COUNT: u8;

    /// Sets each pin to the level that `is_high` gives for its number.
    ///
    /// # Errors
    ///
    /// A pin failed, which is reported as this `part`. The others are set all the same.
    fn write_each(&mut self, part: Part, is_high: impl Fn(u8) -> bool) -> Result<(), Error>;

    /// Sets one row pin, if there is one of that number.
    ///
    /// # Errors
    ///
    /// The pin failed.
    fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error>;

    /// Sets row pin n to bit n.
    #[doc(hidden)]
    #[inline(always)]
    fn write(&mut self, bits: u8) -> Result<(), Error> {
        const { assert!(Self::COUNT <= 8, "a row address has one to eight pins") };
        self.write_each(
            Part::Row,
            #[inline(always)]
            |index| bits >> index & 1 != 0,
        )
    }
}

/// [`FloatingPin`]s in a tuple or an array, as for a [`PinGroup`]. A level of `None` floats.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a group of pins that can float",
    note = "pass a tuple or an array of pins that implement `ledmux::wire::FloatingPin`"
)]
pub trait FloatingGroup: Sealed {
    /// How many pins there are.
    const COUNT: u8;

    /// Gives each pin the level for its number.
    ///
    /// # Errors
    ///
    /// A pin failed. The others are set all the same.
    fn drive_each(&mut self, level: impl Fn(u8) -> Option<bool>) -> Result<(), Error>;

    /// Gives one pin a level, if there is one of that number.
    ///
    /// # Errors
    ///
    /// The pin failed.
    fn drive_one(&mut self, index: u8, level: Option<bool>) -> Result<(), Error>;
}

#[inline(always)]
fn drive(pin: &mut impl FloatingPin, level: Option<bool>) -> Result<(), Error> {
    match level {
        Some(high) => pin.drive(high),
        None => pin.float(),
    }
    .map_err(|error| Error::pin(Part::Row, error))
}

/// Writes every pin, and returns the first error.
#[inline(always)]
#[allow(clippy::manual_try_fold, reason = "that would stop at the first pin that fails")]
fn each<P>(pins: &mut [P], write: impl Fn(u8, &mut P) -> Result<(), Error>) -> Result<(), Error> {
    let results = pins.iter_mut().enumerate().map(|(index, pin)| write(index as u8, pin));
    results.fold(Ok(()), Result::and)
}

const fn count(pins: usize) -> u8 {
    assert!(pins >= 1 && pins <= 255, "a group has 1 to 255 pins");
    pins as u8
}

impl<P, const N: usize> Sealed for [P; N] {}

impl<P: OutputPin, const N: usize> PinGroup for [P; N] {
    const COUNT: u8 = count(N);

    #[inline(always)]
    fn write_each(&mut self, part: Part, is_high: impl Fn(u8) -> bool) -> Result<(), Error> {
        each(self, |index, pin| set(pin, is_high(index), part))
    }

    #[inline(always)]
    fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error> {
        self.get_mut(usize::from(index)).map_or(Ok(()), |pin| set(pin, high, Part::Row))
    }
}

impl<P: FloatingPin, const N: usize> FloatingGroup for [P; N] {
    const COUNT: u8 = count(N);

    #[inline(always)]
    fn drive_each(&mut self, level: impl Fn(u8) -> Option<bool>) -> Result<(), Error> {
        each(self, |index, pin| drive(pin, level(index)))
    }

    #[inline(always)]
    fn drive_one(&mut self, index: u8, level: Option<bool>) -> Result<(), Error> {
        self.get_mut(usize::from(index)).map_or(Ok(()), |pin| drive(pin, level))
    }
}

/// Implements both traits for the tuple in brackets, and then for each longer one.
macro_rules! tuples {
    ([$($pin:ident $index:tt)+] $($next:ident $next_index:tt $($later:tt)*)?) => {
        impl<$($pin),+> Sealed for ($($pin,)+) {}

        #[diagnostic::do_not_recommend]
        impl<$($pin: OutputPin),+> PinGroup for ($($pin,)+) {
            const COUNT: u8 = [$($index),+].len() as u8;

            #[inline(always)]
            fn write_each(&mut self, part: Part, is_high: impl Fn(u8) -> bool) -> Result<(), Error> {
                Ok(())$(.and(set(&mut self.$index, is_high($index), part)))+
            }

            #[inline(always)]
            fn write_one(&mut self, index: u8, high: bool) -> Result<(), Error> {
                match index {
                    $($index => set(&mut self.$index, high, Part::Row),)+
                    _ => Ok(()),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($pin: FloatingPin),+> FloatingGroup for ($($pin,)+) {
            const COUNT: u8 = [$($index),+].len() as u8;

            #[inline(always)]
            fn drive_each(&mut self, level: impl Fn(u8) -> Option<bool>) -> Result<(), Error> {
                Ok(())$(.and(drive(&mut self.$index, level($index))))+
            }

            #[inline(always)]
            fn drive_one(&mut self, index: u8, level: Option<bool>) -> Result<(), Error> {
                match index {
                    $($index => drive(&mut self.$index, level),)+
                    _ => Ok(()),
                }
            }
        }

        tuples!(@longer [$($pin $index)+] $($next $next_index $($later)*)?);
    };
    (@longer [$($so_far:tt)+]) => {};
    (@longer [$($so_far:tt)+] $next:ident $index:tt $($later:tt)*) => {
        tuples!([$($so_far)+ $next $index] $($later)*);
    };
}

tuples! {
    [P0 0] P1 1 P2 2 P3 3 P4 4 P5 5 P6 6 P7 7 P8 8 P9 9 P10 10 P11 11 P12 12 P13 13 P14 14 P15 15
    P16 16 P17 17 P18 18 P19 19 P20 20 P21 21 P22 22 P23 23 P24 24 P25 25 P26 26 P27 27 P28 28
    P29 29 P30 30 P31 31
}
