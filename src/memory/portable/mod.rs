//! Plain Rust, for every processor.

mod access;
mod constant;

pub use access::*;
pub use constant::Constant;
