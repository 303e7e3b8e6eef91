//! Feeds shift registers from two pins of one port.

use super::port::{Pin, Port, outputs, toggles};
use crate::error::Error;
use crate::tuning::unrolled;
use crate::wire::pace::Clocking;
use crate::wire::{BitBang, Pace, Serial, SharedByte};

/// A data and a clock pin on one port, at four cycles a bit. The port's other pins keep their levels.
#[derive(Debug)]
pub struct BitBangPort<P, const DATA: u8, const CLOCK: u8> {
    pins: BitBang<Pin<P, DATA>, Pin<P, CLOCK>>,
}

/// The cycles of a bit at full speed.
const BIT_PERIOD: u32 = 4;

/// Clocks out `$count` bytes, each of which `$fetch` leaves in `{byte}`. One write lowers the clock
/// and sets the data, and a toggle raises the clock.
macro_rules! bang {
    ($count:expr, [$($fetch:literal),*], $($operands:tt)*) => {
        unrolled!(
            $count * 33 + 2,
            [
                "in {port}, {outputs}",
                ".rept {count}",
                $($fetch,)*
                ".irp bit, 7, 6, 5, 4, 3, 2, 1, 0",
                "bst {byte}, \\bit", "bld {port}, {data}", "out {outputs}, {port}", "out {toggles}, {edge}",
                ".endr",
                ".endr",
                "out {outputs}, {port}",
            ],
            count = const $count,
            outputs = const outputs::<P>(),
            toggles = const toggles::<P>(),
            data = const DATA,
            edge = in(reg) Pin::<P, CLOCK>::MASK,
            port = out(reg) _,
            $($operands)*,
            options(nostack, readonly),
        )
    };
}

impl<P: Port, const DATA: u8, const CLOCK: u8> BitBangPort<P, DATA, CLOCK> {
    /// Makes both pins low outputs. Main calls it.
    ///
    /// # Safety
    ///
    /// The chip has these pins (see [`Port`]), and nothing else uses them while the result lives.
    /// No interrupt that changes the port's other pins can interrupt the driver.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        const { assert!(DATA != CLOCK, "data and clock must be two pins") };
        // SAFETY: the caller hands the pins over.
        unsafe { Self { pins: BitBang { data: Pin::claim(false), clock: Pin::claim(false) } } }
    }
}

impl<P: Port, const DATA: u8, const CLOCK: u8> Serial for BitBangPort<P, DATA, CLOCK> {
    const CYCLES_PER_BYTE: u32 = 38;
    const CLOCKING: Clocking = Clocking::Unrolled(BIT_PERIOD);

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        self.pins.reset()
    }

    #[inline(always)]
    fn send(&mut self, byte: u8, pace: &mut impl Pace) -> Result<(), Error> {
        if pace.clock_period() > BIT_PERIOD {
            return self.pins.send(byte, pace);
        }
        // SAFETY: owned pins change, and the others are written as they stand.
        unsafe { bang!(1, [], byte = in(reg) byte) };
        Ok(())
    }

    #[inline(always)]
    fn send_all(
        &mut self,
        mut bytes: &[SharedByte],
        invert: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        const RUN: usize = 12;
        if invert == 0 && pace.clock_period() <= BIT_PERIOD {
            let mut at = bytes.as_ptr();
            let runs = (bytes.len() / RUN).min(255) as u8;
            for _ in 0..runs {
                // SAFETY: as in `send`; each run loads the next `RUN` bytes of the slice, atomically.
                unsafe { bang!(RUN, ["ld {byte}, Z+"], byte = out(reg) _, inout("Z") at) };
            }
            bytes = &bytes[usize::from(runs) * RUN..];
        }
        bytes.iter().try_for_each(|byte| self.send(byte.get() ^ invert, pace))
    }
}
