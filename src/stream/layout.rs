//! The room that a stream needs besides its picture.

use embedded_graphics_core::pixelcolor::Rgb888;

use crate::hub75::scan::Scan;
use crate::hub75::{Hub75Layout, Panel};
use crate::memory::{Count, Half, Joined, SharedByte, Storage};

/// The words for each pair of pixel rows that are in no line. Leads, tails and set-up words share them.
pub const SPARE: usize = 32;

#[diagnostic::on_unimplemented(
    message = "a stream cannot hold `{Self}`",
    note = "it needs a `hub75::Panel`; for a `PackedPanel<W, H>`, write `Panel<W, H, 4>`"
)]
/// The layouts that a [`Stream`](super::Stream) can hold: any [`hub75::Panel`](Panel).
pub trait StreamLayout: Hub75Layout<Color = Rgb888> {
    /// The words that are in no line.
    #[doc(hidden)]
    type Ends: Storage;
    /// All words of a `PwmStream`: 16 for each pair of pixels, 56 for each pair of rows to complete the
    /// last scan, and 38 lines for the registers.
    #[doc(hidden)]
    type Greys: Storage;
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> StreamLayout
    for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Ends = <Count<H> as Half>::Array<[SharedByte; 2 * SPARE]>;
    type Greys = Joined<
        <Count<H> as Half>::Array<Joined<[[SharedByte; 2 * 16]; W], [SharedByte; 2 * 56]>>,
        [[SharedByte; 2 * 38]; W],
    >;
}
