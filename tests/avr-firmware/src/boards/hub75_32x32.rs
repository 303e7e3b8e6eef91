//! A 32x32 HUB75 panel with 4,096 colours on an Uno, in 1,536 bytes.

use super::PORTABLE;
pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Uno as Pins, hub75_uno as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::PackedPanel<32, 32>;
    const CPU_HZ: u32 = crate::CPU_HZ;
    const FRAME_HZ: u32 = if PORTABLE { 50 } else { 200 };
}
