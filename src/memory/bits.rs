//! Sets bits in one step, on a processor that has no instruction for it.
//!
//! The loom tests compile this file against loom's atomics.

use super::{SharedByte, uninterrupted};

/// Sets bits and returns the old byte, in one step for all interrupts and cores.
#[inline(always)]
pub fn set_bits(byte: &SharedByte, bits: u8) -> u8 {
    uninterrupted(|| {
        let old = byte.acquire();
        // Whoever set the bits may clear them now, on another core. A write here would undo that.
        if old & bits != bits {
            byte.set(old | bits);
        }
        old
    })
}
