//! The FM6124, and the ICN2038S, which takes the same words.

use super::{Chip, SetupWord};

impl Chip {
    /// The FM6124.
    pub const FM6124: Self =
        Self::custom(&[SetupWord::new(0x07E0, 11), SetupWord::new(0x0040, 12)]);
    /// The ICN2038S.
    pub const ICN2038S: Self = Self::FM6124;
}
