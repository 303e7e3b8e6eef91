//! Assembly, where the compiler would mask interrupts around every atomic access.
#![allow(unsafe_code)]
#![allow(clippy::pointers_in_nomem_asm_block, reason = "that block reads flash")]

mod access;
mod constant;

pub use access::*;
pub use constant::Constant;
