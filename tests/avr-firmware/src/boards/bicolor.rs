//! The 32x32 red and green board on an Uno.

pub use ledmux::Bicolor as Driver;
pub use ledmux::avr::published::{BicolorUno as Pins, bicolor_uno as claim};
use ledmux::{Config, bicolor};

pub const BUFFERS: usize = 1;

pub struct Setup;

impl Config for Setup {
    type Layout = bicolor::Panel;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
