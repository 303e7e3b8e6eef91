//! Four 74HC595s: one sources the rows, three sink the colours.

use super::chips::{Register, hc595};
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role};

const OE_N: usize = 3;

pub struct Rgb595 {
    /// The place of the row register in the shift order. Blue, green and red take the others.
    rows_at: usize,
    chain: Register,
}

impl Rgb595 {
    pub fn new(rows_at: usize) -> Self {
        assert!(rows_at < 4, "the chain has four registers");
        Self { rows_at, chain: Register::new(32) }
    }
}

impl Model for Rgb595 {
    fn inputs(&self) -> Vec<Input> {
        hc595::inputs_and(&[("OE_N", Role::Enable)])
    }

    fn matrix(&self) -> Matrix {
        Matrix::new((8, 8, 3), 8, 4_000, |row, column| (7 - column % 8, row, 2 - column / 8))
    }

    fn clocks(&self) -> Vec<usize> {
        vec![32]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 1);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        hc595::edge(&mut self.chain, input, lines)
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let mut sinks: Vec<bool> = self.chain.levels().collect();
        let rows = sinks
            .drain(8 * self.rows_at..8 * self.rows_at + 8)
            .fold(0, |rows, high| rows << 1 | u32::from(high));
        let columns = build.columns(sinks.into_iter().map(|high| !high));
        Drive { rows: build.rows(rows, 8), enabled: !lines.high(OE_N), columns, top_duty: 1.0 }
    }
}
