//! What the boards with a row address and an output enable share.

use embedded_hal::digital::OutputPin;

use crate::config::Config;
use crate::error::{Error, Part};
use crate::schedule::{Pause, Waiter};
use crate::wire::RowSelect;
use crate::wire::pins::{pulse, set};

/// Dark cycles of `change_row` besides the dead time.
pub const CHANGE_CYCLES: u32 = 12;

/// The latch comes after the address, so that it falls within the dead time.
#[inline(always)]
pub fn change_row<C: Config, D: Pause>(
    (rows, row): (&mut impl RowSelect, u8),
    latch: &mut impl OutputPin,
    enable: &mut impl OutputPin,
    wait: &mut Waiter<C, D>,
) -> Result<(), Error> {
    set(enable, true, Part::Enable)?;
    rows.select(row, wait)?;
    pulse(latch, Part::Latch, wait)?;
    wait.dead_time(2);
    set(enable, false, Part::Enable)
}
