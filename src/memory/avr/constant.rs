//! Bytes that never change, on AVR, which reads its flash with an instruction of its own.

use core::arch::asm;
use core::marker::PhantomData;

/// It holds a pointer, because a reference into flash would be read as one into RAM.
#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    start: *const u8,
    length: usize,
    in_flash: bool,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: it is a shared slice of bytes in all but its address space.
unsafe impl Send for Constant<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for Constant<'_> {}

impl<'a> Constant<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { start: bytes.as_ptr(), length: bytes.len(), in_flash: false, bytes: PhantomData }
    }

    pub const fn in_flash(start: *const u8, length: usize) -> Self {
        Self { start, length, in_flash: true, bytes: PhantomData }
    }

    pub fn len(self) -> usize {
        self.length
    }

    #[inline]
    pub fn get(self, at: usize) -> Option<u8> {
        if at >= self.length {
            return None;
        }
        let address = self.start.wrapping_add(at);
        if !self.in_flash {
            // SAFETY: the address lies in the slice that `new` has borrowed.
            return Some(unsafe { address.read() });
        }
        let byte: u8;
        // SAFETY: `lpm` has no effect, whatever the address.
        unsafe {
            asm!("lpm {}, Z", out(reg) byte, in("Z") address, options(pure, nomem, nostack, preserves_flags))
        };
        Some(byte)
    }
}
