//! A DM163 on the columns and an M54564 on the rows.

use super::chips::Register;
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role, Rule, inputs};
use crate::timing::Timing;

const SIN: usize = 0;
const DCK: usize = 1;
const LAT: usize = 2;
const SELBK: usize = 3;
const RST_N: usize = 4;
const ROWS: usize = 5;

pub struct Colorduino {
    balance: Register,
    pixels: Register,
}

impl Colorduino {
    pub fn new() -> Self {
        Self { balance: Register::new(24 * 6), pixels: Register::new(24 * 8) }
    }
}

/// A bank's comparator is on while its counter is below the value, so never all the time.
fn duties(bank: &Register, bits: usize) -> impl Iterator<Item = f64> {
    let value = |stages: &[u8]| stages.iter().fold(0.0, |value, &bit| 2.0 * value + f64::from(bit));
    bank.outputs.chunks(bits).map(move |stages| value(stages) / f64::from(1 << bits))
}

impl Model for Colorduino {
    fn inputs(&self) -> Vec<Input> {
        let control = [
            ("SIN", Role::Data),
            ("DCK", Role::Clock),
            ("LAT", Role::Latch),
            ("SELBK", Role::Data),
            ("RST_N", Role::Plain),
        ];
        let rows = (0..8).map(|row| Input { name: format!("ROW{row}"), role: Role::Plain });
        inputs(&control).into_iter().chain(rows).collect()
    }

    fn matrix(&self) -> Matrix {
        let mut matrix =
            Matrix::new((8, 8, 3), 8, 5_000, |row, column| (7 - column / 3, row, 2 - column % 3));
        // The usual matrix looks white at a balance of 25, 63, 63.
        matrix.shape.red_gain = 63.0 / 25.0;
        matrix
    }

    fn timing(&self) -> Timing {
        Timing::DM163
    }

    fn clocks(&self) -> Vec<usize> {
        vec![24 * 8, 24 * 6]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        *self = Self::new();
        self.pixels.power_up(noise, 1);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        // The bank must hold until the latch has taken its data.
        lines.check(input == SELBK && lines.has_just_latched(), Rule::Setup);
        match (input, lines.high(input)) {
            (RST_N, false) => *self = Self::new(),
            _ if !lines.high(RST_N) => {}
            (DCK, true) if lines.high(SELBK) => self.pixels.shift(lines.bits(SIN, 1)),
            (DCK, true) => self.balance.shift(lines.bits(SIN, 1)),
            (LAT, false) => {
                [&mut self.balance, &mut self.pixels].into_iter().for_each(Register::latch)
            }
            _ => {}
        }
        input == LAT || input >= RST_N
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let duties = duties(&self.balance, 6)
            .zip(duties(&self.pixels, 8))
            .map(|(balance, pixel)| balance * pixel);
        let columns = duties.enumerate().filter(|&(_, duty)| duty > 0.0).collect();
        Drive {
            rows: build.rows(lines.bits(ROWS, 8), 8),
            enabled: true,
            columns,
            top_duty: 63.0 / 64.0 * 255.0 / 256.0,
        }
    }
}
