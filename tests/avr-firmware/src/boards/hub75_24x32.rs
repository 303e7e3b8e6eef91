//! A packed panel whose width takes runs of 16 and 8 columns.

pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Uno as Pins, hub75_uno as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::PackedPanel<24, 32>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
