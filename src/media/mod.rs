//! Pictures, animations and text that stay in flash, for any `DrawTarget`. Main calls all of it.
//!
//! `ledmux-assets` makes the data, whose format is in `docs/formats.md`. [`Picture`] and [`Label`]
//! are embedded-graphics images: place them with its `Image`, or scroll them in a [`Marquee`].

// The larger functions here are never inlined: on AVR their stack frames would add up.

mod data;
mod font;
mod frame;
mod glyph;
mod label;
mod marquee;
mod picture;
mod pieces;
mod pixels;
mod shown;
#[cfg(feature = "text")]
mod style;

pub use data::{Data, DataError};
pub use font::Font;
pub use label::{Label, TextTooLong};
pub use marquee::Marquee;
pub use picture::Picture;
#[cfg(feature = "text")]
pub use style::FontStyle;
