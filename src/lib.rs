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
//! This one draws on an 8x8 matrix whose legs go straight to sixteen pins, while an interrupt refreshes it.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Gray8, prelude::*};
//! use ledmux::{Config, Custom, SharedDriver, SingleBuffer, custom};
//! # let (rows, columns) = ([ledmux::wire::NoPin; 8], [ledmux::wire::NoPin; 8]);
//! # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
//! # fn start_timer() { on_timer_interrupt() }
//! # fn interrupt_again_in(counts: u16) { assert!(counts > 0) }
//!
//! struct Setup;
//! impl Config for Setup {
//!     type Layout = custom::Panel<8, 8, 4>; // width, height, and 4 bits for 16 shades
//!     const CPU_HZ: u32 = 48_000_000;
//!     const TIMER_HZ: u32 = 1_000_000;
//! }
//!
//! static PICTURE: SingleBuffer<Setup> = SingleBuffer::new();
//! static PANEL: SharedDriver<Setup> = SharedDriver::new();
//!
//! fn on_timer_interrupt() {
//!     interrupt_again_in(PANEL.tick());
//! }
//!
//! // In main. The pins, the delay and the timer come from your HAL.
//! let (mut canvas, frames) = PICTURE.take().unwrap();
//! let mut driver = Custom::new(custom::PlainPins { rows, columns }, frames, delay);
//! PANEL.lend(&mut driver, || {
//!     start_timer();
//!     let Ok(()) = Pixel(Point::new(2, 0), Gray8::WHITE).draw(&mut canvas);
//!     // Go on drawing here, usually for ever.
//! });
//! ```
//!
//! On an Arduino's ATmega, `avr::Timer1` takes the place of [`SharedDriver`], and runs the timer too. To test a
//! program by the light that it gives, use the virtual boards of the crate `ledmux-sim`.
//!
//! # Choosing a driver
//!
//! | Driver | Board | Its panel, pins and settings |
//! |---|---|---|
//! | [`Custom`] | A bare matrix, a micro:bit, charlieplexing, or registers of your own | [`custom`] |
//! | [`Hub75`] | HUB75 RGB panels, chains and walls | [`hub75`] |
//! | [`Mono`] | A single-colour matrix on shift registers, such as P10 modules | [`mono`] |
//! | [`Bicolor`] | 32x32 red and green, on 74HC595s and 74HC238s | [`bicolor`] |
//! | [`Decade`] | 8x8 on a 74HC595 and a 74HC4017 | [`decade`] |
//! | [`Colorduino`] | 8x8 RGB on a DM163 | [`colorduino`] |
//! | [`Rgb595`] | 8x8 RGB on four 74HC595s | [`rgb595`] |
//!
//! All are used alike. A HUB75 panel can also be refreshed with no timer: by the PIO of a Pico (the module
//! `rp`), or by the DMA of an ESP32 ([`stream`]).
//!
//! # The other names, by their job
//!
//! | To | Use |
//! |---|---|
//! | Describe the board | [`Config`], with a [`Layout`], [`Rotation`], [`ColorOrder`], [`BitOrder`], [`Polarity`] and [`Corner`] |
//! | Connect it | [`wire`], or `avr` on an ATmega; a delay is a [`Pause`] |
//! | Keep the picture | [`SingleBuffer`] or [`DoubleBuffer`], which are [`Buffers`]; or a [`Framebuffer`] with no interrupt |
//! | Hand it to the driver | [`Frames`], [`SingleFrames`], [`DoubleFrames`], [`FrameSource`], [`PresentPending`] |
//! | Draw | [`Canvas`], [`Effects`], [`RedGreen`], and [`media`] for pictures and text |
//! | Tick, stop, pause and dim | [`Refresh`], [`Dimmer`], [`Calibration`] |
//! | Share the driver with an interrupt | [`SharedDriver`]; on an ATmega, `avr::Timer1` and [`AnyDriver`] |
//! | Set the timer | [`next_deadline`], [`next_deadline_32`], [`next_reload`] |
//! | Show what others send | [`ddp`], [`artnet`] and [`sacn`] with [`network`]; [`tpm2`]; [`chromaduino`] |
//! | Find a fault | [`diagnose`], [`Error`] with its [`Part`] and [`Cause`], [`CalibrationError`] |
//! | Write generic code | [`bounds`] |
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
