//! HUB75 panels: six shift registers with one clock, latch and enable, and a row decoder.

mod pwm;
mod rows;
mod spec;

use std::collections::HashMap;

pub use pwm::PwmPanels;
use rows::RowChips;
pub use spec::{Hub75, Pattern, PwmChip, RowLines};

use super::chips::Register;
use super::{Build, Drive, Matrix, Model, Noise};
use crate::PS_PER_NS;
use crate::lines::{Input, Lines, Role, Rule, inputs};
use crate::timing::Timing;

const CLK: usize = 6;
const LAT: usize = 7;
const OE_N: usize = 8;

const SETTLING: u64 = 1_000 * PS_PER_NS;
/// On a chip with registers, a latch that lasts up to this many clocks is for pixel data.
const DATA_LATCH_CLOCKS: usize = 3;

pub struct Panels {
    spec: Hub75,
    chain: Register,
    latch_clocks: usize,
    /// By count of latch clocks, the word that all chips hold, if they agree.
    words: HashMap<usize, Option<u16>>,
    rows: RowChips,
    row_changed: Option<u64>,
}

impl Panels {
    pub fn new(spec: Hub75) -> Self {
        spec.check();
        Self {
            chain: Register::new(spec.stages()),
            rows: RowChips::new(spec.row_lines, spec.addresses()),
            spec,
            latch_clocks: 0,
            words: HashMap::new(),
            row_changed: None,
        }
    }

    fn common_word(&self) -> Option<u16> {
        let stages: Vec<u8> = self.chain.stages.iter().copied().collect();
        let word = |chip: &[u8], line: usize| {
            chip.iter().fold(0, |word, stage| word << 1 | u16::from(stage >> line & 1))
        };
        let mut words = stages.chunks(16).flat_map(|chip| (0..6).map(move |line| word(chip, line)));
        let first = words.next()?;
        words.all(|word| word == first).then_some(first)
    }

    fn latch_edge(&mut self, lines: &mut Lines) {
        lines.check(lines.high(LAT) && !lines.high(OE_N), Rule::LatchWhileLit);
        let clocks = std::mem::take(&mut self.latch_clocks);
        let is_for_pixels =
            self.spec.latch_clocks.map_or(clocks <= DATA_LATCH_CLOCKS, |wanted| clocks == wanted);
        match (self.is_transparent(), lines.high(LAT)) {
            (true, true) => self.chain.latch(),
            (false, false) if is_for_pixels => self.chain.latch(),
            (false, false) => drop(self.words.insert(clocks, self.common_word())),
            _ => {}
        }
    }

    /// A plain chip passes its data on while the latch is high.
    fn is_transparent(&self) -> bool {
        self.spec.setup.is_empty() && self.spec.latch_clocks.is_none()
    }

    fn row_edge(&mut self, input: usize, lines: &mut Lines) {
        if self.rows.edge(input, lines) {
            lines.check(!lines.high(OE_N), Rule::RowChangeWhileLit);
            self.row_changed = Some(lines.now);
        }
    }
}

fn panel_inputs(chips: &RowChips, [latch, enable]: [Role; 2]) -> Vec<Input> {
    let colors = ["R1", "G1", "B1", "R2", "G2", "B2"].map(|name| (name, Role::Data));
    let control = [("CLK", Role::Clock), ("LAT", latch), ("OE_N", enable)];
    let mut rows = ["A", "B", "C", "D", "E"].map(|name| (name, Role::Plain));
    if chips.has_clock() {
        rows[0].1 = Role::Strobe;
    }
    inputs(&[&colors[..], &control, &rows[..chips.inputs()]].concat())
}

fn panel_matrix(spec: &Hub75) -> Matrix {
    let (width, height) = spec.size();
    let lines = (spec.addresses(), 6 * spec.stages());
    Matrix::with_columns((width, height, 3), lines, 1_000, |address, column| {
        let (x, y) = spec.led(address, column % 6 >= 3, column / 6);
        (x, y, column % 3)
    })
}

impl Model for Panels {
    fn inputs(&self) -> Vec<Input> {
        panel_inputs(&self.rows, [Role::Latch, Role::Enable])
    }

    fn matrix(&self) -> Matrix {
        panel_matrix(&self.spec)
    }

    fn timing(&self) -> Timing {
        Timing::LED_DRIVER
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.spec.stages()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        self.chain.power_up(noise, 6);
        self.words.clear();
        self.rows.power_up(noise);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        match input {
            CLK if lines.high(CLK) => {
                self.chain.shift(lines.bits(0, 6));
                self.latch_clocks += usize::from(lines.high(LAT));
                let passes = lines.high(LAT) && self.is_transparent();
                if passes {
                    self.chain.latch();
                }
                return passes;
            }
            ..=CLK => return false,
            LAT => self.latch_edge(lines),
            OE_N => lines.check(
                !lines.high(OE_N) && lines.within(self.row_changed, SETTLING),
                Rule::Settling,
            ),
            _ => self.row_edge(input, lines),
        }
        true
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let rows = self.rows.selected(lines);
        let set_up = self
            .spec
            .setup
            .iter()
            .all(|&(word, clocks)| self.words.get(&clocks) == Some(&Some(word)));
        let enabled = set_up && !lines.high(OE_N);
        let outputs = if enabled { &self.chain.outputs[..] } else { &[] };
        let columns = build.columns(
            outputs.iter().flat_map(|stage| (0..6).map(move |line| stage >> line & 1 != 0)),
        );
        Drive { rows: build.rows(rows, self.spec.addresses()), enabled, columns, top_duty: 1.0 }
    }
}
