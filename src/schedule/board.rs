use super::{Modulation, Pause, Waiter};
use crate::config::Config;
use crate::error::Error;
use crate::memory::SharedByte;

/// What the schedule asks of a board. Each board's `Pins` implement it.
///
/// A slot is one line of data, lit for one stretch of time. The next slot is shifted while the
/// present one is lit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive the panel that `{C}` names",
    note = "the driver, its `Pins` and the `Layout` in the `Config` must come from the same board module",
    note = "single pins must be embedded-hal 1.0 `OutputPin`s; an SPI bus goes in `wire::Spi`, and address pins in `wire::Binary`"
)]
pub trait Board<C: Config> {
    /// What the driver remembers besides the pins.
    type State;

    const INITIAL: Self::State;
    /// Rows, or addresses, that take turns. Evaluating it checks the geometry.
    const ROWS: u8;
    const MODULATION: Modulation;
    /// Cycles of `shift`.
    const SHIFT_CYCLES: u32;
    /// Cycles of `shift` for a row's first slot.
    const FIRST_SHIFT_CYCLES: u32 = Self::SHIFT_CYCLES;
    /// Dark cycles of `change_row` besides the dead time.
    const CHANGE_CYCLES: u32;

    /// Dark cycles of `change_slot`.
    const GAP_CYCLES: u32 = 0;

    /// Darkens the board and brings its chips from any state to a known one.
    fn reset<D: Pause>(
        &mut self,
        state: &mut Self::State,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error>;

    /// Whether `reset` should run again before the next frame.
    #[inline(always)]
    fn wants_reset(_: &Self::State) -> bool {
        false
    }

    /// Timer counts of a row, where the user has replaced those of `FRAME_HZ`.
    #[inline(always)]
    fn row_period(_: &Self::State) -> Option<u16> {
        None
    }

    /// Makes a slot ready, without changing the light.
    fn shift<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        slot: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error>;

    /// Lights the slot that is ready, on the next row, after the dead time.
    fn change_row<D: Pause>(
        &mut self,
        bytes: &[SharedByte],
        row: u8,
        wait: &mut Waiter<C, D>,
    ) -> Result<(), Error>;

    /// Lights the slot that is ready, on the same row. Boards with one slot a row have none.
    #[inline(always)]
    fn change_slot<D: Pause>(&mut self, _: &mut Waiter<C, D>) -> Result<(), Error> {
        Ok(())
    }

    /// Ends the light at once, in the course of the refresh.
    fn blank<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error>;

    /// Ends the light from any state, by a second way if the first fails.
    fn shut_down<D: Pause>(&mut self, wait: &mut Waiter<C, D>) -> Result<(), Error>;
}
