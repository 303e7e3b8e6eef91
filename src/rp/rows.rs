//! The row wires of `wire`, on neighbouring pins.

use core::cell::Cell;
use core::convert::Infallible;
use core::marker::PhantomData;

use embedded_hal::digital::{ErrorType, OutputPin};

use super::{PioConfig, RowLines};
use crate::error::Error;
use crate::wire::{Binary, Direct, Pace, RowRegister, RowRegisterAb, RowSelect, Sm5266};

/// The wire that `C` names. It calls `write` with a line's number, A being 0, and its level.
pub struct Rows<C, F> {
    write: F,
    config: PhantomData<C>,
}

impl<C: PioConfig, F: Fn(u8, bool)> Rows<C, F> {
    pub fn new(write: F) -> Self {
        Self { write, config: PhantomData }
    }

    /// Selects a row, or with none resets the wire.
    fn act(&self, row: Option<u8>, pace: &mut impl Pace) -> Result<(), Error> {
        fn on(
            mut wire: impl RowSelect,
            row: Option<u8>,
            pace: &mut impl Pace,
        ) -> Result<(), Error> {
            match row {
                Some(row) => wire.select(row, pace),
                None => wire.reset(pace),
            }
        }
        let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|number| Line { number, write: &self.write });
        match C::ROW_LINES {
            RowLines::Binary => on(Binary((a, b, c, d, e)), row, pace),
            RowLines::Direct => on(Direct((a, b, c, d, e)), row, pace),
            RowLines::RowRegister => on(RowRegister { clock: a, enable: b, data: c }, row, pace),
            RowLines::RowRegisterAb => on(RowRegisterAb { clock: a, data: b }, row, pace),
            RowLines::Sm5266 => {
                on(Sm5266 { clock: a, data: b, enable: c, groups: (d, e) }, row, pace)
            }
        }
    }
}

impl<C: PioConfig, F: Fn(u8, bool)> RowSelect for Rows<C, F> {
    const ROWS: u16 = 64;
    const GROUP: u16 = if matches!(C::ROW_LINES, RowLines::Sm5266) { 8 } else { 1 };

    fn reset(&mut self, pace: &mut impl Pace) -> Result<(), Error> {
        self.act(None, pace)
    }

    fn select(&mut self, row: u8, pace: &mut impl Pace) -> Result<(), Error> {
        self.act(Some(row), pace)
    }
}

/// Calls `pause` with the lines' levels wherever selecting a row pauses, and returns the last.
pub fn record<C: PioConfig>(row: u8, mut pause: impl FnMut(u8)) -> u8 {
    let levels = Cell::new(0);
    let write =
        |line: u8, high: bool| levels.set(levels.get() & !(1 << line) | u8::from(high) << line);
    // These lines cannot fail.
    let _ = Rows::<C, _>::new(write).select(row, &mut OnEdge(|| pause(levels.get())));
    levels.get()
}

/// A pace that calls a function.
pub struct OnEdge<F>(pub F);

impl<F: FnMut()> Pace for OnEdge<F> {
    fn edge(&mut self) {
        self.0();
    }
}

struct Line<'a, F> {
    number: u8,
    write: &'a F,
}

impl<F> ErrorType for Line<'_, F> {
    type Error = Infallible;
}

impl<F: Fn(u8, bool)> OutputPin for Line<'_, F> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        (self.write)(self.number, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        (self.write)(self.number, true);
        Ok(())
    }
}
