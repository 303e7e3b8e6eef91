//! Virtual LED matrix boards, for testing a driver or a program with no hardware.
//!
//! A [`Board`] models the chips from timed pin edges and adds up the [`Light`] of each LED. It
//! knows nothing of the driver, so it can disagree with it. Edges come from its embedded-hal pins,
//! from a logic analyser's recording ([`Replay`]), from a DMA's words ([`BusPlayer`]), or from a processor simulator
//! ([`Board::drive`]).
//!
//! ```
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiBus};
//!
//! let board = ledmux_sim::Board::rgb595();
//! let [mut latch, mut enable] = board.pins(["LATCH", "OE_N"]);
//!
//! board.spi().write(&[0b1, !0b110, !0b100, !0b100])?; // top row; blue, green, red
//! latch.set_high()?;
//! enable.set_low()?;
//! board.delay().delay_us(100);
//!
//! assert!(board.take_light().ascii().starts_with(".BW....."));
//! assert!(board.violations().is_empty());
//! # Ok::<(), ledmux_sim::Failure>(())
//! ```

mod board;
mod bus;
mod circuit;
mod hal;
mod host;
mod light;
mod lines;
mod meter;
mod models;
pub mod render;
mod replay;
mod timer;
mod timing;

pub use board::Board;
pub use bus::{BusPlayer, Dma};
pub use hal::{Delay, Pin, Spi};
pub use host::Failure;
pub use light::Light;
pub use lines::{Rule, Signal, Violation};
pub use models::custom::{RegisterRows, Wiring};
pub use models::hub75::{Hub75, Pattern, PwmChip, RowLines};
pub use models::mono::MonoRows;
pub use replay::{Played, Replay, ReplayError};

/// Simulated time is in picoseconds, in which a cycle at 16 MHz is whole.
const PS_PER_NS: u64 = 1_000;

fn picoseconds(time: std::time::Duration) -> u64 {
    u64::try_from(time.as_nanos()).unwrap_or(u64::MAX).saturating_mul(PS_PER_NS).min(u64::MAX / 4)
}
