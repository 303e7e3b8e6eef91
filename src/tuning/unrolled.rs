//! Works round LLVM's wrong guess at the size of repeated assembly.

/// `asm!` for a block with `.rept` or `.irp`, which becomes this many instructions at most.
///
/// LLVM guesses a block's size from its lines, and would branch across it with too short a jump.
/// It does count a `.space`, which the assembler then skips.
macro_rules! unrolled {
    ($instructions:expr, [$($line:expr),* $(,)?], $($operands:tt)*) => {
        core::arch::asm!(
            ".if 0", ".space {size}", ".endif",
            $($line,)*
            size = const 2 * $instructions,
            $($operands)*
        )
    };
}
pub(crate) use unrolled;
