//! The MBI5124, which must see no clock while the latch is high.

use super::Chip;

impl Chip {
    /// The MBI5124. A stream latches it for one word, and the DMA must invert its clock.
    pub const MBI5124: Self = Self { bus_latch_clocks: 1, ..Self::PLAIN };
}
