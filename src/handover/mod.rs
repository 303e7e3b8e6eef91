//! The hand-over of pictures, and of the driver, from main to the interrupt.

mod buffers;
mod canvas;
mod exchange;
mod frames;
pub(crate) mod loan;
#[cfg(feature = "async")]
mod sleeper;

pub use buffers::{Buffers, DoubleBuffer, SingleBuffer};
pub use canvas::{Canvas, PresentPending};
pub use frames::{DoubleFrames, FrameSource, Frames, SingleFrames};
