//! The trait in which a board says how it lights a row.

use super::CustomLayout;
use crate::config::Config;
use crate::error::Error;
use crate::memory::SharedByte;
use crate::wire::Pace;

/// How a board lights a row. Implement it where none of the [ready kinds](super) fits.
///
/// For each line, the driver calls [`load`](Self::load) while the line before may still be lit, then
/// [`dark`](Self::dark), [`set_columns`](Self::set_columns) and [`light`](Self::light). Where the row
/// changes, [`select`](Self::select) and the dead time follow `dark`. Each should take the same time
/// whatever the line holds. After an error, the driver calls [`reset`](Self::reset) and shows a dark line.
///
/// ```
/// use embedded_hal::digital::OutputPin;
/// use ledmux::custom::{CustomLayout, Lighting, Line};
/// use ledmux::{Config, Error, Part, wire::Pace};
///
/// /// Two anodes and two cathodes.
/// struct Square<P> {
///     rows: [P; 2],
///     columns: [P; 2],
/// }
///
/// fn set(pin: &mut impl OutputPin, high: bool, part: Part) -> Result<(), Error> {
///     pin.set_state(high.into()).map_err(|error| Error::pin(part, error))
/// }
///
/// impl<C: Config<Layout: CustomLayout>, P: OutputPin> Lighting<C> for Square<P> {
///     fn reset(&mut self) -> Result<(), Error> {
///         set(&mut self.rows[0], false, Part::Row).and(set(&mut self.rows[1], false, Part::Row))
///     }
///
///     fn set_columns(&mut self, line: Line, _: &mut impl Pace) -> Result<(), Error> {
///         set(&mut self.columns[0], !line.is_lit(0), Part::Data)?;
///         set(&mut self.columns[1], !line.is_lit(1), Part::Data)
///     }
///
///     fn light(&mut self, row: u8) -> Result<(), Error> {
///         set(&mut self.rows[usize::from(row)], true, Part::Row)
///     }
///
///     fn dark(&mut self, row: u8) -> Result<(), Error> {
///         set(&mut self.rows[usize::from(row)], false, Part::Row)
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot light the rows of the panel that `{C}` names",
    note = "pass `custom::PlainPins`, `Charlieplex` or `Registers`, or implement `custom::Lighting`",
    note = "several pins go in a tuple or an array, and the `Config` must name a `custom::Panel`"
)]
#[allow(clippy::missing_errors_doc, reason = "each method fails only if a pin or the bus does")]
pub trait Lighting<C: Config<Layout: CustomLayout>> {
    /// The most processor cycles of [`load`](Self::load). The default suits bits that are shifted on
    /// two pins. A driver's `calibrate` measures all three figures instead.
    const LOAD_CYCLES: u32 = 18 * C::Layout::COLUMNS as u32;
    /// The least cycles from the end of one line's light to the start of the next, on the same row. Too
    /// few make the darkest shades a little dim, and too many can make a dimmed ramp dip.
    const GAP_CYCLES: u32 = 6;
    /// The cycles of [`select`](Self::select). If they are not known, it gets a dark tick of its own.
    const SELECT_CYCLES: Option<u32> = None;

    /// Whether [`light`](Self::light) and [`dark`](Self::dark) work. If not, they are never called: the
    /// light begins with `set_columns`, and ends when that shows a dark line.
    #[inline]
    fn has_enable() -> bool {
        true
    }

    /// Goes dark from any state, and lowers any clock and latch. A pin that fails should not keep the
    /// others from being set.
    fn reset(&mut self) -> Result<(), Error>;

    /// Prepares the chips of a dark board, before its first frame and after each error.
    #[inline]
    fn set_up(&mut self, _pace: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    /// Gets the next line ready and leaves the light alone, as shifting does.
    #[inline]
    fn load(&mut self, _line: Line, _pace: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    /// Selects row 0, or the row after the last, as a decoder's address does. The board is dark.
    #[inline]
    fn select(&mut self, _row: u8, _pace: &mut impl Pace) -> Result<(), Error> {
        Ok(())
    }

    /// Puts the line that was loaded last on the columns: with a latch, or pin by pin.
    fn set_columns(&mut self, line: Line, pace: &mut impl Pace) -> Result<(), Error>;

    /// Begins the light of a row, with one pin write if it can.
    fn light(&mut self, row: u8) -> Result<(), Error>;

    /// Ends the light of the row that was lit last, which may be dark already.
    fn dark(&mut self, row: u8) -> Result<(), Error>;
}

/// The columns that are lit in one plane of one row.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub(super) row: Option<u8>,
    pub(crate) bytes: &'a [SharedByte],
}

impl Line<'_> {
    /// The line that lights nothing. As a constant, it would take an AVR's RAM.
    #[inline(always)]
    pub(super) fn dark() -> Self {
        Self { row: None, bytes: &[] }
    }

    /// Its row, or `None` for a dark line, in which every row is off too.
    #[inline(always)]
    pub fn row(self) -> Option<u8> {
        self.row
    }

    /// The eight columns from `8 * index` on, with the first in the lowest bit. A 1 is lit, whatever the
    /// polarity.
    #[inline(always)]
    pub fn byte(self, index: usize) -> u8 {
        self.bytes.get(index).map_or(0, SharedByte::get)
    }

    /// Whether a column is lit.
    #[inline(always)]
    pub fn is_lit(self, column: usize) -> bool {
        self.byte(column / 8) >> (column % 8) & 1 != 0
    }
}
