//! From the picture to the chain: which panel a pixel is on, and which way up.

use super::Wiring;
use super::layout::Hub75Layout;
use super::scan::{Place, Scan};

/// The sizes that follow from a layout and its tiling.
#[derive(Clone, Copy)]
pub struct Shape {
    tile_width: usize,
    tile_height: usize,
    tile_columns: usize,
    pub addresses: usize,
    /// Of the whole chain.
    pub columns: usize,
    divides: bool,
    fits_pattern: bool,
}

impl Shape {
    #[inline(always)]
    pub const fn of<L: Hub75Layout>(wiring: Wiring) -> Self {
        let (tile_width, tile_height) = (L::WIDTH / wiring.across, L::HEIGHT / wiring.down);
        let lit = L::Scan::ROWS_PER_ADDRESS;
        let tile_columns = tile_width * lit / 2;
        Self {
            tile_width,
            tile_height,
            tile_columns,
            addresses: tile_height / lit,
            columns: tile_columns * wiring.across * wiring.down,
            divides: L::WIDTH % wiring.across == 0 && L::HEIGHT % wiring.down == 0,
            fits_pattern: lit % 2 == 0
                && tile_height % lit == 0
                && tile_width % L::Scan::WIDTH_STEP == 0,
        }
    }

    pub const fn checked(self, wiring: Wiring) -> Self {
        assert!(
            self.divides,
            "the picture's size must be a whole number of panels: check `Wiring::tiles`"
        );
        assert!(self.columns > 0, "the width must be above 0");
        assert!(self.fits_pattern, "the scan pattern does not fit a panel of this size");
        assert!(
            wiring.chip.words.is_empty() || self.columns % 16 == 0,
            "set-up words need a multiple of 16 columns"
        );
        self
    }
}

/// A pixel's place in the whole chain.
#[inline(always)]
pub fn place<L: Hub75Layout>(wiring: Wiring, x: usize, y: usize) -> Option<Place> {
    let Shape { tile_width, tile_height, tile_columns, addresses, .. } = Shape::of::<L>(wiring);
    let (tile_row, y) = (y / tile_height, y % tile_height);
    let upside_down = wiring.serpentine && tile_row % 2 == 1;
    let (x, y) = if upside_down { (L::WIDTH - 1 - x, tile_height - 1 - y) } else { (x, y) };
    let place = L::Scan::place(x % tile_width, y, tile_width, tile_height);
    let tile = tile_row * wiring.across + x / tile_width;
    (place.address < addresses && place.column < tile_columns)
        .then(|| Place { column: tile * tile_columns + place.column, ..place })
}
