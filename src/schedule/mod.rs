//! The schedule: which row and plane is next, and for how long. Written once for all boards.
//!
//! `docs/architecture.md` states the rule, and draws the time line of a row. The files, in the
//! order to read them:
//!
//! | File | Job |
//! |---|---|
//! | `pins`, `pause`, `hardware` | What a board can do, and the few moves that are made of it |
//! | `costs` | How long those moves take: by `estimate` at compile time, or as `measure` finds |
//! | `wide` | What only a 32-bit processor keeps |
//! | `slot`, `row` | The lit times that follow from the costs and a unit of light |
//! | `plan`, `dimming` | The unit at full brightness, and at any other |
//! | `table`, `engine` | The ticks that carry a row out |
//! | `refresh`, `dimmer`, `calibration`, `advice` | What users see of all this |

pub(crate) mod advice;
mod calibration;
pub(crate) mod costs;
mod dimmer;
mod dimming;
mod engine;
mod estimate;
mod hardware;
mod measure;
mod pause;
mod pins;
pub(crate) mod plan;
mod refresh;
mod retime;
mod row;
mod slot;
mod stopwatch;
mod table;
pub(crate) mod wide;

pub use calibration::{Calibration, CalibrationError};
pub use dimmer::Dimmer;
pub(crate) use engine::Engine;
#[cfg(feature = "rp")]
pub(crate) use estimate::dimmable;
pub(crate) use hardware::Hardware;
pub use pause::Pause;
pub(crate) use pause::Pauses;
#[cfg(all(feature = "avr", any(target_arch = "avr", doc)))]
pub(crate) use pause::{Spins, Steps};
pub use pins::BoardPins;
pub(crate) use pins::Line;
pub use refresh::{Refresh, Ticked};
pub use retime::{next_deadline, next_deadline_32, next_reload};
