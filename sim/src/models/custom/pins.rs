//! LEDs straight on a processor's pins, each of which is high, low or floating.

use super::Wiring;
use crate::lines::{Input, Lines, Role, numbered};
use crate::models::{Build, Drive, Matrix, Model, Noise};

pub struct OnPins {
    pub wiring: Wiring,
    /// Whether row line n and column line n are one pin.
    pub is_charlieplexed: bool,
}

impl Model for OnPins {
    fn inputs(&self) -> Vec<Input> {
        let (rows, columns) = (self.wiring.rows(), self.wiring.columns());
        if self.is_charlieplexed {
            return numbered("P", rows.max(columns), Role::Led).collect();
        }
        numbered("ROW", rows, Role::Led).chain(numbered("COL", columns, Role::Led)).collect()
    }

    /// A pin turns off within nanoseconds.
    fn matrix(&self) -> Matrix {
        self.wiring.matrix(0)
    }

    fn clocks(&self) -> Vec<usize> {
        Vec::new()
    }

    fn power_up(&mut self, _: &mut Noise) {}

    fn edge(&mut self, _: usize, _: &mut Lines) -> bool {
        true
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let first_column = if self.is_charlieplexed { 0 } else { self.wiring.rows() };
        let rows = (0..self.wiring.rows())
            .filter(|&row| lines.level(row) == Some(!build.inverted_rows))
            .map(|row| 1 << row);
        let columns = (0..self.wiring.columns())
            .filter(|column| lines.level(first_column + column) == Some(build.inverted_columns))
            .map(|column| (column, 1.0));
        Drive { rows: rows.sum(), enabled: true, columns: columns.collect(), top_duty: 1.0 }
    }
}
