//! HUB75 panels whose column chips store the picture and make their own PWM.
//!
//! A command is the number of rising clocks under the latch. The chips count rows by the pulses on OE,
//! and never see the row lines. Their PWM is not followed pulse by pulse: while a row has its turn, each
//! LED glows by its grey word.

use std::collections::BTreeMap;

use super::rows::RowChips;
use super::{CLK, Hub75, LAT, OE_N, PwmChip, panel_inputs, panel_matrix};
use crate::PS_PER_NS;
use crate::lines::{Input, Lines, Role, Rule};
use crate::models::chips::Register;
use crate::models::{Build, Drive, Matrix, Model, Noise};
use crate::timing::Timing;

const CHANNELS: usize = 16;
const LANES: usize = 6;

const STORE: usize = 1;
const VSYNC: usize = 3;
const ADDRESSED_WRITE: usize = 5;
const OUTPUTS_ON: usize = 12;
const OUTPUTS_OFF: usize = 13;
const PERMIT: usize = 14;
/// The commands that write registers 1 to 4 and the debug register.
const NUMBERED_WRITES: [usize; 5] = [4, 6, 8, 10, 2];
/// Addressed words that only unlock the registers and lock them again.
const KEYS: [usize; 3] = [0x00, 0x01, 0xF0];

/// No source says for how many clocks an FM6373 lights a row. This fits the shortest row that is known.
const LIT_CLOCKS: usize = 24;
/// A pulse begins a row if it is 4 clocks wide, and row 0 if it is 12. A sampled one may be a clock off.
const MARK: std::ops::RangeInclusive<usize> = 3..=5;
const WIDE_MARK: std::ops::RangeInclusive<usize> = 11..=13;

/// A word for each chip of each lane, the farthest first.
type Load = Vec<[u16; LANES]>;

pub struct PwmPanels {
    spec: Hub75,
    chip: PwmChip,
    chain: Register,
    rows: RowChips,
    /// The rising clocks under the latch, and under the present pulse.
    latch_clocks: usize,
    pulse_clocks: usize,
    may_write: bool,
    /// By command, or by address.
    registers: BTreeMap<usize, Load>,
    /// Whether the chips were set up before the model began.
    was_set_up: bool,
    are_outputs_on: bool,
    stored: Vec<Load>,
    shown: Vec<Load>,
    pub pictures: u64,
    /// Since the last VSYNC, if there has been one.
    pulses: Option<usize>,
    /// The chips' own row while its outputs are on, and the clocks for which they have been.
    lit: Option<(usize, usize)>,
    /// The pulses since the row lines last changed.
    pulses_on_row: usize,
}

impl PwmPanels {
    pub fn new(spec: Hub75, chip: PwmChip) -> Self {
        spec.check();
        assert!(spec.stages().is_multiple_of(CHANNELS), "PWM chips have 16 columns each");
        Self {
            chip,
            chain: Register::new(spec.stages()),
            rows: RowChips::new(spec.row_lines, spec.addresses()),
            latch_clocks: 0,
            pulse_clocks: 0,
            may_write: false,
            registers: BTreeMap::new(),
            was_set_up: false,
            are_outputs_on: false,
            stored: Vec::new(),
            shown: Vec::new(),
            pictures: 0,
            pulses: None,
            lit: None,
            pulses_on_row: 0,
            spec,
        }
    }

    /// The pulses of a row, and how many of its first are dark. None if the clock times the PWM.
    fn row_pulses(&self) -> Option<(usize, usize)> {
        match self.chip {
            PwmChip::Fm6353 => Some((138, 0)),
            PwmChip::Fm6363 => Some((74, 4)),
            PwmChip::Fm6373 => None,
        }
    }

    fn load(&self) -> Load {
        let stages: Vec<u8> = self.chain.stages.iter().copied().collect();
        let word = |chip: &[u8], lane: usize| {
            chip.iter().fold(0, |word, stage| word << 1 | u16::from(stage >> lane & 1))
        };
        stages.chunks(CHANNELS).map(|chip| std::array::from_fn(|lane| word(chip, lane))).collect()
    }

