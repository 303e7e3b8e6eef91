//! From the picture to the chain: which panel a pixel is on, and which way up.

use super::scan::{Place, Scan};
use crate::picture::Rotation;

/// The corner of a wall, seen from the front, at which the cable enters.
///
/// An upright panel has its input on the right, so a row that is fed from the left hangs upside down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Corner {
    /// The cable runs rightwards, then down.
    TopLeft,
    /// The cable runs leftwards, then down.
    TopRight,
    /// The cable runs rightwards, then up.
    BottomLeft,
    /// The cable runs leftwards, then up.
    BottomRight,
}

/// How equal panels make up a picture.
#[derive(Clone, Copy, Debug)]
pub struct Tiling {
    across: usize,
    down: usize,
    pub serpentine: bool,
    pub entry: Option<Corner>,
    /// Whether the first and the second row of panels along the cable hang upside down.
    pub upside_down: Option<[bool; 2]>,
    /// If it is not empty, it replaces all of the above.
    list: &'static [Listed],
    listed_size: (usize, usize),
}

/// A panel's left and top in the picture, and how far it is turned.
type Listed = (usize, usize, Rotation);

/// A pixel as one panel sees it.
struct OnTile {
    /// The panel's first column in the chain.
    first_column: usize,
    point: (usize, usize),
    upside_down: bool,
    /// Whether four pixels from a multiple of four on are four such pixels of one of the panel's rows.
    keeps_fours: bool,
}

impl Tiling {
    pub const ONE: Self = Self {
        across: 1,
        down: 1,
        serpentine: false,
        entry: None,
        upside_down: None,
        list: &[],
        listed_size: (0, 0),
    };

    pub const fn tiles(self, across: usize, down: usize) -> Self {
        assert!(across > 0 && down > 0, "a wall needs at least one panel across and one down");
        Self { across, down, ..self }
    }

    pub const fn listed(self, listed_size: (usize, usize), list: &'static [Listed]) -> Self {
        assert!(!list.is_empty(), "a wall needs at least one panel");
        Self { list, listed_size, ..self }
    }

    #[inline]
    pub const fn panels(self) -> usize {
        if self.list.is_empty() { self.across * self.down } else { self.list.len() }
    }

    /// The left, top, right and bottom of a panel in the list.
    const fn edges(self, panel: usize) -> [usize; 4] {
        let (left, top, rotation) = self.list[panel];
        let (width, height) = rotation.size(self.listed_size.0, self.listed_size.1);
        [left, top, left + width, top + height]
    }

    const fn check_list(self, (width, height): (usize, usize)) {
        let is_alone = self.across * self.down == 1
            && !self.serpentine
            && self.entry.is_none()
            && self.upside_down.is_none();
        assert!(
            self.list.is_empty() || is_alone,
            "`Wiring::cable` replaces `tiles`, `entry`, `serpentine` and `upside_down`: leave those out"
        );
        // The room for a row's scan words follows from the picture's height.
        assert!(
            self.listed_size.1 <= height,
            "a panel has more rows than the picture: list it upright, and set `Config::ROTATION`"
        );
        let mut panel = 0;
        while panel < self.list.len() {
            let ([left, top, right, bottom], mut earlier) = (self.edges(panel), 0);
            assert!(
                right <= width && bottom <= height,
                "a panel in `Wiring::cable` reaches beyond the picture"
            );
            while earlier < panel {
                let other = self.edges(earlier);
                assert!(
                    right <= other[0] || bottom <= other[1] || left >= other[2] || top >= other[3],
                    "two panels in `Wiring::cable` overlap"
                );
                earlier += 1;
            }
            panel += 1;
        }
    }

    /// By default the chain ends at the top left, on an upright panel.
    #[inline(always)]
    const fn corner(self) -> Corner {
        match self.entry {
            Some(corner) => corner,
            None if self.serpentine && self.down % 2 == 0 => Corner::BottomLeft,
            None => Corner::BottomRight,
        }
    }

    /// For a row of panels, counted along the cable: whether it runs rightwards, and is upside down.
    #[inline(always)]
    const fn direction(self, row: usize) -> (bool, bool) {
        let begins_left = matches!(self.corner(), Corner::TopLeft | Corner::BottomLeft);
        let rightwards = begins_left != (self.serpentine && row % 2 == 1);
        match self.upside_down {
            Some([first, second]) => (rightwards, if row % 2 == 0 { first } else { second }),
            None => (rightwards, rightwards),
        }
    }

