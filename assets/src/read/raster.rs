//! The picture files that the image crate reads.

use std::io::Cursor;
use std::rc::Rc;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use image::{Limits, RgbaImage};

use super::{Frames, Sampled, Size, USUAL_DELAY_MS, Warnings, check_size, gif, note_unused};
use crate::error::Attempt;

fn broken(error: ImageError) -> String {
    format!("it cannot be decoded: {error}")
}

/// The kind of file that begins so, unless a bitmap might do so by chance.
pub fn sure_format(start: &[u8]) -> Option<ImageFormat> {
    let is_sure = |format: &ImageFormat| match format {
        ImageFormat::Gif | ImageFormat::Png | ImageFormat::WebP => true,
        ImageFormat::Jpeg => matches!(start, [_, _, _, 0xDB | 0xE0..=0xEF, ..]),
        ImageFormat::Bmp => matches!(start.get(6..), Some([0, 0, 0, 0, _, _, 0, 0, 12..=124, 0])),
        _ => false,
    };
    image::guess_format(start).ok().filter(is_sure)
}

fn part(picture: Rc<RgbaImage>, (left, top): (u32, u32), size: Size) -> Sampled {
    Sampled { size, color: Box::new(move |x, y| picture[(left + x, top + y)].0) }
}

fn animation(frames: image::Frames<'static>, format: ImageFormat) -> Frames {
    let too_short_ms = if format == ImageFormat::Gif { 10 } else { 0 };
    Box::new(frames.map(move |frame| {
        let frame = frame.map_err(broken)?;
        let ((ms, divisor), size) = (frame.delay().numer_denom_ms(), frame.buffer().dimensions());
        Ok((
            part(frame.into_buffer().into(), (0, 0), size),
            if ms <= too_short_ms * divisor { USUAL_DELAY_MS } else { ms / divisor },
        ))
    }))
}

/// The picture, or the frames of a sprite sheet in reading order.
fn cut(picture: RgbaImage, frame: Option<Size>, warnings: &mut Warnings) -> Frames {
    let (width, height) = picture.dimensions();
    let divides = |size: &Size| width.is_multiple_of(size.0) && height.is_multiple_of(size.1);
    let size = frame.filter(divides).unwrap_or((width, height));
    if frame.is_some_and(|frame| frame != size) {
        warnings.push(format!(
            "--size does not divide its {width}x{height} pixels into frames, and is ignored"
        ));
    }
    let (picture, across, count) =
        (Rc::new(picture), width / size.0, width / size.0 * (height / size.1));
    Box::new((0..count).map(move |index| {
        let corner = (index % across * size.0, index / across * size.1);
        Ok((part(picture.clone(), corner, size), if count == 1 { 0 } else { USUAL_DELAY_MS }))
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

fn is_animated(bytes: &[u8], format: ImageFormat) -> Result<bool, ImageError> {
    Ok(match format {
        ImageFormat::Gif => decode_frames(bytes.to_vec(), format)?.nth(1).is_some(),
        ImageFormat::Png => PngDecoder::new(Cursor::new(bytes))?.is_apng()?,
        ImageFormat::WebP => WebPDecoder::new(Cursor::new(bytes))?.has_animation(),
        _ => false,
    })
}

fn decode_frames(
    bytes: Vec<u8>,
    format: ImageFormat,
) -> Result<image::Frames<'static>, ImageError> {
    Ok(match format {
        ImageFormat::Png => PngDecoder::new(Cursor::new(bytes))?.apng()?.into_frames(),
        ImageFormat::WebP => WebPDecoder::new(Cursor::new(bytes))?.into_frames(),
        _ => {
            let mut gif = GifDecoder::new(Cursor::new(bytes))?;
            gif.set_limits(Limits::default())?;
            gif.into_frames()
        }
    })
}

pub fn frames(
    mut bytes: Vec<u8>,
    format: ImageFormat,
    frame: Option<Size>,
    warnings: &mut Warnings,
) -> Attempt<Frames> {
    match format {
        ImageFormat::Jpeg => check_jpeg_is_whole(&bytes)?,
        ImageFormat::Gif => bytes = gif::tidy(&bytes, warnings).unwrap_or(bytes),
        ImageFormat::Png | ImageFormat::Bmp | ImageFormat::WebP | ImageFormat::Pnm => {}
        other => return Err(format!("it looks like {other:?}, which is not read: export a PNG")),
    }
    let mut decoder =
        ImageReader::with_format(Cursor::new(&bytes), format).into_decoder().map_err(broken)?;
    check_size(decoder.dimensions())?;
    // A GIF of one frame has a delay too, unless it is a sprite sheet.
    if format == ImageFormat::Gif && frame.is_none()
        || is_animated(&bytes, format).map_err(broken)?
    {
        note_unused(
            &[("--size", frame.is_some_and(|size| size != decoder.dimensions()))],
            "an animation",
            warnings,
        );
        drop(decoder);
        return decode_frames(bytes, format)
            .map(|frames| animation(frames, format))
            .map_err(broken);
    }
    let orientation = decoder.orientation().map_err(broken)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(broken)?;
    picture.apply_orientation(orientation);
    Ok(cut(picture.into_rgba8(), frame, warnings))
}
