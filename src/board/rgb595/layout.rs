//! Where an rgb595 board's pixels lie in the framebuffer, for each of its two kinds of modulation.

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Wiring;
use super::row::{columns_above, copy_top_row, plane_columns, store_levels};
use crate::memory::{self, SharedByte};
use crate::picture::{Layout, Levels, Modulation, as_bytes, check_depth};
use crate::sealed::Sealed;
use crate::tuning::{line, or_if};

/// Bytes of a row.
pub const LINE: usize = 24;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs an `rgb595::Panel` or `PwmPanel`"
)]
/// The layouts that [`Rgb595`](crate::Rgb595) can drive: any [`rgb595::Panel`](Panel) or
/// [`PwmPanel`].
pub trait Rgb595Layout: Layout<Wiring = Wiring> {
    /// Cycles that working out a slot's three colours adds to shifting them.
    #[doc(hidden)]
    const COLUMN_CYCLES: u32;

    /// The lit columns of one colour in a slot.
    #[doc(hidden)]
    fn columns(row: &[SharedByte; LINE], color: usize, slot: u8) -> u8;
}

#[inline(always)]
pub fn row(bytes: &[SharedByte], y: usize) -> Option<&[SharedByte; LINE]> {
    line(bytes, y, LINE)?.first_chunk()
}

/// The `N` bytes from `start` on.
#[inline(always)]
fn window<const N: usize>(row: &[SharedByte], start: u8) -> Option<&[SharedByte; N]> {
    row.get(start.into()..)?.first_chunk()
}

/// 8 by 8 LEDs with `BITS` bits a colour, in 192 bytes. Each row is shown once for each bit, which
/// is called bit-angle modulation.
#[derive(Debug)]
pub struct Panel<const BITS: usize = 8>;

// Plain bit planes would make a pixel touch 24 bytes. Here a byte holds two planes of four columns,
// the even one in its low nibble, which halves that. A slot merges two bytes while the SPI bus is
// busy anyway. Each colour has four such bytes for the register's bits 0 to 3, then four for 4 to 7.
impl<const BITS: usize> Sealed for Panel<BITS> {}

impl<const BITS: usize> Rgb595Layout for Panel<BITS> {
    const COLUMN_CYCLES: u32 = 30;

    #[inline(always)]
    fn columns(row: &[SharedByte; LINE], color: usize, plane: u8) -> u8 {
        let pair = window(row, plane / 2 % 4);
        pair.map_or(0, |pair| plane_columns(pair, color, plane))
    }
}

impl<const BITS: usize> Layout for Panel<BITS> {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = [[SharedByte; LINE]; 8];
    type Slots<T: Copy> = [T; BITS];
    type Shortcuts = ();

    const WIDTH: usize = 8;
    const HEIGHT: usize = 8;
    const BITS: u8 = check_depth(BITS);
    const FRAME_HZ: u32 = 120;
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let position = wiring.column_order.position(x as u8);
        if let Some(pairs) = row(bytes, y).and_then(|row| window(row, position & 4)) {
            store_levels(pairs, as_bytes(levels), position);
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some(row) = row(bytes, y) else { return [0; 3] };
        let position = wiring.column_order.position(x as u8);
        [0, 1, 2].map(|color| {
            (0..Self::BITS)
                .map(|plane| u16::from(Self::columns(row, color, plane) >> position & 1) << plane)
                .sum()
        })
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], _: Wiring, levels: Levels) {
        let Some(top) = row(bytes, 0) else { return };
        for (pairs, mut level) in top.chunks_exact(8).zip(as_bytes(levels)) {
            for (low, high) in pairs[..4].iter().zip(&pairs[4..]) {
                let planes = or_if(or_if(0, level, 0, 0x0F), level, 1, 0xF0);
                low.set(planes);
                high.set(planes);
                level >>= 2;
            }
        }
        copy_top_row::<LINE, 8>(bytes);
    }
}

/// 8 by 8 LEDs with `2^BITS` levels a colour, in 192 bytes. Each LED gets one unbroken pulse whose
/// length is its level, which is called counter PWM.
///
/// It takes an interrupt for every level, so far more of the processor than [`Panel`]. Dimmed so
/// far that a step is shorter than a tick, the pulse has gaps.
#[derive(Debug)]
pub struct PwmPanel<const BITS: usize = 5>;

// A byte for each LED; each colour's eight in the order that they are shifted.
impl<const BITS: usize> PwmPanel<BITS> {
    #[inline(always)]
    fn leds(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Option<[&SharedByte; 3]> {
        let (row, place) = (row(bytes, y)?, usize::from(7 - wiring.column_order.position(x as u8)));
        Some([&row[place], &row[8 + place], &row[16 + place]])
    }
}

impl<const BITS: usize> Sealed for PwmPanel<BITS> {}

impl<const BITS: usize> Rgb595Layout for PwmPanel<BITS> {
    const COLUMN_CYCLES: u32 = 70;

    #[inline(always)]
    fn columns(row: &[SharedByte; LINE], color: usize, step: u8) -> u8 {
        columns_above(row, color, step)
    }
}

impl<const BITS: usize> Layout for PwmPanel<BITS> {
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = [[SharedByte; LINE]; 8];
    type Slots<T: Copy> = [T; 3];
    type Shortcuts = ();

    const WIDTH: usize = 8;
    const HEIGHT: usize = 8;
    const BITS: u8 = check_depth(BITS);
    const MODULATION: Modulation = Modulation::Counter(u8::MAX >> (8 - Self::BITS));
    const FRAME_HZ: u32 = 75;
    const DEAD_TIME_NS: u32 = 5_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        if let Some([red, green, blue]) = Self::leds(bytes, wiring, x, y) {
            red.set(levels[0] as u8);
            green.set(levels[1] as u8);
            blue.set(levels[2] as u8);
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        Self::leds(bytes, wiring, x, y).map_or([0; 3], |leds| leds.map(|led| led.get().into()))
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], _: Wiring, levels: Levels) {
        let [red, green, blue] = as_bytes(levels);
        for row in bytes.chunks_exact(LINE) {
            memory::fill(&row[..8], red);
            memory::fill(&row[8..16], green);
            memory::fill(&row[16..], blue);
        }
    }
}
