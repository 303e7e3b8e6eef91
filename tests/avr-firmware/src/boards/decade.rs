//! The 8x8 board with a decade counter, on an Uno.

pub use ledmux::Decade as Driver;
pub use ledmux::avr::published::{DecadeUno as Pins, decade_uno as claim};
use ledmux::{Config, decade};

pub const BUFFERS: usize = 2;

pub struct Setup;

impl Config for Setup {
    type Layout = decade::Panel;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
