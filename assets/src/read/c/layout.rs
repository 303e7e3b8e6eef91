use crate::read::Size;
use crate::read::raster::on_black;

/// How a C array holds its pixels. Elements wider than a byte count from their high byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Layout {
    /// One bit a pixel, in rows of whole bytes, the left pixel highest
    Rows,
    /// The same with the left pixel lowest, as in XBM
    Xbm,
    /// One bit a pixel, in vertical bytes with the top pixel lowest, as from LCD Assistant
    Vertical,
    /// The same with the top pixel highest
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
}

/// A channel of so many bits, stretched to eight.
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
        matches!(self, Self::Rows | Self::Xbm | Self::Vertical | Self::VerticalMsb)
    }

    /// The bytes of one picture. A row of bits fills whole elements.
    pub(crate) fn length(self, (width, height): Size, element: usize) -> usize {
        let (width, height) = (width as usize, height as usize);
        match self {
            Self::Rows | Self::Xbm => width.div_ceil(8 * element) * element * height,
            Self::Vertical | Self::VerticalMsb => width * height.div_ceil(8),
            Self::Grey | Self::Rgb332 => width * height,
            Self::Rgb565 | Self::Rgb565Le => 2 * width * height,
            Self::Rgb888 => 3 * width * height,
            Self::Xrgb | Self::Argb | Self::Abgr | Self::Rgba => 4 * width * height,
            Self::MatrixPanel => 3 * width * height.div_ceil(2),
        }
    }

    /// `bytes` are one picture.
    pub(crate) fn color(self, bytes: &[u8], (width, height): Size, x: u32, y: u32) -> [u8; 3] {
        let [width, height, x, y] = [width, height, x, y].map(|number| number as usize);
        let bit = |byte: u8, bit: usize| [255 * (byte >> bit & 1); 3];
        let (in_row, in_column) = (y * (bytes.len() / height) + x / 8, y / 8 * width + x);
        let pixel = |count: usize| &bytes[count * (y * width + x)..][..count];
        let four = |order: [usize; 4]| on_black(order.map(|index| pixel(4)[index]));
        match self {
            Self::Rows => bit(bytes[in_row], 7 - x % 8),
            Self::Xbm => bit(bytes[in_row], x % 8),
            Self::Vertical => bit(bytes[in_column], y % 8),
            Self::VerticalMsb => bit(bytes[in_column], 7 - y % 8),
            Self::Grey => [pixel(1)[0]; 3],
            Self::Rgb332 => [(5, 3), (2, 3), (0, 2)]
                .map(|(shift, bits)| widened((pixel(1)[0] >> shift).into(), bits)),
            Self::Rgb565 => rgb565(u16::from_be_bytes([pixel(2)[0], pixel(2)[1]])),
            Self::Rgb565Le => rgb565(u16::from_le_bytes([pixel(2)[0], pixel(2)[1]])),
            Self::Rgb888 => [0, 1, 2].map(|index| pixel(3)[index]),
            Self::Xrgb => [1, 2, 3].map(|index| pixel(4)[index]),
            Self::Argb => four([1, 2, 3, 0]),
            Self::Abgr => four([3, 2, 1, 0]),
            Self::Rgba => four([0, 1, 2, 3]),
            Self::MatrixPanel => matrix_panel(bytes, (width, height), x, y),
        }
    }
}
