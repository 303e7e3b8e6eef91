//! A photo and dark ramps under `GAMMA`, at 3, 4 and 8 bits, without and with `DITHER`.

use std::error::Error;

use embedded_graphics::{image::GetPixel, pixelcolor::Rgb888, prelude::*};
use image::imageops::{self, FilterType};
use image::{Rgb, RgbImage};
use ledmux::{Config, Framebuffer, hub75};

const WIDTH: u32 = 64;
const PHOTO_ROWS: u32 = 32;
/// Each ramp rises from black to this colour, in eight rows.
const RAMPS: [[u32; 3]; 2] = [[20, 20, 120], [120, 60, 0]];
const HEIGHT: u32 = PHOTO_ROWS + 8 * RAMPS.len() as u32;
const GAP: u32 = 2;
const SCALE: u32 = 4;

struct Setup<const BITS: usize, const DITHER: bool>;

impl<const BITS: usize, const DITHER: bool> Config for Setup<BITS, DITHER> {
    type Layout = hub75::Panel<{ WIDTH as usize }, { HEIGHT as usize }, BITS>;
    const CPU_HZ: u32 = 125_000_000;
    const GAMMA: bool = true;
    const DITHER: bool = DITHER;
}

/// The light that the panel gives for `photo` and the ramps, in a screen's colours.
fn shown<const BITS: usize, const DITHER: bool>(photo: &RgbImage) -> RgbImage {
    let color = |at: Point| {
        let (x, y) = (at.x as u32, at.y as u32);
        let [red, green, blue] = match y.checked_sub(PHOTO_ROWS) {
            Some(y) => RAMPS[y as usize / 8].map(|channel| (channel * x / (WIDTH - 1)) as u8),
            None => photo[(x, y)].0,
        };
        Rgb888::new(red, green, blue)
    };
    let mut panel = Framebuffer::<Setup<BITS, DITHER>>::new();
    let area = panel.bounding_box();
    let Ok(()) = panel.fill_contiguous(&area, area.points().map(color));
    RgbImage::from_fn(WIDTH, HEIGHT, |x, y| {
        let light = panel.pixel(Point::new(x as i32, y as i32)).unwrap_or_default();
        Rgb([light.r(), light.g(), light.b()].map(|light| (255 * u32::from(light)).isqrt() as u8))
    })
}

pub fn draw() -> Result<RgbImage, Box<dyn Error>> {
    let photo = image::load_from_memory(include_bytes!("../../../examples/scenes/art/sunset.png"))?;
    let photo = &photo.resize_exact(WIDTH, PHOTO_ROWS, FilterType::Nearest).into_rgb8();
    let rows = [
        [shown::<3, false>(photo), shown::<4, false>(photo), shown::<8, false>(photo)],
        [shown::<3, true>(photo), shown::<4, true>(photo), shown::<8, true>(photo)],
    ];
    let (width, height) = (3 * WIDTH + 2 * GAP, 2 * HEIGHT + GAP);
    let mut sheet = RgbImage::from_pixel(width, height, Rgb([255; 3]));
    for (row, pictures) in (0..).zip(&rows) {
        for (column, picture) in (0..).zip(pictures) {
            let (x, y) = (column * (WIDTH + GAP), row * (HEIGHT + GAP));
            imageops::replace(&mut sheet, picture, x.into(), y.into());
        }
    }
    Ok(imageops::resize(&sheet, SCALE * width, SCALE * height, FilterType::Nearest))
}
