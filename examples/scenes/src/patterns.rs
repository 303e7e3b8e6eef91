//! Scenes that are worked out pixel by pixel.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use crate::{Drawn, Screen, paint, size};

/// Two parabolas that pass for a sine, from 0 to 255 with a period of 256.
fn wave(phase: u8) -> u8 {
    let half = u16::from(phase % 128);
    let height = (half * (128 - half) / 32).min(127) as u8;
    if phase < 128 { 128 + height } else { 127 - height }
}

/// Once round the colour circle in 256 steps.
pub fn hue(angle: u8) -> Rgb888 {
    let channel = |peak: u8| {
        let distance = (angle.wrapping_sub(peak) as i8).unsigned_abs();
        (u16::from(85_u8.saturating_sub(distance)) * 6).min(255) as u8
    };
    Rgb888::new(channel(0), channel(85), channel(170))
}

/// Runs from 0 to `most` and back.
fn bounce(step: u16, most: u8) -> u8 {
    let step = (step % (2 * u16::from(most))) as u8;
    if step > most { 2 * most - step } else { step }
}

/// Drifting waves of colour.
#[inline(never)]
pub fn plasma<S: Screen>(screen: &mut S, ms: u16) -> Drawn<S> {
    let (time, zoom) = ((ms / 16) as u8, (128 / size(screen).1).min(12));
    paint(screen, 0, |x, y| {
        let (x, y) = (x.wrapping_mul(zoom), y.wrapping_mul(zoom));
        let across = wave(x.wrapping_add(time)) / 2;
        let down = wave(y.wrapping_add(wave(x.wrapping_sub(time)) / 4).wrapping_sub(time)) / 2;
        hue((across + down).wrapping_add(time))
    })
}

/// A turning disc of all hues.
#[inline(never)]
pub fn color_wheel<S: Screen>(screen: &mut S, ms: u16) -> Drawn<S> {
    let (width, height) = size(screen);
    paint(screen, 0, |x, y| {
        // In half pixels from the middle, so neither is ever 0.
        let (across, down) = ((2 * x + 1).abs_diff(width), (2 * y + 1).abs_diff(height));
        let (across, down) = (u16::from(across), u16::from(down));
        if across * across + down * down > u16::from(height) * u16::from(height) {
            return Rgb888::BLACK;
        }
        let quarter = (64 * down / (across + down).max(1)) as u8;
        let half = if 2 * x < width { 128 - quarter } else { quarter };
        let angle = if 2 * y < height { half.wrapping_neg() } else { half };
        hue(angle.wrapping_add((ms / 16) as u8))
    })
}

/// All 256 mixtures of 16 reds and 16 greens.
#[inline(never)]
pub fn color_chart<S: Screen>(screen: &mut S) -> Drawn<S> {
    let (width, height) = size(screen);
    let channel = |at: u8, side: u8| (16 * u16::from(at) / u16::from(side)) as u8 * 17;
    paint(screen, 0, |x, y| Rgb888::new(channel(x, width), channel(y, height), 0))
}

/// A ball and a diamond that bounce over a moving rainbow, below row `top`.
#[inline(never)]
pub fn shapes<S: Screen>(screen: &mut S, top: u8, ms: u16) -> Drawn<S> {
    const RADIUS: u8 = 5;
    let ((width, height), step) = (size(screen), ms / 64);
    let floor = height - 3;
    let place = |across: u16, down: u16| {
        let x = RADIUS + bounce(across, width - 2 * RADIUS - 1);
        (x, top + RADIUS + bounce(down, floor - top - 2 * RADIUS - 1))
    };
    let (ball, diamond) = (place(step, step), place(step + u16::from(width), step / 2 + 7));
    let ball_color = hue((ms / 16) as u8);
    paint(screen, top, |x, y| {
        let (across, down) = (x.abs_diff(ball.0), y.abs_diff(ball.1));
        if y >= floor {
            hue(x.wrapping_add(step as u8).wrapping_mul(8))
        } else if across <= RADIUS
            && down <= RADIUS
            && across * across + down * down < RADIUS * (RADIUS + 1)
        {
            ball_color
        } else if x.abs_diff(diamond.0) + y.abs_diff(diamond.1) == RADIUS {
            Rgb888::CYAN
        } else {
            Rgb888::BLACK
        }
    })
}
