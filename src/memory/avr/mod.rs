//! Assembly, where the compiler would mask interrupts around every atomic access.
#![allow(unsafe_code)]
#![allow(
    clippy::pointers_in_nomem_asm_block,
    reason = "those blocks add to an address, or read flash"
)]

mod access;
mod arithmetic;
mod constant;

pub use access::*;
pub use arithmetic::*;
pub use constant::Constant;
