//! What departs from the usual case: a timer that can be set, and a board with an enable on wires of its own.
//!
//! Each file adds its methods to the types of the usual case, which only call them.

pub mod fine;
pub mod fixed;
pub mod grounded;
pub mod pausing;
pub mod planner;
pub mod shared_bus;
pub mod wide;
