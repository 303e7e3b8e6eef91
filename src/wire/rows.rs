//! Selects a row by its address, or by a line of its own.

use super::{Pace, PinGroup};
use crate::error::{Error, Part};

/// Selects the row of a board, which is dark meanwhile.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot select rows",
    note = "wrap a tuple of address pins: `wire::Binary((a, b, c, d))`"
)]
pub trait RowSelect {
    /// The most rows that it can tell apart.
    const ROWS: u16;
    /// The processor cycles of [`select`](Self::select), if they are known.
    ///
    /// If not, a board with several planes changes its row in a dark tick of its own, so that a
    /// slow wire takes no time out of the lowest plane.
    const CYCLES: Option<u32> = None;
    /// The rows in use must be a multiple of this.
    #[doc(hidden)]
    const GROUP: u16 = 1;
    /// Whether `select` puts any number on the lines as it is.
    #[doc(hidden)]
    const IS_BINARY: bool = false;

    /// Brings the row chips from any state to one from which row 0 can be selected.
    ///
    /// # Errors
    ///
    /// A pin failed.
    #[inline(always)]
    fn reset(&mut self, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    /// Selects a row. That is always row 0, or the row after the one that was selected last.
    ///
    /// # Errors
    ///
    /// A pin failed.
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error>;
}

pub const fn check_groups<R: RowSelect>(rows: usize) {
    assert!(rows % R::GROUP as usize == 0, "an SM5266 needs a multiple of 8 row addresses");
}

/// Selects a row by putting its number, in binary, on a tuple of pins with A first. Most panels
/// take this.
#[derive(Debug)]
pub struct Binary<G>(pub G);

impl<G: PinGroup> RowSelect for Binary<G> {
    const ROWS: u16 = 1 << G::COUNT;
    const IS_BINARY: bool = true;
    const CYCLES: Option<u32> = Some(2 * G::COUNT as u32);

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        self.0.write(row)
    }
}

/// Gives the pin of `row` a level, and all others the opposite one.
#[inline(always)]
fn write_one_apart<G: PinGroup>(pins: &mut G, row: u8, is_high: bool) -> Result<(), Error> {
    // Testing bits takes an AVR less flash than comparing numbers.
    let bits: u8 = if is_high { 1 << (row & 7) } else { !(1 << (row & 7)) };
    pins.write_each(
        Part::Row,
        #[inline(always)]
        |pin| if G::COUNT <= 8 { bits >> pin & 1 != 0 } else { (pin == row) == is_high },
    )
}

/// Selects a row by lowering its own pin. Give it a tuple with a pin for each row, A first.
#[derive(Debug)]
pub struct Direct<G>(pub G);

impl<G: PinGroup> RowSelect for Direct<G> {
    const ROWS: u16 = G::COUNT as u16;
    const CYCLES: Option<u32> = Some(2 * G::COUNT as u32);

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        write_one_apart(&mut self.0, row, false)
    }
}

/// Selects a row by raising its own pin. Give it a tuple with a pin for each row, the top row
/// first.
#[derive(Debug)]
pub struct DirectHigh<G>(pub G);

impl<G: PinGroup> RowSelect for DirectHigh<G> {
    const ROWS: u16 = Direct::<G>::ROWS;
    const CYCLES: Option<u32> = Direct::<G>::CYCLES;

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        write_one_apart(&mut self.0, row, true)
    }
}
