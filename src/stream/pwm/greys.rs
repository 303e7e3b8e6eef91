//! The grey words of a stream as a `Layout`, so that it is drawn on with the code of every other picture.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::super::StreamConfig;
use super::super::words::{Drawn, StreamLayout};
use super::plan::Plan;
use crate::hub75::chips::pwm::CHANNELS;
use crate::hub75::{self, Hub75Layout, Wiring, grey};
use crate::memory::{Joined, SharedByte};
use crate::picture::{Layout, Levels};
use crate::sealed::Sealed;

pub struct Greys<C, const SPARE: usize>(PhantomData<C>);

impl<C: StreamConfig, const SPARE: usize> Greys<C, SPARE> {
    /// The byte that says how many zeroes lie below each level. It comes after the last word.
    pub const ZEROES_AT: usize = size_of::<<Self as Layout>::Bytes>() - 4;
    pub const PLAN: Plan = Plan::of::<C>(Self::ZEROES_AT / 4 * 2);

    /// One for each pair of pixels that some panel has.
    const WORDS: usize = hub75::shape::<C>().addresses * hub75::shape::<C>().columns;

    /// The two bytes of the bus word that carries one bit of a grey word, 0 being the lowest.
    #[inline(always)]
    fn bit(bytes: &[SharedByte], word: usize, bit: u8) -> &[SharedByte] {
        let index = Self::PLAN.greys + word * CHANNELS + CHANNELS - 1 - usize::from(bit);
        &bytes[2 * (index ^ usize::from(C::BUS.swapped))..][..2]
    }

    #[inline(always)]
    fn get(pair: &[SharedByte]) -> u16 {
        u16::from_le_bytes([pair[0].get(), pair[1].get()])
    }

    #[inline(always)]
    fn replace(pair: &[SharedByte], mask: u16, bits: u16) {
        let [low, high] = (Self::get(pair) & !mask | bits & mask).to_le_bytes();
        pair[0].set(low);
        pair[1].set(high);
    }

    /// Moves every level in its grey word, until so many zeroes lie below it.
    pub fn shift_to(bytes: &[SharedByte], zeroes: u8) {
        let (old, colors) = (bytes[Self::ZEROES_AT].get(), C::BUS.with_colors(0x3F));
        bytes[Self::ZEROES_AT].set(zeroes);
        for word in (0..Self::WORDS).filter(|_| old != zeroes) {
            let mut moved: [u16; CHANNELS] = [0; CHANNELS];
            for plane in 0..Self::BITS {
                moved[usize::from(zeroes + plane)] = Self::get(Self::bit(bytes, word, old + plane));
            }
            for (bit, lines) in (0..).zip(moved) {
                Self::replace(Self::bit(bytes, word, bit), colors, lines);
            }
        }
    }
}

impl<C, const SPARE: usize> Sealed for Greys<C, SPARE> {}

impl<C: StreamConfig, const SPARE: usize> Layout for Greys<C, SPARE> {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = Joined<<C::Layout as StreamLayout>::Greys, [[SharedByte; 2]; SPARE]>;
    type Slots<T: Copy> = [T; 1];

    const WIDTH: usize = C::Layout::WIDTH;
    const HEIGHT: usize = C::Layout::HEIGHT;
    const BITS: u8 = C::Layout::BITS;
    const FRAME_HZ: u32 = C::FRAME_HZ;
    const DEAD_TIME_NS: u32 = C::DEAD_TIME_NS;
    const PUBLISHED: Wiring = C::WIRING;

    #[inline]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some((place, wiring)) = C::Layout::place(wiring, x, y) else { return };
        let (word, zeroes) =
            (grey::word_of::<C::Layout>(place, wiring), bytes[Self::ZEROES_AT].get());
        let (half, levels) = (3 * u8::from(place.lower), wiring.colors.to_lines(levels));
        for plane in 0..Self::BITS {
            let lines = C::BUS.with_colors(grey::lines_of(levels, plane) << half);
            Self::replace(
                Self::bit(bytes, word, zeroes + plane),
                C::BUS.with_colors(7 << half),
                lines,
            );
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, wiring)) = C::Layout::place(wiring, x, y) else { return [0; 3] };
        let (word, zeroes) =
            (grey::word_of::<C::Layout>(place, wiring), bytes[Self::ZEROES_AT].get());
        let level = |line: usize| {
            let bus_bit = C::BUS.colors[line + 3 * usize::from(place.lower)];
            let bit = |plane: u8| Self::get(Self::bit(bytes, word, zeroes + plane)) >> bus_bit & 1;
            (0..Self::BITS).map(|plane| bit(plane) << plane).sum()
        };
        wiring.colors.to_colors([0, 1, 2].map(level))
    }

    fn fills_alike(wiring: Wiring) -> bool {
        C::Layout::fills_alike(wiring)
    }

    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let (zeroes, levels) = (bytes[Self::ZEROES_AT].get(), wiring.colors.to_lines(levels));
        for plane in 0..Self::BITS {
            let lines = C::BUS.with_colors(grey::lines_of(levels, plane) * 0b1001);
            for word in 0..Self::WORDS {
                Self::replace(
                    Self::bit(bytes, word, zeroes + plane),
                    C::BUS.with_colors(0x3F),
                    lines,
                );
            }
        }
    }
}

/// The settings with which such a picture is drawn.
pub type GreyConfig<C, const SPARE: usize> = Drawn<C, Greys<C, SPARE>>;
