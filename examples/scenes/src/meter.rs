//! A stereo spectrum meter with peak hold, for 32x32.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use crate::{Drawn, Screen, paint};

/// Bands on each side.
pub const BANDS: usize = 7;
const HEIGHT: u8 = 32;
/// An MSGEQ7 gives up to about this much of 255 in silence.
const NOISE: u8 = 31;
/// Updates for which a peak stands before it falls.
const HOLD: u8 = 25;

#[derive(Clone, Copy, Default)]
struct Bar {
    height: u8,
    peak: u8,
    held_for: u8,
}

/// Seven bars for the left side, then seven for the right. Each is two LEDs wide.
#[derive(Default)]
pub struct Meter([[Bar; BANDS]; 2]);

impl Meter {
    /// Takes a reading from 0 to 255 for each band of each side, about fifty times a second.
    pub fn update(&mut self, readings: &[[u8; BANDS]; 2]) {
        for (bar, reading) in self.0.as_flattened_mut().iter_mut().zip(readings.as_flattened()) {
            bar.height = reading.saturating_sub(NOISE) / 7;
            if bar.height >= bar.peak {
                (bar.peak, bar.held_for) = (bar.height, 0);
            } else if bar.held_for < HOLD {
                bar.held_for += 1;
            } else {
                bar.peak -= 1;
            }
        }
    }

    /// Bars go from green to orange, and peaks are red.
    pub fn draw<S: Screen>(&self, screen: &mut S) -> Drawn<S> {
        paint(screen, 0, |x, y| {
            let band = usize::from((x % 16).wrapping_sub(1) / 2);
            match (self.0[usize::from(x >= 16)].get(band), HEIGHT - y) {
                (Some(bar), level) if level == bar.peak => Rgb888::RED,
                (Some(bar), level) if level <= bar.height => {
                    Rgb888::new(8 * (level - 1), 255 - 4 * level, 0)
                }
                _ => Rgb888::BLACK,
            }
        })
    }
}
