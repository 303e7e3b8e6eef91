//! Row wires for panels whose rows hang on a shift register.

use embedded_hal::digital::OutputPin;

use super::pins::{pulse, set};
use super::row_lines::{GROUP, LONGEST, RowLines};
use super::{NoPin, Pace, PinGroup, RowSelect};
use crate::error::{Error, Part};

/// Sends a register of this `kind` the bits that lead to `row`, with the enable high during each.
#[inline(always)]
fn step_to(
    row: u8,
    kind: RowLines,
    (clock, enable, data): (&mut impl OutputPin, &mut impl OutputPin, &mut impl OutputPin),
    pace: &mut impl Pace,
) -> Result<(), Error> {
    for later_clocks in (0..kind.clocks(row)).rev() {
        set(enable, true, Part::Row)?;
        set(data, kind.last_bit(row) == (later_clocks == 0), Part::Row)?;
        pulse(clock, Part::Row, pace)?;
        set(enable, false, Part::Row)?;
    }
    Ok(())
}

/// A shift register through which a single 1 walks, a row at each clock.
///
/// Usually A is the clock, B the enable and C the data. On a panel with only A and C, the
/// enable is [`NoPin`]. One with only A and B needs [`RowRegisterAb`].
#[derive(Debug)]
pub struct RowRegister<Clock, Enable, Data> {
    /// Shifts on its rising edge.
    pub clock: Clock,
    /// High while the register shifts.
    pub enable: Enable,
    /// The bit to shift in.
    pub data: Data,
}

impl<Clock: OutputPin, Enable: OutputPin, Data: OutputPin> RowSelect
    for RowRegister<Clock, Enable, Data>
{
    const ROWS: u16 = LONGEST as u16;

    #[inline(always)]
    fn reset(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Row)?;
        (0..Self::ROWS).try_for_each(|_| self.select(1, pace))
    }

    #[inline]
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        step_to(
            row,
            RowLines::RowRegister,
            (&mut self.clock, &mut self.enable, &mut self.data),
            pace,
        )
    }
}

/// The register of a panel with only A and B: a single 0 walks, and the rows follow a clock late.
///
/// That lateness is a 74HC595 whose shift and storage clocks are joined. Both act on the rising
/// edge alone, so it does not matter that the clock rests low, where other drivers leave it high.
#[derive(Debug)]
pub struct RowRegisterAb<Clock, Data> {
    /// A.
    pub clock: Clock,
    /// B.
    pub data: Data,
}

impl<Clock: OutputPin, Data: OutputPin> RowSelect for RowRegisterAb<Clock, Data> {
    const ROWS: u16 = LONGEST as u16;

    #[inline(always)]
    fn reset(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Row)?;
        (0..=Self::ROWS).try_for_each(|_| self.select(1, pace))
    }

    #[inline(always)]
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        step_to(row, RowLines::RowRegisterAb, (&mut self.clock, &mut NoPin, &mut self.data), pace)
    }
}

/// SM5266 chips: a 1 walks through a register of eight rows, and further lines pick which eight.
#[derive(Debug)]
pub struct Sm5266<Clock, Data, Enable, Groups> {
    /// A.
    pub clock: Clock,
    /// B.
    pub data: Data,
    /// C.
    pub enable: Enable,
    /// A tuple of D and E, or of D alone.
    pub groups: Groups,
}

impl<Clock: OutputPin, Data: OutputPin, Enable: OutputPin, Groups: PinGroup> RowSelect
    for Sm5266<Clock, Data, Enable, Groups>
{
    const ROWS: u16 = (GROUP as u16) << Groups::COUNT;
    const GROUP: u16 = GROUP as u16;

    /// One whole pass replaces whatever the registers held.
    #[inline(always)]
    fn reset(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        set(&mut self.clock, false, Part::Row)?;
        (0..Self::ROWS).try_for_each(|row| self.select(row as u8, pace))
    }

    #[inline(always)]
    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.groups.write(row / GROUP)?;
        step_to(row, RowLines::Sm5266, (&mut self.clock, &mut self.enable, &mut self.data), pace)
    }
}