    fn execute(&mut self, command: usize, lines: &mut Lines) {
        let is_addressed = self.row_pulses().is_none();
        // A permit is good for one numbered write, or for any number of addressed ones in a row.
        let may_write = std::mem::replace(&mut self.may_write, command == PERMIT);
        match command {
            STORE if self.stored.len() <= self.latches() => self.stored.push(self.load()),
            STORE | PERMIT => {}
            VSYNC => self.show(lines),
            11 if is_addressed => {}
            OUTPUTS_ON | OUTPUTS_OFF if !is_addressed => {
                self.are_outputs_on = command == OUTPUTS_ON
            }
            ADDRESSED_WRITE if is_addressed => {
                lines.check(!may_write, Rule::NoPermit);
                self.may_write = may_write;
                for (chip, words) in self.load().into_iter().enumerate().filter(|_| may_write) {
                    for (lane, word) in words.into_iter().enumerate() {
                        let blank = vec![[0; LANES]; self.spec.stages() / CHANNELS];
                        self.registers.entry(usize::from(word >> 8)).or_insert(blank)[chip][lane] =
                            word;
                    }
                }
            }
            _ if !is_addressed && NUMBERED_WRITES.contains(&command) => {
                lines.check(!may_write, Rule::NoPermit);
                self.registers.extend(may_write.then(|| (command, self.load())));
            }
            _ => lines.check(true, Rule::UnknownCommand),
        }
    }

    fn latches(&self) -> usize {
        CHANNELS * self.spec.addresses()
    }

    fn show(&mut self, lines: &mut Lines) {
        let stored = std::mem::take(&mut self.stored);
        // A recording may have begun within an upload.
        lines.check(
            self.pulses.is_some() && ![0, self.latches()].contains(&stored.len()),
            Rule::PartOfAPicture,
        );
        if stored.len() == self.latches() {
            (self.shown, self.pictures) = (stored, self.pictures + 1);
        }
        (self.pulses, self.lit, self.pulses_on_row) = (Some(0), None, 0);
    }

    /// The scan count of every chip, if they have one and agree.
    fn scan_count(&self) -> Option<usize> {
        let (register, shift, mask) = match self.chip {
            PwmChip::Fm6353 => (NUMBERED_WRITES[0], 8, 0x1F),
            PwmChip::Fm6363 => (NUMBERED_WRITES[0], 8, 0x3F),
            PwmChip::Fm6373 => (0x02, 0, 0x3F),
        };
        let words = self.registers.get(&register)?.as_flattened();
        // A recording may hold only the first lane.
        let counted = if self.was_set_up { &words[..1] } else { words };
        let count = |word: &u16| usize::from(word >> shift & mask) + 1;
        counted.iter().all(|word| count(word) == count(&words[0])).then(|| count(&words[0]))
    }

    fn begin_row(&mut self, turn: usize, lines: &mut Lines) {
        let row = turn % self.scan_count().unwrap_or(self.spec.addresses());
        let selected = u64::from(self.rows.selected(lines)) & ((1 << self.spec.addresses()) - 1);
        lines.check(selected >> row & 1 == 0, Rule::RowsOutOfStep);
        self.lit = Some((row, 0));
    }

    fn pulse_edge(&mut self, lines: &mut Lines) -> bool {
        let (Some(pulses), was_lit) = (self.pulses, self.lit.is_some()) else { return false };
        match (self.row_pulses(), lines.high(OE_N)) {
            (Some((length, dark)), true) if pulses % length == dark => {
                self.begin_row(pulses / length, lines)
            }
            (Some((length, _)), false) if pulses % length == 0 => self.lit = None,
            (None, true) => (self.lit, self.pulse_clocks) = (None, 0),
            (None, false) if pulses > 0 => {
                let is_wide = WIDE_MARK.contains(&self.pulse_clocks);
                lines.check(
                    !is_wide && (pulses == 1 || !MARK.contains(&self.pulse_clocks)),
                    Rule::LostPulse,
                );
                self.pulses = Some(if is_wide { 1 } else { pulses });
                self.begin_row(if is_wide { 0 } else { pulses - 1 }, lines);
            }
            _ => {}
        }
        if lines.high(OE_N) {
            (self.pulses, self.pulses_on_row) = (Some(pulses + 1), self.pulses_on_row + 1);
        }
        was_lit || self.lit.is_some()
    }

    fn clock(&mut self, lines: &Lines) -> bool {
        self.chain.shift(lines.bits(0, LANES));
        self.latch_clocks += usize::from(lines.high(LAT));
        self.pulse_clocks += usize::from(lines.high(OE_N));
        let Some((row, clocks)) = self.lit.filter(|_| self.row_pulses().is_none()) else {
            return false;
        };
        self.lit = (clocks < LIT_CLOCKS).then_some((row, clocks + 1));
        self.lit.is_none()
    }

    fn grey(&self, page: &[Load], row: usize, stage: usize, lane: usize) -> u16 {
        let latch =
            CHANNELS * row + stage % CHANNELS + page.len() - self.spec.late_latches % page.len();
        page[latch % page.len()][stage / CHANNELS][lane]
    }

