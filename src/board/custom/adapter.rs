//! Lets the schedule play a `Lighting`.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::{CustomLayout, Lighting, Line};
use crate::config::Config;
use crate::error::Error;
use crate::picture::planes::plane;
use crate::schedule::{self, BoardPins, Pause, Pauses};
use crate::tuning;

pub struct Adapter<P> {
    lighting: P,
    latch: Idle,
}

impl<P> Adapter<P> {
    #[inline(always)]
    pub fn wrap(lighting: P) -> Self {
        Self { lighting, latch: Idle }
    }

    #[inline(always)]
    pub fn unwrap(self) -> P {
        self.lighting
    }
}

/// A calibrated driver waits by writing the latch again and again, and such a board may have none. This
/// stands in for it: a write that only takes a few cycles.
pub struct Idle;

impl ErrorType for Idle {
    type Error = Infallible;
}

impl OutputPin for Idle {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(());
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_low()
    }
}

#[inline(always)]
fn line_of<L: CustomLayout>(line: schedule::Line<'_>) -> Option<Line<'_>> {
    // Where the line's number fits a byte, an AVR finds it in one step.
    let bytes = if const { L::ROWS as usize * L::BITS as usize <= 256 } {
        let number = line.row.wrapping_mul(L::BITS).wrapping_add(line.slot);
        tuning::line(line.bytes, number.into(), L::STRIDE)?
    } else {
        plane(line.bytes, (line.row, line.slot), L::BITS, L::STRIDE)?
    };
    Some(Line { row: Some(line.row), bytes })
}

impl<C: Config<Layout: CustomLayout>, P: Lighting<C>> BoardPins<C> for Adapter<P> {
    type Latch = Idle;
    /// The row that was lit last.
    type State = u8;

    const ROWS: u8 = C::Layout::ROWS;
    /// A line is loaded in one piece.
    const WORDS: usize = 1;
    const SHIFT_CYCLES: u32 = P::LOAD_CYCLES;
    const SELECT_CYCLES: Option<u32> = P::SELECT_CYCLES;
    const GAP_CYCLES: u32 = P::GAP_CYCLES;
    const LATCHES_AFTER_DEAD_TIME: bool = true;
    const MAY_LACK_ENABLE: bool = true;

    #[inline(always)]
    fn has_enable() -> bool {
        P::has_enable()
    }

    #[inline(always)]
    fn latch_pin(&mut self) -> &mut Idle {
        &mut self.latch
    }

    /// With an enable, `disable_all` has just done this.
    #[inline(always)]
    fn lower_clock(&mut self) -> Result<(), Error> {
        if P::has_enable() { Ok(()) } else { self.lighting.reset() }
    }

    #[inline(always)]
    fn set_up<D: Pause>(&mut self, _: &mut u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.lighting.set_up(&mut pauses.row_pace_by_delay())
    }

    #[inline(always)]
    fn shift<D: Pause>(
        &mut self,
        line: schedule::Line,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        let Some(line) = line_of::<C::Layout>(line) else { return Ok(()) };
        self.lighting.load(line, &mut pauses.pace_by_delay())
    }

    #[inline(always)]
    fn shift_dark<D: Pause>(&mut self, _: usize, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.lighting.load(Line::dark(), &mut pauses.pace_by_delay())
    }

    #[inline(always)]
    fn latch<D: Pause>(
        &mut self,
        line: schedule::Line,
        pauses: &mut Pauses<C, D>,
    ) -> Result<(), Error> {
        // `calibrate` times this with no bytes. If the compiler saw that, it would leave work out.
        if line.bytes.is_empty() {
            return self.lighting.set_columns(black_box(Line::dark()), &mut pauses.pace_by_delay());
        }
        let Some(line) = line_of::<C::Layout>(line) else { return Ok(()) };
        self.lighting.set_columns(line, &mut pauses.pace_by_delay())
    }

    #[inline(always)]
    fn latch_dark<D: Pause>(&mut self, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.lighting.set_columns(Line::dark(), &mut pauses.pace_by_delay())
    }

    #[inline(always)]
    fn select<D: Pause>(&mut self, row: u8, pauses: &mut Pauses<C, D>) -> Result<(), Error> {
        self.lighting.select(row, &mut pauses.row_pace_by_delay())
    }

    #[inline(always)]
    fn enable(&mut self, lit_row: &mut u8, row: u8) -> Result<(), Error> {
        *lit_row = row;
        self.lighting.light(row)
    }

    #[inline(always)]
    fn disable(&mut self, lit_row: &u8) -> Result<(), Error> {
        self.lighting.dark(*lit_row)
    }

    #[inline(always)]
    fn disable_all(&mut self, _: &u8) -> Result<(), Error> {
        self.lighting.reset()
    }
}
