//! Quick [wires](crate::wire) and a timer for ATmega chips, tied to no HAL. Needs the `avr`
//! feature.
//!
//! A port or pin is named in the type, so a write is one instruction. Claiming one is `unsafe`
//! because nothing here can know whether a HAL has handed it out too; [`published`] claims a
//! whole board at once. These types mix freely with a HAL's own pins in one `Pins`.
//!
//! Main may go on using a port's other pins, as long as it changes them one at a time, which
//! the compiler does with `sbi` and `cbi` on ports A to G. Writing back a whole port that was
//! read earlier can undo what the refresh did in between.
#![allow(unsafe_code)]

mod bit_bang;
mod cell;
mod color_port;
mod matrix_ports;
mod port;
pub mod published;
mod spi;
mod spin;
mod timer;

pub use bit_bang::BitBangPort;
pub use cell::InterruptCell;
pub(crate) use cell::Masked;
pub use color_port::ColorPort;
pub use matrix_ports::{MatrixPorts, Ports};
pub use port::{
    AddressPort, Pin, Port, PortA, PortB, PortC, PortD, PortE, PortF, PortG, PortH, PortJ, PortK,
    PortL,
};
pub use spi::{HardwareSpi, SharedHardwareSpi};
pub use spin::Spin;
pub use timer::Timer1;

use crate::Frames;

/// [`Hub75`](crate::Hub75) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Hub75<P, C, const N: usize = 1> = crate::Hub75<P, Frames<'static, C, N>, Spin>;

/// [`Bicolor`](crate::Bicolor) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Bicolor<P, C, const N: usize = 1> = crate::Bicolor<P, Frames<'static, C, N>, Spin>;

/// [`Decade`](crate::Decade) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Decade<P, C, const N: usize = 1> = crate::Decade<P, Frames<'static, C, N>, Spin>;

/// [`Colorduino`](crate::Colorduino) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Colorduino<P, C, const N: usize = 1> = crate::Colorduino<P, Frames<'static, C, N>, Spin>;

/// [`Rgb595`](crate::Rgb595) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Rgb595<P, C, const N: usize = 1> = crate::Rgb595<P, Frames<'static, C, N>, Spin>;

/// [`Mono`](crate::Mono) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Mono<P, C, const N: usize = 1> = crate::Mono<P, Frames<'static, C, N>, Spin>;

/// [`Custom`](crate::Custom) on the pins `P`, with `N` `static` buffers and [`Spin`].
pub type Custom<P, C, const N: usize = 1> = crate::Custom<P, Frames<'static, C, N>, Spin>;
