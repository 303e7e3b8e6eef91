//! The FM6127, which has a third register.

use super::{Chip, SetupWord};

impl Chip {
    /// The FM6127.
    pub const FM6127: Self = Self::custom(&[
        SetupWord::new(0xFFCE, 11),
        SetupWord::new(0xE062, 12),
        SetupWord::new(0x5F00, 10),
    ]);
}
