//! The published wiring of each board, as a type to spell out and a function that claims it.
//!
//! Main calls each function once. Output enables come up dark.

use super::{AddressPort, BitBangPort, ColorPort, HardwareSpi, Pin, Port};
use super::{PortA, PortB, PortC, PortD, PortF, PortH};
use crate::wire::NoPin;
use crate::{bicolor, colorduino, decade, hub75, mono, rgb595};

/// HUB75 on an ATmega328P: colours PD2 to PD7, CLK PB0, LAT PB2, OE PB1, A to D PC0 to PC3.
pub type Hub75Uno = hub75::Pins<
    ColorPort<PortD, 2, PortB, 0>,
    AddressPort<PortC, 0, 4>,
    Pin<PortB, 2>,
    Pin<PortB, 1>,
>;

/// HUB75 on an ATmega2560: colours PA2 to PA7, CLK PB5, LAT PB4, OE PH6, A to D PF0 to PF3.
pub type Hub75Mega = hub75::Pins<
    ColorPort<PortA, 2, PortB, 5>,
    AddressPort<PortF, 0, 4>,
    Pin<PortB, 4>,
    Pin<PortH, 6>,
>;

/// HUB75 on an ATmega32U4: colours PD0 to PD5, CLK PB4, LAT PB5, OE PB6, A to D PF4 to PF7.
///
/// It needs [`first_bit(0)`](hub75::Wiring::first_bit), and JTAG off, as Arduino's fuses have it.
/// A Leonardo or Micro has no header pin for PD5: see [`Hub75LeonardoHeaders`].
pub type Hub75Leonardo = hub75::Pins<
    ColorPort<PortD, 0, PortB, 4>,
    AddressPort<PortF, 4, 4>,
    Pin<PortB, 5>,
    Pin<PortB, 6>,
>;

/// HUB75 on the headers of a Leonardo or Micro: colours PB2 to PB7, CLK PD4, LAT PD7, OE PC6, A to D
/// PF4 to PF7.
///
/// Those are MOSI, MISO and D8 to D11; D4, D6 and D5; and A3 down to A0.
pub type Hub75LeonardoHeaders = hub75::Pins<
    ColorPort<PortB, 2, PortD, 4>,
    AddressPort<PortF, 4, 4>,
    Pin<PortD, 7>,
    Pin<PortC, 6>,
>;

/// Two 74HC595s on an ATmega328P, the rows' at the far end: SPI, and latch PB2 (D10).
pub type MonoUno = mono::Pins<HardwareSpi<3, 5, 2>, mono::RowsFirst, Pin<PortB, 2>, NoPin>;

/// P10 modules on an ATmega328P: SPI, which takes D10 too; A and B PD6 and PD7, latch PB0, OE PB1.
pub type P10Uno =
    mono::Pins<HardwareSpi<3, 5, 2>, AddressPort<PortD, 6, 2>, Pin<PortB, 0>, Pin<PortB, 1>>;

/// The bicolor board on an ATmega328P: SPI, which takes D10 too; latch PD2, enable PD3, A to D PD4
/// to PD7.
pub type BicolorUno =
    bicolor::Pins<HardwareSpi<3, 5, 2>, Pin<PortD, 2>, Pin<PortD, 3>, AddressPort<PortD, 4, 4>>;

/// The decade board on an ATmega328P: data PB3, clock PB4, latch PB5, row clock PD7, reset PD6.
pub type DecadeUno =
    decade::Pins<BitBangPort<PortB, 3, 4>, Pin<PortB, 5>, Pin<PortD, 7>, Pin<PortD, 6>>;

/// The Colorduino's rows: PB0 to PB5, PD3 and PD4.
pub type ColorduinoRows = (
    Pin<PortB, 0>,
    Pin<PortB, 1>,
    Pin<PortB, 2>,
    Pin<PortB, 3>,
    Pin<PortB, 4>,
    Pin<PortB, 5>,
    Pin<PortD, 3>,
    Pin<PortD, 4>,
);

/// The Colorduino: SIN PD7, DCK PD6, LAT PC1, SELBK PC0, reset PC2.
pub type ColorduinoBoard = colorduino::Pins<
    BitBangPort<PortD, 7, 6>,
    Pin<PortC, 1>,
    Pin<PortC, 0>,
    Pin<PortC, 2>,
    ColorduinoRows,
>;

/// The rgb595 board on an ATmega168: SPI, latch PB2, enable PB1.
pub type Rgb595Board = rgb595::Pins<HardwareSpi<3, 5, 2>, Pin<PortB, 2>, Pin<PortB, 1>>;

