//! Who owns which of two buffers. Each byte has one writer, so no compare-and-swap is needed.
//!
//! The loom tests compile this file against loom's atomics.

use crate::memory::{SharedByte, set_bits};

/// A buffer is named by its lowest bit. This one is set as well once the buffers have been claimed.
const CLAIMED: u8 = 2;

pub struct Exchange {
    /// The buffer that main wants shown. Only main writes it.
    pub wanted: SharedByte,
    /// The buffer that the refresh reads. Only the refresh writes it.
    pub shown: SharedByte,
}

impl Exchange {
    /// Whether this is the first call.
    #[inline]
    pub fn claim(&self) -> bool {
        set_bits(&self.wanted, CLAIMED) & CLAIMED == 0
    }

    /// Main gives up `buffer`.
    #[inline]
    pub fn offer(&self, buffer: u8) {
        self.wanted.publish(buffer);
    }

    /// Whether the refresh has moved to `buffer`, which frees the other one for main.
    #[inline]
    pub fn is_shown(&self, buffer: u8) -> bool {
        self.shown.acquire() == buffer
    }

    /// Between two frames, the refresh moves to the buffer that was offered last.
    #[inline]
    pub fn take(&self) -> u8 {
        let buffer = self.wanted.acquire();
        self.shown.publish(buffer);
        buffer
    }
}
