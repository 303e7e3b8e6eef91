//! The published wirings on the portable wires, which see only `OutputPin`s and an `SpiBus`.
//!
//! Each `claim` has the terms of its namesake in `ledmux::avr::published`.
#![allow(clippy::missing_safety_doc)]

pub use wiring::{Pins, claim};

#[cfg(any(
    feature = "hub75",
    feature = "hub75-32u4",
    feature = "hub75-leonardo",
    feature = "hub75-mega",
    feature = "hub75-32x32"
))]
mod wiring {
    use ledmux::avr::{self, Pin};
    use ledmux::hub75;
    use ledmux::wire::{Binary, ColorPins};

    type Colors<
        P,
        Clock,
        const R1: u8,
        const G1: u8,
        const B1: u8,
        const R2: u8,
        const G2: u8,
        const B2: u8,
    > = ColorPins<Pin<P, R1>, Pin<P, G1>, Pin<P, B1>, Pin<P, R2>, Pin<P, G2>, Pin<P, B2>, Clock>;
    type Rows<P, const A: u8, const B: u8, const C: u8, const D: u8> =
        Binary<(Pin<P, A>, Pin<P, B>, Pin<P, C>, Pin<P, D>)>;

    #[cfg(feature = "atmega328p")]
    pub type Pins = hub75::Pins<
        Colors<avr::PortD, Pin<avr::PortB, 0>, 2, 3, 4, 5, 6, 7>,
        Rows<avr::PortC, 0, 1, 2, 3>,
        Pin<avr::PortB, 2>,
        Pin<avr::PortB, 1>,
    >;
    #[cfg(feature = "hub75-leonardo")]
    pub type Pins = hub75::Pins<
        Colors<avr::PortB, Pin<avr::PortD, 4>, 2, 3, 4, 5, 6, 7>,
        Rows<avr::PortF, 4, 5, 6, 7>,
        Pin<avr::PortD, 7>,
        Pin<avr::PortC, 6>,
    >;
    #[cfg(feature = "hub75-32u4")]
    pub type Pins = hub75::Pins<
        Colors<avr::PortD, Pin<avr::PortB, 4>, 0, 1, 2, 3, 4, 5>,
        Rows<avr::PortF, 4, 5, 6, 7>,
        Pin<avr::PortB, 5>,
        Pin<avr::PortB, 6>,
    >;
    #[cfg(feature = "atmega2560")]
    pub type Pins = hub75::Pins<
        Colors<avr::PortA, Pin<avr::PortB, 5>, 2, 3, 4, 5, 6, 7>,
        Rows<avr::PortF, 0, 1, 2, 3>,
        Pin<avr::PortB, 4>,
        Pin<avr::PortH, 6>,
    >;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins over.
        unsafe {
            hub75::Pins {
                enable: Pin::claim(true),
                latch: Pin::claim(false),
                rows: Binary((
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                )),
                colors: ColorPins {
                    r1: Pin::claim(false),
                    g1: Pin::claim(false),
                    b1: Pin::claim(false),
                    r2: Pin::claim(false),
                    g2: Pin::claim(false),
                    b2: Pin::claim(false),
                    clock: Pin::claim(false),
                },
            }
        }
    }
}

#[cfg(feature = "bicolor")]
mod wiring {
    use ledmux::avr::{Pin, PortD};
    use ledmux::bicolor;
    use ledmux::wire::{Binary, Spi};

    use crate::spi::Bus;

    type D<const BIT: u8> = Pin<PortD, BIT>;
    pub type Pins = bicolor::Pins<Spi<Bus>, D<2>, D<3>, Binary<(D<4>, D<5>, D<6>, D<7>)>>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins and the SPI unit over.
        unsafe {
            let (enable, latch) = (D::claim(true), D::claim(false));
            let rows = Binary((D::claim(false), D::claim(false), D::claim(false), D::claim(false)));
            bicolor::Pins { columns: Spi(Bus::claim()), latch, enable, rows }
        }
    }
}

#[cfg(feature = "decade")]
mod wiring {
    use ledmux::avr::{Pin, PortB, PortD};
    use ledmux::decade;
    use ledmux::wire::BitBang;

    type Columns = BitBang<Pin<PortB, 3>, Pin<PortB, 4>>;
    pub type Pins = decade::Pins<Columns, Pin<PortB, 5>, Pin<PortD, 7>, Pin<PortD, 6>>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins over, and the tuned wire's two are not used through it.
        unsafe {
            let decade::Pins { latch, row_clock, row_reset, .. } = crate::boards::chosen::claim();
            let columns = BitBang { data: Pin::claim(false), clock: Pin::claim(false) };
            decade::Pins { columns, latch, row_clock, row_reset }
        }
    }
}

