use core::marker::PhantomData;

use embedded_hal::digital::OutputPin;

use super::port::{self, Pin, Port, outputs, toggles};
use crate::error::Error;
use crate::tuning::{seldom, unrolled};
use crate::wire::{ColorBus, Pace, SharedByte, unpack};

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

/// The same for a packed plane 0, whose bits are the low two of three bytes.
macro_rules! gather {
    ($run:expr, $at:expr, [$($column:literal),*] $(, $($operands:tt)*)?) => {
        clock_out!(
            $run,
            $at,
            [
                "ld {byte}, Z+", "andi {byte}, 0x03",
                "ld {part}, Z+", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}",
                "lsl {byte}", "lsl {byte}",
                "ld {part}, Z+", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}"
                $(, $column)*
            ],
            part = out(reg_upper) _
            $(, $($operands)*)?
        )
    };
}

/// The same for every third byte, less its two low bits. `ldd` reaches 63 bytes, so 16 columns.
macro_rules! every_third {
    ($run:expr, $at:expr, [$($column:literal),*] $(, $($operands:tt)*)?) => {
        unrolled!(
            $run * 6 + $run / 16,
            [
                ".rept {run} / 16",
                ".irp offset, 0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45",
                "ldd {byte}, Z+\\offset", "andi {byte}, 0xFC", $($column,)*
                "out {colors}, {byte}", "out {clock}, {edge}", "out {clock}, {edge}",
                ".endr",
                "adiw r30, 48",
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

/// Repeats `$code`, which sends `$run` columns, while `$left` has so many.
macro_rules! runs {
    ($left:ident, $run:literal, $code:expr) => {{
        // An 8-bit count is quicker, and the portable code takes over beyond it.
        let runs = ($left / $run).min(255) as u8;
        for _ in 0..runs {
            $code;
        }
        $left -= usize::from(runs) * $run;
    }};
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
        let (mut at, mut left, others) = (columns.as_ptr(), columns.len(), self.others());
        // SAFETY: each run loads the next bytes of the slice, atomically. Owned pins change, and the
        // other two are written as they stand, since a column's other bits are zero.
        unsafe {
            if others != 0 {
                seldom();
                runs!(
                    left,
                    64,
                    clock_out!(64, at, ["ld {byte}, Z+", "or {byte}, {others}"], others = in(reg) others)
                );
                runs!(
                    left,
                    32,
                    clock_out!(32, at, ["ld {byte}, Z+", "or {byte}, {others}"], others = in(reg) others)
                );
            } else {
                runs!(left, 64, clock_out!(64, at, ["ld {byte}, Z+"]));
                runs!(left, 32, clock_out!(32, at, ["ld {byte}, Z+"]));
            }
        }
        columns[columns.len() - left..].iter().try_for_each(|column| self.send(column.get(), pace))
    }

    #[inline(always)]
    fn send_packed(
        &mut self,
        line: &[SharedByte],
        plane: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        let (mut at, mut left, others) = (line.as_ptr(), line.len() / 3, self.others());
        // SAFETY: each run loads from the next whole columns of the slice, atomically. Owned pins
        // change, and the other two are written as they stand.
        unsafe {
            if plane != 0 {
                crate::tuning::add(&mut at, plane.min(3) - 1);
            }
            if others != 0 {
                seldom();
                if plane == 0 {
                    runs!(
                        left,
                        4,
                        gather!(4, at, ["or {byte}, {others}"], others = in(reg) others)
                    );
                } else {
                    runs!(
                        left,
                        16,
                        every_third!(16, at, ["or {byte}, {others}"], others = in(reg) others)
                    );
                }
            } else if plane == 0 {
                seldom();
                runs!(left, 16, gather!(16, at, []));
            } else {
                runs!(left, 32, every_third!(32, at, []));
            }
        }
        let rest = &line[line.len() / 3 * 3 - 3 * left..];
        rest.chunks_exact(3).try_for_each(|column| self.send(unpack(column, plane), pace))
    }
}
