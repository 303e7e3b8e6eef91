#![no_std]
#![cfg_attr(all(feature = "avr", target_arch = "avr"), feature(asm_experimental_arch))]

#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub mod avr;
mod board;
mod config;
mod error;
mod handover;
mod memory;
mod picture;
mod schedule;
pub mod wire;

pub use board::bicolor::{self, Bicolor};
pub use board::colorduino::{self, Colorduino};
pub use board::decade::{self, Decade};
pub use board::hub75::{self, Hub75};
pub use board::rgb595::{self, Rgb595};
pub use config::Config;
pub use error::{Cause, Error, Part};
pub use handover::{
    Buffers, Canvas, DoubleBuffer, DoubleFrames, FrameSource, Frames, PresentPending, SingleBuffer,
    SingleFrames,
};
pub use picture::{BitOrder, ColorOrder, Framebuffer, Layout, Polarity, RedGreen, Rotation};
pub use schedule::{Pause, Refresh, next_deadline};

/// Keeps users from implementing traits that must stay free to grow.
mod sealed {
    pub trait Sealed {}
}
