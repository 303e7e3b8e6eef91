//! What the refresh reports when a pin or a bus fails.

use core::fmt;

use embedded_hal::{digital, spi};

/// A pin or bus failed during the refresh. The driver has darkened the board if it could.
///
/// ```
/// use ledmux::{Error, Part};
///
/// let error = Error::pin(Part::Latch, embedded_hal::digital::ErrorKind::Other);
/// assert_eq!(error.to_string(), "the latch pin failed");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Error {
    /// What failed.
    pub part: Part,
    /// What the HAL said about it.
    pub cause: Cause,
}

/// A connection between the processor and the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// A serial data pin, a column's own pin, or one of HUB75's six colour pins.
    Data,
    /// The shift clock.
    Clock,
    /// The SPI bus.
    Spi,
    /// The latch.
    Latch,
    /// The output enable.
    Enable,
    /// A pin that selects the row, or any charlieplexed pin.
    Row,
    /// The reset of the DM163 or the 74HC4017.
    Reset,
    /// The DM163's bank select.
    Bank,
}

/// The kind of error that the HAL reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Cause {
    /// From an output pin.
    Pin(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] digital::ErrorKind),
    /// From an SPI bus.
    Spi(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] spi::ErrorKind),
}

impl Error {
    /// Wraps a pin's error, for a wire of your own.
    pub fn pin(part: Part, error: impl digital::Error) -> Self {
        Self { part, cause: Cause::Pin(error.kind()) }
    }

    /// Wraps an SPI bus's error, for a wire of your own.
    pub fn spi(error: impl spi::Error) -> Self {
        Self { part: Part::Spi, cause: Cause::Spi(error.kind()) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let part = match self.part {
            Part::Data => "a data pin",
            Part::Clock => "the clock pin",
            Part::Spi => "the SPI bus",
            Part::Latch => "the latch pin",
            Part::Enable => "the output enable pin",
            Part::Row => "a row pin",
            Part::Reset => "the reset pin",
            Part::Bank => "the bank select pin",
        };
        match self.cause {
            Cause::Pin(_) => write!(f, "{part} failed"),
            Cause::Spi(kind) => write!(f, "{part} failed: {kind}"),
        }
    }
}

impl core::error::Error for Error {}
