//! The connections through which drivers send their data to a board. This manual calls them
//! *wires*.
//!
//! Most types here work with any embedded-hal 1.0 pins and SPI bus. For HUB75, [`ColorPort`] is several
//! times faster on a 32-bit processor, and the `avr` module has fast ones for ATmega chips. You can also
//! implement a trait yourself. Only the driver calls its methods: from `tick`, and to darken the board
//! when it is built, stopped or released.

mod color_bus;
mod group;
pub(crate) mod pace;
pub(crate) mod pins;
mod port;
mod row_chips;
pub(crate) mod row_lines;
mod rows;
mod serial;
mod shared_spi;

pub(crate) use color_bus::{CleanColumns, unpack};
pub use color_bus::{ColorBus, ColorPins};
pub use group::{FloatingGroup, PinGroup};
pub use pace::Pace;
pub use pins::{FloatingPin, NoPin, is_connected};
pub use port::{ColorPort, Port, PortWrite};
pub use row_chips::{RowRegister, RowRegisterAb, Sm5266};
pub(crate) use rows::check_groups;
pub use rows::{Binary, Direct, DirectHigh, RowSelect};
pub use serial::{BitBang, Serial, Spi, byte_cycles};
pub use shared_spi::SharedSpi;

pub use crate::memory::SharedByte;