    /// Whether neighbours in a row of the picture are always neighbours in the chain.
    #[inline(always)]
    pub const fn is_straight(self) -> bool {
        self.list.is_empty()
            && matches!(self.direction(0), (false, false))
            && (self.down == 1 || matches!(self.direction(1), (false, false)))
    }
}

/// The sizes that follow from a picture's size, its tiling and its scan pattern.
#[derive(Clone, Copy)]
pub struct Shape {
    tiling: Tiling,
    size: (usize, usize),
    tile_width: usize,
    tile_height: usize,
    /// Twice the tile's, where a panel has one data line and not two halves.
    scanned_height: usize,
    pub tile_columns: usize,
    pub addresses: usize,
    /// The columns of the whole chain.
    pub columns: usize,
}

impl Shape {
    #[inline(always)]
    pub const fn of<S: Scan>(size: (usize, usize), halves: usize, tiling: Tiling) -> Self {
        let (tile_width, tile_height) = match tiling.list {
            [] => (size.0 / tiling.across, size.1 / tiling.down),
            _ => tiling.listed_size,
        };
        let scanned_height = tile_height * (2 / halves);
        let tile_columns = tile_width * S::ROWS_PER_ADDRESS / 2;
        let (addresses, columns) =
            (scanned_height / S::ROWS_PER_ADDRESS, tile_columns * tiling.panels());
        Self {
            tiling,
            size,
            tile_width,
            tile_height,
            scanned_height,
            tile_columns,
            addresses,
            columns,
        }
    }

    pub const fn checked<S: Scan>(self) -> Self {
        self.tiling.check_list(self.size);
        assert!(
            self.size.0 % self.tiling.across == 0 && self.size.1 % self.tiling.down == 0,
            "the picture's size must be a whole number of panels: check `Wiring::tiles`"
        );
        assert!(self.columns > 0, "the width must be above 0");
        assert!(self.tile_height > 0, "the height must be above 0");
        assert!(
            S::ROWS_PER_ADDRESS % 2 == 0
                && self.scanned_height % S::ROWS_PER_ADDRESS == 0
                && self.tile_height % S::HEIGHT_STEP == 0
                && self.tile_width % S::WIDTH_STEP == 0,
            "the scan pattern does not fit a panel of this size"
        );
        self
    }

    /// None where a wall has a gap.
    #[inline(always)]
    fn on_tile(self, x: usize, y: usize) -> Option<OnTile> {
        if self.tiling.list.is_empty() { Some(self.on_grid(x, y)) } else { self.on_listed(x, y) }
    }

    #[inline(always)]
    fn on_listed(self, x: usize, y: usize) -> Option<OnTile> {
        // The panel that is farthest along the cable is shifted first.
        for (beyond, &(left, top, rotation)) in self.tiling.list.iter().rev().enumerate() {
            let (width, height) = rotation.size(self.tile_width, self.tile_height);
            let (x, y) = (x.wrapping_sub(left), y.wrapping_sub(top));
            if x < width && y < height {
                let is_level = matches!(rotation, Rotation::Deg0 | Rotation::Deg180);
                return Some(OnTile {
                    first_column: beyond * self.tile_columns,
                    point: rotation.undone().apply(x, y, self.tile_width, self.tile_height),
                    upside_down: rotation == Rotation::Deg180,
                    keeps_fours: is_level && left % 4 == 0 && self.size.0 % 4 == 0,
                });
            }
        }
        None
    }

    #[inline(always)]
    fn on_grid(self, x: usize, y: usize) -> OnTile {
        let Self { tiling, tile_width, tile_height, tile_columns, .. } = self;
        let (tile_x, x, tile_y, y) =
            (x / tile_width, x % tile_width, y / tile_height, y % tile_height);
        // The panel that is farthest along the cable is shifted first.
        let from_the_top = matches!(tiling.corner(), Corner::TopLeft | Corner::TopRight);
        let rows_beyond = if from_the_top { tiling.down - 1 - tile_y } else { tile_y };
        let (rightwards, upside_down) = tiling.direction(tiling.down - 1 - rows_beyond);
        let beyond = if rightwards { tiling.across - 1 - tile_x } else { tile_x };
        let point = if upside_down { (tile_width - 1 - x, tile_height - 1 - y) } else { (x, y) };
        let first_column = (rows_beyond * tiling.across + beyond) * tile_columns;
        OnTile { first_column, point, upside_down, keeps_fours: true }
    }

