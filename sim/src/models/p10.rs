//! P10 (HUB12) modules of 32x16: sixteen 74HC595s sink the columns, and a 74HC138 feeds the rows.

use super::chips::{Register, hc595};
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role, Rule};

const OE: usize = 3;
const A: usize = 4;
const STAGES: usize = 128;

pub struct P10 {
    across: usize,
    down: usize,
    chain: Register,
}

impl P10 {
    pub fn new(across: usize, down: usize) -> Self {
        assert!(across > 0 && down > 0, "a wall needs at least one module");
        Self { across, down, chain: Register::new(across * down * STAGES) }
    }
}

impl Model for P10 {
    fn inputs(&self) -> Vec<Input> {
        hc595::inputs_and(&[("OE", Role::Plain), ("A", Role::Plain), ("B", Role::Plain)])
    }

    /// From the far end, the registers climb each strip of eight columns, from the left strip on.
    fn matrix(&self) -> Matrix {
        let mut corners = Vec::new();
        for (row, column) in
            (0..self.down).flat_map(|row| (0..self.across).map(move |column| (row, column)))
        {
            for strip in [0, 8, 16, 24] {
                corners.extend([12, 8, 4, 0].map(|top| (32 * column + strip, 16 * row + top)));
            }
        }
        Matrix::new((32 * self.across, 16 * self.down, 1), 4, 4_000, |address, stage| {
            let (left, top) = corners[stage / 8];
            (left + stage % 8, top + address, 0)
        })
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.chain.outputs.len()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 1);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        lines.check(input >= A && lines.is_lit, Rule::RowChangeWhileLit);
        hc595::edge(&mut self.chain, input, lines)
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let columns = build.columns(self.chain.levels().map(|high| !high));
        Drive { rows: 1 << lines.bits(A, 2), enabled: lines.high(OE), columns, top_duty: 1.0 }
    }
}
