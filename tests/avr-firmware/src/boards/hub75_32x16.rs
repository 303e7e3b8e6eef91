//! A narrow panel, on which the tick costs as much as its shift.

pub use ledmux::Hub75 as Driver;
pub use ledmux::avr::published::{Hub75Uno as Pins, hub75_uno as claim};
use ledmux::{Config, hub75};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = hub75::Panel<32, 16, { if cfg!(feature = "hub75-32x16-deep") { 6 } else { 4 } }>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
