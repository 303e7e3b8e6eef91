use core::fmt;

use crate::memory::Constant;

const VERSION: usize = 2;
const NEWEST_VERSION: u8 = 2;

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
pub struct Data<'a>(Constant<'a>);

impl<'a> Data<'a> {
    /// Ordinary bytes. On AVR those are in RAM, even if they are constant.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Self(Constant::new(bytes))
    }

    /// For `flash!` alone.
    #[cfg(all(feature = "avr", target_arch = "avr"))]
    #[doc(hidden)]
    pub const fn in_flash<const N: usize>(bytes: *const [u8; N]) -> Self {
        Self(Constant::in_flash(bytes.cast(), N))
    }

    /// For data that has been checked. Beyond the end it gives any value.
    #[inline(always)]
    pub(super) fn byte(self, at: usize) -> u8 {
        self.0.byte(at)
    }

    /// The same for the three bytes at `at`, or the `index`th three from there on.
    #[inline(always)]
    pub(super) fn three(self, at: usize, index: Option<u8>) -> [u8; 3] {
        self.0.three(at, index)
    }

    /// Zero beyond the end.
    #[inline(never)]
    pub(super) fn field(&self, at: usize) -> u8 {
        self.0.get(at).unwrap_or(0)
    }

    #[inline(never)]
    pub(super) fn number(&self, at: usize) -> u16 {
        u16::from_le_bytes([self.field(at), self.field(at.wrapping_add(1))])
    }

    /// Reads seven bits from each byte, highest first, up to a byte below 128.
    #[inline(never)]
    pub(super) fn take_number(&self, at: &mut usize) -> usize {
        let mut number: usize = 0;
        loop {
            let byte = self.0.get(*at).unwrap_or(0);
            (*at, number) = (at.wrapping_add(1), number << 7 | usize::from(byte & 0x7F));
            if byte < 0x80 {
                return number;
            }
        }
    }

    pub(super) fn len(self) -> usize {
        self.0.len()
    }

    pub(super) fn is_version_1(&self) -> bool {
        self.field(VERSION) == 1
    }

    pub(super) fn check_header(&self, kind: u8, length: usize) -> Result<(), DataError> {
        if self.number(0) != u16::from_le_bytes([b'L', kind]) {
            return Err(DataError::WrongKind);
        }
        match self.0.get(VERSION) {
            Some(version) if !(1..=NEWEST_VERSION).contains(&version) => {
                Err(DataError::Version(version))
            }
            _ if self.0.len() < length => Err(DataError::Length),
            _ => Ok(()),
        }
    }
}

/// Makes [`Data`](crate::media::Data) of a byte string, or of `include_bytes!`.
///
/// On AVR, with the `avr` feature, the bytes stay in flash and take no RAM. All such data together
/// must be under 64 KB.
#[cfg(not(all(feature = "avr", target_arch = "avr")))]
#[macro_export]
macro_rules! flash {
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
        $crate::media::Data::in_flash(&raw const BYTES)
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
