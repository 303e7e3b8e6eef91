//! An 8x8 matrix on two 74HC595s, on an Uno.

pub use ledmux::Mono as Driver;
pub use ledmux::avr::published::{MonoUno as Pins, mono_uno as claim};
use ledmux::{Config, mono};

pub const BUFFERS: usize = 2;

pub struct Setup;

impl Config for Setup {
    type Layout = mono::Panel<8, 8>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}
