//! Numbers that only a 32-bit processor keeps. On an AVR they take no memory, and are always 0.

pub const IS_WIDE: bool = usize::BITS >= 32;

#[derive(Clone, Copy)]
pub struct Wide([u32; IS_WIDE as usize]);

impl Wide {
    pub const ZERO: Self = Self::new(0);

    #[inline(always)]
    pub const fn new(number: u32) -> Self {
        Self([number; IS_WIDE as usize])
    }

    #[inline(always)]
    pub const fn get(self) -> u32 {
        if let [number] = &self.0 as &[u32] { *number } else { 0 }
    }
}
