//! A 64x32 HUB75 panel with 4,096 colours on a Mega.

use super::PORTABLE;
pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Mega as Pins, hub75_mega as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 4>;
    const CPU_HZ: u32 = crate::CPU_HZ;
    const FRAME_HZ: u32 = if PORTABLE { 30 } else { 200 };
}
