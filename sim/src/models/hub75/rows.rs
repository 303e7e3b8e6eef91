//! The chips between a HUB75 panel's lines A to E and its rows.

use super::RowLines;
use crate::lines::Lines;
use crate::models::Noise;

pub const A: usize = 9;
const B: usize = 10;
const C: usize = 11;
const D: usize = 12;

pub struct RowChips {
    kind: RowLines,
    addresses: usize,
    register: u32,
    /// What a late register's outputs show.
    outputs: u32,
}

impl RowChips {
    pub fn new(kind: RowLines, addresses: usize) -> Self {
        Self { kind, addresses, register: 0, outputs: 0 }
    }

    pub fn inputs(&self) -> usize {
        let binary = self.addresses.next_power_of_two().ilog2() as usize;
        match self.kind {
            RowLines::Binary => binary.max(1),
            RowLines::Direct => self.addresses,
            RowLines::Register | RowLines::RegisterWithoutEnable => 3,
            RowLines::RegisterAb => 2,
            RowLines::Sm5266 => binary.max(3),
        }
    }

    pub fn has_clock(&self) -> bool {
        !matches!(self.kind, RowLines::Binary | RowLines::Direct)
    }

    pub fn power_up(&mut self, noise: &mut Noise) {
        self.register = noise.below(1 << 16) << 16 | noise.below(1 << 16);
        self.outputs = self.register;
    }

    /// Acts on an edge of one of its lines. Returns whether that may have changed the row.
    pub fn edge(&mut self, input: usize, lines: &Lines) -> bool {
        let (is_enabled, data) = match self.kind {
            RowLines::Binary | RowLines::Direct => return true,
            RowLines::Sm5266 if input >= D => return true,
            RowLines::Register => (lines.high(B), C),
            RowLines::RegisterWithoutEnable => (true, C),
            RowLines::RegisterAb => (true, B),
            RowLines::Sm5266 => (lines.high(C), B),
        };
        let shifts = input == A && lines.high(A) && is_enabled;
        if shifts {
            (self.outputs, self.register) =
                (self.register, self.register << 1 | lines.bits(data, 1));
        }
        shifts
    }

    /// A bit for each selected address.
    pub fn selected(&self, lines: &Lines) -> u32 {
        let levels = lines.bits(A, self.inputs());
        match self.kind {
            RowLines::Binary => 1 << levels,
            RowLines::Direct => !levels,
            RowLines::Register | RowLines::RegisterWithoutEnable => self.register,
            RowLines::RegisterAb => !self.outputs,
            RowLines::Sm5266 => (self.register & 0xFF) << (8 * (levels >> 3)),
        }
    }
}
