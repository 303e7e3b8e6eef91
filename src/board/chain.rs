//! What the boards that are shifted through a [`Serial`] share.

use crate::config::Config;
use crate::error::Error;
use crate::memory::SharedByte;
use crate::schedule::Line;
use crate::wire::{Pace, Serial, byte_cycles};

/// Shifts a line that a later move will latch. A line beyond the buffer is left out.
#[inline(always)]
pub fn shift(
    chain: &mut impl Serial,
    (line, bytes): (Line, Option<&[SharedByte]>),
    invert: u8,
    pace: &mut impl Pace,
) -> Result<(), Error> {
    let Some(bytes) = bytes else { return Ok(()) };
    chain.send_all(line.part_of(bytes, 0, 1), invert, pace)?;
    end_line(chain)
}

#[inline]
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

/// The items of `BoardPins` that are the same for all `Pins` with a `latch` and this `Serial` field.
///
/// `dark` gives the byte that lights nothing, by its place in a line.
macro_rules! chain_items {
    ($chain:ident: $serial:ty, dark: |$place:pat_param| $dark:expr) => {
        type Latch = Latch;

        #[inline]
        fn latch_pin(&mut self) -> &mut Latch {
            &mut self.latch
        }

        #[inline]
        fn lower_clock(&mut self) -> Result<(), Error> {
            self.$chain.reset()
        }

        #[inline(always)]
        fn latch<D: Pause>(&mut self, _: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
            if <$serial>::SENDS_IN_BACKGROUND {
                self.$chain.flush()?;
            }
            pauses.pulse_latch(&mut self.latch)
        }

        #[inline(always)]
        fn shift_dark<D: Pause>(
            &mut self,
            words: usize,
            pauses: &mut Pauses<C, D>,
        ) -> Result<(), Error> {
            let dark = (0..words).map(|$place: usize| $dark);
            $crate::board::chain::send(&mut self.$chain, dark, &mut pauses.pace(&mut self.latch))
        }
    };
}
pub(super) use chain_items;

/// `BoardPins::GAP_CYCLES` of a chain: three writes, and perhaps a look at the bus.
pub const fn gap_cycles<S: Serial>() -> u32 {
    if S::SENDS_IN_BACKGROUND { 9 } else { 6 }
}

/// The estimated cycles of a line of `bytes` bytes.
pub const fn shift_cycles<C: Config, S: Serial>(bytes: usize) -> u32 {
    assert!(
        bytes <= S::MOST_BYTES,
        "a line is longer than the `SharedSpi` has room for: use `with_room`"
    );
    bytes as u32 * byte_cycles::<C, S>()
}
