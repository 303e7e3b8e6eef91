//! Plays 16-bit bus words into a HUB75 panel, as an ideal DMA or that of an ESP32 would.

use std::fmt::Write;

use crate::{Board, PS_PER_NS, Signal};

const PS_PER_SECOND: u128 = 1_000_000_000_000;

/// Each signal's bit in esp-hub75's words.
const USUAL_BITS: [(&str, u8); 13] = [
    ("A", 0),
    ("B", 1),
    ("C", 2),
    ("D", 3),
    ("E", 4),
    ("LAT", 5),
    ("OE_N", 8),
    ("R1", 9),
    ("G1", 10),
    ("B1", 11),
    ("R2", 12),
    ("G2", 13),
    ("B2", 14),
];

/// What esp-hub75 0.17 does between two transfers, as read in its source and in esp-hal's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dma {
    /// Only OE stays high, for the 12 µs that the interrupt takes at least. The clock is a thirteenth slow.
    Esp32C6,
    /// All pins fall, for an assumed 12 µs.
    Esp32S3,
    /// The first ESP32's: as the S3's, with the words swapped in pairs.
    Esp32,
}

const PAUSE_HZ: u32 = 1_000_000 / 12;
/// With an inverted clock, the latch is assumed to rise so long after it, and the words to change a third
/// of that before it.
const SKEW_PS: u64 = 15 * PS_PER_NS;

/// A parallel port that sends one word with each clock. Words change as the clock falls.
///
/// ```
/// use ledmux_sim::{Board, BusPlayer};
///
/// let board = Board::hub75(2, 2);
/// let (red, dark, latch) = (1 << 9, 1 << 8, 1 << 5);
/// let words: [u16; 4] = [red | dark, dark | latch, dark, 0];
/// BusPlayer::new(&board, 1_000_000).play(words.map(u16::to_le_bytes).as_flattened());
/// assert!(board.take_light().ascii().starts_with("R."));
/// ```
pub struct BusPlayer {
    board: Board,
    hz: u32,
    /// With the clock last, as a seventeenth bit.
    wires: Vec<(String, Signal, u8)>,
    is_swapped: bool,
    /// The bits that their pins invert, and those that are high between transfers.
    inverted: u32,
    idle: u16,
    inverts_clock: bool,
    pauses: bool,
    began: u64,
    half_clocks: u64,
    levels: Option<u32>,
    changes: Option<String>,
}

const CLOCK: u8 = 16;

impl BusPlayer {
    /// With esp-hub75's bits: A to E in 0 to 4, LAT in 5, OE in 8, and R1 to B2 in 9 to 14.
    ///
    /// # Panics
    ///
    /// If the board is no HUB75 panel, or `hz` is 0.
    pub fn new(board: &Board, hz: u32) -> Self {
        assert!(hz > 0, "the bus needs a clock");
        let names = board.signal_names();
        let bits = USUAL_BITS.into_iter().filter(|(name, _)| names.iter().any(|has| has == name));
        let wires = bits
            .chain([("CLK", CLOCK)])
            .map(|(name, bit)| (name.into(), board.signal(name), bit))
            .collect();
        let began = board.bench().circuit.lines.now;
        Self {
            board: board.clone(),
            hz,
            wires,
            is_swapped: false,
            inverted: 0,
            idle: 0,
            inverts_clock: false,
            pauses: false,
            began,
            half_clocks: 0,
            levels: None,
            changes: None,
        }
    }

    /// Takes a signal from another bit.
    ///
    /// # Panics
    ///
    /// If the board has no such signal, or the bit is above 15.
    #[must_use]
    pub fn bit(mut self, signal: &str, bit: u8) -> Self {
        assert!(bit < CLOCK, "a word has the bits 0 to 15");
        let wire = self.wires.iter_mut().find(|wire| wire.0 == signal && wire.2 != CLOCK);
        wire.unwrap_or_else(|| panic!("{signal} is not in the words")).2 = bit;
        self
    }

    /// Sends the second word of each pair first, as the first ESP32 does.
    #[must_use]
    pub fn swapped(self) -> Self {
        Self { is_swapped: true, ..self }
    }

    /// Behaves as that chip's DMA does. Call [`end_transfer`](Self::end_transfer) after each row.
    #[must_use]
    pub fn dma(self, dma: Dma) -> Self {
        match dma {
            Dma::Esp32C6 => {
                Self { idle: 1 << 8, hz: (self.hz / 13 * 12).max(1), pauses: true, ..self }
            }
            Dma::Esp32S3 => Self { pauses: true, ..self },
            Dma::Esp32 => Self { pauses: true, ..self.swapped() },
        }
    }

