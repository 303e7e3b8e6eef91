//! The traits and types that appear in the bounds of drivers and panels.
//!
//! You never implement these. They are here so that you can look up what a bound asks for, and name
//! it in a generic function of your own. Their hidden items are not part of the API.
//!
//! ```
//! use ledmux::bounds::{BoardPins, Hub75Layout, Ticked};
//! use ledmux::{Config, Framebuffer, Hub75, Pause};
//!
//! /// Sets a panel up on real pins in the firmware, and on mocks in a test.
//! fn set_up<C>(pins: impl BoardPins<C>, delay: impl Pause) -> impl Ticked<Config = C>
//! where
//!     C: Config<Layout: Hub75Layout>,
//! {
//!     Hub75::new(pins, Framebuffer::<C>::new(), delay)
//! }
//! ```

pub use crate::board::bicolor::layout::BicolorLayout;
pub use crate::board::colorduino::layout::ColorduinoLayout;
pub use crate::board::custom::layout::{Colors, GridOf};
pub use crate::board::decade::layout::DecadeLayout;
pub use crate::board::hub75::layout::Hub75Layout;
pub use crate::board::mono::layout::{Depth, MonoLayout};
pub use crate::board::mono::rows::MonoRows;
pub use crate::board::rgb595::layout::Rgb595Layout;
pub use crate::memory::{Count, Eighth, Half, Octets};
pub use crate::picture::LedColor;
#[cfg(feature = "rp")]
pub use crate::rp::config::PioLayout;
pub use crate::schedule::{BoardPins, Ticked};
pub use crate::sharing::shared::Shareable;
pub use crate::stream::layout::StreamLayout;
