//! A 64x32 HUB75 panel on the headers of a Leonardo.

pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75LeonardoHeaders as Pins, hub75_leonardo_headers as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<64, 32, 1>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