    /// Inverts OE in its pin, as esp-hub75's feature `invert-blank` does.
    #[must_use]
    pub fn inverted_enable(self) -> Self {
        Self { inverted: self.bit_of("OE_N"), ..self }
    }

    /// Lets the clock rise just as the words change, as esp-hub75's feature `invert-clock` does. A latch of
    /// one word is then taken to lie between two rising clocks, as users of the MBI5124 report.
    #[must_use]
    pub fn inverted_clock(self) -> Self {
        Self { inverts_clock: true, ..self }
    }

    fn bit_of(&self, signal: &str) -> u32 {
        self.wires.iter().filter(|wire| wire.0 == signal).map(|wire| 1 << wire.2).sum()
    }

    /// Pauses as the [`dma`](Self::dma) does between two transfers. An ideal one does not.
    pub fn end_transfer(&mut self) {
        if self.pauses {
            self.pause(self.idle, self.hz.div_ceil(PAUSE_HZ));
        }
    }

    /// Keeps every change, for [`vcd`](Self::vcd).
    #[must_use]
    pub fn recorded(self) -> Self {
        Self { changes: Some(String::new()), ..self }
    }

    /// Sends words, each with its low byte first.
    ///
    /// # Panics
    ///
    /// If the bytes are no whole words, or no whole pairs of swapped ones.
    pub fn play(&mut self, bytes: &[u8]) {
        assert!(
            bytes.len().is_multiple_of(if self.is_swapped { 4 } else { 2 }),
            "the last word is cut short"
        );
        for index in 0..bytes.len() / 2 {
            let at = 2 * (index ^ usize::from(self.is_swapped));
            let word = u32::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
            if self.inverts_clock {
                let unlatched = word & !self.bit_of("LAT");
                self.change(unlatched, 0);
                self.change(unlatched | 1 << CLOCK, SKEW_PS / 3);
                self.change(word | 1 << CLOCK, SKEW_PS / 3 + SKEW_PS);
                self.half_clocks += 1;
                self.hold(word, 1);
            } else {
                self.hold(word, 1);
                self.hold(word | 1 << CLOCK, 1);
            }
        }
        self.hold(self.levels.unwrap_or_default() ^ self.inverted, 0);
    }

    /// Holds a word for `clocks` clocks while the clock rests, as a DMA does between two transfers.
    pub fn pause(&mut self, word: u16, clocks: u32) {
        self.hold(word.into(), 2 * u64::from(clocks));
        self.hold(word.into(), 0);
    }

    fn hold(&mut self, word: u32, half_clocks: u64) {
        self.change(word, 0);
        self.half_clocks += half_clocks;
    }

    fn change(&mut self, word: u32, late_ps: u64) {
        let levels = word ^ self.inverted;
        let ps = self.began
            + late_ps
            + (u128::from(self.half_clocks) * PS_PER_SECOND / 2 / u128::from(self.hz)) as u64;
        let differing = self.levels.replace(levels).map_or(u32::MAX, |old| old ^ levels);
        let changed = self.wires.iter().filter(|(.., bit)| differing >> bit & 1 != 0);
        let changes: Vec<(Signal, Option<bool>)> = changed
            .clone()
            .map(|(_, signal, bit)| (*signal, Some(levels >> bit & 1 != 0)))
            .collect();
        self.board.drive(ps, &changes);
        if let Some(text) = self.changes.as_mut().filter(|_| differing != 0) {
            let _ = writeln!(text, "#{}", ps / PS_PER_NS);
            for (_, signal, bit) in changed {
                let _ = writeln!(text, "{}{}", levels >> bit & 1, code(*signal));
            }
        }
    }

    /// What a [`recorded`](Self::recorded) player has sent, as a VCD file in nanoseconds.
    pub fn vcd(&self) -> String {
        let declare = |(name, signal, _): &(String, Signal, u8)| {
            format!("$var wire 1 {} {name} $end\n", code(*signal))
        };
        let wires: String = self.wires.iter().map(declare).collect();
        let changes = self.changes.as_deref().unwrap_or_default();
        format!(
            "$timescale 1ns $end\n$scope module bus $end\n{wires}$upscope $end\n$enddefinitions $end\n{changes}"
        )
    }
}

fn code(signal: Signal) -> char {
    char::from(b'%' + signal.0 as u8)
}
