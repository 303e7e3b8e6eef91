use embedded_hal::digital::OutputPin;

use super::pins::{pulse, set};
use super::{Pace, PinGroup};
use crate::error::{Error, Part};

/// Selects the row of a HUB75 or bicolor board, which is dark meanwhile.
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

/// A shift register through which a single 1 walks, a row at each clock.
///
/// Usually A is the clock, B the enable and C the data. On a panel with only two such lines, the
/// enable is [`NoPin`](super::NoPin).
#[derive(Debug)]
pub struct RowRegister<Clock, Enable, Data> {
    /// Shifts on its rising edge.
    pub clock: Clock,
    /// High while the register shifts.
    pub enable: Enable,
    /// The bit to shift in.
    pub data: Data,
}

impl<Clock: OutputPin, Enable: OutputPin, Data: OutputPin> RowRegister<Clock, Enable, Data> {
    #[inline(always)]
    fn shift(&mut self, bit: bool, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.enable, true, Part::Row)?;
        set(&mut self.data, bit, Part::Row)?;
        pulse(&mut self.clock, Part::Row, pace)?;
        set(&mut self.enable, false, Part::Row)
    }
}

impl<Clock: OutputPin, Enable: OutputPin, Data: OutputPin> RowSelect
    for RowRegister<Clock, Enable, Data>
{
    const ROWS: u16 = 64;

    #[inline(always)]
    fn reset(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Row)?;
        (0..Self::ROWS).try_for_each(|_| self.shift(false, pace))
    }

    #[inline(always)]
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.shift(row == 0, pace)
    }
}
