//! A model with its inputs and its light meter.

use crate::Signal;
use crate::lines::{Lines, Role};
use crate::meter::Meter;
use crate::models::{Build, Matrix, Model, Noise};

pub struct Circuit {
    pub lines: Lines,
    pub meter: Meter,
    pub build: Build,
    model: Box<dyn Model>,
}

impl Circuit {
    pub fn new(mut model: Box<dyn Model>) -> Self {
        model.power_up(&mut Noise::new(Some(1)));
        let (lines, build) = (Lines::new(model.inputs()), Build::default());
        let meter = Meter::new(model.matrix(), model.drive(&lines, build));
        Self { lines, meter, build, model }
    }

    pub fn power_up(&mut self, seed: Option<u64>) {
        self.model.power_up(&mut Noise::new(seed));
        self.rebuild();
    }

    /// Starts the meter afresh after a change to the board itself.
    pub fn rebuild(&mut self) {
        let matrix: Matrix = self.meter.matrix.clone();
        self.meter = Meter::new(matrix, self.model.drive(&self.lines, self.build));
    }

    pub fn set(&mut self, input: usize, high: bool) {
        if self.lines.set(input, high) && self.model.edge(input, &mut self.lines) {
            self.meter.change(self.model.drive(&self.lines, self.build), &mut self.lines);
        }
    }

    /// Changes several inputs at one instant. A sampled recording cannot tell which came first,
    /// so rising clocks see the new data, and an output enable covers what changes with it.
    pub fn set_together(&mut self, changes: &[(Signal, Option<bool>)]) {
        if let &[(Signal(input), Some(high))] = changes {
            return self.set(input, high);
        }
        for turn in 0..5 {
            for &(Signal(input), level) in changes {
                let role = self.lines.inputs[input].role;
                let high = level.unwrap_or(role == Role::Enable);
                let its_turn = match (role, high) {
                    (Role::Enable, true) => 0,
                    (Role::Clock, true) => 2,
                    (Role::Latch | Role::Strobe, true) => 3,
                    (Role::Enable, false) => 4,
                    _ => 1,
                };
                if its_turn == turn {
                    self.set(input, high);
                }
            }
        }
    }
}
