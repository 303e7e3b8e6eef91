//! The boards: for each, where its pixels lie and the order of blank, shift, latch and select.

mod addressed;
pub mod bicolor;
mod chain;
pub mod colorduino;
pub mod decade;
mod driver;
pub mod hub75;
pub mod rgb595;
