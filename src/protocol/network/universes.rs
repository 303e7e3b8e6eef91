//! A picture as a run of DMX universes.

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::{Event, Frames};

/// A packet is late if its number is less than so far behind the last. E1.31 says so, and Art-Net is silent.
const LATE: u8 = 20;
/// After so many late packets of one universe in a row, the sender is taken to have started again.
const MOST_REFUSALS: u8 = 2;
/// Further universes are drawn, but their order is not checked.
const TRACKED: usize = 128;

/// How a picture is spread over the universes of Art-Net or sACN. Give the sender the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Universes {
    first: u16,
    channels: u16,
}

impl Universes {
    /// From universe `first` on, each with 170 whole pixels.
    pub const fn of_510(first: u16) -> Self {
        Self { first, channels: 510 }
    }

    /// From universe `first` on, each full, so that some pixels lie in two.
    pub const fn of_512(first: u16) -> Self {
        Self { first, channels: 512 }
    }
}

#[derive(Clone, Debug)]
pub struct UniverseFrames {
    pub frames: Frames,
    universes: Universes,
    /// Each universe's last sequence number, and how many more late packets it refuses.
    sequences: [(u8, u8); TRACKED],
}

impl UniverseFrames {
    pub const fn new(universes: Universes) -> Self {
        Self { frames: Frames::new(), universes, sequences: [(0, 0); TRACKED] }
    }

    /// Those that the target takes.
    pub fn all(&self, target: &impl Dimensions) -> core::ops::Range<u32> {
        let (first, channels) = (u32::from(self.universes.first), self.universes.channels.into());
        first..first + Frames::channels_of(target).div_ceil(channels)
    }

    pub fn forget_sequences(&mut self) {
        self.sequences = [(0, 0); TRACKED];
    }

    /// Draws a universe, unless it is another board's, or its number says that it is late or doubled.
    pub fn draw<D>(
        &mut self,
        (universe, sequence): (u16, Option<u8>),
        channels: &[u8],
        target: &mut D,
    ) -> Result<Option<Event>, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let Some(index) = universe.checked_sub(self.universes.first) else { return Ok(None) };
        if let Some(((last, refusals), sequence)) =
            self.sequences.get_mut(usize::from(index)).zip(sequence)
        {
            if last.wrapping_sub(sequence) < LATE && *refusals > 0 {
                *refusals -= 1;
                return Ok(None);
            }
            (*last, *refusals) = (sequence, MOST_REFUSALS);
        }
        let size = self.universes.channels;
        self.frames.draw(
            u32::from(index) * u32::from(size),
            &channels[..channels.len().min(size.into())],
            target,
        )
    }
}
