//! A chain of shift registers, in which every column and row names its output.

use embedded_hal::digital::OutputPin;

use crate::custom::{CustomLayout, Lighting, Line, Map};
use crate::wire::{Pace, RowSelect, Serial, byte_cycles, is_connected};
use crate::{Config, Error, Part};

/// A chain of 74HC595s or their like, with any column on any output.
///
/// Outputs 0 to 7 are QA to QH of the register that the data line goes to, and 8 is QA of the next.
#[derive(Debug)]
pub struct Registers<Chain, Rows, Latch, Enable> {
    /// The data line and the clock: a [`Serial`].
    pub chain: Chain,
    /// [`InChain`], or any [`RowSelect`].
    pub rows: Rows,
    /// The registers' storage clock.
    pub latch: Latch,
    /// The registers' output enable. Pass [`NoPin`](crate::wire::NoPin) if it is grounded.
    pub enable: Enable,
}

/// Says that the rows are on the chain's own outputs, which the map names in
/// [`ROW_OUTPUTS`](Map::ROW_OUTPUTS).
#[derive(Clone, Copy, Debug, Default)]
pub struct InChain;

impl RowSelect for InChain {
    const ROWS: u16 = 0;
    const CYCLES: Option<u32> = Some(0);

    #[inline(always)]
    fn select(&mut self, _: u8, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }
}

/// What it takes to put a register's byte together.
const BYTE_CYCLES: u32 = 12;

#[inline(always)]
fn set(pin: &mut impl OutputPin, is_high: bool, part: Part) -> Result<(), Error> {
    pin.set_state(is_high.into()).map_err(|error| Error::pin(part, error))
}

/// The levels of the first `N` registers while all is off.
const fn dark_bytes<M: Map, const N: usize>() -> [u8; N] {
    let mut bytes = [if M::COLUMN_POLARITY.is_high(false) { 0xFF } else { 0 }; N];
    let mut outputs = M::ROW_OUTPUTS;
    while let [output, others @ ..] = outputs {
        let (register, bit) = (*output as usize / 8, *output % 8);
        if register < N {
            bytes[register] &= !(1 << bit);
            bytes[register] |= (M::ROW_POLARITY.is_high(false) as u8) << bit;
        }
        outputs = others;
    }
    bytes
}

impl<C, M, Chain, Rows, Latch, Enable> Lighting<C> for Registers<Chain, Rows, Latch, Enable>
where
    C: Config<Layout: CustomLayout<Map = M>>,
    M: Map,
    Chain: Serial,
    Rows: RowSelect,
    Latch: OutputPin,
    Enable: OutputPin,
{
    const LOAD_CYCLES: u32 =
        C::Layout::COLUMNS.div_ceil(8) as u32 * (byte_cycles::<C, Chain>() + BYTE_CYCLES);
    const GAP_CYCLES: u32 = 6;
    /// With rows in the chain, it is one more pulse of the latch.
    const SELECT_CYCLES: Option<u32> = match M::ROW_OUTPUTS {
        [] => Rows::CYCLES,
        _ => Some(4 + (C::LATCH_NS as u64 * C::CPU_HZ as u64 / 1_000_000_000) as u32),
    };

    #[inline(always)]
    fn has_enable() -> bool {
        is_connected::<Enable>()
    }

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        const {
            assert!(!C::Layout::IS_CHARLIEPLEXED, "the map has a row and a column on one output");
            assert!(C::Layout::OUTPUTS == C::Layout::COLUMNS, "ROW_OUTPUTS goes beyond the `Grid`");
            match (M::ROW_OUTPUTS.is_empty(), Rows::ROWS) {
                (false, rows) => assert!(rows == 0, "with ROW_OUTPUTS, pass `InChain` as the rows"),
                (true, 0) => assert!(C::Layout::ROWS == 1, "`InChain` needs the map's ROW_OUTPUTS"),
                (true, rows) => assert!(rows >= C::Layout::ROWS as u16, "too few row lines"),
            }
        }
        let disabled = Lighting::<C>::dark(self, 0);
        disabled.and(set(&mut self.latch, false, Part::Latch)).and(self.chain.reset())
    }

    #[inline]
    fn set_up(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        self.rows.reset(pace)
    }

    #[inline(always)]
    fn load(&mut self, line: Line, pace: &mut impl Pace) -> Result<(), Error> {
        let registers = const { C::Layout::COLUMNS.div_ceil(8) };
        // A constant's length cannot follow from the map, and on an AVR each byte of it takes RAM.
        let dark: &[u8] = match registers {
            ..=8 => const { &dark_bytes::<M, 8>() },
            _ => const { &dark_bytes::<M, 64>() },
        };
        let (row_register, row_bit) =
            match line.row().and_then(|row| M::ROW_OUTPUTS.get(usize::from(row))) {
                Some(&output) => (usize::from(output / 8), 1 << (output % 8)),
                None => (0, 0),
            };
        for register in (0..registers).rev() {
            let on = line.byte(register) | if register == row_register { row_bit } else { 0 };
            self.chain.send(on ^ dark.get(register).unwrap_or(&0), pace)?;
        }
        self.chain.flush()
    }

    /// Rows in the chain change with the latch, and the old one needs the dead time after that to fade.
    /// With no enable, the dark line has turned it off already.
    #[inline(always)]
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        if !M::ROW_OUTPUTS.is_empty() && is_connected::<Enable>() {
            return pulse(&mut self.latch, pace);
        }
        self.rows.select(row, pace)
    }

    #[inline(always)]
    fn set_columns(&mut self, _: Line, pace: &mut impl Pace) -> Result<(), Error> {
        pulse(&mut self.latch, pace)
    }

    #[inline(always)]
    fn light(&mut self, _: u8) -> Result<(), Error> {
        set(&mut self.enable, M::ENABLE_POLARITY.is_high(true), Part::Enable)
    }

    #[inline(always)]
    fn dark(&mut self, _: u8) -> Result<(), Error> {
        set(&mut self.enable, M::ENABLE_POLARITY.is_high(false), Part::Enable)
    }
}

#[inline(always)]
fn pulse(latch: &mut impl OutputPin, pace: &mut impl Pace) -> Result<(), Error> {
    pace.edge();
    set(latch, true, Part::Latch)?;
    pace.latch();
    set(latch, false, Part::Latch)
}
