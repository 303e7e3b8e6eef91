//! HUB75 panels on the RP2040 and RP2350, through PIO and DMA. Needs the `rp` feature.
//!
//! It writes the chip's registers itself, so it works under any HAL. It takes one PIO block, two
//! DMA channels and the panel's pins, and leaves all others alone. The processor's only work is one
//! short interrupt a frame, or about a dozen for chips that make their own PWM. If that is late, the panel stays dark until it comes.
//!
//! The crate `ledmux-adapters` has safe constructors for rp2040-hal, rp235x-hal and embassy-rp, which
//! take the HAL's own peripherals. Under any other HAL, name them by number:
//!
//! ```no_run
//! use ledmux::rp::{Pins, PioConfig, PioHub75, Refresher};
//! use ledmux::{Config, DoubleBuffer, Refresh, hub75};
//!
//! struct Setup;
//!
//! impl Config for Setup {
//!     type Layout = hub75::Panel<64, 32, 8>;
//!     const CPU_HZ: u32 = 125_000_000;
//! }
//!
//! impl PioConfig for Setup {
//!     const PINS: Pins = Pins { r1: 0, a: 6, clock: 11, latch: 12, enable: 13 };
//!     const PIO: u8 = 0;
//!     const DMA: [u8; 2] = [0, 1];
//! }
//!
//! static PICTURES: DoubleBuffer<Setup> = DoubleBuffer::new();
//! static REFRESHER: Refresher<Setup> = Refresher::new();
//!
//! let (mut canvas, frames) = PICTURES.take().unwrap();
//! // SAFETY: nothing else uses PIO0, those channels or those pins.
//! let mut panel = unsafe { PioHub75::new(&REFRESHER, frames) };
//! panel.set_brightness(128);
//!
//! REFRESHER.on_interrupt(); // in the handler of PIO0_IRQ_0
//! ```
#![allow(unsafe_code)]

mod chips;
pub(crate) mod config;
mod driver;
mod gpio;
mod hardware;
mod machines;
mod programs;
mod pwm;
mod registers;
mod script;
mod timing;

pub use chips::Processor;
pub use config::PioConfig;
pub use driver::{PioHub75, Refresher};
pub use hardware::{Hardware, Pins};

pub use crate::hub75::RowLines;
