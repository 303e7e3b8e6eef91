//! The settings that only a stream has: the rate of its bus, and each signal's bit.

use super::RowLines;
use super::words::StreamLayout;
use crate::config::Config;

/// What a [`Stream`](super::Stream) needs besides a [`Config`]. Implement both on the same struct.
///
/// The settings of `Config` that describe the processor, a timer or a wire do not apply.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say how fast the bus is",
    note = "write `impl ledmux::stream::StreamConfig for Setup {{ const BUS_HZ: u32 = 20_000_000; }}`"
)]
pub trait StreamConfig: Config<Layout: StreamLayout> {
    /// The words that the DMA sends in a second.
    const BUS_HZ: u32;
    /// Where each signal lies in a word.
    const BUS: Bus = Bus::new();
    /// How the panel selects its row. Those with a clock are refused.
    const ROW_LINES: RowLines = RowLines::Binary;
}

/// The bit of a word, from 0 to 15, that each signal has. Bits with no signal are 0.
///
/// ```
/// use ledmux::stream::Bus;
///
/// const FIRST_ESP32: Bus = Bus::new().swapped(true);
/// const PORT: Bus = Bus::new().colors([0, 1, 2, 3, 4, 5]).rows([6, 7, 8, 9, 10]).latch(12).enable(13);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Bus {
    pub(super) colors: [u8; 6],
    pub(super) rows: [u8; 5],
    pub(super) latch: u8,
    pub(super) enable: u8,
    pub(super) swapped: bool,
}

impl Bus {
    /// That of esp-hub75: A to E in bits 0 to 4, LAT in 5, OE in 8, and R1 to B2 in 9 to 14.
    pub const fn new() -> Self {
        Self {
            colors: [9, 10, 11, 12, 13, 14],
            rows: [0, 1, 2, 3, 4],
            latch: 5,
            enable: 8,
            swapped: false,
        }
    }

    /// R1, G1, B1, R2, G2 and B2.
    pub const fn colors(self, colors: [u8; 6]) -> Self {
        Self { colors, ..self }
    }

    /// A to E. Those that the panel lacks are ignored.
    pub const fn rows(self, rows: [u8; 5]) -> Self {
        Self { rows, ..self }
    }

    /// LAT, also marked STB.
    pub const fn latch(self, latch: u8) -> Self {
        Self { latch, ..self }
    }

    /// OE, which is low for light.
    pub const fn enable(self, enable: u8) -> Self {
        Self { enable, ..self }
    }

    /// Whether the second word of each pair is sent first, as the first ESP32's I2S does.
    pub const fn swapped(self, swapped: bool) -> Self {
        Self { swapped, ..self }
    }

    pub(super) const fn check(self, row_lines: usize) {
        with(
            with(with(0, &self.colors), self.rows.split_at(row_lines).0),
            &[self.latch, self.enable],
        );
    }
}

impl Default for Bus {
    fn default() -> Self {
        Self::new()
    }
}

const fn with(mut taken: u16, mut bits: &[u8]) -> u16 {
    while let [bit, others @ ..] = bits {
        assert!(*bit < 16, "a bus word has the bits 0 to 15");
        assert!(taken >> *bit & 1 == 0, "two signals have the same bit of the bus word");
        (taken, bits) = (taken | 1 << *bit, others);
    }
    taken
}
