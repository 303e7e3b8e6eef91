//! What the light meter reports: how long each LED was lit, and the figures that follow from that.

use std::iter::Sum;

/// The light that a board gave off over some time.
///
/// Times are in nanoseconds at full current; on the DM163 they are multiplied by its duty.
#[derive(Clone, Debug, Default)]
pub struct Light {
    pub(crate) shape: Shape,
    /// Three values for each pixel, row by row.
    pub(crate) lit: Vec<f64>,
    /// For each row line, the light of an LED that is on whenever it can be.
    pub(crate) full: Vec<f64>,
    pub(crate) stray: f64,
    pub(crate) duration: f64,
    pub(crate) frames: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Shape {
    pub width: usize,
    pub height: usize,
    pub channels: usize,
    /// How much brighter red looks than the other colours at the same duty.
    pub red_gain: f64,
}

impl Light {
    /// Light to render that comes from no board: each LED's share of the full light, as `[y][x][channel]`.
    ///
    /// # Panics
    ///
    /// If the rows differ in length.
    pub fn of_shares(shares: &[Vec<[f64; 3]>]) -> Self {
        let (width, height) = (shares.first().map_or(0, Vec::len), shares.len());
        assert!(shares.iter().all(|row| row.len() == width), "the rows differ in length");
        let shape = Shape { width, height, channels: 3, red_gain: 1.0 };
        Self {
            shape,
            lit: shares.concat().into_flattened(),
            full: vec![1.0],
            duration: 1.0,
            ..Self::default()
        }
    }

    /// LEDs across and down.
    pub fn size(&self) -> (usize, usize) {
        (self.shape.width, self.shape.height)
    }

    /// How long a pixel's red, green and blue LED were lit. A single colour counts as red.
    ///
    /// # Panics
    ///
    /// If the pixel is not on the board.
    pub fn lit_ns(&self, x: usize, y: usize) -> [f64; 3] {
        assert!(x < self.shape.width && y < self.shape.height, "no LED at {x}, {y}");
        let at = 3 * (y * self.shape.width + x);
        [self.lit[at], self.lit[at + 1], self.lit[at + 2]]
    }

    /// How long an LED at the top level was lit, or would have been.
    pub fn full_ns(&self) -> f64 {
        self.full.iter().copied().fold(0.0, f64::max)
    }

    /// The share of the time for which an LED at the top level is lit.
    pub fn duty(&self) -> f64 {
        ratio(self.full_ns(), self.duration)
    }

    /// The share of the time for which some row is on. With no enable, only rows with a lit LED count. It falls
    /// as a board is dimmed, which a rendered picture does not show.
    pub fn strength(&self) -> f64 {
        ratio(self.full.iter().sum(), self.duration)
    }

    /// Passes over all rows a second.
    ///
    /// That is the frame rate of a driver that finishes each row before the next, as ledmux does.
    pub fn frame_rate(&self) -> f64 {
        ratio(self.frames * 1e9, self.duration)
    }

    /// The time covered.
    pub fn duration_ns(&self) -> f64 {
        self.duration
    }

    /// Ghosting: the light, summed over all LEDs, of rows still fading under another row's data.
    pub fn stray_ns(&self) -> f64 {
        self.stray
    }

    /// Whether no LED was lit at all.
    pub fn is_dark(&self) -> bool {
        self.lit.iter().all(|&lit| lit == 0.0)
    }

    /// Each LED's share of [`full_ns`](Self::full_ns), as `[y][x][channel]`.
    pub fn shares(&self) -> Vec<Vec<[f64; 3]>> {
        let full = self.full_ns();
        self.map(|lit| lit.map(|lit| ratio(lit, full)))
    }

    /// Each LED's nearest level at a depth of 1 to 8 bits, as `[y][x][channel]`.
    pub fn levels(&self, bits: u8) -> Vec<Vec<[u8; 3]>> {
        let (full, top) = (self.full_ns(), 2_f64.powi(bits.into()) - 1.0);
        self.map(|lit| lit.map(|lit| (ratio(lit, full) * top).round() as u8))
    }

    /// A line for each row and a letter for each pixel: `.RGYBMCW`, by the LEDs over half lit.
    pub fn ascii(&self) -> String {
        let letter = |&[red, green, blue]: &[u8; 3]| {
            b".RGYBMCW"[usize::from(red.min(1) | green.min(1) << 1 | blue.min(1) << 2)] as char
        };
        self.levels(1).iter().map(|row| row.iter().map(letter).collect::<String>() + "\n").collect()
    }

    /// Whole lit nanoseconds: a line for each row, pixels split by spaces and colours by commas.
    pub fn table(&self) -> String {
        let pixels = self.map(|lit| {
            lit[..self.shape.channels]
                .iter()
                .map(|lit| format!("{:.0}", lit.round()))
                .collect::<Vec<_>>()
                .join(",")
        });
        pixels.iter().map(|row| row.join(" ") + "\n").collect()
    }

    fn map<T>(&self, pixel: impl Fn([f64; 3]) -> T) -> Vec<Vec<T>> {
        (0..self.shape.height)
            .map(|y| (0..self.shape.width).map(|x| pixel(self.lit_ns(x, y))).collect())
            .collect()
    }

    pub(crate) fn since(&self, earlier: &Self) -> Self {
        Self { frames: self.frames - earlier.frames, ..self.combine(earlier, -1.0) }
    }

    fn combine(&self, other: &Self, sign: f64) -> Self {
        let each = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a + sign * b).collect();
        Self {
            shape: self.shape,
            lit: each(&self.lit, &other.lit),
            full: each(&self.full, &other.full),
            stray: self.stray + sign * other.stray,
            duration: self.duration + sign * other.duration,
            frames: self.frames + other.frames,
        }
    }
}

/// Adds up stretches of time on one board.
impl Sum for Light {
    fn sum<I: Iterator<Item = Self>>(lights: I) -> Self {
        lights.reduce(|sum, light| sum.combine(&light, 1.0)).unwrap_or_default()
    }
}

fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}
