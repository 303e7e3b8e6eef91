//! The ways in which a C array can hold its pixels.

use crate::read::{Size, USUAL_DELAY_MS};

/// How a C array holds its pixels. Elements wider than a byte count from their high byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Layout {
    /// One bit a pixel, in rows of whole bytes, the left pixel highest
    Rows,
    /// One bit a pixel, in rows with the left pixel lowest, as in XBM
    Xbm,
    /// One bit a pixel, in vertical bytes with the top pixel lowest, as from LCD Assistant
    Vertical,
    /// One bit a pixel, in vertical bytes with the top pixel highest
    VerticalMsb,
    /// One byte of grey a pixel
    Grey,
    /// One byte a pixel: 3 bits of red, 3 of green, 2 of blue
    Rgb332,
    /// Two bytes a pixel, the high one first
    Rgb565,
    /// Two bytes a pixel, the low one first
    Rgb565Le,
    /// A byte each of red, green and blue
    Rgb888,
    /// Four bytes a pixel: 0x00RRGGBB
    Xrgb,
    /// Four bytes a pixel: 0xAARRGGBB
    Argb,
    /// Four bytes a pixel: 0xAABBGGRR, as from Piskel
    Abgr,
    /// A byte each of red, green, blue and alpha
    Rgba,
    /// The buffer of Adafruit's RGB matrix Panel library, a byte and a half a pixel
    MatrixPanel,
    /// One element a pixel, which is dark if it is 0
    ZeroOne,
    /// One bit a pixel, with nothing between the rows, as in an Uno R4's frame
    Packed,
    /// One bit a pixel, unpadded in 32-bit words, then a word of delay in ms, as from the Uno R4's editor
    UnoR4,
}

/// A channel of `bits` bits, stretched to eight.
fn widened(value: u16, bits: u8) -> u8 {
    let top = (1 << bits) - 1;
    (((value & top) * 255 + top / 2) / top) as u8
}

fn rgb565(pixel: u16) -> [u8; 3] {
    [widened(pixel >> 11, 5), widened(pixel >> 5, 6), widened(pixel, 5)]
}

/// Each row of the upper half has three lines of bytes, for planes 1 to 3 of it and of the row half
/// a picture below. Plane 0 lies in their low bits.
fn matrix_panel(bytes: &[u8], (width, height): (usize, usize), x: usize, y: usize) -> [u8; 3] {
    let (is_lower, row) = (y >= height.div_ceil(2), y % height.div_ceil(2));
    let bit = |(line, bit): (usize, usize)| bytes[(3 * row + line) * width + x] >> bit & 1;
    let (first, lowest) =
        if is_lower { (5, [(1, 1), (0, 0), (0, 1)]) } else { (2, [(2, 0), (2, 1), (1, 0)]) };
    [0, 1, 2].map(|channel| {
        let higher: u8 = (0..3).map(|line| bit((line, first + channel)) << (line + 1)).sum();
        17 * (higher + bit(lowest[channel]))
    })
}

impl Layout {
    pub(crate) fn is_one_bit(self) -> bool {
        use Layout::*;
        matches!(self, Rows | Xbm | Vertical | VerticalMsb | ZeroOne | Packed | UnoR4)
    }

    /// As `--layout` takes it.
    pub(crate) fn name(self) -> String {
        let mut name = String::new();
        for letter in format!("{self:?}").chars() {
            name.extend((letter.is_uppercase() && !name.is_empty()).then_some('-'));
            name.push(letter.to_ascii_lowercase());
        }
        name
    }

    /// `bytes` are one picture.
    pub(crate) fn delay_ms(self, bytes: &[u8]) -> u32 {
        let stated = bytes.last_chunk().filter(|_| self == Self::UnoR4);
        // An hour is beyond any animation, and is still only 55 stored frames.
        stated.map_or(USUAL_DELAY_MS, |&word| u32::from_be_bytes(word).min(3_600_000))
    }

    /// The bytes of one picture. A row of bits fills whole elements.
    pub(crate) fn length(self, (width, height): Size, element: usize) -> usize {
        let (width, height) = (width as usize, height as usize);
        match self {
            Self::Rows | Self::Xbm => width.div_ceil(8 * element) * element * height,
            Self::Vertical | Self::VerticalMsb => width * height.div_ceil(8),
            Self::Packed => (width * height).div_ceil(8 * element) * element,
            Self::UnoR4 => 4 * (width * height).div_ceil(32) + 4,
            Self::Grey | Self::Rgb332 | Self::ZeroOne => width * height,
            Self::Rgb565 | Self::Rgb565Le => 2 * width * height,
            Self::Rgb888 => 3 * width * height,
            Self::Xrgb | Self::Argb | Self::Abgr | Self::Rgba => 4 * width * height,
            Self::MatrixPanel => 3 * width * height.div_ceil(2),
        }
    }

    /// With its alpha. `bytes` are one picture.
    pub(crate) fn color(self, bytes: &[u8], (width, height): Size, x: u32, y: u32) -> [u8; 4] {
        let [width, height, x, y] = [width, height, x, y].map(|number| number as usize);
        let bit = |byte: u8, bit: usize| [255 * (byte >> bit & 1); 3];
        let (in_row, in_column) = (y * (bytes.len() / height) + x / 8, y / 8 * width + x);
        let pixel = |count: usize| &bytes[count * (y * width + x)..][..count];
        let four = |order: [usize; 4]| order.map(|index| pixel(4)[index]);
        let [red, green, blue] = match self {
            Self::Rows => bit(bytes[in_row], 7 - x % 8),
            Self::Xbm => bit(bytes[in_row], x % 8),
            Self::Vertical => bit(bytes[in_column], y % 8),
            Self::VerticalMsb => bit(bytes[in_column], 7 - y % 8),
            Self::Packed | Self::UnoR4 => bit(bytes[(y * width + x) / 8], 7 - (y * width + x) % 8),
            Self::ZeroOne => bit(pixel(1)[0], 0),
            Self::Grey => [pixel(1)[0]; 3],
            Self::Rgb332 => [(5, 3), (2, 3), (0, 2)]
                .map(|(shift, bits)| widened((pixel(1)[0] >> shift).into(), bits)),
            Self::Rgb565 => rgb565(u16::from_be_bytes([pixel(2)[0], pixel(2)[1]])),
            Self::Rgb565Le => rgb565(u16::from_le_bytes([pixel(2)[0], pixel(2)[1]])),
            Self::Rgb888 => [0, 1, 2].map(|index| pixel(3)[index]),
            Self::Xrgb => [1, 2, 3].map(|index| pixel(4)[index]),
            Self::Argb => return four([1, 2, 3, 0]),
            Self::Abgr => return four([3, 2, 1, 0]),
            Self::Rgba => return four([0, 1, 2, 3]),
            Self::MatrixPanel => matrix_panel(bytes, (width, height), x, y),
        };
        [red, green, blue, 255]
    }
}
