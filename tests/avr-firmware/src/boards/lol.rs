//! The LoL Shield on an Uno.

pub use ledmux::Custom as Driver;
use ledmux::avr::{MatrixPorts, PortB, PortD};
use ledmux::{Config, custom};

pub const BUFFERS: usize = 2;

pub type Pins = MatrixPorts<Setup, (PortD, PortB)>;

pub struct Setup;

impl Config for Setup {
    #[cfg(not(feature = "portable"))]
    type Layout = custom::LolShield<4, 2>;
    #[cfg(feature = "portable")]
    type Layout = custom::LolShield<4>;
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
