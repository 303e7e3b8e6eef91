//! The settings that only the PIO driver has.

use core::marker::PhantomData;

use super::{Pins, Processor, RowLines};
use crate::board::scan::Scan;
use crate::config::Config;
use crate::hub75::{self, Hub75Layout, Panel};
use crate::memory::{Count, Half, SharedByte, Storage};
use crate::picture::Layout;

/// What the PIO driver needs besides a [`Config`]. Implement both on the same struct.
///
/// Only [`PioHub75::new`](super::PioHub75::new) needs the first four settings. With a constructor that
/// takes a HAL's peripherals, the `impl` may be empty.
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
    /// How the panel selects its row. The default is what `Config::WIRING` says.
    const ROW_LINES: RowLines = Self::WIRING.row_lines;
    /// The fastest that the pixel clock may run. `Config::MAX_CLOCK_HZ` is the usual way to slow it.
    #[doc(hidden)]
    const PIXEL_HZ: u32 = 15_625_000;
}

#[diagnostic::on_unimplemented(
    message = "the PIO driver cannot drive `{Self}`",
    note = "it needs a `hub75::Panel`; for a `PackedPanel<W, H>`, write `Panel<W, H, 4>`"
)]
/// The layouts that the PIO driver can drive: any [`hub75::Panel`](Panel). Needs the `rp` feature.
pub trait PioLayout: Hub75Layout {
    /// Four bytes for each plane of each address.
    #[doc(hidden)]
    type PlaneWords: Storage;
    /// Twelve bytes for each address.
    #[doc(hidden)]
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

    /// The bytes of a frame. A wall with gaps does not fill its buffer.
    pub const BYTES: u32 =
        (hub75::shape::<C>().columns * C::Layout::BITS as usize) as u32 * Self::ROWS as u32;

    pub const ROW_PINS: u8 = {
        C::ROW_LINES.check(Self::ROWS as usize);
        C::ROW_LINES.pins(Self::ROWS)
    };
}
