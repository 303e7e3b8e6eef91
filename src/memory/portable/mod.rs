//! Plain Rust, for every processor.

mod access;
mod arithmetic;
mod constant;

pub use access::*;
pub use arithmetic::*;
pub use constant::Constant;
