//! A picture as a run of DMX universes.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;
use embedded_graphics_core::prelude::*;

use super::bits::{Bits, TRACKED};
use super::{Frames, Outcome, Part, Pixels, Reason, channels_of};

/// A packet is late if its number is less than this far behind the last. E1.31 says so, and Art-Net is silent.
const LATE: u8 = 20;
/// After this many frames' worth of late packets in a row, the sender is taken to have started again.
const MOST_LATE_FRAMES: u32 = 2;

pub fn is_late(sequence: u8, last: u8) -> bool {
    last.wrapping_sub(sequence) < LATE
}

/// How a picture is spread over the universes of Art-Net or sACN. Give the sender the same.
///
/// ```
/// use ledmux::network::Universes;
///
/// // Five rows of 32 pixels in each universe, from universe 3 on.
/// const ROWS: Universes = Universes::with_channels(3, 480);
/// // Six channels of other lamps come before the picture.
/// const SHARED: Universes = Universes::of_510(1).from_channel(7);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Universes {
    first: u16,
    channels: u16,
    /// The channels of the first universe that come before the picture.
    skipped: u16,
}

impl Universes {
    /// From universe `first` on, each with 170 whole pixels.
    pub const fn of_510(first: u16) -> Self {
        Self::with_channels(first, 510)
    }

    /// From universe `first` on, each full, so that some pixels lie in two.
    pub const fn of_512(first: u16) -> Self {
        Self::with_channels(first, 512)
    }

    /// From universe `first` on, each with this number of `channels`.
    ///
    /// # Panics
    ///
    /// Unless there are 1 to 512. In a constant that stops the build.
    pub const fn with_channels(first: u16, channels: u16) -> Self {
        assert!(channels >= 1 && channels <= 512, "a universe has 1 to 512 channels");
        Self { first, channels, skipped: 0 }
    }

    /// Lets the picture begin at this `channel` of the first universe, counted from 1. It goes on at channel 1 of the next.
    ///
    /// # Panics
    ///
    /// If the universe has no such channel. In a constant that stops the build.
    #[must_use]
    pub const fn from_channel(self, channel: u16) -> Self {
        assert!(
            channel >= 1 && channel <= self.channels,
            "a universe's channels count from 1 up to its size"
        );
        Self { skipped: channel - 1, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct UniverseFrames {
    pub frames: Frames,
    pub pixels: Pixels,
    universes: Universes,
    /// The last sequence number of each universe that has had one. Further universes are not checked.
    sequences: [u8; TRACKED],
    numbered: Bits,
    last_sequence: Option<u8>,
    late_in_a_row: u32,
}

impl UniverseFrames {
    pub const fn new(universes: Universes) -> Self {
        Self {
            frames: Frames::new(),
            pixels: Pixels::new(),
            universes,
            sequences: [0; TRACKED],
            numbered: Bits::NONE,
            last_sequence: None,
            late_in_a_row: 0,
        }
    }

    /// The universes that the target takes.
    pub fn all(&self, target: &impl Dimensions) -> Range<u32> {
        let Universes { first, channels, skipped } = self.universes;
        let count = channels_of(target).saturating_add(skipped.into()).div_ceil(channels.into());
        first.into()..count.saturating_add(first.into())
    }

    pub fn forget_sequences(&mut self) {
        (self.numbered, self.late_in_a_row) = (Bits::NONE, 0);
    }

    /// Draws a universe, unless it is another board's, or its number says that it is late or doubled.
    pub fn draw<D>(
        &mut self,
        (universe, sequence): (u16, Option<u8>),
        channels: &[u8],
        target: &mut D,
    ) -> Result<Outcome, D::Error>
    where
        D: DrawTarget<Color: From<Rgb888>>,
    {
        let Universes { first, channels: size, skipped } = self.universes;
        let (all, index) = (channels_of(target), universe.wrapping_sub(first));
        let start_of =
            |index: u32| (index * u32::from(size)).saturating_sub(skipped.into()).min(all);
        // A short universe counts as whole, since the sender has no more for it.
        let part = Part::new(start_of(index.into())..start_of(u32::from(index) + 1), all);
        if universe < first || part.channels.is_empty() {
            return Ok(Outcome::Ignored(Reason::OtherUniverse(universe)));
        }
        let channels =
            channels.get(if index == 0 { skipped.into() } else { 0 }..).unwrap_or_default();
        if channels.is_empty() {
            return Ok(Outcome::Ignored(Reason::OutsideThePicture));
        }
        let numbered =
            sequence.filter(|_| usize::from(index) < TRACKED).map(|it| (usize::from(index), it));
        if numbered.is_some_and(|numbered| self.refuses(numbered, target)) {
            return Ok(Outcome::Ignored(Reason::Late));
        }
        if self.frames.ends_before(&part, sequence.is_some() && sequence == self.last_sequence) {
            return Ok(Outcome::PresentFirst);
        }
        if let Some((index, sequence)) = numbered {
            self.numbered.insert(index..index + 1);
            self.sequences[index] = sequence;
        }
        (self.last_sequence, self.late_in_a_row) = (sequence, 0);
        let channels = &channels[..channels.len().min(part.channels.len())];
        self.pixels.draw::<3, D>(part.channels.start, channels, target)?;
        Ok(self.frames.add(&part))
    }

    fn refuses(&mut self, (index, sequence): (usize, u8), target: &impl Dimensions) -> bool {
        if !is_late(sequence, self.sequences[index]) || !self.numbered.has_any(index..index + 1) {
            return false;
        }
        self.late_in_a_row += 1;
        let is_refused =
            self.late_in_a_row.div_ceil(MOST_LATE_FRAMES) as usize <= self.all(target).len();
        if !is_refused {
            self.forget_sequences();
        }
        is_refused
    }
}
