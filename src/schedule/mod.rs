//! The schedule: which row and plane is next, and for how long. Written once for all boards.

mod board;
mod engine;
mod pause;
mod plan;
mod refresh;
mod table;
mod timing;

pub(crate) use board::Board;
pub(crate) use engine::Engine;
pub use pause::Pause;
pub(crate) use pause::Waiter;
pub(crate) use plan::Modulation;
pub use refresh::{Refresh, next_deadline};
pub(crate) use timing::Timing;
#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub(crate) use {engine::seldom, pause::Spins};
