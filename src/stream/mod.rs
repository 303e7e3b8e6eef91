//! HUB75 as a stream of 16-bit bus words, for any DMA that can send a word with each clock.
//!
//! A [`Stream`] is drawn on like a [`Framebuffer`](crate::Framebuffer), and hands out the
//! [segments](Stream::segments) that make a frame. It knows no processor: on an ESP32, the crate
//! `ledmux-adapters` gives it to esp-hub75. Chips that make their own PWM take a [`PwmStream`].
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
//! use ledmux::stream::{Stream, StreamConfig};
//! use ledmux::{Config, hub75};
//!
//! struct Setup;
//! impl Config for Setup {
//!     type Layout = hub75::Panel<64, 32, 8>;
//!     const CPU_HZ: u32 = 160_000_000;
//!     const FRAME_HZ: u32 = 500;
//! }
//! impl StreamConfig for Setup {
//!     const BUS_HZ: u32 = 20_000_000;
//! }
//!
//! let mut stream = Stream::<Setup>::new();
//! let Ok(()) = stream.clear(Rgb888::CYAN);
//! let bytes: usize = stream.segments().map(|segment| segment.bytes.len() * segment.repeats).sum();
//! assert!(bytes / 2 * 500 <= 20_000_000);
//! ```

mod buffer;
mod config;
mod control;
pub(crate) mod layout;
mod plan;
mod pwm;
mod words;

pub use buffer::{Segment, Stream};
pub use config::{Bus, StreamConfig};

pub use pwm::PwmStream;

pub use crate::hub75::RowLines;
