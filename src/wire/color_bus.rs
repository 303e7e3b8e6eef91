//! Shifts columns of colour into a HUB75 panel.

use embedded_hal::digital::OutputPin;

use super::pace::Clocking;
use super::pins::{pulse, set};
use super::{Pace, SharedByte};
use crate::error::{Error, Part};

/// A way to clock columns into a HUB75 panel, over its six colour lines and CLK.
///
/// A column is a byte with R1, G1, B1, R2, G2 and B2 from bit [`FIRST_BIT`](Self::FIRST_BIT) up.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot shift HUB75 columns",
    note = "pass `wire::ColorPins {{ r1, g1, b1, r2, g2, b2, clock }}`, or `avr::ColorPort`"
)]
pub trait ColorBus {
    /// The most processor cycles that a column takes. The schedule plans with it.
    const CYCLES_PER_COLUMN: u32;
    /// The most cycles of a column in a [`PackedPanel`](crate::hub75::PackedPanel)'s planes 1 to 3.
    const CYCLES_PER_PACKED_COLUMN: u32 = Self::CYCLES_PER_COLUMN + 4;
    /// The bit of a column that holds R1.
    const FIRST_BIT: u8 = 2;
    #[doc(hidden)]
    const CLOCKING: Clocking = Clocking::Paced;

    /// Lowers the clock, from any state.
    ///
    /// # Errors
    ///
    /// A pin failed.
    fn reset(&mut self) -> Result<(), Error>;

    /// Clocks in one column, whose other two bits are zero.
    ///
    /// # Errors
    ///
    /// A pin failed.
    fn send(&mut self, column: u8, pace: &mut impl Pace) -> Result<(), Error>;

    /// Clocks in a line of columns, and returns when the last has arrived.
    ///
    /// # Errors
    ///
    /// A pin failed.
    #[inline(always)]
    fn send_all(&mut self, columns: &[SharedByte], pace: &mut impl Pace) -> Result<(), Error> {
        for column in columns {
            self.send(column.get(), pace)?;
        }
        Ok(())
    }

    /// `send_all` for the driver's own lines, which a wire need not mask.
    #[doc(hidden)]
    #[inline(always)]
    fn send_line(&mut self, columns: CleanColumns, pace: &mut impl Pace) -> Result<(), Error> {
        self.send_all(columns.0, pace)
    }

    /// Clocks in one plane of a [`PackedPanel`](crate::hub75::PackedPanel)'s line.
    ///
    /// A column is three bytes. Their top six bits are planes 1 to 3, and their low two bits
    /// make up plane 0: R1 and G1, then G2 and B2, then B1 and R2.
    ///
    /// # Errors
    ///
    /// A pin failed.
    #[inline(always)]
    fn send_packed(
        &mut self,
        line: &[SharedByte],
        plane: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        for bytes in line.chunks_exact(3) {
            self.send(unpack(bytes, plane), pace)?;
        }
        Ok(())
    }
}

/// Columns whose other two bits are certainly zero. Code outside this crate cannot make any.
pub struct CleanColumns<'a>(pub(crate) &'a [SharedByte]);

/// One plane of a packed column.
#[inline(always)]
pub fn unpack(bytes: &[SharedByte], plane: u8) -> u8 {
    match (plane, bytes) {
        (0, [a, b, c]) => (a.get() & 3) << 2 | b.get() << 6 | (c.get() & 3) << 4,
        (1, [byte, _, _]) | (2, [_, byte, _]) | (_, [_, _, byte]) => byte.get() & !3,
        _ => 0,
    }
}

/// HUB75's colour lines and clock on any seven embedded-hal output pins, which are written one by
/// one.
#[derive(Debug)]
pub struct ColorPins<R1, G1, B1, R2, G2, B2, Clock> {
    /// Red of the upper half.
    pub r1: R1,
    /// Green of the upper half.
    pub g1: G1,
    /// Blue of the upper half.
    pub b1: B1,
    /// Red of the lower half.
    pub r2: R2,
    /// Green of the lower half.
    pub g2: G2,
    /// Blue of the lower half.
    pub b2: B2,
    /// CLK.
    pub clock: Clock,
}

impl<R1, G1, B1, R2, G2, B2, Clock> ColorBus for ColorPins<R1, G1, B1, R2, G2, B2, Clock>
where
    R1: OutputPin,
    G1: OutputPin,
    B1: OutputPin,
    R2: OutputPin,
    G2: OutputPin,
    B2: OutputPin,
    Clock: OutputPin,
{
    const CYCLES_PER_COLUMN: u32 = 64;

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Clock)
    }

    #[inline(always)]
    fn send(&mut self, column: u8, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.r1, column & 0x04 != 0, Part::Data)?;
        set(&mut self.g1, column & 0x08 != 0, Part::Data)?;
        set(&mut self.b1, column & 0x10 != 0, Part::Data)?;
        set(&mut self.r2, column & 0x20 != 0, Part::Data)?;
        set(&mut self.g2, column & 0x40 != 0, Part::Data)?;
        set(&mut self.b2, column & 0x80 != 0, Part::Data)?;
        pulse(&mut self.clock, Part::Clock, pace)
    }
}
