use crate::board::tiling::{Tiling, tiling_settings};
use crate::error::Error;
use crate::picture::{BitOrder, Polarity};
use crate::wire::{Pace, RowSelect};

/// How a single-colour board is built. It goes in [`Config::WIRING`](crate::Config::WIRING).
///
#[doc = example!("mono_wiring")]
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Wiring {
    pub(super) bit_order: BitOrder,
    pub(super) row_order: BitOrder,
    pub(super) columns: Polarity,
    pub(super) rows: Polarity,
    pub(super) enable: Polarity,
    pub(super) tiling: Tiling,
}

impl Wiring {
    /// P10 (HUB12) modules, on which a 0 lights a column and the enable is active high.
    pub const P10: Self =
        Self::new().column_polarity(Polarity::ActiveLow).enable_polarity(Polarity::ActiveHigh);

    /// One matrix on 74HC595s, whose rows are its cathodes.
    pub const fn new() -> Self {
        Self {
            bit_order: BitOrder::MsbFirst,
            row_order: BitOrder::MsbFirst,
            columns: Polarity::ActiveHigh,
            rows: Polarity::ActiveLow,
            enable: Polarity::ActiveLow,
            tiling: Tiling::ONE,
        }
    }

    /// The bit of each column register that drives its leftmost LED. The default is the highest.
    pub const fn bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// The bit of each row register in the chain that drives its top row. The default is the highest.
    pub const fn row_bit_order(self, row_order: BitOrder) -> Self {
        Self { row_order, ..self }
    }

    /// The level that lights a column. The default is high.
    pub const fn column_polarity(self, columns: Polarity) -> Self {
        Self { columns, ..self }
    }

    /// The level with which a register in the chain turns a row on. The default is low.
    pub const fn row_polarity(self, rows: Polarity) -> Self {
        Self { rows, ..self }
    }

    /// The level of the enable pin that lights the board. The default is low.
    pub const fn enable_polarity(self, enable: Polarity) -> Self {
        Self { enable, ..self }
    }

    tiling_settings!();
}

impl Default for Wiring {
    fn default() -> Self {
        Self::new()
    }
}

/// The rows' registers are in the columns' chain and are shifted first, so they lie at its far end.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowsFirst;

/// The rows' registers are in the columns' chain and are shifted last, so they lie at its input.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowsLast;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot select rows",
    note = "pass `mono::RowsFirst`, `mono::RowsLast`, or address pins as `wire::Binary((a, b))`"
)]
pub trait MonoRows {
    const IS_FIRST: bool = false;
    const IS_LAST: bool = false;
    const MOST: usize = 255;
    const STEP: usize = 1;
    const SELECT_CYCLES: Option<u32> = Some(0);

    #[inline(always)]
    fn set_up(&mut self, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    #[inline(always)]
    fn change_to(&mut self, _row: u8, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }
}

impl MonoRows for RowsFirst {
    const IS_FIRST: bool = true;
}

impl MonoRows for RowsLast {
    const IS_LAST: bool = true;
}

impl<R: RowSelect> MonoRows for R {
    const MOST: usize = R::ROWS as usize;
    const STEP: usize = R::GROUP as usize;
    const SELECT_CYCLES: Option<u32> = R::CYCLES;

    #[inline(always)]
    fn set_up(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        self.reset(pace)
    }

    #[inline(always)]
    fn change_to(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.select(row, pace)
    }
}
