//! Buffer sizes as types. Stable Rust cannot write `[u8; W * H / 2]`, but it can nest arrays and
//! look a quotient up in a table.

use super::SharedByte;

/// Nested arrays of shared bytes.
pub trait Storage: Sized + Sync + 'static {
    const ZEROES: Self;

    fn flatten(items: &[Self]) -> &[SharedByte];
}

impl Storage for SharedByte {
    const ZEROES: Self = Self::new(0);

    #[inline]
    fn flatten(items: &[Self]) -> &[SharedByte] {
        items
    }
}

impl<T: Storage, const N: usize> Storage for [T; N] {
    const ZEROES: Self = [T::ZEROES; N];

    #[inline]
    fn flatten(items: &[Self]) -> &[SharedByte] {
        T::flatten(items.as_flattened())
    }
}

/// A panel's width, height or depth as a type, so that a bound can say which numbers are allowed.
pub struct Count<const N: usize>;

/// The heights that a panel with two halves can have: even numbers up to 128, and 144, 160, 192,
/// 224 and 256.
#[diagnostic::on_unimplemented(
    message = "unsupported panel height in `{Self}`",
    note = "the height must be even and at most 128, or one of 144, 160, 192, 224 and 256"
)]
pub trait Half {
    #[doc(hidden)]
    type Array<T: Storage>: Storage;
}

/// The widths that fill whole 8-bit shift registers: multiples of 8, up to 512.
#[diagnostic::on_unimplemented(
    message = "unsupported panel width in `{Self}`",
    note = "the width must be a multiple of 8, at most 512"
)]
pub trait Eighth {
    #[doc(hidden)]
    type Array<T: Storage>: Storage;
}

/// The numbers of columns that a line of bits can have: 1 to 512.
#[diagnostic::on_unimplemented(message = "a row has 1 to 512 columns, so `{Self}` will not do")]
pub trait Octets {
    /// A bit for each, rounded up to whole bytes.
    #[doc(hidden)]
    type Bytes: Storage;
}

macro_rules! quotients {
    ($($quotient:literal)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Half for Count<{ 2 * $quotient }> {
            type Array<T: Storage> = [T; $quotient];
        }
        #[diagnostic::do_not_recommend]
        impl Eighth for Count<{ 8 * $quotient }> {
            type Array<T: Storage> = [T; $quotient];
        }
        octets!($quotient: 0 1 2 3 4 5 6 7);
    )*};
}

macro_rules! octets {
    ($bytes:literal: $($spare_bits:literal)*) => {$(
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl Octets for Count<{ 8 * $bytes - $spare_bits }> {
            type Bytes = [SharedByte; $bytes];
        }
    )*};
}

quotients! {
    1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
    72 80 96 112 128
}

/// Two runs of bytes, one after the other.
#[repr(C)]
pub struct Joined<A, B>(A, B);

#[allow(unsafe_code)]
impl<A: Storage, B: Storage> Storage for Joined<A, B> {
    const ZEROES: Self = Self(A::ZEROES, B::ZEROES);

    #[inline]
    fn flatten(items: &[Self]) -> &[SharedByte] {
        // SAFETY: every `Storage` is nothing but shared bytes, so there is no padding between them.
        unsafe { core::slice::from_raw_parts(items.as_ptr().cast(), size_of_val(items)) }
    }
}
