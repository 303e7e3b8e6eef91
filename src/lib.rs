//! Drives multiplexed LED matrices from your own timer interrupt, and lets embedded-graphics draw on them. It is
//! `no_std`, and checked in simulation but not yet on hardware.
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
//! With DMA there is no tick: see `rp` for the Picos, and [`stream`] for an ESP32 or STM32.
//!
//! The six are used alike:
//!
//! 1. Name the panel and the clock in a [`Config`].
//! 2. Gather the board's `Pins` from the types in [`wire`], or the faster ones in `avr`.
//! 3. Give the driver a [`Framebuffer`] and draw on the driver; or split [`Buffers`], and draw on
//!    the [`Canvas`] while the driver lives in an interrupt.
//! 4. Unless the wires are those of `avr`, let the driver [`calibrate`](Hub75::calibrate).
//! 5. Call [`tick`](Refresh::tick) whenever the time that it last returned has passed.
//!
//! # Main and the interrupt
//!
//! The interrupt calls `tick` and [`next_deadline`]. Everything else is for main unless it says otherwise; `const fn`s
//! and plain values may be used anywhere. Nothing blocks on the other side.
//!
//! # Features
//!
//! - `avr`: tuned wires, and [`media`] data in flash. It has no effect on other processors.
//! - `rp`, also named `rp2040`: a HUB75 driver for the PIO and DMA of the RP2040 and RP2350.
//! - `async`: `Canvas::present_async`.
//! - `text`: `media::FontStyle`, for flash fonts in embedded-graphics' `Text`.
//! - `defmt`: `defmt::Format` for errors, events and colours.
#![no_std]
#![cfg_attr(all(feature = "avr", target_arch = "avr"), feature(asm_experimental_arch))]

/// An item's example, from `docs/api`.
#[cfg(in_checkout)]
macro_rules! example {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/api/", $name, ".md"))
    };
}

#[cfg(not(in_checkout))]
macro_rules! example {
    ($name:literal) => {
        concat!("The repository has an example in `docs/api/", $name, ".md`.")
    };
}

#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub mod avr;
mod board;
mod config;
pub mod diagnose;
mod error;
mod handover;
pub mod media;
mod memory;
mod picture;
mod protocol;
#[cfg(feature = "rp")]
pub mod rp;
mod schedule;
pub mod stream;
mod tuning;
pub mod wire;

pub use board::any::AnyDriver;
pub use board::bicolor::{self, Bicolor};
pub use board::colorduino::{self, Colorduino};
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
pub use protocol::{chromaduino, tpm2};
pub use schedule::{Calibration, CalibrationError, Dimmer, Pause, Refresh, next_deadline};

/// Another name for [`rp`].
#[cfg(feature = "rp2040")]
pub mod rp2040 {
    pub use crate::rp::{Pins, PioConfig, PioHub75, Refresher, RowLines};
}

/// Keeps users from implementing traits that must stay free to grow.
mod sealed {
    pub trait Sealed {}

    /// What leads to a `Framebuffer`.
    pub trait Drawn {}

    /// A driver that the user's timer paces.
    pub trait Ticked: crate::Refresh {
        type Config: crate::Config;
    }
}

/// Runs the manual's examples.
#[cfg(all(doctest, in_checkout))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/boards.md")]
#[doc = include_str!("../docs/effects.md")]
#[doc = include_str!("../docs/esp32.md")]
#[doc = include_str!("../docs/pictures.md")]
#[doc = include_str!("../docs/testing.md")]
#[doc = include_str!("../docs/timers.md")]
struct Manual;
