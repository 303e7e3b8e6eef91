//! Charlieplexing: any two pins have an LED each way, so all others must float.

use super::plain::PIN_CYCLES;
use crate::custom::{CustomLayout, Lighting, Line, Map};
use crate::wire::{FloatingGroup, Pace};
use crate::{Config, Error};

/// A tuple or an array of [`FloatingPin`](crate::wire::FloatingPin)s, each of which is a row at one time
/// and a column at another.
///
/// Pin n is column n of the map, whose [`ROW_OUTPUTS`](Map::ROW_OUTPUTS) names the pin of each row.
#[derive(Debug)]
pub struct Charlieplex<G>(pub G);

impl<G: FloatingGroup> Charlieplex<G> {
    #[inline(always)]
    fn set_row<M: Map>(&mut self, row: u8, level: Option<bool>) -> Result<(), Error> {
        let pin = M::ROW_OUTPUTS.get(usize::from(row));
        pin.map_or(Ok(()), |&pin| self.0.drive_one(pin as u8, level))
    }
}

impl<C: Config<Layout: CustomLayout<Map = M>>, M: Map, G: FloatingGroup> Lighting<C>
    for Charlieplex<G>
{
    const LOAD_CYCLES: u32 = 0;
    /// An AVR's pin needs a write for its level, and another for its direction.
    const GAP_CYCLES: u32 = (2 * PIN_CYCLES - 1) * (G::COUNT as u32 + 2);
    const SELECT_CYCLES: Option<u32> = Some(PIN_CYCLES * G::COUNT as u32);

    #[inline]
    fn reset(&mut self) -> Result<(), Error> {
        const {
            assert!(!M::ROW_OUTPUTS.is_empty(), "the map must name each row's pin in ROW_OUTPUTS");
            assert!(
                G::COUNT as usize == C::Layout::OUTPUTS,
                "there must be one pin for each output of the map"
            );
            assert!(
                M::ROW_POLARITY.is_high(true) != M::COLUMN_POLARITY.is_high(true),
                "charlieplexed rows and columns need opposite polarities"
            );
        }
        self.0.drive_each(|_| None)
    }

    /// All pins float between two rows.
    #[inline]
    fn select(&mut self, _: u8, _: &mut impl Pace) -> Result<(), Error> {
        Lighting::<C>::reset(self)
    }

    #[inline]
    fn set_columns(&mut self, line: Line, _: &mut impl Pace) -> Result<(), Error> {
        self.0.drive_each(
            #[inline(always)]
            |pin| line.is_lit(pin.into()).then_some(M::COLUMN_POLARITY.is_high(true)),
        )
    }

    #[inline]
    fn light(&mut self, row: u8) -> Result<(), Error> {
        self.set_row::<M>(row, Some(M::ROW_POLARITY.is_high(true)))
    }

    #[inline]
    fn dark(&mut self, row: u8) -> Result<(), Error> {
        self.set_row::<M>(row, None)
    }
}
