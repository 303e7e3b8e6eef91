//! Four shared bytes at once.
//!
//! Rust does not allow atomic accesses of different sizes to race. An instruction that does the work
//! of four byte accesses may, so that is used where stable Rust has assembly for it.
#![allow(unsafe_code)]

use super::SharedByte;

#[repr(C, align(4))]
pub struct SharedWord([SharedByte; 4]);

impl SharedWord {
    /// None if the bytes do not begin at a multiple of four.
    #[inline(always)]
    pub fn all_in(bytes: &[SharedByte]) -> Option<&[Self]> {
        let first = bytes.as_ptr().cast::<Self>();
        // SAFETY: a word is nothing but four such bytes, and the first is aligned.
        first.is_aligned().then(|| unsafe { core::slice::from_raw_parts(first, bytes.len() / 4) })
    }

    /// The first byte is the lowest.
    #[inline(always)]
    #[allow(unreachable_code)]
    pub fn get(&self) -> u32 {
        #[cfg(all(
            any(target_arch = "arm", target_arch = "riscv32"),
            target_endian = "little",
            not(miri)
        ))]
        // SAFETY: the word is aligned, and this reads its bytes as relaxed atomics would.
        return unsafe {
            let word: u32;
            #[cfg(target_arch = "arm")]
            core::arch::asm!("ldr {}, [{}]", lateout(reg) word, in(reg) self, options(readonly, nostack, preserves_flags));
            #[cfg(target_arch = "riscv32")]
            core::arch::asm!("lw {}, 0({})", lateout(reg) word, in(reg) self, options(readonly, nostack));
            word
        };
        u32::from_le_bytes(self.0.each_ref().map(SharedByte::get))
    }

    /// Takes the bits in `mask` from `bits`. The first byte is the lowest.
    #[inline(always)]
    #[allow(unreachable_code)]
    pub fn replace(&self, mask: u32, bits: u32) {
        #[cfg(all(
            any(target_arch = "arm", target_arch = "riscv32"),
            target_endian = "little",
            not(miri)
        ))]
        // SAFETY: the word is aligned, and this writes its bytes as relaxed atomics would.
        return unsafe {
            let old = self.get();
            #[cfg(target_arch = "arm")]
            core::arch::asm!("str {}, [{}]", in(reg) old ^ (old ^ bits) & mask, in(reg) self, options(nostack, preserves_flags));
            #[cfg(target_arch = "riscv32")]
            core::arch::asm!("sw {}, 0({})", in(reg) old ^ (old ^ bits) & mask, in(reg) self, options(nostack));
        };
        for (byte, shift) in self.0.iter().zip([0, 8, 16, 24]) {
            byte.update((!mask >> shift) as u8, ((bits & mask) >> shift) as u8);
        }
    }
}
