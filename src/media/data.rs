//! The bytes of a converted picture or font, and how they are checked before they are drawn.

use core::fmt;

use super::check::{Verdict, check, kind_of};
use crate::memory::Constant;

/// The bytes of a picture or font: from [`flash!`](crate::flash), or from any slice.
///
/// ```
/// use ledmux::media::{Data, DataError, Font};
///
/// const IN_FLASH: Data = ledmux::flash!(b"no font");
/// assert_eq!(Font::new(IN_FLASH).err(), Some(DataError::WrongKind));
/// assert_eq!(Font::new(Data::new(b"LF\x07")).err(), Some(DataError::Version(7)));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Data<'a>(Checked<'a>);

#[derive(Clone, Copy, Debug)]
enum Checked<'a> {
    Already {
        bytes: Constant<'a>,
        kind: u8,
        verdict: Verdict,
    },
    /// Only `Data::new` names the check, so a program that has only `flash!` does not carry it.
    Later(fn(&[u8]) -> Verdict, &'a [u8]),
}

impl<'a> Data<'a> {
    /// Ordinary bytes, which are checked when they are opened. On AVR they are in RAM, even if constant.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(Checked::Later(check, bytes))
    }

    /// For `flash!` alone. The compiler limits the work of a constant, so it checks only as much
    /// as an AVR can hold.
    #[doc(hidden)]
    pub const fn checked_now(bytes: &'a [u8]) -> Self {
        if bytes.len() > i16::MAX as usize {
            return Self::new(bytes);
        }
        Self(Checked::Already {
            bytes: Constant::new(bytes),
            kind: kind_of(bytes),
            verdict: check(bytes),
        })
    }

    /// For `flash!` alone: the same bytes, as they lie in flash.
    #[cfg(all(feature = "avr", target_arch = "avr"))]
    #[doc(hidden)]
    pub const fn moved_to<const N: usize>(mut self, flash: *const [u8; N]) -> Self {
        if let Checked::Already { bytes, .. } = &mut self.0 {
            *bytes = Constant::in_flash(flash.cast());
        }
        self
    }

    /// The bytes, if they are sound data of this kind, and what the check has found in them.
    #[inline(always)]
    pub(super) fn open(self, wanted: u8) -> Result<(Constant<'a>, u8), DataError> {
        let (bytes, verdict) = match self.0 {
            Checked::Already { bytes, kind, verdict } if kind == wanted => (bytes, verdict),
            Checked::Later(check, bytes) if kind_of(bytes) == wanted => {
                (Constant::new(bytes), check(bytes))
            }
            _ => return Err(DataError::WrongKind),
        };
        verdict.map(|found| (bytes, found))
    }
}

/// Makes [`Data`](crate::media::Data) of a byte string, or of `include_bytes!`.
///
/// The compiler checks up to 32 KB of it, so that opening it takes neither time nor code. On AVR,
/// with the `avr` feature, the bytes stay in flash and take no RAM. All such data together must be
/// under 64 KB.
#[cfg(not(all(feature = "avr", target_arch = "avr")))]
#[macro_export]
macro_rules! flash {
    ($bytes:literal) => {
        const { $crate::media::Data::checked_now($bytes) }
    };
    (include_bytes!$path:tt) => {
        const { $crate::media::Data::checked_now(include_bytes!$path) }
    };
    ($bytes:expr) => {
        $crate::media::Data::new($bytes)
    };
}

/// Makes [`Data`](crate::media::Data) of a byte string that stays in flash.
#[cfg(all(feature = "avr", target_arch = "avr"))]
#[macro_export]
macro_rules! flash {
    ($bytes:expr) => {{
        #[unsafe(link_section = ".progmem.data")]
        static BYTES: [u8; $bytes.len()] = *$bytes;
        const { $crate::media::Data::checked_now($bytes).moved_to(&raw const BYTES) }
    }};
}

/// Why [`Data`] cannot be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DataError {
    /// It is not the picture, 1-bit picture or font that was asked for.
    WrongKind,
    /// It has a format version that this release does not know.
    Version(u8),
    /// It is shorter or longer than its header says.
    Length,
    /// It holds an impossible value, such as a colour beyond its palette.
    Value,
}

impl fmt::Display for DataError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongKind => {
                f.write_str("the data is of another kind, or not from ledmux-assets")
            }
            Self::Version(version) => write!(f, "format version {version} needs a newer ledmux"),
            Self::Length => f.write_str("the data is shorter or longer than its header says"),
            Self::Value => f.write_str("the data holds an impossible value"),
        }
    }
}

impl core::error::Error for DataError {}
