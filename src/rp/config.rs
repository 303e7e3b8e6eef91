use core::marker::PhantomData;

use super::{Processor, RowLines};
use crate::board::scan::Scan;
use crate::config::Config;
use crate::hub75::{self, Hub75Layout, Panel};
use crate::memory::{Count, Half, SharedByte, Storage};

/// What the PIO driver needs besides a [`Config`]. Implement both on the same struct.
///
/// Only [`PioHub75::new`](super::PioHub75::new) needs the first four settings. With a constructor that takes a HAL's
/// peripherals, the `impl` may be empty.
///
/// The settings of `Config` that describe a timer, or the cycles of a tick or a wire, do not apply.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no settings for the PIO driver",
    note = "write `impl ledmux::rp::PioConfig for Setup {{ .. }}` beside its `Config`"
)]
pub trait PioConfig: Config<Layout: PioLayout> {
    /// The chip.
    const PROCESSOR: Processor = Processor::Rp2040;
    /// The panel's pins.
    const PINS: Pins = panic!("`PioHub75::new` needs `PINS` in the `PioConfig`");
    /// The PIO block, from 0. The driver takes all of it, with its interrupt `PIOn_IRQ_0`.
    const PIO: u8 = panic!("`PioHub75::new` needs `PIO` in the `PioConfig`");
    /// Two DMA channels, from 0. They raise no interrupts.
    const DMA: [u8; 2] = panic!("`PioHub75::new` needs `DMA` in the `PioConfig`");
    /// How the panel selects its row.
    const ROW_LINES: RowLines = RowLines::Binary;
    /// The most that the pixel clock may be. A lower [`Config::MAX_CLOCK_HZ`] comes first.
    ///
    /// The clock is a whole fraction of [`Config::CPU_HZ`].
    const PIXEL_HZ: u32 = 15_625_000;
}

#[diagnostic::on_unimplemented(
    message = "the PIO driver cannot drive `{Self}`",
    note = "it needs a `hub75::Panel`; for a `PackedPanel<W, H>`, write `Panel<W, H, 4>`"
)]
pub trait PioLayout: Hub75Layout {
    /// Four bytes for each plane of each address.
    type PlaneWords: Storage;
    /// Twelve bytes for each address.
    type RowWords: Storage;
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> PioLayout for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type PlaneWords = <Count<H> as Half>::Array<[[SharedByte; 4]; BITS]>;
    type RowWords = <Count<H> as Half>::Array<[SharedByte; 12]>;
}

/// What follows from the settings. Impossible ones stop the build here.
pub struct Derived<C>(PhantomData<C>);

impl<C: PioConfig> Derived<C> {
    pub const ROWS: u8 = {
        let addresses = hub75::shape::<C>().addresses;
        assert!(addresses <= 64, "the PIO driver selects 64 row addresses at most");
        addresses as u8
    };

    pub const ROW_PINS: u8 = {
        let pins = C::ROW_LINES.pins(Self::ROWS);
        assert!(pins <= 5, "these `RowLines` need more than A to E for so many rows");
        pins
    };
}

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
