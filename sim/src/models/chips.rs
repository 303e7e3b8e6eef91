//! The shift register that most boards are built from.

use std::collections::VecDeque;

use super::Noise;

/// A shift register with an output latch: a chain of 74HC595s, or a bank of an LED driver.
///
/// A stage holds one bit for each parallel data line. Index 0 is the stage farthest from the
/// input, which holds what was shifted first.
pub struct Register {
    pub stages: VecDeque<u8>,
    pub outputs: Vec<u8>,
}

impl Register {
    pub fn new(length: usize) -> Self {
        Self { stages: vec![0; length].into(), outputs: vec![0; length] }
    }

    pub fn power_up(&mut self, noise: &mut Noise, data_lines: u32) {
        self.stages
            .iter_mut()
            .chain(&mut self.outputs)
            .for_each(|stage| *stage = noise.below(1 << data_lines) as u8);
    }

    pub fn shift(&mut self, data: u32) {
        self.stages.pop_front();
        self.stages.push_back(data as u8);
    }

    pub fn latch(&mut self) {
        self.outputs.clear();
        self.outputs.extend(&self.stages);
    }

    pub fn levels(&self) -> impl Iterator<Item = bool> {
        self.outputs.iter().map(|&output| output != 0)
    }
}

/// The inputs that every 74HC595 board starts with.
pub mod hc595 {
    use super::Register;
    use crate::lines::{Input, Lines, Role, inputs};

    const DATA: usize = 0;
    const CLOCK: usize = 1;
    const LATCH: usize = 2;

    pub fn inputs_and(others: &[(&str, Role)]) -> Vec<Input> {
        inputs(
            &[&[("DATA", Role::Data), ("CLOCK", Role::Clock), ("LATCH", Role::Latch)], others]
                .concat(),
        )
    }

    /// Returns whether the outputs, or something beyond the chain, changed.
    pub fn edge(chain: &mut Register, input: usize, lines: &Lines) -> bool {
        match (input, lines.high(input)) {
            (CLOCK, true) => chain.shift(lines.bits(DATA, 1)),
            (LATCH, true) => chain.latch(),
            _ => {}
        }
        input > LATCH || input == LATCH && lines.high(LATCH)
    }
}
