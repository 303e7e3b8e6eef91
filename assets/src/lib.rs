//! Turns pictures, animations and fonts into flash data for `ledmux::media`.
//!
//! In `build.rs`:
//!
//! ```no_run
//! fn main() -> Result<(), ledmux_assets::Error> {
//!     ledmux_assets::build("art/rocket.gif", "hub75")
//! }
//! ```
//!
//! In the program:
//!
//! ```text
//! const ROCKET: Data = include!(concat!(env!("OUT_DIR"), "/rocket.gif.rs"));
//! ```
//!
//! [`Converter`] has the options, and [`mono_font`] converts embedded-graphics' own fonts.

mod asset;
mod board;
mod cells;
mod color;
mod convert;
mod curve;
mod encode;
mod error;
mod font;
mod read;
mod reduce;
mod scale;
mod thin;

use std::path::Path;

pub use asset::Asset;
pub use board::Board;
pub use convert::Converter;
pub use curve::Curve;
pub use error::Error;
pub use font::mono_font;
pub use read::Layout;
pub use scale::Scale;

/// For `build.rs`: converts a file for the board of this name, with the default options.
///
/// See [`Converter::build`].
///
/// # Errors
///
/// The board is unknown, or the file cannot be converted.
pub fn build(file: impl AsRef<Path>, board: &str) -> Result<(), Error> {
    let board = board.parse().map_err(|cause: String| Error::new(file.as_ref(), cause))?;
    Converter::new().board(board).build(file)
}
