//! The boards, built from models of their chips.

pub mod bicolor;
mod chips;
pub mod colorduino;
pub mod custom;
pub mod decade;
pub mod hub75;
pub mod mono;
pub mod p10;
pub mod rgb595;

use crate::PS_PER_NS;
use crate::light::Shape;
use crate::lines::{Input, Lines};
use crate::timing::Timing;

pub trait Model: Send {
    fn inputs(&self) -> Vec<Input>;
    fn matrix(&self) -> Matrix;
    fn timing(&self) -> Timing {
        Timing::HC595
    }
    /// The clocks from one latch to the next that are right, the usual count first.
    fn clocks(&self) -> Vec<usize>;
    fn power_up(&mut self, noise: &mut Noise);
    /// Acts on an input that has just changed. Returns whether the light may have changed.
    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool;
    fn drive(&self, lines: &Lines, build: Build) -> Drive;
    fn as_pwm(&self) -> Option<&hub75::PwmPanels> {
        None
    }
}

/// How a home-built board differs from the published one.
#[derive(Clone, Copy, Default)]
pub struct Build {
    pub inverted_columns: bool,
    pub inverted_rows: bool,
    pub grounded_enable: bool,
}

impl Build {
    fn rows(self, levels: u32, count: usize) -> u64 {
        u64::from(if self.inverted_rows { !levels } else { levels }) & ((1 << count) - 1)
    }

    fn columns(self, levels: impl IntoIterator<Item = bool>) -> Vec<(usize, f64)> {
        let lit =
            levels.into_iter().enumerate().filter(|&(_, level)| level != self.inverted_columns);
        lit.map(|(column, _)| (column, 1.0)).collect()
    }
}

/// What the drivers put on the row and column lines.
pub struct Drive {
    /// A bit for each selected row line.
    pub rows: u64,
    pub enabled: bool,
    /// The lit column lines, with their duty.
    pub columns: Vec<(usize, f64)>,
    /// The duty of a column at its top level.
    pub top_duty: f64,
}

/// The LEDs between the lines.
#[derive(Clone)]
pub struct Matrix {
    pub shape: Shape,
    /// For each row line and column line, the index of its LED in the light.
    pub leds: Vec<Vec<Option<usize>>>,
    /// Where LEDs are lit one at a time: the turns that each row line takes in a frame.
    pub turns: Option<Vec<usize>>,
    /// How long a row conducts after it is deselected.
    pub turn_off: u64,
}

impl Matrix {
    /// A matrix with an LED at every crossing. `led` gives the x, y and channel at a row line and a
    /// column line.
    fn new(
        (width, height, channels): (usize, usize, usize),
        rows: usize,
        turn_off_ns: u64,
        led: impl Fn(usize, usize) -> (usize, usize, usize),
    ) -> Self {
        let columns = width * height * channels / rows;
        Self::with_columns((width, height, channels), (rows, columns), turn_off_ns, led)
    }

    /// As `new`, for LEDs that need not fill their rectangle.
    fn with_columns(
        (width, height, channels): (usize, usize, usize),
        (rows, columns): (usize, usize),
        turn_off_ns: u64,
        led: impl Fn(usize, usize) -> (usize, usize, usize),
    ) -> Self {
        let index = |(x, y, channel): (usize, usize, usize)| Some(3 * (y * width + x) + channel);
        Self {
            shape: Shape { width, height, channels, red_gain: 1.0 },
            leds: (0..rows)
                .map(|row| (0..columns).map(|column| index(led(row, column))).collect())
                .collect(),
            turns: None,
            turn_off: turn_off_ns * PS_PER_NS,
        }
    }

    pub fn turns_of(&self, row: usize) -> usize {
        self.turns.as_ref().map_or(1, |turns| turns[row])
    }
}

/// What flip-flops hold at power-up: a seeded sequence, or zeroes.
pub struct Noise(Option<u64>);

impl Noise {
    pub fn new(seed: Option<u64>) -> Self {
        Self(seed)
    }

    fn below(&mut self, limit: u32) -> u32 {
        let Some(state) = &mut self.0 else { return 0 };
        // Knuth's 64-bit linear congruential generator, whose high bits are the good ones.
        *state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (*state >> 33) as u32 % limit
    }
}
