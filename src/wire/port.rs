//! HUB75's colour lines and clock on one port of a 32-bit processor, written a word at a time.
//!
//! The clock is paced by counting writes. Where a level must last longer, the last write is repeated.
#![allow(unsafe_code)]

use core::num::NonZeroU32;

use super::pace::{Clocking, PortClock};
use super::{CleanColumns, ColorBus, Pace, SharedByte};
use crate::error::Error;
use crate::picture::planes::each_plane;
use crate::tuning::{FETCH_CYCLES, after, in_order, rolled};

/// The output registers of one GPIO port, for a [`ColorPort`].
///
/// Each method is one volatile write, which must leave the port's other pins alone. The crate
/// `ledmux-adapters` has ports for some HALs.
pub trait Port {
    /// Whether [`replace`](Self::replace) is one write, as with an STM32's BSRR.
    const HAS_ONE_REGISTER: bool = false;

    /// The least processor cycles from one write to the next. A port on a slower bus than the processor
    /// may state more than 1, and the wire then repeats fewer writes to keep its pace.
    const WRITE_CYCLES: u32 = 1;

    /// Raises the pins whose bits are set.
    fn set(&mut self, bits: u32);

    /// Lowers the pins whose bits are set.
    fn clear(&mut self, bits: u32);

    /// Lowers the pins in `mask`, except that those which are also in `bits` are raised.
    #[inline(always)]
    fn replace(&mut self, mask: u32, bits: u32) {
        self.clear(mask);
        self.set(bits);
    }

    /// The pins that this port was given. Its safe methods leave all others alone.
    #[doc(hidden)]
    fn own_pins(&self) -> u32 {
        u32::MAX
    }

    /// Does `set`, `clear` or `replace`, without the cycles that it takes to leave other pins out.
    ///
    /// # Safety
    ///
    /// `write` names only [`own_pins`](Self::own_pins).
    #[doc(hidden)]
    #[inline(always)]
    unsafe fn write_unchecked(&mut self, write: PortWrite) {
        match write {
            PortWrite::Set(bits) => self.set(bits),
            PortWrite::Clear(bits) => self.clear(bits),
            PortWrite::Replace { mask, bits } => self.replace(mask, bits),
        }
    }
}

/// One call of a [`Port`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum PortWrite {
    Set(u32),
    Clear(u32),
    Replace { mask: u32, bits: u32 },
}

/// HUB75's colour lines and clock on any seven pins of one [`Port`].
///
/// It is quickest if the colours are neighbours in rising order. The clock stays under 16 MHz and
/// [`Config::MAX_CLOCK_HZ`](crate::Config::MAX_CLOCK_HZ), and no other pin is ever written.
///
/// ```
/// use ledmux::wire::{ColorPort, Port};
///
/// /// In firmware, each method writes a register instead, such as an nRF's OUTSET and OUTCLR.
/// struct Levels(u32);
///
/// impl Port for Levels {
///     fn set(&mut self, bits: u32) {
///         self.0 |= bits;
///     }
///
///     fn clear(&mut self, bits: u32) {
///         self.0 &= !bits;
///     }
/// }
///
/// let colors = ColorPort::new(Levels(0), [2, 3, 4, 5, 6, 7], 11); // goes into `hub75::Pins`
/// ```
#[derive(Debug)]
#[repr(C)] // A Cortex-M0+ reaches only the first bytes of a struct quickly.
pub struct ColorPort<P> {
    clock: u32,
    /// The bits of all seven pins.
    mask: u32,
    /// How far a column turns right to lie on its pins, if they are neighbours.
    turn: Option<NonZeroU32>,
    port: P,
    /// The port's bits for each column.
    words: [u32; 64],
}

impl<P: Port> ColorPort<P> {
    /// Takes the bits of the port that R1, G1, B1, R2, G2 and B2 are on, and that of CLK. Those pins
    /// must be outputs already.
    ///
    /// # Panics
    ///
    /// If a bit is above 31, is given twice, or is of a pin that the port does not own.
    pub fn new(port: P, colors: [u8; 6], clock: u8) -> Self {
        let bit = |number: u8| 1_u32.checked_shl(number.into()).unwrap_or(0);
        let mut words = [0; 64];
        for column in rolled(64).skip(1).map(usize::from) {
            let lowest_line = column.trailing_zeros() as usize % colors.len();
            words[column] = words[column & (column - 1)] | bit(colors[lowest_line]);
        }
        let mask = words[63] | bit(clock);
        assert!(
            (mask & port.own_pins()).count_ones() == 7,
            "the colours and the clock need seven different pins of the port, from 0 to 31"
        );
        let are_neighbours = colors.windows(2).all(|pair| pair[1] == pair[0] + 1);
        // A whole turn more changes nothing, and keeps it above 0.
        let turn = u32::from(Self::FIRST_BIT + 32 - colors[0]);
        let turn = NonZeroU32::new(turn).filter(|_| are_neighbours);
        Self { clock: bit(clock), mask, turn, port, words }
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.port
    }