#[cfg(feature = "colorduino")]
mod wiring {
    use ledmux::avr::published::ColorduinoRows;
    use ledmux::avr::{Pin, PortC, PortD};
    use ledmux::colorduino;
    use ledmux::wire::BitBang;

    type Columns = BitBang<Pin<PortD, 7>, Pin<PortD, 6>>;
    pub type Pins =
        colorduino::Pins<Columns, Pin<PortC, 1>, Pin<PortC, 0>, Pin<PortC, 2>, ColorduinoRows>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins over, and the tuned wire's two are not used through it.
        unsafe {
            let colorduino::Pins { latch, bank, reset, rows, .. } = crate::boards::chosen::claim();
            let columns = BitBang { data: Pin::claim(false), clock: Pin::claim(false) };
            colorduino::Pins { columns, latch, bank, reset, rows }
        }
    }
}

#[cfg(any(feature = "rgb595", feature = "rgb595-pwm"))]
mod wiring {
    use ledmux::avr::{Pin, PortB};
    use ledmux::rgb595;
    use ledmux::wire::Spi;

    use crate::spi::Bus;

    pub type Pins = rgb595::Pins<Spi<Bus>, Pin<PortB, 2>, Pin<PortB, 1>>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins and the SPI unit over.
        unsafe {
            rgb595::Pins {
                enable: Pin::claim(true),
                chain: Spi(Bus::claim()),
                latch: Pin::claim(false),
            }
        }
    }
}

#[cfg(feature = "mono")]
mod wiring {
    use ledmux::avr::{Pin, PortB};
    use ledmux::mono::{self, RowsFirst};
    use ledmux::wire::{NoPin, Spi};

    use crate::spi::Bus;

    pub type Pins = mono::Pins<Spi<Bus>, RowsFirst, Pin<PortB, 2>, NoPin>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins and the SPI unit over.
        unsafe {
            mono::Pins {
                columns: Spi(Bus::claim()),
                rows: RowsFirst,
                latch: Pin::claim(false),
                enable: NoPin,
            }
        }
    }
}

#[cfg(feature = "p10")]
mod wiring {
    use ledmux::avr::{Pin, PortB, PortD};
    use ledmux::mono;
    use ledmux::wire::{Binary, Spi};

    use crate::spi::Bus;

    pub type Pins =
        mono::Pins<Spi<Bus>, Binary<(Pin<PortD, 6>, Pin<PortD, 7>)>, Pin<PortB, 0>, Pin<PortB, 1>>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins and the SPI unit over.
        unsafe {
            let (enable, latch) = (Pin::claim(false), Pin::claim(false));
            mono::Pins {
                columns: Spi(Bus::claim()),
                rows: Binary((Pin::claim(false), Pin::claim(false))),
                latch,
                enable,
            }
        }
    }
}

#[cfg(feature = "direct")]
mod wiring {
    use ledmux::avr::{Pin, PortB, PortC, PortD};
    use ledmux::custom::PlainPins;

    type B<const BIT: u8> = Pin<PortB, BIT>;
    type C<const BIT: u8> = Pin<PortC, BIT>;
    type D<const BIT: u8> = Pin<PortD, BIT>;
    pub type Pins = PlainPins<
        (D<2>, D<7>, C<5>, D<5>, B<5>, C<4>, B<4>, C<2>),
        (D<6>, B<3>, B<2>, D<3>, C<3>, D<4>, B<0>, B<1>),
    >;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins over.
        unsafe {
            PlainPins {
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
                columns: (
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                    Pin::claim(false),
                ),
            }
        }
    }
}

#[cfg(feature = "lol")]
mod wiring {
    use ledmux::avr::{Pin, PortB, PortD};
    use ledmux::custom::Charlieplex;

    type B<const BIT: u8> = Pin<PortB, BIT>;
    type D<const BIT: u8> = Pin<PortD, BIT>;
    pub type Pins =
        Charlieplex<(D<2>, D<3>, D<4>, D<5>, D<6>, D<7>, B<0>, B<1>, B<2>, B<3>, B<4>, B<5>)>;

    pub unsafe fn claim() -> Pins {
        // SAFETY: the caller hands the pins over.
        unsafe {
            Charlieplex((
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
                Pin::claim(false),
            ))
        }
    }
}
