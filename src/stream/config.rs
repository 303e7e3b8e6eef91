//! The settings that only a stream has: the rate of its bus, and each signal's bit.

use super::RowLines;
use super::layout::StreamLayout;
use crate::config::Config;
use crate::hub75;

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
    /// Where each signal lies in a word, and how the DMA behaves. On an ESP32, name your chip's.
    const BUS: Bus = Bus::new();
    /// How the panel selects its row. The default is what `Config::WIRING` says.
    const ROW_LINES: RowLines = Self::WIRING.row_lines;
}

/// Stops the build for what no kind of stream can do.
pub const fn check<C: StreamConfig>() {
    let shape = hub75::shape::<C>();
    assert!(C::BUS_HZ >= 100_000, "BUS_HZ is in hertz: 20 MHz is 20_000_000");
    assert!(C::BUS_HZ <= C::MAX_CLOCK_HZ, "BUS_HZ is above MAX_CLOCK_HZ");
    assert!(
        shape.columns % 2 == 0,
        "a stream needs an even number of columns, since a DMA takes words in pairs"
    );
    C::ROW_LINES.check(shape.addresses);
    C::BUS.check(C::ROW_LINES.pins(shape.addresses as u8) as usize);
}

/// The bit of a word, from 0 to 15, that each signal has. Bits with no signal are 0.
///
/// ```
/// use ledmux::stream::Bus;
///
/// const S3: Bus = Bus::ESP32_S3;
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
    inverted_enable: bool,
    /// The least that the DMA pauses after each row.
    pub(super) pause_ns: u32,
    /// The share of `BUS_HZ` that it really reaches.
    speed_percent: u8,
}

impl Bus {
    /// For esp-hub75 on an ESP32-C6. That pauses after each row and divides its clock by one too many,
    /// which the stream allows for when it plans for `FRAME_HZ`.
    pub const ESP32_C6: Self = Self { pause_ns: 12_000, speed_percent: 92, ..Self::new() };
    /// For esp-hub75 on an ESP32-S3, **with its feature `invert-blank`**. All pins fall between two
    /// transfers, and that must mean dark.
    pub const ESP32_S3: Self = Self::new().inverted_enable(true);
    /// For esp-hub75 on the first ESP32, **with its feature `invert-blank`**. It swaps the words too.
    pub const ESP32: Self = Self::ESP32_S3.swapped(true);

    /// That of esp-hub75: A to E in bits 0 to 4, LAT in 5, OE in 8, and R1 to B2 in 9 to 14.
    pub const fn new() -> Self {
        Self {
            colors: [9, 10, 11, 12, 13, 14],
            rows: [0, 1, 2, 3, 4],
            latch: 5,
            enable: 8,
            swapped: false,
            inverted_enable: false,
            pause_ns: 0,
            speed_percent: 100,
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

    /// Whether the pin inverts OE, so that a word of zeroes is dark.
    pub const fn inverted_enable(self, inverted_enable: bool) -> Self {
        Self { inverted_enable, ..self }
    }

    /// The word that has only this level at the panel's OE.
    pub(super) const fn with_enable(self, is_high: bool) -> u16 {
        ((is_high != self.inverted_enable) as u16) << self.enable
    }

    /// The word that has only these levels of R1 to B2, from the lowest bit up.
    #[inline(always)]
    pub(super) const fn with_colors(self, levels: u8) -> u16 {
        let ([r1, g1, b1, r2, g2, b2], levels) = (self.colors, levels as u16);
        let upper = (levels & 1) << r1 | (levels >> 1 & 1) << g1 | (levels >> 2 & 1) << b1;
        upper | (levels >> 3 & 1) << r2 | (levels >> 4 & 1) << g2 | (levels >> 5 & 1) << b2
    }

    /// Frames a second for `rows` rows of `words` bus words each, with the DMA's pauses.
    pub(super) const fn frame_rate(self, bus_hz: u32, words: usize, rows: usize) -> u32 {
        let hz = bus_hz as u64 * self.speed_percent as u64 / 100;
        let paused = (hz * self.pause_ns as u64).div_ceil(1_000_000_000);
        (hz / ((words as u64 + paused) * rows as u64)) as u32
    }

    const fn check(self, row_lines: usize) {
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
