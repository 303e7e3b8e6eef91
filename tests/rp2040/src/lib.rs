//! An emulated Raspberry Pi Pico whose pins drive a virtual HUB75 panel.

mod pico;
pub mod still;

pub use pico::{CYCLES_PER_MS, Pico, firmware};
