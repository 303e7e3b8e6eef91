//! The connections through which drivers send their data to a board. This manual calls them
//! *wires*.
//!
//! The types here work with any embedded-hal 1.0 pins and SPI bus; the `avr` module has faster
//! ones. Implement a trait yourself for PIO or DMA. Only the driver calls their methods: from
//! `tick`, and to darken the board when it is built, stopped or released.

mod color_bus;
pub(crate) mod pace;
pub(crate) mod pins;
mod row_chips;
mod rows;
mod serial;

pub(crate) use color_bus::unpack;
pub use color_bus::{ColorBus, ColorPins};
pub use pace::Pace;
pub use pins::{NoPin, PinGroup};
pub use row_chips::{RowRegister, RowRegisterAb, Sm5266};
pub(crate) use rows::check_groups;
pub use rows::{Binary, Direct, DirectHigh, RowSelect};
pub use serial::{BitBang, Serial, Spi};

pub use crate::memory::SharedByte;
