//! The RGB board on four 74HC595s, with bit-angle modulation of 8 bits.

pub use ledmux::Rgb595 as Driver;
pub use ledmux::avr::published::{Rgb595Board as Pins, rgb595_board as claim};
use ledmux::{Config, rgb595};

pub const BUFFERS: usize = 2;

pub struct Setup;

impl Config for Setup {
    type Layout = rgb595::Panel<8>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
