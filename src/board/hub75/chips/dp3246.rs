//! The DP3246, which latches only under exactly three clocks.

use super::{Chip, SetupWord};

impl Chip {
    /// The DP3246.
    pub const DP3246: Self =
        Self::custom(&[SetupWord::new(0x00FF, 11), SetupWord::new(0xFF00, 12)]).latch_clocks(3);
}
