//! Pictures, animations and text that stay in flash, for any `DrawTarget`. Main calls all of it.
//!
//! `ledmux-assets` makes the data, whose format is in `docs/formats.md`. [`Picture`] and [`Label`]
//! are embedded-graphics images: place them with its `Image`, or scroll them in a [`Marquee`].

// The larger functions here are never inlined: on AVR their stack frames would add up.

mod check;
mod data;
mod direction;
mod font;
mod format;
mod frames;
mod label;
mod marquee;
mod picture;
mod pixels;
mod sprite;
#[cfg(feature = "text")]
mod style;
mod tiles;
mod walk;

pub use data::{Data, DataError};
pub use direction::{Direction, Leftwards};
pub use font::Font;
pub use label::{Label, TextTooLong};
pub use marquee::Marquee;
pub use picture::Picture;
pub use sprite::Sprite;
#[cfg(feature = "text")]
pub use style::FontStyle;
