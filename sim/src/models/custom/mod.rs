//! Matrices whose wiring the user states: on plain pins, charlieplexed, or on a chain of registers.

mod pins;
mod registers;

pub use pins::OnPins;
pub use registers::{OnRegisters, RegisterRows};

use super::Matrix;
use crate::PS_PER_NS;
use crate::light::Shape;

/// The row line and the column line between which each LED of a matrix is soldered.
///
/// The rows are the side that is scanned. They are the anodes, so an LED lights while its row is high
/// and its column low. For the opposite, add [`inverted_rows`](crate::Board::inverted_rows) and
/// [`inverted_columns`](crate::Board::inverted_columns) to the board.
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use ledmux_sim::{Board, Wiring};
///
/// // Three by two, with the columns soldered on from right to left.
/// let board = Board::on_pins(Wiring::new(3, 2, 1, |x, y, _color| (y, 2 - x)));
/// board.pin("ROW1").set_high()?;
/// board.pin("COL0").set_low()?;
/// board.delay().delay_us(100);
/// assert_eq!(board.take_light().ascii(), "...\n..R\n");
/// # Ok::<(), ledmux_sim::Failure>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Wiring {
    shape: Shape,
    /// For each row line and column line, the index of their LED in the light.
    leds: Vec<Vec<Option<usize>>>,
    is_one_at_a_time: bool,
}

impl Wiring {
    /// A matrix with one to three `colors`. `lines` gives the row line and the column line for an x, a y
    /// and a colour, or `None` where there is no LED.
    ///
    /// # Panics
    ///
    /// If there is no LED, if two have the same lines, or if a row line is above 63.
    pub fn new<L: Into<Option<(usize, usize)>>>(
        width: usize,
        height: usize,
        colors: usize,
        lines: impl Fn(usize, usize, usize) -> L,
    ) -> Self {
        assert!((1..=3).contains(&colors), "a matrix has one to three colours");
        let mut leds: Vec<Vec<Option<usize>>> = Vec::new();
        for led in (0..3 * width * height).filter(|led| led % 3 < colors) {
            let (x, y) = (led / 3 % width, led / 3 / width);
            let Some((row, column)) = lines(x, y, led % 3).into() else { continue };
            assert!(row < 64, "the row lines are 0 to 63");
            leds.resize(leds.len().max(row + 1), Vec::new());
            let row = &mut leds[row];
            row.resize(row.len().max(column + 1), None);
            assert!(row[column].replace(led).is_none(), "the LED at {x}, {y} has another's lines");
        }
        let columns = leds.iter().map(Vec::len).max().expect("a matrix needs an LED");
        leds.iter_mut().for_each(|row| row.resize(columns, None));
        let shape = Shape { width, height, channels: colors, red_gain: 1.0 };
        Self { shape, leds, is_one_at_a_time: false }
    }

    /// Says that a row line takes a turn of its own for each of its LEDs.
    ///
    /// Lighting two LEDs together then breaks a rule, and levels and frames count by those turns.
    pub fn one_at_a_time(self) -> Self {
        Self { is_one_at_a_time: true, ..self }
    }

    /// The micro:bit v1, whose 5x5 is wired as three rows of nine.
    pub fn microbit_v1() -> Self {
        // The tens are the row, and the ones the column.
        const LINES: [[usize; 5]; 5] = [
            [0, 13, 1, 14, 2],
            [23, 24, 25, 26, 27],
            [11, 8, 12, 28, 10],
            [7, 6, 5, 4, 3],
            [22, 16, 20, 15, 21],
        ];
        Self::new(5, 5, 1, |x, y, _| (LINES[y][x] / 10, LINES[y][x] % 10))
    }

    /// The LoL Shield. Its lines 0 to 11 are D2 to D13, and its rows are the cathodes.
    pub(crate) fn lol_shield() -> Self {
        Self::new(14, 9, 1, |x, y, _| {
            let own = 13 - y;
            let (anode, cathode) = match x {
                ..8 => (own, (5..=13).filter(|&pin| pin != own).nth(x).unwrap_or_default()),
                8 | 10 | 12 => (own, 8 - x / 2),
                _ => (8 - x / 2, own),
            };
            (cathode - 2, anode - 2)
        })
    }

    /// The Uno R4 WiFi. Its rows are the anodes.
    pub(crate) fn uno_r4() -> Self {
        let pairs = (1..11).flat_map(|k| (0..k).flat_map(move |j| [(j, k), (k, j)]));
        let pairs: Vec<(usize, usize)> = pairs.collect();
        Self::new(12, 8, 1, |x, y, _| pairs[12 * y + x]).one_at_a_time()
    }

    fn rows(&self) -> usize {
        self.leds.len()
    }

    fn columns(&self) -> usize {
        self.leds[0].len()
    }

    fn matrix(&self, turn_off_ns: u64) -> Matrix {
        let turns = |row: &Vec<Option<usize>>| row.iter().flatten().count().max(1);
        Matrix {
            shape: self.shape,
            leds: self.leds.clone(),
            turns: self.is_one_at_a_time.then(|| self.leds.iter().map(turns).collect()),
            turn_off: turn_off_ns * PS_PER_NS,
        }
    }
}
