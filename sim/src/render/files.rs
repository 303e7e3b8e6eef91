use std::io;
use std::path::Path;
use std::time::Duration;

use image::codecs::gif::{GifEncoder, Repeat};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{Delay, Frame, Rgba, RgbaImage, imageops};

use super::colors;
use crate::Light;

const BOARD: [u8; 4] = [8, 8, 8, 255];
/// Boards are drawn about this many pixels high.
const HEIGHT: usize = 192;
const MARGIN: u32 = 12;
/// A row of boards wraps beyond this width.
const WIDTH: u32 = 720;

fn panel(light: &Light) -> RgbaImage {
    let ((width, height), colors) = (light.size(), colors(light));
    let pitch = (HEIGHT / height.max(1)).clamp(4, 24) as u32;
    RgbaImage::from_fn(width as u32 * pitch, height as u32 * pitch, |x, y| {
        let from_middle = |at: u32| f64::from(at % pitch) + 1.0 - f64::from(pitch) / 2.0;
        let [red, green, blue] = colors[(y / pitch) as usize][(x / pitch) as usize];
        let on_led = from_middle(x).hypot(from_middle(y)) < 0.43 * f64::from(pitch);
        Rgba(if on_led { [red, green, blue, 255] } else { BOARD })
    })
}

fn collage(boards: &[Light]) -> RgbaImage {
    let (mut x, mut y, mut width, mut height) = (MARGIN, MARGIN, 1, 1);
    let mut placed = Vec::new();
    for panel in boards.iter().map(panel) {
        if x > MARGIN && x + panel.width() > WIDTH {
            (x, y) = (MARGIN, height);
        }
        let left = x;
        x += panel.width() + MARGIN;
        (width, height) = (x.max(width), height.max(y + panel.height() + MARGIN));
        placed.push((panel, left, y));
    }
    let mut sheet = RgbaImage::from_pixel(width, height, Rgba([0, 0, 0, 255]));
    for (panel, x, y) in placed {
        imageops::replace(&mut sheet, &panel, x.into(), y.into());
    }
    sheet
}

/// Writes a PNG of one board, or of several side by side.
///
/// # Errors
///
/// The file cannot be written.
pub fn save_png(boards: &[Light], path: impl AsRef<Path>) -> io::Result<()> {
    let mut png = Vec::new();
    let encoder =
        PngEncoder::new_with_quality(&mut png, CompressionType::Best, FilterType::NoFilter);
    collage(boards).write_with_encoder(encoder).map_err(io::Error::other)?;
    std::fs::write(path, png)
}

/// Writes a looping GIF. Each of its frames is a list of boards, and lasts `time`.
///
/// # Errors
///
/// The file cannot be written.
pub fn save_gif(frames: &[Vec<Light>], time: Duration, path: impl AsRef<Path>) -> io::Result<()> {
    let mut gif = Vec::new();
    let mut encoder = GifEncoder::new_with_speed(&mut gif, 20);
    encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
    let frames = frames.iter().map(|boards| {
        Frame::from_parts(collage(boards), 0, 0, Delay::from_saturating_duration(time))
    });
    encoder.encode_frames(frames).map_err(io::Error::other)?;
    drop(encoder);
    std::fs::write(path, gif)
}
