//! An emulated Raspberry Pi Pico or Pico 2 whose pins drive a virtual HUB75 panel.

mod pico;
pub mod size;
pub mod still;

pub use pico::{Pico, firmware};
