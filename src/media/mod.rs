//! Pictures, animations and text that stay in flash, for any `DrawTarget`. Main calls all of it.
//!
//! `ledmux-assets` makes the data, whose format is in `docs/formats.md`. [`Picture`] and [`Label`]
//! are embedded-graphics images: place them with its `Image` or in a [`Field`], or scroll them in a
//! [`Marquee`]. [`Beside`] joins two, and [`Scaled`] enlarges one.

// The larger functions here are never inlined: on AVR their stack frames would add up.

mod beside;
mod check;
mod data;
mod direction;
mod field;
mod font;
mod format;
mod frames;
mod label;
mod marquee;
mod picture;
mod pixels;
mod scaled;
mod sprite;
#[cfg(feature = "text")]
mod style;
mod tiles;
mod walk;
mod window;

pub use beside::Beside;
pub use data::{Data, DataError};
pub use direction::{Direction, Leftwards};
pub use field::{Align, Field};
pub use font::Font;
pub use label::{Label, TextTooLong};
pub use marquee::Marquee;
pub use picture::Picture;
pub use scaled::Scaled;
pub use sprite::Sprite;
#[cfg(feature = "text")]
pub use style::FontStyle;
