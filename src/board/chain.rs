//! What the boards with a chain of 74HC595s share.

use embedded_hal::digital::OutputPin;

use crate::error::{Error, Part};
use crate::wire::pins::{pulse, set};
use crate::wire::{Pace, Serial};

/// Lowers the latch and the clock, from any state.
#[inline(always)]
pub fn idle(chain: &mut impl Serial, latch: &mut impl OutputPin) -> Result<(), Error> {
    set(latch, false, Part::Latch)?;
    chain.reset()
}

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

/// Shifts and latches `bytes`, from any state.
#[inline(always)]
pub fn load(
    chain: &mut impl Serial,
    latch: &mut impl OutputPin,
    bytes: impl IntoIterator<Item = u8>,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    idle(chain, latch)?;
    send(chain, bytes, pace)?;
    pulse(latch, Part::Latch, pace)
}

/// Raises the output enable. If that fails, latches the `dark` bytes instead.
#[inline(always)]
pub fn shut_down(
    chain: &mut impl Serial,
    latch: &mut impl OutputPin,
    enable: &mut impl OutputPin,
    dark: impl IntoIterator<Item = u8>,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    let result = set(enable, true, Part::Enable);
    if result.is_err() {
        let _ = load(chain, latch, dark, pace);
    }
    result
}

/// Ends a line that a later tick will latch.
#[inline(always)]
pub fn after_line<S: Serial>(chain: &mut S) -> Result<(), Error> {
    if S::SENDS_IN_BACKGROUND { Ok(()) } else { chain.flush() }
}

#[inline(always)]
pub fn before_latch<S: Serial>(chain: &mut S) -> Result<(), Error> {
    if S::SENDS_IN_BACKGROUND { chain.flush() } else { Ok(()) }
}

/// Shows what has been shifted. The latch changes all outputs at once, so nothing is blanked.
#[inline(always)]
pub fn show(
    chain: &mut impl Serial,
    latch: &mut impl OutputPin,
    enable: &mut impl OutputPin,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    before_latch(chain)?;
    pace.edge();
    set(latch, true, Part::Latch)?;
    set(enable, false, Part::Enable)?;
    pace.edge();
    set(latch, false, Part::Latch)
}
