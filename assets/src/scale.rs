//! Fits a picture to the board's size.

use image::{Rgba, RgbaImage, imageops};

use crate::color::{BLACK, CLEAR};
use crate::read::Sampled;

/// How a picture is brought to the board's size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Scale {
    /// As large as fits, in the middle of a black picture of the board's size
    #[default]
    Fit,
    /// To the board's size, whatever that does to its shape
    Stretch,
    /// To the board's height, and as wide as it then is: for a marquee
    Height,
    /// Not at all
    None,
}

type Size = (u32, u32);

impl Scale {
    /// The size of the scaled picture, without a border.
    fn inner(self, (width, height): Size, board: Size) -> Size {
        let along = |side: u32, to: u32, from: u32| ((side * to + from / 2) / from).max(1);
        match self {
            Self::Fit if width * board.1 > height * board.0 => {
                (board.0, along(height, board.0, width))
            }
            Self::Fit | Self::Height => (along(width, board.1, height), board.1),
            Self::Stretch => board,
            Self::None => (width, height),
        }
    }

    pub(crate) fn size(self, picture: Size, board: Size) -> Size {
        if self == Self::Fit { board } else { self.inner(picture, board) }
    }

    /// Says so if a still picture is so much longer than the board that it is likely a strip of frames.
    pub(crate) fn doubt(self, (width, height): Size, board: Size) -> Option<String> {
        let (across, down) =
            (u64::from(width) * u64::from(board.1), u64::from(height) * u64::from(board.0));
        let is_squashed = match self {
            Self::Fit | Self::Stretch if width > board.0 && across >= 3 * down => {
                width >= 3 * height
            }
            Self::Fit | Self::Stretch | Self::Height => {
                height > board.1 && down >= 3 * across && height >= 3 * width
            }
            Self::None => false,
        };
        let side = width.min(height);
        let frame = if width.max(height).is_multiple_of(side) {
            format!("{side}x{side}")
        } else {
            "WxH".into()
        };
        is_squashed.then(|| {
            format!("its {width}x{height} pixels are squashed: for a strip of frames give --size {frame}, and for a marquee --scale height")
        })
    }

    /// Scales a picture, and lets `reduce` work on it before any border is added.
    pub(crate) fn apply(
        self,
        picture: &Sampled,
        board: Size,
        is_sprite: bool,
        reduce: impl Fn(&mut RgbaImage),
    ) -> RgbaImage {
        let mut inner = average(picture, self.inner(picture.size, board), is_sprite);
        reduce(&mut inner);
        let (width, height) = self.size(picture.size, board);
        let (left, top) = ((width - inner.width()) / 2, (height - inner.height()) / 2);
        let mut whole =
            RgbaImage::from_pixel(width, height, Rgba(if is_sprite { CLEAR } else { BLACK }));
        imageops::replace(&mut whole, &inner, left.into(), top.into());
        whole
    }
}

/// The old pixels under a new one, each with the length that it covers.
///
/// Enlarging takes only the one under its middle, so that it mixes no new colours.
fn overlaps(new: u32, from: u32, to: u32) -> impl Iterator<Item = (u32, u64)> + Clone {
    let (from, to) = (u64::from(from), u64::from(to));
    let start = u64::from(new) * from;
    let start = if to > from { (start + from / 2) / to * to } else { start };
    let end = start + from;
    (start / to..end.div_ceil(to))
        .map(move |old| (old as u32, end.min((old + 1) * to) - start.max(old * to)))
}

/// Each new pixel is the mean of the area under it, in whole numbers, so whole multiples are exact.
///
/// What is transparent is dark. In a sprite it does not count, and a pixel that is mostly so is clear.
fn average(picture: &Sampled, (width, height): Size, is_sprite: bool) -> RgbaImage {
    let area = u64::from(picture.size.0) * u64::from(picture.size.1);
    RgbaImage::from_fn(width, height, |x, y| {
        let (mut sums, mut cover): ([u64; 3], u64) = ([0; 3], 0);
        for (old_y, high) in overlaps(y, picture.size.1, height) {
            for (old_x, wide) in overlaps(x, picture.size.0, width) {
                let [channels @ .., alpha] = (picture.color)(old_x, old_y).map(u64::from);
                cover += alpha * wide * high;
                for (sum, channel) in sums.iter_mut().zip(channels) {
                    *sum += (channel * alpha + 127) / 255 * wide * high;
                }
            }
        }
        let whole = if is_sprite { cover } else { 255 * area };
        if 2 * whole < 255 * area {
            return Rgba(CLEAR);
        }
        let [red, green, blue] = sums.map(|sum| ((255 * sum + whole / 2) / whole).min(255) as u8);
        Rgba([red, green, blue, 255])
    })
}
