//! `Config::FIXED_PERIOD`: a tick comes once a period, and must end within it.
//!
//! A count of the timer is then a *period*, and far too coarse to time a plane. So each slot is lit for whole
//! periods, less a wait before its light or plus a wait before its end (`slot`). A shift that does not fit
//! beside that wait gets a period of its own. Any light can be made in that way, so the `plan` only has to
//! find the unit, and dimming only to scale it. `ticks` carries the slots out.

mod plan;
mod slot;
mod ticks;

pub use plan::{entries, estimated, fill, find_limits, from, light, within};
pub use slot::keeps_to_the_period;
