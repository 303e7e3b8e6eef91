//! Draws boards as round LEDs, into a PNG or GIF file.

use std::io;
use std::path::Path;
use std::time::Duration;

use super::colors;
use crate::Light;

const BOARD: [u8; 3] = [8; 3];
/// Boards are drawn about this many pixels high.
const HEIGHT: usize = 192;
const MARGIN: usize = 12;
/// A row of boards wraps beyond this width.
const WIDTH: usize = 720;

type Rows = Vec<Vec<[u8; 3]>>;

fn panel(light: &Light) -> Rows {
    let ((width, height), colors) = (light.size(), colors(light));
    let pitch = (HEIGHT / height.max(1)).clamp(4, 24);
    let from_middle = |at: usize| (at % pitch + 1) as f64 - pitch as f64 / 2.0;
    let pixel = |x: usize, y: usize| {
        let on_led = from_middle(x).hypot(from_middle(y)) < 0.43 * pitch as f64;
        if on_led { colors[y / pitch][x / pitch] } else { BOARD }
    };
    (0..height * pitch).map(|y| (0..width * pitch).map(|x| pixel(x, y)).collect()).collect()
}

/// Its width, its height, and three bytes for each pixel.
fn collage(boards: &[Light]) -> (usize, usize, Vec<u8>) {
    let (mut x, mut y, mut width, mut height) = (MARGIN, MARGIN, 1, 1);
    let mut placed = Vec::new();
    for panel in boards.iter().map(panel) {
        let panel_width = panel.first().map_or(0, Vec::len);
        if x > MARGIN && x + panel_width > WIDTH {
            (x, y) = (MARGIN, height);
        }
        let left = x;
        x += panel_width + MARGIN;
        (width, height) = (x.max(width), height.max(y + panel.len() + MARGIN));
        placed.push((panel, left, y));
    }
    let mut sheet = vec![[0; 3]; width * height];
    for (panel, left, top) in placed {
        for (row, y) in panel.iter().zip(top..) {
            sheet[y * width + left..][..row.len()].copy_from_slice(row);
        }
    }
    (width, height, sheet.into_flattened())
}

/// Writes a PNG of one board, or of several side by side.
///
/// # Errors
///
/// The file cannot be written.
pub fn save_png(boards: &[Light], path: impl AsRef<Path>) -> io::Result<()> {
    let ((width, height, pixels), mut png) = (collage(boards), Vec::new());
    let mut encoder = png::Encoder::new(&mut png, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::High);
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    std::fs::write(path, png)
}

/// Writes a looping GIF. Each of its frames is a list of boards, and lasts `time`.
///
/// # Errors
///
/// The file cannot be written.
pub fn save_gif(frames: &[Vec<Light>], time: Duration, path: impl AsRef<Path>) -> io::Result<()> {
    let side =
        |pixels: usize| u16::try_from(pixels).map_err(|_| io::Error::other("too large for a GIF"));
    let (width, height, _) = collage(frames.first().map_or(&[], Vec::as_slice));
    let mut encoder = gif::Encoder::new(Vec::new(), side(width)?, side(height)?, &[])
        .map_err(io::Error::other)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(io::Error::other)?;
    for (width, height, pixels) in frames.iter().map(|boards| collage(boards)) {
        let frame = gif::Frame::from_rgb_speed(side(width)?, side(height)?, &pixels, 20);
        let delay = (time.as_millis() / 10).try_into().unwrap_or(u16::MAX);
        encoder.write_frame(&gif::Frame { delay, ..frame }).map_err(io::Error::other)?;
    }
    std::fs::write(path, encoder.into_inner().map_err(io::Error::other)?)
}
