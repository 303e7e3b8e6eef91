//! From any colours to those that a board can show.

use image::{Rgb, RgbImage};

use crate::board::Leds;

/// Floyd and Steinberg's neighbours, with their sixteenths of the error.
const NEIGHBOURS: [(isize, usize, f32); 4] = [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)];

pub fn brightness([red, green, blue]: [u8; 3]) -> u8 {
    ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue) + 128) / 256) as u8
}

fn on_leds(color: [u8; 3], leds: Leds) -> [u8; 3] {
    match leds {
        Leds::Single => [brightness(color); 3],
        Leds::RedGreen => [color[0], color[1], 0],
        Leds::Rgb => color,
    }
}

/// The nearest level, as the channel that ledmux reads back for it.
fn nearest(channel: f32, bits: u8) -> u8 {
    let top: u16 = (1 << bits) - 1;
    let level = (channel.clamp(0.0, 255.0) * f32::from(top) / 255.0).round() as u16;
    (level * 255 / top) as u8
}

pub fn reduce(picture: &mut RgbImage, leds: Leds, bits: u8, dither: bool) {
    let width = picture.width() as usize;
    // A spare column on each side and a spare row take the error that falls off the picture.
    let mut errors: Vec<[f32; 3]> = vec![[0.0; 3]; (width + 2) * (picture.height() as usize + 1)];
    for (x, y, Rgb(color)) in picture.enumerate_pixels_mut() {
        let at = y as usize * (width + 2) + x as usize + 1;
        *color = on_leds(*color, leds);
        for (channel, value) in color.iter_mut().enumerate() {
            let wanted = f32::from(*value) + errors[at][channel];
            *value = nearest(wanted, bits);
            for &(right, down, share) in NEIGHBOURS.iter().filter(|_| dither) {
                let neighbour = (at + down * (width + 2)).wrapping_add_signed(right);
                errors[neighbour][channel] += (wanted - f32::from(*value)) * share / 16.0;
            }
        }
    }
}
