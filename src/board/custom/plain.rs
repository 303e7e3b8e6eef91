//! Rows and columns on plain pins.

use crate::custom::{CustomLayout, Lighting, Line, Map};
use crate::wire::{Pace, PinGroup};
use crate::{Config, Error, Part};

/// The least that it takes to find a pin's level and write it. An AVR has to test a bit and branch.
pub const PIN_CYCLES: u32 = if cfg!(target_arch = "avr") { 6 } else { 1 };

/// A pin for each row and for each column, with or without transistors.
///
/// The map gives their polarities. To light a few LEDs at a time, let several of its rows name one pin
/// in [`ROW_OUTPUTS`](Map::ROW_OUTPUTS), where the row pins count on from the last column pin.
#[derive(Debug)]
pub struct PlainPins<Rows, Columns> {
    /// A tuple or an array of the pins that take turns, from row 0 on.
    pub rows: Rows,
    /// A pin for each column, in a tuple or an array. By default all red ones come first, then green, then blue.
    pub columns: Columns,
}

impl<Rows: PinGroup, Columns: PinGroup> PlainPins<Rows, Columns> {
    #[inline(always)]
    fn set_row<M: Map>(&mut self, row: u8, is_on: bool) -> Result<(), Error> {
        let pin = match M::ROW_OUTPUTS.get(usize::from(row)) {
            Some(output) => (output - u16::from(Columns::COUNT)) as u8,
            None if M::ROW_OUTPUTS.is_empty() => row,
            None => return Ok(()),
        };
        self.rows.write_one(pin, M::ROW_POLARITY.is_high(is_on))
    }

    const fn check<L: CustomLayout>() {
        let (rows, columns) = (Rows::COUNT as usize, Columns::COUNT as usize);
        let mut outputs = L::Map::ROW_OUTPUTS;
        assert!(columns == L::COLUMNS, "there must be one column pin for each column of the map");
        assert!(
            if outputs.is_empty() {
                rows == L::ROWS as usize
            } else {
                columns + rows == L::OUTPUTS
            },
            "there must be one row pin for each row of the map"
        );
        while let [output, others @ ..] = outputs {
            assert!(*output as usize >= columns, "ROW_OUTPUTS names a column pin");
            outputs = others;
        }
    }
}

impl<C: Config<Layout: CustomLayout<Map = M>>, M: Map, Rows: PinGroup, Columns: PinGroup>
    Lighting<C> for PlainPins<Rows, Columns>
{
    const LOAD_CYCLES: u32 = 0;
    const GAP_CYCLES: u32 = PIN_CYCLES * (Columns::COUNT as u32 + 2);
    const SELECT_CYCLES: Option<u32> = Some(0);

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        const { Self::check::<C::Layout>() };
        self.rows.write_each(Part::Row, |_| M::ROW_POLARITY.is_high(false))
    }

    #[inline]
    fn set_columns(&mut self, line: Line, _: &mut impl Pace) -> Result<(), Error> {
        self.columns.write_each(
            Part::Data,
            #[inline(always)]
            |column| M::COLUMN_POLARITY.is_high(line.is_lit(column.into())),
        )
    }

    #[inline]
    fn light(&mut self, row: u8) -> Result<(), Error> {
        self.set_row::<M>(row, true)
    }

    #[inline]
    fn dark(&mut self, row: u8) -> Result<(), Error> {
        self.set_row::<M>(row, false)
    }
}
