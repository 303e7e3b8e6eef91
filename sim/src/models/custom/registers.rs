//! A chain of 74HC595s with any LED's column on any output.

use super::Wiring;
use crate::lines::{Input, Lines, Role, Rule, numbered};
use crate::models::chips::{Register, hc595};
use crate::models::{Build, Drive, Matrix, Model, Noise};

const OE_N: usize = 3;
const ROW_LINES: usize = 4;

/// What drives the rows of a [`Board::on_registers`](crate::Board::on_registers).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegisterRows {
    /// These outputs of the chain, for row line 0 and up.
    Outputs(Vec<usize>),
    /// A 74HC238 on `A` and up.
    Binary,
    /// A pin for each row, `ROW0` and up.
    Pins,
}

pub struct OnRegisters {
    wiring: Wiring,
    rows: RegisterRows,
    chain: Register,
}

impl OnRegisters {
    pub fn new(wiring: Wiring, registers: usize, rows: RegisterRows) -> Self {
        assert!(wiring.columns() <= 8 * registers, "a column lies beyond the last register");
        if let RegisterRows::Outputs(outputs) = &rows {
            assert!(outputs.len() == wiring.rows(), "each row line needs one output");
            let exist = outputs.iter().all(|&output| output < 8 * registers);
            assert!(exist, "a row lies beyond the last register");
        }
        Self { wiring, rows, chain: Register::new(8 * registers) }
    }

    /// Output 0 is QA of the register at the input, which holds the bit that was shifted last.
    fn is_high(&self, output: usize) -> bool {
        self.chain.outputs[self.chain.outputs.len() - 1 - output] != 0
    }
}

impl Model for OnRegisters {
    fn inputs(&self) -> Vec<Input> {
        let (mut inputs, rows) = (hc595::inputs_and(&[("OE_N", Role::Enable)]), self.wiring.rows());
        match self.rows {
            RegisterRows::Outputs(_) => {}
            RegisterRows::Binary => {
                let letters = ('A'..).take(rows.next_power_of_two().ilog2().max(1) as usize);
                inputs.extend(letters.map(|name| Input { name: name.into(), role: Role::Plain }));
            }
            RegisterRows::Pins => inputs.extend(numbered("ROW", rows, Role::Plain)),
        }
        inputs
    }

    fn matrix(&self) -> Matrix {
        self.wiring.matrix(4_000)
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.chain.outputs.len()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 1);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        lines.check(input >= ROW_LINES && lines.is_lit, Rule::RowChangeWhileLit);
        hc595::edge(&mut self.chain, input, lines)
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let is_row_high = |row: usize| match &self.rows {
            RegisterRows::Outputs(outputs) => self.is_high(outputs[row]),
            RegisterRows::Binary => {
                lines.bits(ROW_LINES, lines.inputs.len() - ROW_LINES) as usize == row
            }
            RegisterRows::Pins => lines.high(ROW_LINES + row),
        };
        let rows = (0..self.wiring.rows()).filter(|&row| is_row_high(row) != build.inverted_rows);
        let has_an_led = |column: usize| self.wiring.leds.iter().any(|row| row[column].is_some());
        let mut columns =
            build.columns((0..self.wiring.columns()).map(|column| !self.is_high(column)));
        columns.retain(|&(column, _)| has_an_led(column));
        Drive {
            rows: rows.map(|row| 1 << row).sum(),
            enabled: !lines.high(OE_N),
            columns,
            top_duty: 1.0,
        }
    }
}