    /// The page on show, or else a whole one that waits for its VSYNC, as `[y][x][channel]`.
    pub fn words(&self) -> Option<Vec<Vec<[u16; 3]>>> {
        let page =
            [&self.shown, &self.stored].into_iter().find(|page| page.len() == self.latches())?;
        let (width, height) = self.spec.size();
        let mut words = vec![vec![[0; 3]; width]; height];
        for (row, stage) in (0..self.spec.addresses())
            .flat_map(|row| (0..self.spec.stages()).map(move |stage| (row, stage)))
        {
            for lane in 0..LANES {
                let (x, y) = self.spec.led(row, lane >= 3, stage);
                words[y][x][lane % 3] = self.grey(page, row, stage, lane);
            }
        }
        Some(words)
    }

    /// Those of the nearest chip on R1, G1 and B1, in the order of their numbers or addresses.
    pub fn registers(&self) -> [Vec<u16>; 3] {
        let keys: Vec<usize> = match self.row_pulses() {
            Some(_) => NUMBERED_WRITES.to_vec(),
            None => {
                self.registers.keys().copied().filter(|address| !KEYS.contains(address)).collect()
            }
        };
        let is_addressed = self.row_pulses().is_none();
        let word = |key: &usize, lane: usize| {
            let word = self.registers.get(key)?.last()?[lane];
            (!is_addressed || usize::from(word >> 8) == *key).then_some(word)
        };
        [0, 1, 2].map(|lane| keys.iter().filter_map(|key| word(key, lane)).collect())
    }
}

impl Model for PwmPanels {
    fn inputs(&self) -> Vec<Input> {
        panel_inputs(&self.rows, [Role::Data, Role::Strobe])
    }

    fn matrix(&self) -> Matrix {
        panel_matrix(&self.spec)
    }

    fn timing(&self) -> Timing {
        // The FM6363's guide asks for 7 ns around the latch, and 3 around the data.
        Timing { setup: 7 * PS_PER_NS, hold: 7 * PS_PER_NS, ..Timing::LED_DRIVER }
    }

    fn clocks(&self) -> Vec<usize> {
        vec![self.spec.stages()]
    }

    fn power_up(&mut self, noise: &mut Noise) {
        *self = Self::new(self.spec.clone(), self.chip);
        self.was_set_up = noise.0.is_none();
        self.are_outputs_on = self.was_set_up || self.row_pulses().is_none();
        self.chain.power_up(noise, LANES as u32);
        self.rows.power_up(noise);
    }

    fn edge(&mut self, input: usize, lines: &mut Lines) -> bool {
        match input {
            CLK if lines.high(CLK) => self.clock(lines),
            LAT if !lines.high(LAT) && self.latch_clocks > 0 => {
                let command = std::mem::take(&mut self.latch_clocks);
                self.execute(command, lines);
                command != STORE
            }
            ..=LAT => false,
            OE_N => self.pulse_edge(lines),
            _ if self.rows.edge(input, lines) => {
                // The row lines have moved on before the chips have.
                let has_pulsed = std::mem::take(&mut self.pulses_on_row) > 0;
                lines.check(
                    has_pulsed && self.lit.is_some() && self.row_pulses().is_some(),
                    Rule::LostPulse,
                );
                lines.check(
                    self.lit.is_some() && self.row_pulses().is_none(),
                    Rule::RowChangeWhileLit,
                );
                true
            }
            _ => false,
        }
    }

    fn drive(&self, lines: &Lines, build: Build) -> Drive {
        let is_ready = self.are_outputs_on && (self.was_set_up || self.scan_count().is_some());
        let row =
            self.lit.map(|(row, _)| row).filter(|&row| is_ready && row < self.spec.addresses());
        let top = f64::from(1_u32 << self.spec.grey_bits.unwrap_or(self.chip.grey_bits()));
        let duty = |row: usize, column: usize| {
            (f64::from(self.grey(&self.shown, row, column / LANES, column % LANES)) / top).min(1.0)
        };
        let columns = match row.filter(|_| !self.shown.is_empty()) {
            Some(row) => (0..LANES * self.spec.stages())
                .map(|column| (column, duty(row, column)))
                .filter(|&(_, duty)| duty > 0.0)
                .collect(),
            None => Vec::new(),
        };
        let rows = build.rows(self.rows.selected(lines), self.spec.addresses());
        Drive { rows, enabled: row.is_some(), columns, top_duty: 1.0 }
    }

    fn as_pwm(&self) -> Option<&PwmPanels> {
        Some(self)
    }
}
