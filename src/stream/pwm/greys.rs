//! The grey words of a stream as a `Layout`, so that it is drawn on with the code of every other picture.

use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::super::StreamConfig;
use super::super::layout::StreamLayout;
use super::super::words::Drawn;
use super::plan::Plan;
use crate::hub75::chips::pwm::CHANNELS;
use crate::hub75::{self, Hub75Layout, Wiring, grey};
use crate::memory::{Joined, SharedByte};
use crate::picture::{Layout, Levels};
use crate::sealed::Sealed;

pub struct Greys<C, const SPARE: usize>(PhantomData<C>);

impl<C: StreamConfig, const SPARE: usize> Greys<C, SPARE> {
    /// The two bytes that hold the factor from a level to its grey word. They come after the last word.
    pub const FACTOR_AT: usize = size_of::<<Self as Layout>::Bytes>() - 4;
    pub const PLAN: Plan = Plan::of::<C>(Self::FACTOR_AT / 4 * 2);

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

    #[inline(always)]
    fn factor(bytes: &[SharedByte]) -> u16 {
        Self::get(&bytes[Self::FACTOR_AT..])
    }

    /// The bits of a grey word that some level sets.
    #[inline(always)]
    fn used_bits(factor: u16) -> Range<u8> {
        let top = factor * ((1 << Self::BITS) - 1);
        factor.trailing_zeros() as u8..(u16::BITS - top.leading_zeros()) as u8
    }

    /// The levels on the three lines of the upper or `lower` half.
    fn levels(bytes: &[SharedByte], word: usize, lower: bool, factor: u16) -> Levels {
        [0, 1, 2].map(|line: usize| {
            let bus_bit = C::BUS.colors[line + 3 * usize::from(lower)];
            let bit = |bit: u8| (Self::get(Self::bit(bytes, word, bit)) >> bus_bit & 1) << bit;
            Self::used_bits(factor).map(bit).sum::<u16>() / factor
        })
    }

    /// Writes these `bits` of the grey words on the three lines of the upper or `lower` half.
    #[inline(always)]
    fn store(bytes: &[SharedByte], word: usize, lower: bool, greys: Levels, bits: Range<u8>) {
        let half = 3 * u8::from(lower);
        for bit in bits {
            let lines = C::BUS.with_colors(grey::lines_of(greys, bit) << half);
            Self::replace(Self::bit(bytes, word, bit), C::BUS.with_colors(7 << half), lines);
        }
    }

    /// Makes every grey word `factor` times its level.
    pub fn scale_to(bytes: &[SharedByte], factor: u16) {
        let old = Self::factor(bytes);
        Self::replace(&bytes[Self::FACTOR_AT..], u16::MAX, factor);
        for word in (0..Self::WORDS).filter(|_| old != factor) {
            for lower in [false, true] {
                let greys = Self::levels(bytes, word, lower, old).map(|level| level * factor);
                Self::store(bytes, word, lower, greys, 0..CHANNELS as u8);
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
    type Shortcuts = ();

    const WIDTH: usize = C::Layout::WIDTH;
    const HEIGHT: usize = C::Layout::HEIGHT;
    const BITS: u8 = C::Layout::BITS;
    const FRAME_HZ: u32 = C::FRAME_HZ;
    const DEAD_TIME_NS: u32 = C::DEAD_TIME_NS;
    const PUBLISHED: Wiring = C::WIRING;

    #[inline]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some((place, wiring)) = C::Layout::place(wiring, x, y) else { return };
        let (word, factor) = (grey::word_of::<C::Layout>(place, wiring), Self::factor(bytes));
        let greys = wiring.colors.to_lines(levels).map(|level| level * factor);
        Self::store(bytes, word, place.lower, greys, Self::used_bits(factor));
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, wiring)) = C::Layout::place(wiring, x, y) else { return [0; 3] };
        let word = grey::word_of::<C::Layout>(place, wiring);
        wiring.colors.to_colors(Self::levels(bytes, word, place.lower, Self::factor(bytes)))
    }

    fn fills_alike(wiring: Wiring) -> bool {
        C::Layout::fills_alike(wiring)
    }

    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let factor = Self::factor(bytes);
        let greys = wiring.colors.to_lines(levels).map(|level| level * factor);
        for bit in Self::used_bits(factor) {
            let lines = C::BUS.with_colors(grey::lines_of(greys, bit) * 0b1001);
            for word in 0..Self::WORDS {
                Self::replace(Self::bit(bytes, word, bit), C::BUS.with_colors(0x3F), lines);
            }
        }
    }
}

/// The settings with which such a picture is drawn.
pub type GreyConfig<C, const SPARE: usize> = Drawn<C, Greys<C, SPARE>>;
