//! The boards: for each, where its pixels lie and what its pins can do.
//!
//! Each is a folder: `mod` has the driver and the pins, `layout` the `Panel` types and `wiring` the
//! settings, and the larger boards have more. The single files are what several boards share.

pub mod bicolor;
mod chain;
pub mod colorduino;
pub mod custom;
pub mod decade;
mod driver;
pub mod hub75;
pub mod mono;
pub mod rgb595;
pub mod scan;
pub mod tiling;
