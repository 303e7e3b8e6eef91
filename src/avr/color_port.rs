use core::marker::PhantomData;

use embedded_hal::digital::OutputPin;

use super::port::{self, Pin, Port, outputs, toggles};
use crate::error::Error;
use crate::memory::unrolled;
use crate::wire::{ColorBus, Pace, SharedByte, unpack};

/// Columns for each pass through the unrolled code.
const RUN: usize = 32;

/// The same for the packed plane, whose code is much longer.
const GATHER_RUN: usize = 8;

/// HUB75's colour lines on six neighbouring pins from bit `FIRST` up, and CLK on any other pin.
///
/// A column takes five cycles. The port's other two pins keep their levels: while either is high
/// or pulled up, a column takes six. The serial port overrides its pins and costs nothing.
#[derive(Debug)]
pub struct ColorPort<P, const FIRST: u8, ClockPort, const CLOCK: u8> {
    clock: Pin<ClockPort, CLOCK>,
    colors: PhantomData<P>,
}

/// Repeats `$column`, which leaves a byte in `{byte}`, and clocks that out. `Z` is the pointer.
macro_rules! clock_out {
    ($run:expr, $at:expr, [$($column:literal),*] $(, $($operands:tt)*)?) => {
        unrolled!(
            $run * ([$($column),*].len() + 3),
            [
                ".rept {run}",
                $($column,)*
                "out {colors}, {byte}", "out {clock}, {edge}", "out {clock}, {edge}",
                ".endr",
            ],
            run = const $run,
            colors = const outputs::<P>(),
            clock = const toggles::<ClockPort>(),
            edge = in(reg) Pin::<ClockPort, CLOCK>::MASK,
            byte = out(reg_upper) _,
            $($($operands)*,)?
            inout("Z") $at,
            options(nostack, readonly),
        )
    };
}

impl<P: Port, const FIRST: u8, ClockPort: Port, const CLOCK: u8>
    ColorPort<P, FIRST, ClockPort, CLOCK>
{
    const MASK: u8 = {
        assert!(FIRST <= 2, "six colour lines start at bit 0, 1 or 2 of a port");
        assert!(
            P::ADDRESS != ClockPort::ADDRESS
                || (0x3F << FIRST) & Pin::<ClockPort, CLOCK>::MASK == 0,
            "the clock cannot be one of the colour pins"
        );
        0x3F << FIRST
    };

    /// Makes the seven pins low outputs. Main calls it.
    ///
    /// # Safety
    ///
    /// The chip has these pins (see [`Port`]), and nothing else uses them while the result lives.
    /// No interrupt that changes the colour port's other two pins can interrupt a tick.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        // SAFETY: the caller hands the pins over.
        unsafe {
            port::make_outputs::<P>(Self::MASK, 0);
            Self { clock: Pin::claim(false), colors: PhantomData }
        }
    }

    /// The levels of the port's other two pins.
    #[inline(always)]
    fn others(&self) -> u8 {
        // SAFETY: reading `PORTx` has no effect.
        unsafe { ((P::ADDRESS + 2) as *const u8).read_volatile() & !Self::MASK }
    }
}

impl<P: Port, const FIRST: u8, ClockPort: Port, const CLOCK: u8> ColorBus
    for ColorPort<P, FIRST, ClockPort, CLOCK>
{
    const CYCLES_PER_COLUMN: u32 = 6;
    const CYCLES_PER_PACKED_COLUMN: u32 = 7;
    const FIRST_BIT: u8 = FIRST;

    #[inline(always)]
    fn reset(&mut self) -> Result<(), Error> {
        let Ok(()) = self.clock.set_low();
        Ok(())
    }

    #[inline(always)]
    fn send(&mut self, column: u8, _: &mut impl Pace) -> Result<(), Error> {
        // SAFETY: the pins are owned.
        unsafe { port::write::<P>(Self::MASK, column) };
        let Ok(()) = self.clock.set_high();
        self.reset()
    }

    #[inline(always)]
    fn send_all(&mut self, columns: &[SharedByte], pace: &mut impl Pace) -> Result<(), Error> {
        let (runs, others) = (columns.len() / RUN, self.others());
        let mut at = columns.as_ptr();
        // SAFETY: each run loads the next `RUN` bytes of the slice, atomically. Owned pins change,
        // and the other two are written as they stand, since a column's other bits are zero.
        unsafe {
            if others == 0 {
                (0..runs).for_each(|_| clock_out!(RUN, at, ["ld {byte}, Z+"]));
            } else {
                (0..runs).for_each(|_| clock_out!(RUN, at, ["ld {byte}, Z+", "or {byte}, {others}"], others = in(reg) others));
            }
        }
        columns[runs * RUN..].iter().try_for_each(|column| self.send(column.get(), pace))
    }

    #[inline(always)]
    fn send_packed(
        &mut self,
        line: &[SharedByte],
        plane: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        // `ldd` reaches 63 bytes, which is 16 columns and not 32.
        const PACKED_RUN: usize = 16;
        let (runs, others) = (line.len() / (3 * PACKED_RUN), self.others());
        let mut at = line.as_ptr();
        // SAFETY: each run loads from the next whole columns of the slice, atomically. Owned pins
        // change, and the other two are written as they stand.
        unsafe {
            if plane == 0 {
                for _ in 0..(runs * PACKED_RUN / GATHER_RUN) {
                    clock_out!(
                        GATHER_RUN,
                        at,
                        [
                            "ld {byte}, Z+", "andi {byte}, 0x03",
                            "ldd {part}, Z+1", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}",
                            "lsl {byte}", "lsl {byte}",
                            "ld {part}, Z+", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}",
                            "or {byte}, {others}", "adiw r30, 1"
                        ],
                        part = out(reg_upper) _,
                        others = in(reg) others
                    );
                }
            } else {
                at = at.wrapping_add(usize::from(plane.min(3) - 1));
                for _ in 0..runs {
                    unrolled!(
                        PACKED_RUN * 6 + 1,
                        [
                            ".irp offset, 0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45",
                            "ldd {byte}, Z+\\offset", "andi {byte}, 0xFC", "or {byte}, {others}",
                            "out {colors}, {byte}", "out {clock}, {edge}", "out {clock}, {edge}",
                            ".endr",
                            "adiw r30, 48",
                        ],
                        colors = const outputs::<P>(),
                        clock = const toggles::<ClockPort>(),
                        edge = in(reg) Pin::<ClockPort, CLOCK>::MASK,
                        others = in(reg) others,
                        byte = out(reg_upper) _,
                        inout("Z") at,
                        options(nostack, readonly),
                    );
                }
            }
        }
        line[runs * 3 * PACKED_RUN..]
            .chunks_exact(3)
            .try_for_each(|column| self.send(unpack(column, plane), pace))
    }
}