    #[inline(always)]
    fn in_chain(self, first_column: usize, place: Place) -> Option<Place> {
        (place.address < self.addresses && place.column < self.tile_columns)
            .then_some(Place { column: first_column + place.column, ..place })
    }

    /// A pixel's place in the whole chain.
    #[inline(always)]
    pub fn place<S: Scan>(self, x: usize, y: usize) -> Option<Place> {
        let OnTile { first_column, point: (x, y), .. } =
            if self.tiling.list.is_empty() { self.on_grid(x, y) } else { self.on_listed(x, y)? };
        self.in_chain(first_column, S::place(x, y, self.tile_width, self.scanned_height))
    }

    /// A row's pixels go in fours. If this one's four have neighbouring columns from a multiple of
    /// four on, it gives the lowest place, and whether they run backwards.
    #[inline(always)]
    pub fn place_of_four<S: Scan>(self, x: usize, y: usize) -> Option<(Place, bool)> {
        if self.tile_width % 4 != 0 {
            return None;
        }
        let OnTile { first_column, point: (x, y), upside_down, .. } =
            self.on_tile(x, y).filter(|tile| tile.keeps_fours)?;
        // Once it knows the low bits of x, the compiler can work most of this out.
        let place = |step: usize| S::place(x & !3 | step, y, self.tile_width, self.scanned_height);
        let first = Place { column: place(0).column & !3, ..place(0) };
        let at = |step: usize| Place { column: first.column | step, ..first };
        let lie_at = |[a, b, c, d]: [usize; 4]| {
            place(0) == at(a) && place(1) == at(b) && place(2) == at(c) && place(3) == at(d)
        };
        let is_certain = S::keeps_fours(self.tile_width);
        let forwards = if is_certain { place(0) == first } else { lie_at([0, 1, 2, 3]) };
        let are_neighbours = is_certain || forwards || lie_at([3, 2, 1, 0]);
        self.in_chain(first_column, first)
            .filter(|_| are_neighbours)
            .zip(Some(forwards == upside_down))
    }
}

/// The methods of a `Wiring` that has a field `tiling`.
macro_rules! tiling_settings {
    () => {
        /// Divides the picture among equal panels on one chain.
        ///
        /// Seen from the front, the chain ends at the top left panel, which is upright. So with no
        /// other setting, the cable enters at the bottom right and runs leftwards through each row.
        ///
        /// # Panics
        ///
        /// If a count is 0, which in a `Config` stops the build.
        pub const fn tiles(mut self, across: usize, down: usize) -> Self {
            self.tiling = self.tiling.tiles(across, down);
            self
        }

        /// Describes a wall panel by panel, in place of [`tiles`](Self::tiles) and its other settings.
        ///
        /// `size` is the width and height of one upright panel. `panels` follows the cable from its
        /// entry, and has the x and y of each panel's top left corner in the picture, and how far the
        /// panel is turned clockwise. They may leave gaps, but not overlap.
        ///
        /// # Panics
        ///
        /// If there is no panel, which in a `Config` stops the build.
        pub const fn cable(
            mut self,
            size: (usize, usize),
            panels: &'static [(usize, usize, $crate::Rotation)],
        ) -> Self {
            self.tiling = self.tiling.listed(size, panels);
            self
        }

        /// Whether the cable turns round after each row of panels, so that every second row hangs
        /// upside down.
        ///
        /// With an even number of rows and no [`entry`](Self::entry), it enters at the bottom left.
        pub const fn serpentine(mut self, serpentine: bool) -> Self {
            self.tiling.serpentine = serpentine;
            self
        }

        /// The corner at which the cable enters a wall.
        pub const fn entry(mut self, corner: $crate::Corner) -> Self {
            self.tiling.entry = Some(corner);
            self
        }

        /// Whether the cable's first row of panels hangs upside down, and its second, by turns.
        ///
        /// By default, the rows that it passes from left to right do.
        pub const fn upside_down(mut self, first: bool, second: bool) -> Self {
            self.tiling.upside_down = Some([first, second]);
            self
        }
    };
}
pub(super) use tiling_settings;
