//! The picture: everything that happens when a pixel is drawn, so that the refresh only copies.

pub(crate) mod clip;
mod color;
mod dither;
mod framebuffer;
mod layout;
mod level;
mod modulation;
mod orientation;
pub(crate) mod planes;
pub(crate) mod shortcuts;
pub(crate) mod spread;
mod wiring;

pub use color::{LedColor, RedGreen};
pub(crate) use framebuffer::draw_on_framebuffer;
pub use framebuffer::{Effects, Framebuffer};
pub use layout::Layout;
pub(crate) use layout::{PerSlot, check_depth};
pub(crate) use level::{Levels, as_bytes};
pub(crate) use modulation::{MOST_BITS, Modulation};
pub use orientation::Rotation;
pub(crate) use wiring::places;
pub use wiring::{BitOrder, ColorOrder, Polarity};