    /// The port, and its bits for each column.
    #[inline(always)]
    fn clocked(&mut self, pace: &impl Pace) -> (Clocked<'_, P>, &[u32; 64]) {
        let Self { clock, mask, ref mut port, ref words, .. } = *self;
        const { assert!(P::WRITE_CYCLES > 0, "a port's WRITE_CYCLES must be 1 at least") };
        let PortClock { level, setup } = pace.port_clock();
        let (level, setup) = (level.div_ceil(P::WRITE_CYCLES), setup.div_ceil(P::WRITE_CYCLES));
        (Clocked { port, clock, mask, level, setup }, words)
    }

    /// Sends a line to colours that are no neighbours. One copy of this serves the whole driver.
    #[inline(never)]
    fn send_scattered(&mut self, columns: &[SharedByte], pace: &impl Pace) {
        let (port, words) = self.clocked(pace);
        port.line(columns, |column| words[column as usize / 4 % 64]);
    }
}

/// One port with its pins and its pace, small enough to stay in registers.
struct Clocked<'a, P> {
    port: &'a mut P,
    clock: u32,
    mask: u32,
    /// The writes for which each level of the clock lasts.
    level: u32,
    /// The writes from the last change of the colours to the rising edge.
    setup: u32,
}

impl<P: Port> Clocked<'_, P> {
    /// The writes that fetching a column stands in for. A slow write goes on during the fetch.
    const FETCH: u32 = if P::WRITE_CYCLES == 1 { FETCH_CYCLES } else { 0 };

    #[inline(always)]
    fn write(&mut self, write: PortWrite) {
        // SAFETY: `new` has checked that the port owns the seven pins, and clean columns name no others.
        unsafe { self.port.write_unchecked(write) }
    }

    /// Sends a column and leaves the clock high. Fetching the next must take `FETCH_CYCLES`.
    #[inline(always)]
    fn column(&mut self, bits: u32) {
        let Self { level, setup, .. } = *self;
        self.write(PortWrite::Replace { mask: self.mask, bits });
        // The clock falls with the first of `replace`'s writes.
        let low_so_far = if P::HAS_ONE_REGISTER { 1 } else { 2 };
        for _ in 0..level.saturating_sub(low_so_far).max(setup.saturating_sub(1)) {
            self.write(PortWrite::Set(bits));
        }
        for _ in 0..level.saturating_sub(Self::FETCH).max(1) {
            self.write(PortWrite::Set(self.clock));
        }
    }

    #[inline(always)]
    fn line(mut self, columns: &[SharedByte], word: impl Fn(u32) -> u32) {
        // `each_plane` writes the loops out, which a build for size would not do.
        let mut rest = columns;
        while let Some(block) = rest.first_chunk::<16>() {
            rest = after(rest, block.len());
            each_plane(
                2,
                #[inline(always)]
                |eight| self.eight(&block[8 * usize::from(eight)..], &word),
            );
        }
        rest.iter().for_each(|column| self.fetched(column, &word));
        self.lower_clock();
    }

    #[inline(always)]
    fn eight(&mut self, columns: &[SharedByte], word: &impl Fn(u32) -> u32) {
        each_plane(
            8,
            #[inline(always)]
            |at| self.fetched(&columns[usize::from(at)], word),
        );
    }

    #[inline(always)]
    fn fetched(&mut self, column: &SharedByte, word: &impl Fn(u32) -> u32) {
        self.column(in_order(|| word(column.get().into())));
    }

    #[inline(always)]
    fn lower_clock(&mut self) {
        // No fetch follows the last column.
        for _ in self.level.saturating_sub(Self::FETCH).max(1)..self.level {
            self.write(PortWrite::Set(self.clock));
        }
        self.write(PortWrite::Clear(self.clock));
    }
}

impl<P: Port> ColorBus for ColorPort<P> {
    const CYCLES_PER_COLUMN: u32 = 6;
    const CYCLES_PER_PACKED_COLUMN: u32 = 32;
    const CLOCKING: Clocking = Clocking::Counted;

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        self.port.clear(self.clock);
        Ok(())
    }

    #[inline]
    fn send(&mut self, column: u8, pace: &mut impl Pace) -> Result<(), Error> {
        let (mut port, words) = self.clocked(pace);
        port.column(words[usize::from(column >> 2)]);
        port.lower_clock();
        Ok(())
    }

    #[inline(always)]
    fn send_line(&mut self, line: CleanColumns, pace: &mut impl Pace) -> Result<(), Error> {
        match self.turn {
            _ if line.0.is_empty() => {}
            Some(turn) => {
                self.clocked(pace).0.line(line.0, |column| column.rotate_right(turn.get()))
            }
            None => self.send_scattered(line.0, pace),
        }
        Ok(())
    }
}
