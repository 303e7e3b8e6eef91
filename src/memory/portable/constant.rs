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

    /// A quicker `get`, which beyond the end gives any value.
    #[inline]
    pub fn byte(self, at: usize) -> u8 {
        self.get(at).unwrap_or(0)
    }

    /// The same for the `index`th three bytes from `at` on.
    #[inline]
    pub fn three(self, at: usize, index: Option<u8>) -> [u8; 3] {
        let bytes = self.0.get(at.wrapping_add(3 * usize::from(index.unwrap_or(0)))..);
        bytes.and_then(<[u8]>::first_chunk).map_or([0; 3], |bytes| *bytes)
    }
}
