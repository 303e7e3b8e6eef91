//! Rows are in the columns' chain, or on a wire of their own.

use crate::error::Error;
use crate::wire::{Pace, RowSelect};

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
/// How a single-colour matrix selects its rows: [`RowsFirst`], [`RowsLast`] or any [`RowSelect`].
pub trait MonoRows {
    #[doc(hidden)]
    const IS_FIRST: bool = false;
    #[doc(hidden)]
    const IS_LAST: bool = false;
    #[doc(hidden)]
    const MOST: usize = 255;
    #[doc(hidden)]
    const STEP: usize = 1;
    #[doc(hidden)]
    const SELECT_CYCLES: Option<u32> = Some(0);

    #[doc(hidden)]
    #[inline(always)]
    fn set_up(&mut self, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    #[doc(hidden)]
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
