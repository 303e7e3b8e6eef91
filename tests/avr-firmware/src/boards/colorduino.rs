//! The Colorduino.

pub use ledmux::Colorduino as Driver;
pub use ledmux::avr::published::{ColorduinoBoard as Pins, colorduino_board as claim};
use ledmux::{Config, colorduino};

pub const BUFFERS: usize = 2;

pub struct Setup;

impl Config for Setup {
    type Layout = colorduino::Panel;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
