//! Judges light against the still picture.

use ledmux_sim::Light;

fn channel(x: usize, y: usize, color: usize) -> usize {
    (37 * x + 101 * y + 59 * color + 11 * x * y) % 251
}

/// Each LED's channel in the picture, and its share of the full light.
pub fn leds(light: &Light) -> Vec<(usize, f64)> {
    let mut leds = Vec::new();
    for (y, row) in light.shares().into_iter().enumerate() {
        for (x, pixel) in row.into_iter().enumerate() {
            leds.extend((0..3).map(|color| (channel(x, y, color), pixel[color])));
        }
    }
    leds
}

/// The worst LED's distance from its level, in levels. Light at level 0 is infinitely far off.
///
/// At 12 bits the channels have passed the CIE curve, and so may lie between two levels. The error
/// is then the distance from a whole level, or infinite if that is no neighbour of the curve.
pub fn level_error(light: &Light, bits: u8) -> f64 {
    let top = (1 << bits) - 1;
    let error = |(channel, share): (usize, f64)| {
        let seen = share * top as f64;
        let wanted = if bits > 8 { seen.round() } else { (channel & top) as f64 };
        let is_off_the_curve = bits > 8 && (wanted - cie(channel) * top as f64).abs() >= 1.0;
        if is_off_the_curve || channel & top == 0 && seen > 0.0 {
            f64::INFINITY
        } else {
            (seen - wanted).abs()
        }
    };
    leds(light).into_iter().map(error).fold(0.0, f64::max)
}

/// The worst level error on PWM chips, whose full light is one level above the top.
pub fn pwm_error(light: &Light, bits: u8) -> f64 {
    let error = |(channel, share): (usize, f64)| {
        (share * f64::from(1 << bits) - (channel % (1 << bits)) as f64).abs()
    };
    leds(light).into_iter().map(error).fold(0.0, f64::max)
}

fn cie(channel: usize) -> f64 {
    let lightness = channel as f64 / 2.55;
    if lightness <= 8.0 { lightness / 903.3 } else { ((lightness + 16.0) / 116.0).powi(3) }
}
