//! 74HC595s that are always enabled on the columns, and a 74HC4017 on the rows.

use super::chips::{Register, hc595};
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role};

const ROW_CLOCK: usize = 3;
const ROW_RESET: usize = 4;
const STATES: u32 = 10;

pub struct Decade {
    height: usize,
    chain: Register,
    count: u32,
}

impl Decade {
    pub fn new(width: usize, height: usize) -> Self {
        assert!(width > 0 && width.is_multiple_of(8), "a decade board's width is a multiple of 8");
        assert!((1..=10).contains(&height), "a decade board has 1 to 10 rows");
        Self { height, chain: Register::new(width), count: 0 }
    }
}

impl Model for Decade {
    fn inputs(&self) -> Vec<Input> {
        hc595::inputs_and(&[("ROW_CLOCK", Role::Strobe), ("ROW_RESET", Role::Strobe)])
    }

    fn matrix(&self) -> Matrix {
        Matrix::new(
            (self.chain.outputs.len(), self.height, 1),
            self.height,
            4_000,
            |row, column| (column, row, 0),
        )
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.chain.outputs.len()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 1);
        self.count = noise.below(STATES);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        if lines.high(ROW_RESET) {
            self.count = 0;
        } else if input == ROW_CLOCK && lines.high(ROW_CLOCK) {
            self.count = (self.count + 1) % STATES;
        }
        hc595::edge(&mut self.chain, input, lines)
    }

    fn drive(&self, _: &Lines, build: Build) -> Drive {
        let columns = build.columns(self.chain.levels());
        let rows = 1 << self.count & ((1 << self.height) - 1);
        Drive { rows, enabled: true, columns, top_duty: 1.0 }
    }
}
