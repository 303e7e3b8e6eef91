//! Shifts bytes into a chain of shift registers.

use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiBus;

use super::pace::Clocking;
use super::pins::{pulse, set};
use super::{Pace, SharedByte};
use crate::config::Config;
use crate::error::{Error, Part};

/// A data line and a clock into a shift register: most significant bit first, on rising edges.
///
/// The driver calls `send` while the last line is still lit, so sending must not change the light. Only the
/// latch, which the driver pulses itself, may do that.
///
/// ```
/// use ledmux::Error;
/// use ledmux::wire::{Pace, Serial};
///
/// /// Keeps what it is sent.
/// struct Tape(Vec<u8>);
///
/// impl Serial for Tape {
///     const CYCLES_PER_BYTE: u32 = 20;
///
///     fn send(&mut self, byte: u8, _: &mut impl Pace) -> Result<(), Error> {
///         self.0.push(byte);
///         Ok(())
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot shift bytes",
    note = "wrap an SPI bus as `wire::Spi(bus)`, an SPI device as `wire::SharedSpi::new(device)`, or two pins as `wire::BitBang {{ data, clock }}`"
)]
pub trait Serial {
    /// The most processor cycles that a byte takes. The schedule plans with it.
    const CYCLES_PER_BYTE: u32;
    /// Whether bytes go out by themselves, as with DMA. A tick may then return before they have,
    /// and leave the [`flush`](Self::flush) to the tick that latches them.
    const SENDS_IN_BACKGROUND: bool = false;
    #[doc(hidden)]
    const CLOCKING: Clocking = Clocking::Paced;
    /// Whether other chips use the wire between two lines.
    #[doc(hidden)]
    const IS_SHARED: bool = false;
    /// The longest line that it sends in one piece.
    #[doc(hidden)]
    const MOST_BYTES: usize = usize::MAX;

    /// Brings the clock to its idle level, from any state.
    ///
    /// # Errors
    ///
    /// A pin or the bus failed.
    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        Ok(())
    }

    /// Sends a byte. It may still be on its way until [`flush`](Self::flush).
    ///
    /// # Errors
    ///
    /// A pin or the bus failed.
    fn send(&mut self, byte: u8, pace: &mut impl Pace) -> Result<(), Error>;

    /// Sends each byte, exclusive-ored with `invert`.
    ///
    /// # Errors
    ///
    /// A pin or the bus failed.
    #[inline(always)]
    fn send_all(
        &mut self,
        bytes: &[SharedByte],
        invert: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        for byte in bytes {
            self.send(byte.get() ^ invert, pace)?;
        }
        Ok(())
    }

    /// Returns when the last bit has arrived. Drivers call it before they latch.
    ///
    /// # Errors
    ///
    /// The bus failed.
    #[inline]
    fn flush(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// The most processor cycles that a byte takes on `S`, at no more than `C`'s `MAX_CLOCK_HZ`.
pub const fn byte_cycles<C: Config, S: Serial>() -> u32 {
    const {
        assert!(
            C::SHARED_BUS || !S::IS_SHARED,
            "a shared bus needs `const SHARED_BUS: bool = true;` in the `Config`"
        );
        assert!(
            !C::SHARED_BUS || !S::SENDS_IN_BACKGROUND,
            "a wire that sends in the background cannot share its bus: use `wire::SharedSpi` or `avr::SharedHardwareSpi`"
        );
    }
    S::CYCLES_PER_BYTE + 8 * S::CLOCKING.added_cycles::<C>()
}

/// An embedded-hal SPI bus in mode 0, most significant bit first.
///
/// The schedule expects a bit clock of at least a quarter of the processor's. For a slower bus,
/// give its rate as [`Config::MAX_CLOCK_HZ`](crate::Config::MAX_CLOCK_HZ).
#[derive(Debug)]
pub struct Spi<Bus>(pub Bus);

impl<Bus: SpiBus> Serial for Spi<Bus> {
    const CYCLES_PER_BYTE: u32 = 64;
    const CLOCKING: Clocking = Clocking::Foreign;

    #[inline]
    fn send(&mut self, byte: u8, _: &mut impl Pace) -> Result<(), Error> {
        self.0.write(&[byte]).map_err(Error::spi)
    }

    #[inline(always)]
    fn send_all(
        &mut self,
        bytes: &[SharedByte],
        invert: u8,
        _: &mut impl Pace,
    ) -> Result<(), Error> {
        // The bus wants bytes that stand still, so they pass through a copy.
        let mut copy = [0; 16];
        for chunk in bytes.chunks(copy.len()) {
            for (copied, byte) in copy.iter_mut().zip(chunk) {
                *copied = byte.get() ^ invert;
            }
            self.0.write(&copy[..chunk.len()]).map_err(Error::spi)?;
        }
        Ok(())
    }

    #[inline]
    fn flush(&mut self) -> Result<(), Error> {
        self.0.flush().map_err(Error::spi)
    }
}

/// Shifts bytes over any two embedded-hal output pins.
#[derive(Debug)]
pub struct BitBang<Data, Clock> {
    /// The register's serial input.
    pub data: Data,
    /// The register's shift clock.
    pub clock: Clock,
}

impl<Data: OutputPin, Clock: OutputPin> Serial for BitBang<Data, Clock> {
    const CYCLES_PER_BYTE: u32 = 144;

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Clock)
    }

    #[inline(always)]
    fn send(&mut self, mut byte: u8, pace: &mut impl Pace) -> Result<(), Error> {
        for _ in 0..8_u8 {
            set(&mut self.data, byte & 0x80 != 0, Part::Data)?;
            pulse(&mut self.clock, Part::Clock, pace)?;
            byte <<= 1;
        }
        Ok(())
    }
}
