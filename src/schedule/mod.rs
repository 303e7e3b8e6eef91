//! The schedule: which row and plane is next, and for how long. Written once for all boards.
//!
//! `docs/architecture.md` states the rule, draws the time line of a row, and gives the order in which to read
//! these files. The usual case is a timer that can be set and a board with an enable. All else is in `modes`.

pub(crate) mod advice;
mod calibration;
pub(crate) mod costs;
mod delay;
mod dimmer;
mod dimming;
mod engine;
mod estimate;
mod hardware;
mod limits;
pub(crate) mod modes;
mod pace;
mod pauses;
mod pins;
pub(crate) mod plan;
mod refresh;
mod retime;
mod row;
mod slot;
mod table;
mod ticks;
pub(crate) mod time;

pub use calibration::{Calibration, CalibrationError};
pub use delay::Pause;
#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub(crate) use delay::{Spins, Steps};
pub use dimmer::Dimmer;
pub(crate) use engine::Engine;
pub(crate) use hardware::Hardware;
pub(crate) use pauses::Pauses;
pub use pins::BoardPins;
pub(crate) use pins::Line;
pub use refresh::{Refresh, Ticked};
pub use retime::{next_deadline, next_deadline_32, next_reload};
