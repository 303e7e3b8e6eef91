//! What the boards that are shifted through a [`Serial`] share.

use embedded_hal::digital::OutputPin;

use crate::config::Config;
use crate::error::Error;
use crate::memory::SharedByte;
use crate::schedule::{Pause, Pauses};
use crate::wire::{Pace, Serial};

/// Shifts a line that a later move will latch. A line beyond the buffer is left out.
#[inline(always)]
pub fn shift(
    chain: &mut impl Serial,
    line: Option<&[SharedByte]>,
    invert: u8,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    let Some(line) = line else { return Ok(()) };
    chain.send_all(line, invert, pace)?;
    end_line(chain)
}

#[inline(always)]
pub fn end_line<S: Serial>(chain: &mut S) -> Result<(), Error> {
    if S::SENDS_IN_BACKGROUND { Ok(()) } else { chain.flush() }
}

/// Sends bytes that are not in the buffer, and waits until they have arrived.
#[inline(always)]
pub fn send(
    chain: &mut impl Serial,
    bytes: impl IntoIterator<Item = u8>,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    for byte in bytes {
        chain.send(byte, pace)?;
    }
    chain.flush()
}

/// Latches a line from `shift`, once it has arrived.
#[inline(always)]
pub fn latch<S: Serial, C: Config, D: Pause>(
    chain: &mut S,
    latch: &mut impl OutputPin,
    pauses: &mut Pauses<C, D>,
) -> Result<(), Error> {
    if S::SENDS_IN_BACKGROUND {
        chain.flush()?;
    }
    pauses.pulse_latch(latch)
}

/// `BoardPins::GAP_CYCLES` where `latch` is used: three writes, and perhaps a look at the bus.
pub const fn gap_cycles<S: Serial>() -> u32 {
    if S::SENDS_IN_BACKGROUND { 9 } else { 6 }
}
