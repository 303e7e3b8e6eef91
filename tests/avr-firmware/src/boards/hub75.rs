//! A 64x32 HUB75 panel on an Uno. Its 1,024 bytes are half of the RAM.

pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Uno as Pins, hub75_uno as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
