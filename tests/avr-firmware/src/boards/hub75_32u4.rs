//! A 64x32 HUB75 panel on a Leonardo or Micro.

use super::PORTABLE;
pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Leonardo as Pins, hub75_leonardo as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = crate::CPU_HZ;
    const WIRING: hub75::Wiring = hub75::Wiring::new().first_bit(if PORTABLE { 2 } else { 0 });
}
