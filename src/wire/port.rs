//! HUB75's colour lines and clock on one port of a 32-bit processor, written a word at a time.
//!
//! The clock is paced by counting writes, each of which takes a cycle at least. Where a level must
//! last longer, the write that began it is repeated.

use super::pace::{Clocking, PortClock};
use super::{CleanColumns, ColorBus, Pace, SharedByte};
use crate::error::Error;
use crate::picture::planes::each_plane;
use crate::tuning::{FETCH_CYCLES, after, in_order};

/// The output registers of one GPIO port, for a [`ColorPort`].
///
/// Each method is one volatile write, which must leave the port's other pins alone. The crate
/// `ledmux-adapters` has ports for some HALs.
pub trait Port {
    /// Whether [`replace`](Self::replace) is one write, as with an STM32's BSRR.
    const HAS_ONE_REGISTER: bool = false;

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
    turn: Option<u8>,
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
    /// If a bit is above 31, or is given twice.
    pub fn new(port: P, colors: [u8; 6], clock: u8) -> Self {
        let bit = |number: u8| 1_u32.checked_shl(number.into()).unwrap_or(0);
        let mut words = [0; 64];
        for column in 1..words.len() {
            let lowest_line = column.trailing_zeros() as usize % colors.len();
            words[column] = words[column & (column - 1)] | bit(colors[lowest_line]);
        }
        let mask = words[63] | bit(clock);
        assert!(
            mask.count_ones() == 7,
            "the colours and the clock need seven different pins, from 0 to 31"
        );
        let are_neighbours = colors.windows(2).all(|pair| pair[1] == pair[0] + 1);
        let turn = are_neighbours.then_some(Self::FIRST_BIT.wrapping_sub(colors[0]));
        Self { clock: bit(clock), mask, turn, port, words }
    }

    /// Gives the port back.
    pub fn release(self) -> P {
        self.port
    }
}

/// One port with its pins and its pace, small enough to stay in registers.
struct Clocked<'a, P> {
    port: &'a mut P,
    clock: u32,
    mask: u32,
    cycles: PortClock,
}

impl<P: Port> Clocked<'_, P> {
    /// Sends a column and leaves the clock high. Fetching the next must take `FETCH_CYCLES`.
    #[inline(always)]
    fn column(&mut self, bits: u32) {
        let PortClock { level, setup } = self.cycles;
        self.port.replace(self.mask, bits);
        // The last of two writes comes a cycle after the clock has fallen.
        let low_so_far = if P::HAS_ONE_REGISTER { 1 } else { 2 };
        for _ in 0..level.saturating_sub(low_so_far).max(setup.saturating_sub(1)) {
            self.port.clear(self.clock);
        }
        for _ in 0..level.saturating_sub(FETCH_CYCLES).max(1) {
            self.port.set(self.clock);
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
        let level = self.cycles.level;
        for _ in level.saturating_sub(FETCH_CYCLES).max(1)..level {
            self.port.set(self.clock);
        }
        self.port.clear(self.clock);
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
        let Self { clock, mask, ref mut port, ref words, .. } = *self;
        let mut port = Clocked { port, clock, mask, cycles: pace.port_clock() };
        port.column(words[usize::from(column >> 2)]);
        port.lower_clock();
        Ok(())
    }

    #[inline(always)]
    fn send_line(&mut self, line: CleanColumns, pace: &mut impl Pace) -> Result<(), Error> {
        let Self { clock, mask, turn, ref mut port, ref words } = *self;
        if !line.0.is_empty() {
            let port = Clocked { port, clock, mask, cycles: pace.port_clock() };
            match turn {
                Some(turn) => port.line(line.0, |column| column.rotate_right(turn.into())),
                None => port.line(line.0, |column| words[column as usize / 4 % 64]),
            }
        }
        Ok(())
    }
}
