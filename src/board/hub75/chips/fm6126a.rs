//! The FM6126A. Its first register sets the current, and its second turns the outputs on.

use super::{Chip, SetupWord};

impl Chip {
    /// The FM6126A.
    pub const FM6126A: Self =
        Self::custom(&[SetupWord::new(0x7FFF, 11), SetupWord::new(0x0040, 12)]);
}
