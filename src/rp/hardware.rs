//! The pins, the block and the channels that a driver takes.

use super::config::Derived;
use super::{PioConfig, Processor};

/// GPIO numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Pins {
    /// R1. The next five are G1, B1, R2, G2 and B2.
    pub r1: u8,
    /// A. The next are B, C, D and E, as far as the panel has them.
    pub a: u8,
    /// CLK.
    pub clock: u8,
    /// LAT, also marked STB.
    pub latch: u8,
    /// OE.
    pub enable: u8,
}

impl Pins {
    /// How many row lines the panel of `C` has, from A on.
    pub const fn row_lines<C: PioConfig>() -> u8 {
        Derived::<C>::ROW_PINS
    }

    /// A bit for each GPIO in use.
    pub(super) const fn gpios<C: PioConfig>(self) -> u32 {
        let groups = with(with(0, self.r1, 6), self.a, Self::row_lines::<C>());
        with(with(with(groups, self.clock, 1), self.latch, 1), self.enable, 1)
    }
}

const fn with(taken: u32, first: u8, count: u8) -> u32 {
    assert!(
        first as u32 + count as u32 <= 30,
        "the pins must lie within GP0 to GP29: the driver cannot reach the RP2350B's higher ones"
    );
    let pins = ((1 << count) - 1) << first;
    assert!(
        taken & pins == 0,
        "a pin is used twice: mind the five after `r1`, and those after `a`"
    );
    taken | pins
}

/// What [`PioHub75::with_hardware`](super::PioHub75::with_hardware) takes. A HAL's adapter fills it in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Hardware {
    /// The chip.
    pub processor: Processor,
    /// The panel's pins.
    pub pins: Pins,
    /// The number of the PIO block.
    pub pio: u8,
    /// The numbers of two DMA channels.
    pub dma: [u8; 2],
}

impl Hardware {
    pub(super) const fn checked<C: PioConfig>(self) -> Self {
        let (table, [first, second]) = (self.processor.table(), self.dma);
        assert!(self.pio < table.blocks, "the PIO blocks are 0 and 1, and 2 on an RP2350");
        assert!(
            first < table.channels && second < table.channels,
            "the DMA channels are 0 to 11, or to 15 on an RP2350"
        );
        assert!(first != second, "the driver needs two different DMA channels");
        self.pins.gpios::<C>();
        self
    }
}
