//! Drives multiplexed LED matrices from your own timer interrupt, and lets embedded-graphics draw
//! on them. It is `no_std`, and has been checked in simulation but not yet on hardware.
//!
//! # How it works
//!
//! A multiplexed matrix remembers no picture, and can light only one row at a time. Something must
//! show the rows one after another, hundreds of times a second. That work is called the *refresh*,
//! and one pass over all rows is a *frame*. ledmux splits it into four parts:
//!
//! 1. A [`Config`] describes your board at compile time: its kind, size and depth, and your clock.
//! 2. You **draw** into memory, with embedded-graphics. Each pixel is stored just as the board
//!    wants it, so that the refresh has only to copy.
//! 3. A *driver* owns the pins. Each call of its [`tick`](Refresh::tick) does one small piece of the
//!    refresh, such as lighting the next row.
//! 4. Your timer interrupt calls `tick`, which returns the *hold*: how many counts of your timer
//!    should pass before the next call. Shades come from holding some rows lit for longer.
//!
//! # A whole program
//!
//! This one draws a pixel on an 8x8 matrix and refreshes it. It runs on your computer, because its
//! pins are mocks. In firmware they come from your HAL, and a timer interrupt calls `tick`.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use embedded_hal_mock::eh1::{delay::NoopDelay, spi};
//! use ledmux::wire::{NoPin, Spi};
//! use ledmux::{Config, Mono, Refresh, SingleBuffer, mono};
//!
//! // Describe the board: two 74HC595s, of which one drives the rows and one the columns.
//! struct Setup;
//! impl Config for Setup {
//!     type Layout = mono::Panel<8, 8>;
//!     const CPU_HZ: u32 = 16_000_000;
//!     const TIMER_HZ: u32 = 1_000_000;
//! }
//!
//! // Draw. Main keeps the canvas, and the driver gets the frames.
//! static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
//! let (mut canvas, frames) = PICTURE.take().unwrap();
//! let Ok(()) = Pixel(Point::new(2, 0), BinaryColor::On).draw(&mut canvas);
//!
//! // Say what the bus must see. A 0 turns a row on, and a 1 lights a column.
//! let line = |rows: u8, columns: u8| {
//!     let write = |byte: u8| spi::Transaction::write_vec(vec![byte]);
//!     [write(rows), write(columns), spi::Transaction::flush()]
//! };
//! let (dark, top_row) = (line(0xFF, 0), line(0b0111_1111, 0b0010_0000));
//! let mut bus = spi::Mock::new(&[&dark, &dark, &top_row, &dark, &dark].map(Clone::clone).concat());
//!
//! // Tick. Two ticks set the board up, and the third lights its top row.
//! let columns = Spi(&mut bus);
//! let pins = mono::Pins { columns, rows: mono::RowsFirst, latch: NoPin, enable: NoPin };
//! let mut panel = Mono::new(pins, frames, NoopDelay);
//! for _ in 0..3 {
//!     let hold = panel.tick()?;
//!     assert_eq!(hold, 500); // microseconds, since 8 rows take turns 250 times a second
//! }
//!
//! // Dropping the driver darkens the board.
//! drop(panel);
//! bus.done();
//! # Ok::<(), ledmux::Error>(())
//! ```
//!
//! To test a program by the light that it gives, use the virtual boards of the crate `ledmux-sim`.
//!
//! # Choosing a driver
//!
//! | Driver | Board | Its `Panel`, `Pins` and `Wiring` |
//! |---|---|---|
//! | [`Hub75`] | HUB75 RGB panels, chains and walls | [`hub75`] |
//! | [`Bicolor`] | 32x32 red and green, on 74HC595s and 74HC238s | [`bicolor`] |
//! | [`Decade`] | 8x8 on a 74HC595 and a 74HC4017 | [`decade`] |
//! | [`Colorduino`] | 8x8 RGB on a DM163 | [`colorduino`] |
//! | [`Rgb595`] | 8x8 RGB on four 74HC595s | [`rgb595`] |
//! | [`Mono`] | Any single-colour matrix on shift registers, such as P10 modules | [`mono`] |
//!
//! All six are used alike. Their `Pins` are put together from the types in [`wire`]. A HUB75 panel
//! can also be refreshed with no timer: by the PIO of a Pico (the module `rp`), or by the DMA of an
//! ESP32 ([`stream`]).
//!
//! # Main and the interrupt
//!
//! Main lends the driver to a [`SharedDriver`], through which the interrupt ticks it, and main can
//! still dim or stop it. The interrupt then sets its timer, with [`next_deadline`]. Main draws on a
//! [`Canvas`], which never masks interrupts. With a [`DoubleBuffer`], a picture shows only when it
//! is whole. On any processor but an AVR, let the driver [`calibrate`](Hub75::calibrate) first, so
//! that it knows how fast your pins are.
//!
//! Whatever fails, the driver leaves the board dark, because a row that stays lit can overheat. Do
//! the same in your panic handler, with [`stop`](Refresh::stop).
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `avr` | The module `avr`, with quick wires for ATmega chips, and [`media`] data that stays in flash. It has no effect on other processors. |
//! | `rp` | The module `rp`: a HUB75 driver for the PIO and DMA of the RP2040 and RP2350. |
//! | `async` | `Canvas::present_async`. |
//! | `text` | `media::FontStyle`, for converted fonts in embedded-graphics' `Text`. |
//! | `defmt` | `defmt::Format` for errors, events and colours. |
//!
//! # The manual
//!
//! The crate comes with a manual in its folder `docs`, which covers wiring, timers, pictures and
//! troubleshooting. Its `README.md` lists the pages.
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(all(feature = "avr", target_arch = "avr"), feature(asm_experimental_arch))]

#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub mod avr;
mod board;
pub mod bounds;
mod config;
pub mod diagnose;
mod error;
mod handover;
pub mod media;
mod memory;
mod message;
mod picture;
mod protocol;
#[cfg(feature = "rp")]
pub mod rp;
mod schedule;
mod sharing;
pub mod stream;
mod tuning;
pub mod wire;

pub use board::bicolor::{self, Bicolor};
pub use board::colorduino::{self, Colorduino};
pub use board::custom::{self, Custom};
pub use board::decade::{self, Decade};
pub use board::hub75::{self, Hub75};
pub use board::mono::{self, Mono};
pub use board::rgb595::{self, Rgb595};
pub use board::tiling::Corner;
pub use config::Config;
pub use error::{Cause, Error, Part};
pub use handover::{
    Buffers, Canvas, DoubleBuffer, DoubleFrames, FrameSource, Frames, PresentPending, SingleBuffer,
    SingleFrames,
};
pub use picture::{
    BitOrder, ColorOrder, Effects, Framebuffer, Layout, Polarity, RedGreen, Rotation,
};
pub use protocol::{artnet, chromaduino, ddp, network, sacn, tpm2};
pub use schedule::{Calibration, CalibrationError, Dimmer, Pause, Refresh};
pub use schedule::{next_deadline, next_deadline_32, next_reload};
pub use sharing::any::AnyDriver;
pub use sharing::shared::SharedDriver;

/// Another name for [`rp`].
#[cfg(feature = "rp2040")]
#[doc(hidden)]
pub mod rp2040 {
    pub use crate::rp::{Pins, PioConfig, PioHub75, Refresher, RowLines};
}

/// Keeps users from implementing traits that must stay free to grow.
mod sealed {
    pub trait Sealed {}

    /// What leads to a `Framebuffer`.
    pub trait Drawn {}
}
