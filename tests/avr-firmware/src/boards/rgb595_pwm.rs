//! The RGB board on four 74HC595s, with counter PWM of 32 levels.

pub use ledmux::Rgb595 as Driver;
pub use ledmux::avr::published::{Rgb595Board as Pins, rgb595_board as claim};
use ledmux::{Config, rgb595};

pub const BUFFERS: usize = 2;

pub struct Setup;

impl Config for Setup {
    type Layout = rgb595::PwmPanel<5>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
