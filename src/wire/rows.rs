use super::{Pace, PinGroup};
use crate::error::Error;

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
    /// If not, a board with several planes changes its row in a dark tick of its own, so that a slow wire takes no time
    /// out of the lowest plane.
    const CYCLES: Option<u32> = None;
    /// The rows in use must be a multiple of this.
    #[doc(hidden)]
    const GROUP: u16 = 1;

    /// Comes from any state to one from which row 0 can be selected.
    ///
    /// # Errors
    ///
    /// A pin failed.
    #[inline(always)]
    fn reset(&mut self, _: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    /// Selects a row: 0, or the one after the last.
    ///
    /// # Errors
    ///
    /// A pin failed.
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error>;
}

pub const fn check_groups<R: RowSelect>(rows: usize) {
    assert!(rows % R::GROUP as usize == 0, "an SM5266 needs a multiple of 8 row addresses");
}

/// The row number in binary on a tuple of pins, A first. Most panels take this.
#[derive(Debug)]
pub struct Binary<G>(pub G);

impl<G: PinGroup> RowSelect for Binary<G> {
    const ROWS: u16 = 1 << G::COUNT;
    const CYCLES: Option<u32> = Some(2 * G::COUNT as u32);

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        self.0.write(row)
    }
}

/// A tuple with a pin for each row, A first. The selected one is low.
#[derive(Debug)]
pub struct Direct<G>(pub G);

impl<G: PinGroup> RowSelect for Direct<G> {
    const ROWS: u16 = G::COUNT as u16;
    const CYCLES: Option<u32> = Some(2 * G::COUNT as u32);

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        self.0.write(!(1 << (row & 7)))
    }
}

/// The same as [`Direct`], but the selected pin is high.
#[derive(Debug)]
pub struct DirectHigh<G>(pub G);

impl<G: PinGroup> RowSelect for DirectHigh<G> {
    const ROWS: u16 = Direct::<G>::ROWS;
    const CYCLES: Option<u32> = Direct::<G>::CYCLES;

    #[inline(always)]
    fn select(&mut self, row: u8, _: &mut impl Pace) -> Result<(), Error> {
        self.0.write(1 << (row & 7))
    }
}

/// How a panel selects its row, for drivers that take no row wire. Each is the wire of that name in
/// [`wire`](crate::wire).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum RowLines {
    /// A binary number on A and up. Most panels take this.
    Binary,
    /// One line for each address, held low.
    Direct,
    /// A shift register: clock on A, enable on B if the panel has one, data on C.
    RowRegister,
    /// A shift register on A and B alone.
    RowRegisterAb,
    /// SM5266 chips: a register on A to C, and its group on D and E.
    Sm5266,
}

impl RowLines {
    pub(crate) const fn pins(self, rows: u8) -> u8 {
        let binary = rows.next_power_of_two().ilog2() as u8;
        match self {
            Self::Binary if rows == 1 => 1,
            Self::Binary => binary,
            Self::Direct => rows,
            Self::RowRegister => 3,
            Self::RowRegisterAb => 2,
            Self::Sm5266 if rows <= 8 => 3,
            Self::Sm5266 => binary,
        }
    }

    pub(crate) const fn has_clock(self) -> bool {
        !matches!(self, Self::Binary | Self::Direct)
    }
}
