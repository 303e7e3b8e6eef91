//! An ATmega's ports and single pins, named in their types so that a write is one instruction.

use core::arch::asm;
use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::cell::Masked;
use crate::error::Error;
use crate::sealed::Sealed;
use crate::wire::{FloatingPin, Pace, RowSelect};

/// A GPIO port of the ATmega48 to 328, 32U4, 164 to 1284, or 640 to 2560. This trait is sealed.
///
/// Other chips, such as the ATmega8 and 4809, have other registers. For those, claiming a pin or a
/// wire stops the build; use the HAL's pins.
pub trait Port: Sealed {
    /// The data address of `PINx`, which `DDRx` and `PORTx` follow.
    #[doc(hidden)]
    const ADDRESS: u16;
}

macro_rules! ports {
    ($($name:ident $letter:literal $address:literal),*) => {$(
        #[doc = concat!("Port ", $letter, ".")]
        #[derive(Debug)]
        pub struct $name;

        impl Sealed for $name {}

        impl Port for $name {
            const ADDRESS: u16 = $address;
        }
    )*};
}

ports! {
    PortA "A" 0x20, PortB "B" 0x23, PortC "C" 0x26, PortD "D" 0x29, PortE "E" 0x2C, PortF "F" 0x2F,
    PortG "G" 0x32, PortH "H" 0x100, PortJ "J" 0x103, PortK "K" 0x106, PortL "L" 0x109
}

/// It is generic, so that only a program that uses these registers is refused.
#[allow(clippy::extra_unused_type_parameters, clippy::assertions_on_constants)]
pub(super) const fn check_chip<T>() {
    assert!(
        !cfg!(avr_other_registers),
        "this chip's registers differ from the ATmega328P's: use your HAL's pins and timer with `ledmux::wire`"
    );
}

/// The I/O address of `PINx`, where a 1 toggles its pin.
pub(super) const fn toggles<P: Port>() -> u8 {
    assert!(P::ADDRESS < 0x40, "tuned wires need one of the ports A to G");
    (P::ADDRESS - 0x20) as u8
}

/// The I/O address of `PORTx`.
pub(super) const fn outputs<P: Port>() -> u8 {
    toggles::<P>() + 2
}

/// Gives the pins in `mask` the levels in `bits`, and leaves the others alone.
///
/// # Safety
///
/// The caller owns those pins.
#[inline(always)]
pub(super) unsafe fn write<P: Port>(mask: u8, bits: u8) {
    // SAFETY: the caller promises the same.
    unsafe { write_at(P::ADDRESS, mask, bits) }
}

/// As [`write`], for the port at this address.
///
/// # Safety
///
/// It is the address of a [`Port`], and the caller owns the pins in `mask`.
#[inline(always)]
pub(super) unsafe fn write_at(address: u16, mask: u8, bits: u8) {
    let toggles = address as *mut u8;
    // SAFETY: these are the port's registers, and only owned pins are toggled.
    unsafe { toggles.write_volatile((toggles.wrapping_add(2).read_volatile() ^ bits) & mask) };
}

/// Makes outputs of the pins in `mask`. The level comes first, so that none glitches.
///
/// # Safety
///
/// The caller owns those pins.
#[inline(always)]
pub(super) unsafe fn make_outputs<P: Port>(mask: u8, bits: u8) {
    const { check_chip::<P>() };
    let directions = (P::ADDRESS + 1) as *mut u8;
    let _masked = Masked::new();
    // SAFETY: this is the port's `DDRx`, only owned pins change, and nothing can come in between.
    unsafe {
        write::<P>(mask, bits);
        directions.write_volatile(directions.read_volatile() | mask);
    }
}

/// One output pin: `Pin<PortB, 2>` is PB2.
#[derive(Debug)]
pub struct Pin<P, const BIT: u8>(PhantomData<P>);

impl<P: Port, const BIT: u8> Pin<P, BIT> {
    pub(super) const MASK: u8 = {
        assert!(BIT < 8, "a port has the bits 0 to 7");
        1 << BIT
    };

    /// Makes the pin an output at this level. Main calls it. An output enable starts high.
    ///
    /// # Safety
    ///
    /// The chip has this pin (see [`Port`]), and nothing else uses it while the result lives.
    #[inline(always)]
    pub unsafe fn claim(high: bool) -> Self {
        // SAFETY: the caller hands the pin over.
        unsafe { make_outputs::<P>(Self::MASK, if high { 0xFF } else { 0 }) };
        Self(PhantomData)
    }

    #[inline(always)]
    fn write(&mut self, high: bool) {
        // SAFETY: each way changes only this pin, which is owned.
        unsafe {
            if const { P::ADDRESS >= 0x40 } {
                write::<P>(Self::MASK, if high { 0xFF } else { 0 });
            } else if high {
                asm!("sbi {}, {}", const (P::ADDRESS - 0x1E) % 0x20, const BIT, options(nomem, nostack, preserves_flags));
            } else {
                asm!("cbi {}, {}", const (P::ADDRESS - 0x1E) % 0x20, const BIT, options(nomem, nostack, preserves_flags));
            }
        }
    }
}

impl<P, const BIT: u8> ErrorType for Pin<P, BIT> {
    type Error = Infallible;
}

impl<P: Port, const BIT: u8> OutputPin for Pin<P, BIT> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.write(false);
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.write(true);
        Ok(())
    }
}

impl<P: Port, const BIT: u8> FloatingPin for Pin<P, BIT> {
    #[inline(always)]
    fn drive(&mut self, high: bool) -> Result<(), Infallible> {
        // SAFETY: the pin is owned.
        unsafe { make_outputs::<P>(Self::MASK, if high { 0xFF } else { 0 }) };
        Ok(())
    }

    /// The direction comes first, so that a high pin never drives low. The low level then ends its pull-up.
    #[inline(always)]
    fn float(&mut self) -> Result<(), Infallible> {
        let (directions, _masked) = ((P::ADDRESS + 1) as *mut u8, Masked::new());
        // SAFETY: this is the port's `DDRx`, only this pin changes, and nothing can come in between.
        unsafe { directions.write_volatile(directions.read_volatile() & !Self::MASK) };
        self.set_low()
    }
}

/// A binary row address on `COUNT` neighbouring pins from bit `FIRST` up, set in one write.
#[derive(Debug)]
pub struct AddressPort<P, const FIRST: u8, const COUNT: u8>(PhantomData<P>);

impl<P: Port, const FIRST: u8, const COUNT: u8> AddressPort<P, FIRST, COUNT> {
    const MASK: u8 = {
        assert!(
            COUNT >= 1 && FIRST + COUNT <= 8,
            "the address lines must fit the bits 0 to 7 of one port"
        );
        u8::MAX >> (8 - COUNT) << FIRST
    };

    /// Makes the pins low outputs. Main calls it.
    ///
    /// # Safety
    ///
    /// The chip has these pins (see [`Port`]), and nothing else uses them while the result lives.
    #[inline(always)]
    pub unsafe fn claim() -> Self {
        // SAFETY: the caller hands the pins over.
        unsafe { make_outputs::<P>(Self::MASK, 0) };
        Self(PhantomData)
    }
}

impl<P: Port, const FIRST: u8, const COUNT: u8> RowSelect for AddressPort<P, FIRST, COUNT> {
    const ROWS: u16 = 1 << COUNT;
    const IS_BINARY: bool = true;
    const CYCLES: Option<u32> = Some(6);

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        // SAFETY: the pins are owned.
        unsafe { write::<P>(Self::MASK, row << FIRST) };
        Ok(())
    }
}
