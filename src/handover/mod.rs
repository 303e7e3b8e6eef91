//! The hand-over of pictures from main to the interrupt.

mod buffers;
mod canvas;
mod exchange;
mod frames;
#[cfg(feature = "async")]
mod sleeper;

pub use buffers::{Buffers, DoubleBuffer, SingleBuffer};
pub use canvas::{Canvas, PresentPending};
pub use frames::{DoubleFrames, FrameSource, Frames, SingleFrames};
