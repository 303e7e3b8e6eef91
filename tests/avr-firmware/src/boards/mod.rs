//! The settings of the board that the cargo feature names. They are those of its example.

#[cfg_attr(feature = "hub75", path = "hub75.rs")]
#[cfg_attr(feature = "hub75-32u4", path = "hub75_32u4.rs")]
#[cfg_attr(feature = "hub75-mega", path = "hub75_mega.rs")]
#[cfg_attr(feature = "hub75-32x32", path = "hub75_32x32.rs")]
#[cfg_attr(feature = "hub75-leonardo", path = "hub75_leonardo.rs")]
#[cfg_attr(feature = "hub75-56x32", path = "hub75_56x32.rs")]
#[cfg_attr(feature = "hub75-24x32", path = "hub75_24x32.rs")]
#[cfg_attr(feature = "hub75-32x16", path = "hub75_32x16.rs")]
#[cfg_attr(feature = "mono", path = "mono.rs")]
#[cfg_attr(feature = "direct", path = "direct.rs")]
#[cfg_attr(feature = "lol", path = "lol.rs")]
#[cfg_attr(feature = "p10", path = "p10.rs")]
#[cfg_attr(feature = "bicolor", path = "bicolor.rs")]
#[cfg_attr(feature = "decade", path = "decade.rs")]
#[cfg_attr(feature = "colorduino", path = "colorduino.rs")]
#[cfg_attr(feature = "rgb595", path = "rgb595.rs")]
#[cfg_attr(feature = "rgb595-pwm", path = "rgb595_pwm.rs")]
pub mod chosen;
#[cfg(feature = "portable")]
mod portable;

#[cfg(not(feature = "cable"))]
pub use chosen::Setup;
pub use chosen::{BUFFERS, Driver};
#[cfg(not(feature = "portable"))]
pub use chosen::{Pins, claim};
#[cfg(feature = "portable")]
pub use portable::{Pins, claim};

/// Whether the board is driven through embedded-hal alone, which is slower.
pub const PORTABLE: bool = cfg!(feature = "portable");

#[cfg(feature = "cable")]
pub struct Setup;

#[cfg(feature = "cable")]
impl ledmux::Config for Setup {
    type Layout = <chosen::Setup as ledmux::Config>::Layout;
    const CPU_HZ: u32 = crate::CPU_HZ;
    const FRAME_HZ: u32 = 32;
    const MAX_CLOCK_HZ: u32 = 1_500_000;
    const LATCH_NS: u32 = 3_000;
}
