//! Any multiplexed matrix: on plain pins, charlieplexed, or on registers of your own.
//!
//! Two things describe a matrix. A [`Map`] says where each LED is, and a [`Lighting`] how to light a
//! row. Both come ready-made for the usual cases:
//!
//! | Matrix | `Config::Layout` | Give [`Custom::new`] |
//! |---|---|---|
//! | A bare module, with its anodes on the rows | [`Panel<8, 8, BITS>`](Panel) | [`PlainPins`] |
//! | The same with its cathodes there | `Panel<8, 8, BITS, 1, CathodeRows>` | [`PlainPins`] |
//! | A micro:bit | [`MicrobitV2`] or [`MicrobitV1`] | [`PlainPins`] |
//! | The LoL Shield, or the Uno R4 WiFi | [`LolShield`] or [`UnoR4`] | [`Charlieplex`] |
//! | 74HC595s, soldered in any order | A `Panel` with your `Map` | [`Registers`] |
//!
//! On an ATmega, `avr::MatrixPorts` does the work of `PlainPins` and `Charlieplex` in fewer cycles.
//! `docs/custom.md` leads from a bare 8x8 to a board of your own.

mod adapter;
mod charlieplex;
mod check;
pub(crate) mod layout;
mod lighting;
mod map;
mod plain;
mod ready;
mod registers;

use super::driver::driver;
use adapter::Adapter;
pub use charlieplex::Charlieplex;
pub use layout::{CustomLayout, Panel};
pub use lighting::{Lighting, Line};
pub use map::{AnodeRows, CathodeRows, Grid, Leds, Map};
pub use plain::PlainPins;
pub use ready::{LolShield, MicrobitV1, MicrobitV2, UnoR4};
pub use registers::{InChain, Registers};

driver! {
    /// Drives a [`custom::Panel`](Panel) through any [`Lighting`].
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray8, prelude::*};
    /// use ledmux::{Config, Custom, Framebuffer, Refresh, custom};
    ///
    /// struct Setup;
    /// impl Config for Setup {
    ///     type Layout = custom::Panel<8, 8, 4>; // width, height, bits
    ///     const CPU_HZ: u32 = 16_000_000;
    /// }
    ///
    /// # let (rows, columns) = ([ledmux::wire::NoPin; 8], [ledmux::wire::NoPin; 8]);
    /// # let delay = embedded_hal_mock::eh1::delay::NoopDelay;
    /// // The sixteen pins and the delay come from your HAL.
    /// let pins = custom::PlainPins { rows, columns };
    /// let mut panel = Custom::new(pins, Framebuffer::<Setup>::new(), delay);
    ///
    /// let Ok(()) = Pixel(Point::new(2, 1), Gray8::new(100)).draw(&mut panel);
    /// let hold = panel.tick()?; // again and again, from your timer
    /// assert_eq!(hold, 10_000); // 8 rows take turns 200 times a second
    /// # Ok::<(), ledmux::Error>(())
    /// ```
    Custom for CustomLayout, on Lighting through Adapter
}
