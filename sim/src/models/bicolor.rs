//! 74HC595s on the columns, and 74HC238s, which always select some row, on the rows.

use super::chips::{Register, hc595};
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role, Rule};

const BLANK: usize = 3;
const ADDRESS: usize = 4;

pub struct Bicolor {
    width: usize,
    rows: usize,
    chain: Register,
}

impl Bicolor {
    pub fn new(width: usize, height: usize) -> Self {
        assert!(width > 0 && width.is_multiple_of(8), "a bicolor board's width is a multiple of 8");
        assert!(
            (2..=64).contains(&height) && height.is_multiple_of(2),
            "a bicolor board's height is even, up to 64"
        );
        Self { width, rows: height / 2, chain: Register::new(4 * width) }
    }

    fn address_lines(&self) -> usize {
        self.rows.next_power_of_two().ilog2().max(1) as usize
    }
}

impl Model for Bicolor {
    fn inputs(&self) -> Vec<Input> {
        let address = ["ROW_A", "ROW_B", "ROW_C", "ROW_D", "ROW_E"].map(|name| (name, Role::Plain));
        hc595::inputs_and(&[&[("BLANK", Role::Enable)], &address[..self.address_lines()]].concat())
    }

    fn matrix(&self) -> Matrix {
        Matrix::new((self.width, 2 * self.rows, 2), self.rows, 4_000, |row, column| {
            let bank = column / self.width;
            (column % self.width, row + bank % 2 * self.rows, bank / 2)
        })
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.chain.outputs.len()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 1);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        lines.check(input >= ADDRESS && lines.is_lit, Rule::RowChangeWhileLit);
        hc595::edge(&mut self.chain, input, lines)
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let address = build.rows(lines.bits(ADDRESS, self.address_lines()), self.address_lines());
        let rows = 1 << address & ((1 << self.rows) - 1);
        Drive {
            rows,
            enabled: !lines.high(BLANK),
            columns: build.columns(self.chain.levels()),
            top_duty: 1.0,
        }
    }
}
