//! A bare 8x8 matrix on the pins of an Uno.

use ledmux::Config;
pub use ledmux::Custom as Driver;
use ledmux::avr::{MatrixPorts, PortB, PortC, PortD};
use ledmux::custom::{Grid, Leds, Map, Panel};

pub const BUFFERS: usize = 2;

pub type Pins = MatrixPorts<Setup, (PortD, PortB, PortC)>;

pub struct Module;

impl Map for Module {
    type Grid = Grid<8, 22>;
    const LEDS: Leds = Leds::Columns(&[6, 11, 10, 3, 19, 4, 8, 9]);
    const ROW_OUTPUTS: &[u16] = &[2, 7, 21, 5, 13, 20, 12, 18];
    const DEAD_TIME_NS: u32 = 500;
}

pub struct Setup;

impl Config for Setup {
    #[cfg(not(feature = "portable"))]
    type Layout = Panel<8, 8, 4, 1, Module>;
    #[cfg(feature = "portable")]
    type Layout = Panel<8, 8, 4>;
    const CPU_HZ: u32 = crate::CPU_HZ;
}

/// # Safety
///
/// Those of `MatrixPorts::claim`.
#[cfg(not(feature = "portable"))]
#[inline(always)]
pub unsafe fn claim() -> Pins {
    // SAFETY: the caller hands the pins over.
    unsafe { Pins::claim() }
}
