//! From any colours to those that a board can show.

use image::{Rgba, RgbaImage};

use crate::board::Leds;
use crate::color::{CLEAR, brightness};
use crate::curve::Curve;

/// Floyd and Steinberg's neighbours, with their sixteenths of the error.
const NEIGHBOURS: [(isize, usize, f32); 4] = [(1, 0, 7.0), (-1, 1, 3.0), (0, 1, 5.0), (1, 1, 1.0)];

fn on_leds(color: [u8; 4], leds: Leds) -> [u8; 4] {
    let grey = brightness(color);
    match leds {
        Leds::Single => [grey, grey, grey, color[3]],
        Leds::RedGreen => [color[0], color[1], 0, color[3]],
        Leds::Rgb => color,
    }
}

/// ledmux shows no channel below this one under a curve, at 7 bits or more.
const FAINTEST: u8 = 8;

/// A light that a board can give, from 0 to 1, and the channel that is stored for it.
#[derive(Clone, Copy)]
struct Shade {
    light: f32,
    channel: u8,
}

/// The light that a channel stands for. With no curve, the power lies between sRGB's and the square of `GAMMA`.
fn light_of(channel: u8, curve: Option<Curve>) -> f32 {
    curve.map_or_else(|| (f32::from(channel) / 255.0).powf(2.1), |curve| curve.light(channel))
}

/// From the darkest up. An on/off board ignores its curve.
fn shades(bits: u8, curve: Option<Curve>) -> Vec<Shade> {
    let top: usize = (1 << bits) - 1;
    let Some(curve) = curve.filter(|_| bits > 1) else {
        let channels = (0..=top).map(|level| (level * 255 / top) as u8);
        return channels
            .map(|channel| Shade { light: light_of(channel, curve), channel })
            .collect();
    };
    let shade = |level: usize| {
        let light = level as f32 / top as f32;
        let distance = |channel: &u8| (curve.light(*channel) - light).abs();
        let channels = (FAINTEST..=u8::MAX).filter(|&channel| curve.level(channel, bits) == level);
        let channel = if level == 0 {
            0
        } else {
            channels.min_by(|a, b| distance(a).total_cmp(&distance(b)))?
        };
        Some(Shade { light, channel })
    };
    (0..=top).filter_map(shade).collect()
}

pub fn reduce(
    picture: &mut RgbaImage,
    leds: Leds,
    (bits, curve): (u8, Option<Curve>),
    dither: bool,
) {
    picture.pixels_mut().for_each(|Rgba(color)| *color = on_leds(*color, leds));
    let shades = shades(bits, curve);
    match curve.filter(|_| bits > 1) {
        _ if dither => diffuse(picture, &shades, curve),
        Some(curve) => picture
            .pixels_mut()
            .for_each(|Rgba(color)| merge(&mut color[..3], &shades, (bits, curve))),
        None => {
            let nearest =
                |value: u8| shades[(usize::from(value) * (shades.len() - 1) + 127) / 255].channel;
            picture.iter_mut().for_each(|value| *value = nearest(*value));
        }
    }
}

/// Stores the colours that the board shows alike as one. A dark colour's levels depend on each other, so it stays.
fn merge(color: &mut [u8], shades: &[Shade], (bits, curve): (u8, Curve)) {
    if color.iter().all(|&channel| curve.level(channel, bits) <= 1) {
        return;
    }
    for channel in color {
        let level = curve.level(*channel, bits);
        let is_lifted = level == 0 && bits >= 7;
        let shade = shades.iter().find(|shade| curve.level(shade.channel, bits) == level);
        *channel = shade
            .filter(|_| !is_lifted && *channel >= FAINTEST)
            .map_or(*channel, |shade| shade.channel);
    }
}

/// The eye adds up light, not channel values, so it is the light's error that is passed on.
fn diffuse(picture: &mut RgbaImage, shades: &[Shade], curve: Option<Curve>) {
    let lights: Vec<f32> = shades.iter().map(|shade| shade.light).collect();
    let no_errors: Vec<[f32; 3]> = vec![[0.0; 3]; picture.width() as usize + 2];
    let mut errors = [no_errors.clone(), no_errors.clone()];
    for row in picture.rows_mut() {
        for (Rgba(color), x) in row.zip(1_usize..).filter(|(pixel, _)| pixel.0 != CLEAR) {
            for (channel, value) in color[..3].iter_mut().enumerate() {
                let wanted = light_of(*value, curve) + errors[0][x][channel];
                let above =
                    lights.partition_point(|&light| light < wanted).clamp(1, lights.len() - 1);
                let level =
                    above - usize::from(wanted - lights[above - 1] < lights[above] - wanted);
                *value = shades[level].channel;
                for (right, down, share) in NEIGHBOURS {
                    errors[down][x.wrapping_add_signed(right)][channel] +=
                        (wanted - lights[level]) * share / 16.0;
                }
            }
        }
        errors.swap(0, 1);
        errors[1].clone_from(&no_errors);
    }
}
