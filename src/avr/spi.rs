//! Feeds shift registers from an ATmega's SPI unit.

use core::arch::asm;

use super::port::{Pin, PortB};
use crate::error::Error;
use crate::wire::pace::Clocking;
use crate::wire::{Pace, Serial, SharedByte};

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
    /// These are the chip's SPI pins (see [`Port`](super::Port)), and while the result lives nothing else uses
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
        self.set_up(CONTROLLER | rate, is_double.into());
    }

    /// Writes the control and the status register, of which only the bit for double speed can be written.
    #[inline(always)]
    fn set_up(&mut self, control: u8, status: u8) {
        // SAFETY: the unit is owned.
        unsafe {
            asm!(
                "out {SPCR}, {control}", "out {SPSR}, {status}",
                SPCR = const SPCR, SPSR = const SPSR,
                control = in(reg) control, status = in(reg) status,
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

/// The chip's SPI unit, as a wire for shift registers, while main uses it for other chips too.
///
/// It needs [`Config::SHARED_BUS`](crate::Config::SHARED_BUS). It sends at the rate that [`HardwareSpi`] would,
/// and puts your rate back before the tick ends. The pins are named as for that wire.
#[derive(Debug)]
pub struct SharedHardwareSpi<const MOSI: u8, const SCK: u8, const SS: u8>(
    HardwareSpi<MOSI, SCK, SS>,
);

impl<const MOSI: u8, const SCK: u8, const SS: u8> SharedHardwareSpi<MOSI, SCK, SS> {
    /// Starts the unit as [`HardwareSpi::claim`] does. Set it up for your other chips afterwards.
    ///
    /// # Safety
    ///
    /// These are the chip's SPI pins (see [`Port`](super::Port)), and SS stays an output. Others use the unit only as the
    /// controller, in mode 0 or 1, and finish each transfer while interrupts are masked or the driver is paused.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        // SAFETY: the caller promises that nobody is in a transfer while this wire is.
        Self(unsafe { HardwareSpi::claim() })
    }

    /// Sends `bytes`, and leaves the unit idle and set up as it was.
    #[inline(always)]
    fn borrow_for(
        &mut self,
        bytes: impl Iterator<Item = u8>,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        let (control, status): (u8, u8);
        // SAFETY: it reads the idle unit. After this read of the status, a write clears the "done" flag.
        unsafe {
            asm!(
                "in {control}, {SPCR}", "in {status}, {SPSR}",
                SPCR = const SPCR, SPSR = const SPSR, control = out(reg) control, status = out(reg) status,
                options(nomem, nostack, preserves_flags),
            );
        }
        self.0.divide_by(pace.clock_period());
        for byte in bytes {
            self.0.write(byte);
            self.0.flush()?;
        }
        self.0.set_up(control, status);
        Ok(())
    }
}

impl<const MOSI: u8, const SCK: u8, const SS: u8> Serial for SharedHardwareSpi<MOSI, SCK, SS> {
    const CYCLES_PER_BYTE: u32 = 32;
    const CLOCKING: Clocking = Clocking::Divided;
    const IS_SHARED: bool = true;

    #[inline(always)]
    fn send(&mut self, byte: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.borrow_for(core::iter::once(byte), pace)
    }

    #[inline(always)]
    fn send_all(
        &mut self,
        bytes: &[SharedByte],
        invert: u8,
        pace: &mut impl Pace,
    ) -> Result<(), Error> {
        self.borrow_for(bytes.iter().map(|byte| byte.get() ^ invert), pace)
    }
}
