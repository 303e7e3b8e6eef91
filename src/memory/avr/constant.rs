//! Bytes that never change, on AVR, which reads its flash with an instruction of its own.

use core::arch::asm;
use core::marker::PhantomData;

use crate::tuning::seldom;

/// It holds a pointer, because a reference into flash would be read as one into RAM.
#[derive(Clone, Copy, Debug)]
pub struct Constant<'a> {
    start: *const u8,
    length: usize,
    /// No `bool`, which takes two more instructions to test.
    in_flash: u8,
    bytes: PhantomData<&'a [u8]>,
}

// SAFETY: it is a shared slice of bytes in all but its address space.
unsafe impl Send for Constant<'_> {}
// SAFETY: as for `Send`.
unsafe impl Sync for Constant<'_> {}

impl<'a> Constant<'a> {
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self { start: bytes.as_ptr(), length: bytes.len(), in_flash: 0, bytes: PhantomData }
    }

    pub const fn in_flash(start: *const u8, length: usize) -> Self {
        Self { start, length, in_flash: 1, bytes: PhantomData }
    }

    pub fn len(self) -> usize {
        self.length
    }

    #[inline]
    pub fn get(self, at: usize) -> Option<u8> {
        (at < self.length).then(|| self.byte(at))
    }

    #[inline(always)]
    pub fn byte(self, at: usize) -> u8 {
        let (address, mut byte) = (self.start.wrapping_add(at), 0_u8);
        // SAFETY: `lpm` has no effect, whatever the address; and in RAM, the address lies in the
        // slice that `new` has borrowed.
        unsafe {
            if self.in_flash != 0 {
                asm!("lpm {}, Z", out(reg) byte, in("Z") address, options(pure, nomem, nostack, preserves_flags));
            } else if at < self.length {
                seldom();
                byte = address.read();
            }
        }
        byte
    }

    #[inline(always)]
    pub fn three(self, at: usize, index: Option<u8>) -> [u8; 3] {
        if self.in_flash == 0 {
            seldom();
            let at = at.wrapping_add(3 * usize::from(index.unwrap_or(0)));
            if at >= self.length.saturating_sub(2) {
                return [0; 3];
            }
            // SAFETY: all three lie in the slice that `new` has borrowed.
            return unsafe { self.start.add(at).cast::<[u8; 3]>().read() };
        }
        let mut address = self.start.wrapping_add(at);
        let (a, b, c): (u8, u8, u8);
        // SAFETY: both only change registers, whatever the address.
        unsafe {
            if let Some(index) = index {
                asm!(
                    "add r30, {0}", "adc r31, r1", "add r30, {0}", "adc r31, r1", "add r30, {0}", "adc r31, r1",
                    in(reg) index, inout("Z") address, options(pure, nomem, nostack),
                );
            }
            asm!(
                "lpm {}, Z+", "lpm {}, Z+", "lpm {}, Z",
                lateout(reg) a, lateout(reg) b, lateout(reg) c, inout("Z") address => _,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        [a, b, c]
    }
}
