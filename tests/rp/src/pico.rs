//! Reads the emulator's lines, which `emulator/run.mjs` describes, into a board.

use std::io::{BufRead, BufReader, Lines};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use ledmux_sim::{Board, Light, Signal};

/// What every driver promises by default. The PIO's also waits before the light.
const LATCH: Duration = Duration::from_nanos(120);
const BEFORE_LIGHT: Duration = Duration::from_nanos(60);
/// How the names of the PIO driver's functions begin, among a firmware's symbols.
const PIO_DRIVER: &[u8] = b"6ledmux2rp";
/// From GP0 on.
const SIGNALS: [&str; 14] =
    ["R1", "G1", "B1", "R2", "G2", "B2", "A", "B", "C", "D", "E", "CLK", "LAT", "OE_N"];
const MARK: u64 = 1 << 20;
const PATIENCE_MS: u64 = 500;
/// What the RP2350's boot ROM looks for. The RP2040's firmware has none.
const START_BLOCK: [u8; 4] = 0xFFFF_DED3_u32.to_le_bytes();

pub fn firmware(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../target/firmware/{name}.elf"))
}

pub struct Pico {
    pub board: Board,
    pub cycle: u64,
    pub cycles_per_ms: u64,
    /// The cycles spent in interrupt handlers, and how many of those ran.
    pub busy: u64,
    pub interrupts: u64,
    /// A bit for each GPIO that is an output.
    pub driven: u64,
    /// A bit for each pin that is high.
    pub high: u64,
    wires: Vec<(usize, Signal)>,
    emulator: Child,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Pico {
    /// The firmware finds `argument` in the last sector of its flash.
    pub fn start(elf: &Path, argument: &str, board: Board) -> Result<Self, String> {
        let file = std::fs::read(elf).map_err(|error| format!("{}: {error}", elf.display()))?;
        if !file.starts_with(b"\x7FELF") || file.get(18) != Some(&40) {
            return Err(format!("{} is no ELF file for an ARM processor", elf.display()));
        }
        let is_rp2350 = file.windows(4).any(|word| word == START_BLOCK);
        let (chip, cycles_per_ms) =
            if is_rp2350 { ("rp2350", 150_000) } else { ("rp2040", 125_000) };
        let mut emulator = Command::new("node")
            .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("emulator/run.mjs"))
            .arg(chip)
            .arg(elf)
            .arg(argument)
            .stdout(Stdio::piped())
            .spawn()
            .map_err(|error| format!("node does not start: {error}"))?;
        let lines = BufReader::new(emulator.stdout.take().expect("it is piped")).lines();
        let has_pio = file.windows(PIO_DRIVER.len()).any(|name| name == PIO_DRIVER);
        let board = board.latch_time(LATCH, if has_pio { BEFORE_LIGHT } else { Duration::ZERO });
        let names = board.signal_names();
        let wires =
            SIGNALS.iter().enumerate().filter(|(_, name)| names.iter().any(|has| has == *name));
        let wires = wires.map(|(gpio, name)| (gpio, board.signal(name))).collect();
        Ok(Self {
            board,
            cycle: 0,
            cycles_per_ms,
            busy: 0,
            interrupts: 0,
            driven: 0,
            high: 0,
            wires,
            emulator,
            lines,
        })
    }

    /// Since the reset.
    pub fn ms(&self) -> u64 {
        self.cycle / self.cycles_per_ms
    }

    fn next_event(&mut self) -> Result<(), String> {
        let line = self.lines.next().and_then(Result::ok).ok_or("the emulator has stopped")?;
        let mut words = line.splitn(3, ' ');
        let (kind, cycle, rest) = (words.next(), words.next(), words.next().unwrap_or_default());
        let number =
            |word: &str| word.parse::<u64>().map_err(|_| format!("the firmware ended in {rest}"));
        let (first, second) = rest.split_once(' ').unwrap_or_default();
        let (first, second) = (number(first)?, number(second)?);
        self.cycle = number(cycle.unwrap_or_default())?;
        let mut changes = Vec::new();
        if kind == Some("pins") {
            let changed = (self.high ^ first) | (self.driven ^ second);
            (self.high, self.driven) = (first, second);
            for &(gpio, signal) in self.wires.iter().filter(|(gpio, _)| changed >> gpio & 1 != 0) {
                changes.push((signal, (second >> gpio & 1 != 0).then_some(first >> gpio & 1 != 0)));
            }
        } else {
            (self.busy, self.interrupts) = (first, second);
        }
        let ps = u128::from(self.cycle) * 1_000_000_000 / u128::from(self.cycles_per_ms);
        self.board.drive(ps as u64, &changes);
        Ok(())
    }

    pub fn run_until(&mut self, is_done: impl Fn(&Self) -> bool) -> Result<(), String> {
        let deadline = self.cycle + PATIENCE_MS * self.cycles_per_ms;
        while !is_done(self) {
            self.next_event()?;
            if self.cycle > deadline {
                return Err("the firmware has set no mark for half a second".into());
            }
        }
        Ok(())
    }

    /// Returns the light of that time. The board has its frames.
    pub fn run_for_ms(&mut self, ms: u64) -> Result<Light, String> {
        let end = (self.ms() + ms) * self.cycles_per_ms;
        self.forget_light();
        self.run_until(|pico| pico.cycle >= end)?;
        Ok(self.board.take_light())
    }

    /// Runs through the next pulse of GP20, and returns its light and the cycles that main had.
    pub fn run_through_mark(&mut self) -> Result<(Light, u64), String> {
        self.run_until(|pico| pico.high & MARK != 0)?;
        let began = self.cycle - self.busy;
        self.forget_light();
        self.run_until(|pico| pico.high & MARK == 0)?;
        Ok((self.board.take_light(), self.cycle - self.busy - began))
    }

    /// The frames that have ended in the last run, but for one that may have begun before it.
    pub fn frames(&self) -> Vec<Light> {
        self.board.take_frames().into_iter().skip(1).collect()
    }

    fn forget_light(&self) {
        self.board.take_light();
        self.board.take_frames();
    }
}

impl Drop for Pico {
    fn drop(&mut self) {
        let _ = self.emulator.kill();
        let _ = self.emulator.wait();
    }
}
