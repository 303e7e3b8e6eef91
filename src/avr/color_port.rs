//! HUB75's colour lines on one port of an ATmega, in unrolled assembly.

use core::marker::PhantomData;

use embedded_hal::digital::OutputPin;

use super::port::{self, Pin, Port, outputs, toggles};
use crate::error::{Error, Part};
use crate::tuning::{seldom, unrolled};
use crate::wire::pace::Clocking;
use crate::wire::pins::pulse;
use crate::wire::{CleanColumns, ColorBus, Pace, SharedByte, unpack};

/// The cycles of a column at full speed.
const PERIOD: u32 = 5;

/// HUB75's colour lines on six neighbouring pins from bit `FIRST` up, and CLK on any other pin.
///
/// A column takes five cycles, at any width that is a multiple of 8. The port's other two pins keep
/// their levels. While either of them is high or pulled up, a column takes six cycles; the serial
/// port overrides its pins and costs nothing.
#[derive(Debug)]
pub struct ColorPort<P, const FIRST: u8, ClockPort, const CLOCK: u8> {
    clock: Pin<ClockPort, CLOCK>,
    colors: PhantomData<P>,
}

/// Clocks out runs of columns, of each length in turn, while `$left` columns are enough for one.
///
/// `$column` leaves one in `{byte}`, reading from `Z`, or from `Z+.Lat` with `.Lat` moving on by
/// `$stride`. A line's length is a constant, so only the runs that it needs are compiled.
macro_rules! clock_out {
    ($at:ident, $left:ident, [$($run:literal),+], $stride:literal, $column:tt, $operands:tt) => {$(
        // An 8-bit count is quicker, and the next run takes over beyond it.
        let runs = ($left / $run).min(255) as u8;
        for _ in 0..runs {
            clock_out!(@run $at, $run, $stride, $column, $operands);
        }
        $left -= usize::from(runs) * $run;
    )+};
    (@run $at:ident, $run:literal, $stride:literal, [$($column:literal),*], [$($operands:tt)*]) => {
        unrolled!(
            $run * ([$($column),*].len() + 3) + ($run * $stride as usize).div_ceil(48),
            [
                ".set .Lat, 0",
                ".rept {run}",
                $($column,)*
                "out {colors}, {byte}", "out {clock}, {edge}", "out {clock}, {edge}",
                // `ldd` reaches only 63 bytes.
                ".set .Lat, .Lat + {stride}", ".if .Lat == 48", "adiw r30, 48", ".set .Lat, 0", ".endif",
                ".endr",
                ".if .Lat", "adiw r30, .Lat", ".endif",
            ],
            run = const $run,
            stride = const $stride,
            colors = const outputs::<P>(),
            clock = const toggles::<ClockPort>(),
            edge = in(reg) Pin::<ClockPort, CLOCK>::MASK,
            byte = out(reg_upper) _,
            $($operands)*
            inout("Z") $at,
            options(nostack, readonly),
        )
    };
}

/// Clocks out runs of a packed plane 0, whose bits are the low two of three bytes.
macro_rules! gather {
    ($at:ident, $left:ident, $runs:tt, [$($last:literal)?], [$($operands:tt)*]) => {
        clock_out!(
            $at, $left, $runs, 0,
            [
                "ld {byte}, Z+", "andi {byte}, 0x03",
                "ld {part}, Z+", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}",
                "lsl {byte}", "lsl {byte}",
                "ld {part}, Z+", "swap {part}", "andi {part}, 0x30", "or {byte}, {part}"
                $(, $last)?
            ],
            [part = out(reg_upper) _, $($operands)*]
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
    const CLOCKING: Clocking = Clocking::Unrolled(PERIOD);

    #[inline(always)]
    fn reset(&mut self) -> Result<(), Error> {
        let Ok(()) = self.clock.set_low();
        Ok(())
    }

    #[inline(always)]
    fn send(&mut self, column: u8, pace: &mut impl Pace) -> Result<(), Error> {
        // SAFETY: the pins are owned.
        unsafe { port::write::<P>(Self::MASK, column) };
        pulse(&mut self.clock, Part::Clock, pace)
    }

    #[inline(always)]
    fn send_all(&mut self, columns: &[SharedByte], pace: &mut impl Pace) -> Result<(), Error> {
        if pace.clock_period() > PERIOD {
            return columns.iter().try_for_each(|column| self.send(column.get(), pace));
        }
        let (mut at, mut left, others) = (columns.as_ptr(), columns.len(), self.others());
        // SAFETY: each run loads the next bytes of the slice, atomically. Owned pins change, and the
        // other two are written as they stand, since the mask clears their bits of each column.
        unsafe {
            clock_out!(
                at, left, [8], 0,
                ["ld {byte}, Z+", "andi {byte}, {mask}", "or {byte}, {others}"],
                [mask = const Self::MASK, others = in(reg) others,]
            );
        }
        columns[columns.len() - left..].iter().try_for_each(|column| self.send(column.get(), pace))
    }

    #[inline(always)]
    fn send_line(&mut self, line: CleanColumns, pace: &mut impl Pace) -> Result<(), Error> {
        let columns = line.0;
        if pace.clock_period() > PERIOD {
            return columns.iter().try_for_each(|column| self.send(column.get(), pace));
        }
        let (mut at, mut left, others) = (columns.as_ptr(), columns.len(), self.others());
        // SAFETY: each run loads the next bytes of the slice, atomically. Owned pins change, and the
        // other two are written as they stand, since a column's other bits are zero.
        unsafe {
            if others != 0 {
                seldom();
                clock_out!(at, left, [16, 8], 0, ["ld {byte}, Z+", "or {byte}, {others}"], [others = in(reg) others,]);
            } else {
                clock_out!(at, left, [64, 32, 16, 8], 0, ["ld {byte}, Z+"], []);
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
        // The quick way writes the top six bits, so those must be the owned pins.
        if pace.clock_period() > PERIOD || FIRST != 2 {
            return line
                .chunks_exact(3)
                .try_for_each(|column| self.send(unpack(column, plane), pace));
        }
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
                    gather!(at, left, [4], ["or {byte}, {others}"], [others = in(reg) others,]);
                } else {
                    clock_out!(at, left, [16, 8], 3, ["ldd {byte}, Z+.Lat", "andi {byte}, 0xFC", "or {byte}, {others}"], [others = in(reg) others,]);
                }
            } else if plane == 0 {
                seldom();
                gather!(at, left, [16, 8], [], []);
            } else {
                clock_out!(
                    at,
                    left,
                    [32, 16, 8],
                    3,
                    ["ldd {byte}, Z+.Lat", "andi {byte}, 0xFC"],
                    []
                );
            }
        }
        let rest = &line[line.len() / 3 * 3 - 3 * left..];
        rest.chunks_exact(3).try_for_each(|column| self.send(unpack(column, plane), pace))
    }
}
