//! PNG, GIF, BMP and JPEG.

use std::io::Cursor;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use image::{Limits, Rgb, RgbImage, RgbaImage};

use super::{Frames, KINDS, check_size};
use crate::error::Attempt;

const MOST_FRAMES: usize = 1_000;
/// Of all frames together.
const MOST_PIXELS: u64 = 1 << 27;
/// What browsers make of a GIF's delay of zero.
const USUAL_DELAY_MS: u32 = 100;

fn broken(error: ImageError) -> String {
    format!("it cannot be decoded: {error}")
}

/// What is transparent is dark.
fn on_black(picture: &RgbaImage) -> RgbImage {
    RgbImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [red, green, blue, alpha] = picture.get_pixel(x, y).0.map(u32::from);
        Rgb([red, green, blue].map(|channel| ((channel * alpha + 127) / 255) as u8))
    })
}

fn animation<'a>(frames: image::Frames<'a>) -> Frames<'a> {
    Box::new(frames.zip(1..).map(|(frame, count): (_, usize)| {
        let frame = frame.map_err(broken)?;
        if count > MOST_FRAMES || count as u64 * frame.buffer().len() as u64 / 4 > MOST_PIXELS {
            return Err(format!(
                "it is over the limit of {MOST_FRAMES} frames, or {MOST_PIXELS} pixels in all"
            ));
        }
        let (ms, divisor) = frame.delay().numer_denom_ms();
        Ok((on_black(frame.buffer()), if ms == 0 { USUAL_DELAY_MS } else { ms / divisor }))
    }))
}

/// The JPEG decoder would fill what is missing with grey.
fn check_jpeg_is_whole(bytes: &[u8]) -> Attempt<()> {
    let mut at = 2;
    // Headers are skipped by their lengths, because one may hold a whole thumbnail.
    while let Some(&[0xFF, marker, high, low]) = bytes.get(at..at + 4) {
        match marker {
            0xDA => break,
            0xFF => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    let ends =
        bytes.get(at..).is_some_and(|scans| scans.windows(2).any(|pair| pair == [0xFF, 0xD9]));
    if ends { Ok(()) } else { Err("it cannot be decoded: the JPEG is cut short".into()) }
}

pub fn frames(bytes: &[u8], format: ImageFormat) -> Attempt<Frames<'_>> {
    match format {
        ImageFormat::Jpeg => check_jpeg_is_whole(bytes)?,
        ImageFormat::Png | ImageFormat::Gif | ImageFormat::Bmp => {}
        other => return Err(format!("it looks like {other:?}, and is no {KINDS}")),
    }
    let mut decoder =
        ImageReader::with_format(Cursor::new(bytes), format).into_decoder().map_err(broken)?;
    check_size(decoder.dimensions())?;

    if format == ImageFormat::Gif {
        let mut gif = GifDecoder::new(Cursor::new(bytes)).map_err(broken)?;
        gif.set_limits(Limits::default()).map_err(broken)?;
        return Ok(animation(gif.into_frames()));
    }
    if format == ImageFormat::Png {
        let png = PngDecoder::new(Cursor::new(bytes)).map_err(broken)?;
        if png.is_apng().map_err(broken)? {
            return Ok(animation(png.apng().map_err(broken)?.into_frames()));
        }
    }
    let orientation = decoder.orientation().map_err(broken)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(broken)?;
    picture.apply_orientation(orientation);
    Ok(Box::new(std::iter::once(Ok((on_black(&picture.into_rgba8()), 0)))))
}
