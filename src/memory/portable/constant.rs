//! Bytes that never change, on a processor with one address space.

#[derive(Clone, Copy, Debug)]
pub struct Constant<'a>(&'a [u8]);

impl<'a> Constant<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    pub fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn get(self, at: usize) -> Option<u8> {
        self.0.get(at).copied()
    }
}