/// Claims the output enable first, so that the panel is dark while the other pins change.
///
/// # Safety
///
/// The caller hands all of these pins over.
#[inline(always)]
unsafe fn hub75_with<Colors, Rows, L: Port, const LATCH: u8, E: Port, const ENABLE: u8>(
    colors: unsafe fn() -> Colors,
    rows: unsafe fn() -> Rows,
) -> hub75::Pins<Colors, Rows, Pin<L, LATCH>, Pin<E, ENABLE>> {
    // SAFETY: the caller hands the pins over.
    unsafe {
        hub75::Pins {
            enable: Pin::claim(true),
            latch: Pin::claim(false),
            colors: colors(),
            rows: rows(),
        }
    }
}

/// Claims [`Hub75Uno`].
///
/// # Safety
///
/// The chip is an ATmega328P, and the terms of [`ColorPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn hub75_uno() -> Hub75Uno {
    // SAFETY: the caller hands the pins over.
    unsafe { hub75_with(ColorPort::claim, AddressPort::claim) }
}

/// Claims [`Hub75Mega`].
///
/// # Safety
///
/// The chip is an ATmega2560, and the terms of [`ColorPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn hub75_mega() -> Hub75Mega {
    // SAFETY: the caller hands the pins over.
    unsafe { hub75_with(ColorPort::claim, AddressPort::claim) }
}

/// Claims [`Hub75Leonardo`].
///
/// # Safety
///
/// The chip is an ATmega32U4, and the terms of [`ColorPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn hub75_leonardo() -> Hub75Leonardo {
    // SAFETY: the caller hands the pins over.
    unsafe { hub75_with(ColorPort::claim, AddressPort::claim) }
}

/// Claims [`Hub75LeonardoHeaders`].
///
/// # Safety
///
/// The chip is an ATmega32U4, and the terms of [`ColorPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn hub75_leonardo_headers() -> Hub75LeonardoHeaders {
    // SAFETY: the caller hands the pins over.
    unsafe { hub75_with(ColorPort::claim, AddressPort::claim) }
}

/// Claims [`MonoUno`].
///
/// # Safety
///
/// The chip is an ATmega328P, and the terms of [`HardwareSpi::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn mono_uno() -> MonoUno {
    // SAFETY: the caller hands the pins over.
    unsafe {
        mono::Pins {
            columns: HardwareSpi::claim(),
            rows: mono::RowsFirst,
            latch: Pin::claim(false),
            enable: NoPin,
        }
    }
}

/// Claims [`P10Uno`].
///
/// # Safety
///
/// The chip is an ATmega328P, and the terms of [`HardwareSpi::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn p10_uno() -> P10Uno {
    // SAFETY: the caller hands the pins over.
    unsafe {
        mono::Pins {
            enable: Pin::claim(false),
            latch: Pin::claim(false),
            columns: HardwareSpi::claim(),
            rows: AddressPort::claim(),
        }
    }
}

/// Claims [`BicolorUno`].
///
/// # Safety
///
/// The chip is an ATmega328P, and the terms of [`HardwareSpi::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn bicolor_uno() -> BicolorUno {
    // SAFETY: the caller hands the pins over.
    unsafe {
        bicolor::Pins {
            enable: Pin::claim(true),
            latch: Pin::claim(false),
            columns: HardwareSpi::claim(),
            rows: AddressPort::claim(),
        }
    }
}

/// Claims [`DecadeUno`].
///
/// # Safety
///
/// The chip is an ATmega328P, and the terms of [`BitBangPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn decade_uno() -> DecadeUno {
    // SAFETY: the caller hands the pins over.
    unsafe {
        decade::Pins {
            columns: BitBangPort::claim(),
            latch: Pin::claim(false),
            row_clock: Pin::claim(false),
            row_reset: Pin::claim(false),
        }
    }
}

/// Claims [`ColorduinoBoard`].
///
/// # Safety
///
/// The chip is an ATmega168 or 328P, and the terms of [`BitBangPort::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn colorduino_board() -> ColorduinoBoard {
    // SAFETY: the caller hands the pins over.
    unsafe {
        colorduino::Pins {
            rows: (
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
            ),
            reset: Pin::claim(false),
            columns: BitBangPort::claim(),
            latch: Pin::claim(false),
            bank: Pin::claim(false),
        }
    }
}

/// Claims [`Rgb595Board`].
///
/// # Safety
///
/// The chip is an ATmega168 or 328P, and the terms of [`HardwareSpi::claim`] hold for all of these pins.
#[inline(always)]
pub unsafe fn rgb595_board() -> Rgb595Board {
    // SAFETY: the caller hands the pins over.
    unsafe {
        rgb595::Pins {
            enable: Pin::claim(true),
            chain: HardwareSpi::claim(),
            latch: Pin::claim(false),
        }
    }
}
