//! A single-colour matrix: 74HC595s source the columns, and the rows are cathodes.

use super::chips::{Register, hc595};
use super::{Build, Drive, Matrix, Model, Noise};
use crate::lines::{Input, Lines, Role, Rule};

const OE_N: usize = 3;
const ROW_LINES: usize = 4;

/// What sinks the rows of a [`Board::mono`](crate::Board::mono).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MonoRows {
    /// 74HC595s at the far end of the columns' chain, which are shifted first.
    First,
    /// 74HC595s at its input, which are shifted last.
    Last,
    /// A 74HC138 on `A` and up.
    Binary,
    /// A line for each row, `ROW0` and up.
    Direct,
}

pub struct Mono {
    width: usize,
    height: usize,
    rows: MonoRows,
    chain: Register,
}

impl Mono {
    pub fn new(width: usize, height: usize, rows: MonoRows) -> Self {
        assert!(width > 0 && width.is_multiple_of(8), "a mono board's width is a multiple of 8");
        assert!((1..=16).contains(&height), "a mono board has 1 to 16 rows");
        let in_chain = matches!(rows, MonoRows::First | MonoRows::Last);
        Self {
            width,
            height,
            rows,
            chain: Register::new(width + if in_chain { height.next_multiple_of(8) } else { 0 }),
        }
    }

    fn row_lines(&self) -> Vec<String> {
        match self.rows {
            MonoRows::First | MonoRows::Last => Vec::new(),
            MonoRows::Binary => ('A'..)
                .take(self.height.next_power_of_two().ilog2().max(1) as usize)
                .map(String::from)
                .collect(),
            MonoRows::Direct => (0..self.height).map(|row| format!("ROW{row}")).collect(),
        }
    }
}

impl Model for Mono {
    fn inputs(&self) -> Vec<Input> {
        let rows = self.row_lines().into_iter().map(|name| Input { name, role: Role::Plain });
        hc595::inputs_and(&[("OE_N", Role::Enable)]).into_iter().chain(rows).collect()
    }

    fn matrix(&self) -> Matrix {
        Matrix::new((self.width, self.height, 1), self.height, 4_000, |row, column| {
            (column, row, 0)
        })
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
        let outputs: Vec<bool> = self.chain.levels().collect();
        let (columns, row_outputs) = match self.rows {
            MonoRows::First => (&outputs[outputs.len() - self.width..], &outputs[..self.height]),
            _ => outputs.split_at(self.width),
        };
        let levels = match self.rows {
            MonoRows::First | MonoRows::Last => {
                row_outputs.iter().rfold(0, |levels, &high| levels << 1 | u32::from(high))
            }
            MonoRows::Binary => !(1 << lines.bits(ROW_LINES, lines.inputs.len() - ROW_LINES)),
            MonoRows::Direct => lines.bits(ROW_LINES, self.height),
        };
        let columns = build.columns(columns.iter().copied());
        Drive {
            rows: build.rows(!levels, self.height),
            enabled: !lines.high(OE_N),
            columns,
            top_duty: 1.0,
        }
    }
}
