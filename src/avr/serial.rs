//! The two quick ways to feed shift registers from an ATmega: its SPI unit, and two pins of a port.

use core::arch::asm;

use super::port::{Pin, Port, PortB, outputs, toggles};
use crate::error::Error;
use crate::tuning::unrolled;
use crate::wire::pace::Clocking;
use crate::wire::{BitBang, Pace, Serial, SharedByte};

// I/O addresses of the SPI unit.
const SPCR: u8 = 0x2C;
const SPSR: u8 = 0x2D;
const SPDR: u8 = 0x2E;

/// In `SPCR`: enabled, as the controller, in mode 0.
const CONTROLLER: u8 = 0x50;

/// The chip's SPI unit, as a wire for shift registers.
///
/// It runs at the fastest rate that [`Config::MAX_CLOCK_HZ`](crate::Config::MAX_CLOCK_HZ) allows,
/// from a half down to a 128th of the processor's clock. At the fastest, a byte takes 18 cycles.
///
/// `MOSI`, `SCK` and `SS` are bits of port B: 3, 5 and 2 on the ATmega48 to 328; 2, 1 and 0 on the
/// ATmega32U4 and 2560.
#[derive(Debug)]
pub struct HardwareSpi<const MOSI: u8, const SCK: u8, const SS: u8>(());

impl<const MOSI: u8, const SCK: u8, const SS: u8> HardwareSpi<MOSI, SCK, SS> {
    /// Starts the unit in mode 0 and makes outputs of its pins. Main calls it.
    ///
    /// **It takes SS too (D10 on an Uno, D53 on a Mega), and makes it a low output.** SS must stay
    /// an output, or the unit would stop. It may serve as the latch, or as any other output.
    ///
    /// # Safety
    ///
    /// These are the chip's SPI pins (see [`Port`]), and while the result lives nothing else uses
    /// MOSI, SCK or the SPI unit, or makes SS an input.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        // SAFETY: the caller hands the pins and the unit over.
        unsafe {
            Pin::<PortB, SS>::claim(false);
            Pin::<PortB, MOSI>::claim(false);
            Pin::<PortB, SCK>::claim(false);
        }
        // A first byte, which is never latched, raises the "done" flag that all others wait for.
        // It goes slowly, because the board's limit is not known here.
        let mut unit = Self(());
        unit.divide_by(32);
        unit.write(0);
        let _ = unit.flush();
        unit.divide_by(2);
        unit
    }

    /// Takes the next power of two, from 2 to 128, while the unit is idle.
    #[inline(always)]
    fn divide_by(&mut self, divider: u32) {
        // The rate bits divide by 4, 16, 64 or 128, and the double speed halves that.
        let (rate, is_double) = match divider {
            ..=4 => (0, divider <= 2),
            5..=16 => (1, divider <= 8),
            17..=64 => (2, divider <= 32),
            _ => (3, false),
        };
        // SAFETY: the unit is owned.
        unsafe {
            asm!(
                "out {SPCR}, {control}", "out {SPSR}, {double}",
                SPCR = const SPCR, SPSR = const SPSR,
                control = in(reg) CONTROLLER | rate, double = in(reg) u8::from(is_double),
                options(nomem, nostack, preserves_flags),
            );
        }
    }

    /// Takes a byte, while the unit is idle.
    #[inline(always)]
    fn write(&mut self, byte: u8) {
        // SAFETY: the unit is owned.
        unsafe {
            asm!("out {}, {}", const SPDR, in(reg) byte, options(nomem, nostack, preserves_flags))
        };
    }
}

impl<const MOSI: u8, const SCK: u8, const SS: u8> Serial for HardwareSpi<MOSI, SCK, SS> {
    const CYCLES_PER_BYTE: u32 = 19;
    const SENDS_IN_BACKGROUND: bool = true;
    const CLOCKING: Clocking = Clocking::Divided;

    #[inline(always)]
    fn send(&mut self, byte: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.flush()?;
        if pace.clock_period() > 2 {
            self.divide_by(pace.clock_period());
        }
        self.write(byte);
        Ok(())
    }

    /// At full speed it counts cycles, because polling the flag would leave gaps.
    #[inline(always)]
    fn send_all(
        &mut self,
        bytes: &[SharedByte],
        invert: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.flush()?;
        if pace.clock_period() > 2 {
            self.divide_by(pace.clock_period());
            return bytes.iter().try_for_each(|byte| {
                let byte = byte.get() ^ invert;
                self.flush().map(|()| self.write(byte))
            });
        }
        // SAFETY: it loads each byte of a slice that is not empty, atomically. The unit is owned,
        // and a turn takes 18 cycles. The last byte is done before anything can write again.
        unsafe {
            asm!(
                "1: ld {byte}, {at}+", "eor {byte}, {invert}", "out {SPDR}, {byte}",
                "ldi {byte}, 3", "2: dec {byte}", "brne 2b", "nop",
                "sbiw {left}, 1", "brne 1b",
                "rjmp 3f", "3:",
                SPDR = const SPDR,
                at = inout(reg_ptr) bytes.as_ptr() => _,
                left = inout(reg_iw) bytes.len() => _,
                invert = in(reg) invert,
                byte = out(reg_upper) _,
                options(nostack, readonly),
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn flush(&mut self) -> Result<(), Error> {
        // SAFETY: it only reads the status of the owned unit.
        unsafe {
            asm!(
                "1: in {status}, {SPSR}", "sbrs {status}, 7", "rjmp 1b",
                SPSR = const SPSR,
                status = out(reg) _,
                options(nomem, nostack, preserves_flags),
            );
        }
        Ok(())
    }
}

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
