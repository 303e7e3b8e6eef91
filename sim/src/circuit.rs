//! A model with its inputs and its light meter.

use crate::lines::{Lines, Role, Signal};
use crate::meter::Meter;
use crate::models::{Build, Drive, Matrix, Model, Noise};

pub struct Circuit {
    pub lines: Lines,
    pub meter: Meter,
    pub build: Build,
    pub model: Box<dyn Model>,
}

impl Circuit {
    pub fn new(mut model: Box<dyn Model>) -> Self {
        model.power_up(&mut Noise::new(Some(1)));
        let (lines, build) = (Lines::new(model.inputs(), model.timing()), Build::default());
        let meter = Meter::new(model.matrix(), model.drive(&lines, build), 0);
        Self { lines, meter, build, model }
    }

    pub fn power_up(&mut self, seed: Option<u64>) {
        self.model.power_up(&mut Noise::new(seed));
        self.rebuild();
    }

    /// Starts the meter afresh after a change to the board itself.
    pub fn rebuild(&mut self) {
        let matrix: Matrix = self.meter.matrix.clone();
        self.meter = Meter::new(matrix, self.drive(), self.lines.now);
    }

    /// Starts afresh at a moment, with levels that are no edges.
    pub fn assume(&mut self, ps: u64, levels: &[(Signal, Option<bool>)]) {
        self.lines.now = self.lines.now.max(ps);
        for &(Signal(input), level) in levels {
            let is_enable = self.lines.inputs[input].role == Role::Enable;
            self.lines.assume(
                input,
                level.unwrap_or(is_enable) && !(is_enable && self.build.grounded_enable),
            );
            if level.is_none() && self.lines.inputs[input].role == Role::Led {
                self.lines.float(input);
            }
        }
        self.rebuild();
    }

    pub fn right_clocks(&self) -> Vec<usize> {
        self.model.clocks()
    }

    pub fn ground_enable(&mut self) {
        self.build.grounded_enable = true;
        if let Some(input) = self.lines.inputs.iter().position(|input| input.role == Role::Enable) {
            self.lines.set(input, false);
        }
    }

    fn drive(&self) -> Drive {
        let drive = self.model.drive(&self.lines, self.build);
        let is_blanked = self.build.grounded_enable && drive.columns.is_empty();
        Drive { top_duty: if is_blanked { 0.0 } else { drive.top_duty }, ..drive }
    }

    pub fn set(&mut self, input: usize, high: bool) {
        let role = self.lines.inputs[input].role;
        let is_grounded = self.build.grounded_enable && role == Role::Enable;
        self.lines.is_lit = !self.meter.is_dark();
        if !is_grounded && self.lines.set(input, high) && self.model.edge(input, &mut self.lines) {
            self.meter.change(self.drive(), &mut self.lines);
            // With no enable to hide them, an address passes other rows as its lines change.
            if !self.build.grounded_enable || role == Role::Latch {
                self.meter.follow_rows();
            }
        }
    }

    /// Stops driving an input. All but the pins of LEDs are then pulled to a level.
    pub fn release(&mut self, input: usize) {
        let role = self.lines.inputs[input].role;
        if role != Role::Led {
            self.set(input, role == Role::Enable);
        } else if self.lines.float(input) {
            self.meter.change(self.drive(), &mut self.lines);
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
                    (Role::Led, _) if level.is_none() => 0,
                    (Role::Clock, true) => 2,
                    (Role::Latch | Role::Strobe, true) => 3,
                    (Role::Enable, false) => 4,
                    _ => 1,
                };
                match level {
                    _ if its_turn != turn => {}
                    Some(high) => self.set(input, high),
                    None => self.release(input),
                }
            }
        }
    }
}
