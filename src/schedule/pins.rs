//! What the schedule can ask a board's pins to do.

use embedded_hal::digital::OutputPin;

use super::{Pause, Pauses};
use crate::config::Config;
use crate::error::Error;
use crate::memory::SharedByte;

/// The data of one slot: one plane of one row, or one step of its counter.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// The whole framebuffer.
    pub bytes: &'a [SharedByte],
    pub row: u8,
    pub slot: u8,
    /// The first byte or column to shift and the one after the last, if not all are wanted.
    pub part: Option<(usize, usize)>,
}

impl<'a> Line<'a> {
    #[inline(always)]
    pub const fn new(bytes: &'a [SharedByte], row: u8, slot: u8) -> Self {
        Self { bytes, row, slot, part: None }
    }

    /// Whether the byte or column at this place of the line is to be shifted.
    #[inline(always)]
    pub fn has(self, place: usize) -> bool {
        self.part.is_none_or(|(from, to)| (from..to).contains(&place))
    }

    /// Those of `bytes` that are to be shifted, if they begin at `place` and each has `size` bytes.
    #[inline(always)]
    pub fn part_of(self, bytes: &[SharedByte], place: usize, size: usize) -> &[SharedByte] {
        let Some((from, to)) = self.part else { return bytes };
        let index = |at: usize| (size * at.saturating_sub(place)).min(bytes.len());
        bytes.get(index(from)..index(to)).unwrap_or_default()
    }
}

/// The pins of a board that fit the panel which `C` names.
///
/// Each board module's `Pins` struct implements it, such as [`hub75::Pins`](crate::hub75::Pins), as
/// long as its fields are pins and wires of the right kinds.
///
/// This trait is sealed: its items name private types. For a board of your own, implement
/// [`Lighting`](crate::custom::Lighting) instead.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot drive the panel that `{C}` names",
    note = "the driver, its `Pins` and the `Layout` in the `Config` must come from the same board module",
    note = "single pins must be embedded-hal 1.0 `OutputPin`s; an SPI bus goes in `wire::Spi`, and address pins in `wire::Binary`"
)]
pub trait BoardPins<C: Config> {
    #[doc(hidden)]
    type Latch: OutputPin;
    /// What the driver remembers besides the pins.
    #[doc(hidden)]
    type State: Default;

    /// Rows, or addresses, that take turns. Evaluating it checks the geometry.
    #[doc(hidden)]
    const ROWS: u8;
    /// The bytes or columns of a line.
    #[doc(hidden)]
    const WORDS: usize;
    /// Estimated cycles of `shift`.
    #[doc(hidden)]
    const SHIFT_CYCLES: u32;
    /// Estimated cycles of `shift` for a row's first slot.
    #[doc(hidden)]
    const FIRST_SHIFT_CYCLES: u32 = Self::SHIFT_CYCLES;
    /// Estimated cycles of `select`, or none if there is no telling.
    #[doc(hidden)]
    const SELECT_CYCLES: Option<u32> = Some(0);
    /// Estimated cycles from the end of one slot's light to the start of the next on the same row.
    #[doc(hidden)]
    const GAP_CYCLES: u32 = 6;
    /// Whether the latch must wait until the old row has faded, since it may pass data early.
    #[doc(hidden)]
    const LATCHES_AFTER_DEAD_TIME: bool = false;
    /// Whether the latch may be what changes the row. If not, its pulse is part of the dead time.
    #[doc(hidden)]
    const LATCH_MAY_SELECT: bool = true;
    /// Whether `set_up` sends something that the chips lose with their power.
    #[doc(hidden)]
    const FORGETS_SET_UP: bool = false;

    /// Whether `has_enable` is ever false. If not, the compiler is spared a second plan.
    #[doc(hidden)]
    const MAY_LACK_ENABLE: bool = false;

    #[doc(hidden)]
    #[inline]
    fn initial_state() -> Self::State {
        Self::State::default()
    }

    /// Whether `enable` and `disable` work. If not, only latching a dark line ends the light.
    #[doc(hidden)]
    #[inline]
    fn has_enable() -> bool {
        true
    }

    /// The timer counts that `calibrate` gives a row, where `FRAME_HZ` gives it `usual`.
    #[doc(hidden)]
    #[inline]
    fn row_counts(_: &Self::State, usual: u32) -> u32 {
        usual
    }

    #[doc(hidden)]
    fn latch_pin(&mut self) -> &mut Self::Latch;

    /// Lowers the shift clock, from any state.
    #[doc(hidden)]
    fn lower_clock(&mut self) -> Result<(), Error>;

    /// Brings the chips of a dark board, whose latch and clock are low, to a known state.
    #[doc(hidden)]
    #[inline]
    fn set_up<D: Pause>(&mut self, _: &mut Self::State, _: &mut Pauses<C, D>) -> Result<(), Error> {
        Ok(())
    }

    /// Shifts a line or a part of it, without changing the light.
    #[doc(hidden)]
    fn shift<D: Pause>(&mut self, line: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error>;

    /// Shifts `words` dark bytes or columns, and waits until they have arrived.
    #[doc(hidden)]
    fn shift_dark<D: Pause>(
        &mut self,
        words: usize,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error>;

    /// Moves the line that was shifted last to the outputs.
    #[doc(hidden)]
    #[inline]
    fn latch<D: Pause>(&mut self, _: Line, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        pauses.pulse_latch(self.latch_pin())
    }

    /// Moves the line from `shift_dark` to the outputs.
    #[doc(hidden)]
    #[inline]
    fn latch_dark<D: Pause>(&mut self, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        pauses.pulse_latch(self.latch_pin())
    }

    /// Selects row 0 or the row after the last, in the dark.
    #[doc(hidden)]
    #[inline]
    fn select<D: Pause>(&mut self, _row: u8, _: &mut Pauses<C, D>) -> Result<(), Error> {
        Ok(())
    }

    /// Begins the light of the selected row, with one pin write.
    #[doc(hidden)]
    #[inline]
    fn enable(&mut self, _: &mut Self::State, _row: u8) -> Result<(), Error> {
        Ok(())
    }

    /// Undoes `enable`, with one pin write.
    #[doc(hidden)]
    #[inline]
    fn disable(&mut self, _: &Self::State) -> Result<(), Error> {
        Ok(())
    }

    /// Ends the light from any state.
    #[doc(hidden)]
    #[inline]
    fn disable_all(&mut self, state: &Self::State) -> Result<(), Error> {
        self.disable(state)
    }
}
