//! Scan patterns: where each LED of a panel lies in its shift registers.
//!
//! An indoor HUB75 panel lights two rows for each address, one in each half. An outdoor one (1/4
//! scan at 16 rows, 1/8 at 32) lights more, and its shift registers zigzag between them in blocks.
//! Name the pattern as the last parameter: `hub75::Panel<32, 16, 1, scan::ZStripe>`.
//! `docs/boards.md` has a table from rpi-rgb-led-matrix's numbers to these patterns.
//!
//! A single-colour panel has one data line, so it is scanned as the upper half of a HUB75 panel
//! of twice its height.

use core::marker::PhantomData;

/// Where one LED is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Place {
    /// The row address that lights it.
    pub address: usize,
    /// Whether it is on R2, G2 and B2.
    pub lower: bool,
    /// Its turn in the panel's shift order; 0 is shifted first.
    pub column: usize,
}

/// A scan pattern. Drawing calls it; the refresh does not.
///
/// ```
/// use ledmux::hub75::scan::{Indoor, Place, Scan};
///
/// /// An indoor panel whose neighbouring columns are swapped.
/// struct Swapped;
///
/// impl Scan for Swapped {
///     const ROWS_PER_ADDRESS: usize = 2;
///
///     fn place(x: usize, y: usize, width: usize, height: usize) -> Place {
///         Indoor::place(x ^ 1, y, width, height)
///     }
/// }
/// ```
pub trait Scan: 'static {
    /// How many rows are lit at once: an even number.
    const ROWS_PER_ADDRESS: usize;
    /// A panel's width must be a multiple of this.
    const WIDTH_STEP: usize = 1;
    /// A panel's height must be a multiple of this.
    const HEIGHT_STEP: usize = 1;
    /// Whether every `column` equals its `x`, which lets rectangles be filled faster.
    const STRAIGHT: bool = false;

    /// The place of the LED at `x`, `y` on one panel of this size. A place outside it is not drawn.
    fn place(x: usize, y: usize, width: usize, height: usize) -> Place;

    /// Whether it is certain that four LEDs from a multiple of four on lie in four such columns.
    #[doc(hidden)]
    #[inline(always)]
    fn keeps_fours(_width: usize) -> bool {
        false
    }
}

/// Address n lights rows n and n + height / 2, left to right. This is the default.
#[derive(Debug)]
pub struct Indoor;

impl Scan for Indoor {
    const ROWS_PER_ADDRESS: usize = 2;
    const STRAIGHT: bool = true;

    #[inline]
    fn place(x: usize, y: usize, _: usize, height: usize) -> Place {
        Place { address: y % (height / 2), lower: y >= height / 2, column: x }
    }
}

/// A pattern described by its blocks, which covers nearly all outdoor panels.
///
/// Each data line serves `ROWS` rows that lie `HEIGHT` apart. Its registers pass `WIDTH` LEDs of
/// one of those rows, then of the next, and then move `WIDTH` to the right.
///
/// - `UPPER_FIRST`: whether they take the rows from the top down, and not from the bottom up.
/// - `REVERSED`: bit n is set if the blocks of the nth row from the top run from right to left.
///
/// ```
/// use ledmux::hub75::{Panel, scan::Zigzag};
///
/// /// 80x40 at 1/10 scan: blocks of 8, the upper ones first and reversed.
/// type P4 = Panel<80, 40, 4, Zigzag<8, 10, true, 0b01>>;
/// ```
#[derive(Debug)]
pub struct Zigzag<
    const WIDTH: usize,
    const HEIGHT: usize,
    const UPPER_FIRST: bool,
    const REVERSED: u8 = 0,
    const ROWS: usize = 2,
>;

impl<
    const WIDTH: usize,
    const HEIGHT: usize,
    const UPPER_FIRST: bool,
    const REVERSED: u8,
    const ROWS: usize,
> Scan for Zigzag<WIDTH, HEIGHT, UPPER_FIRST, REVERSED, ROWS>
{
    const ROWS_PER_ADDRESS: usize = {
        assert!(WIDTH > 0 && HEIGHT > 0, "a `Zigzag`'s blocks must be 1 by 1 at least");
        assert!(ROWS >= 1 && ROWS <= 8, "a `Zigzag` has 1 to 8 rows on a data line");
        assert!(
            REVERSED as u16 >> ROWS == 0,
            "a `Zigzag`'s REVERSED has a bit for each of its ROWS"
        );
        2 * ROWS
    };
    const WIDTH_STEP: usize = WIDTH;
    const HEIGHT_STEP: usize = HEIGHT * ROWS;

    #[inline(always)]
    fn place(x: usize, y: usize, _: usize, height: usize) -> Place {
        let blocks = Blocks {
            width: WIDTH,
            height: HEIGHT,
            upper_first: UPPER_FIRST,
            reversed: REVERSED,
            rows: ROWS,
        };
        blocks.place(x, y, height)
    }

    #[inline(always)]
    fn keeps_fours(_: usize) -> bool {
        WIDTH % 4 == 0
    }
}

/// The parameters of a [`Zigzag`].
struct Blocks {
    width: usize,
    height: usize,
    upper_first: bool,
    reversed: u8,
    rows: usize,
}

impl Blocks {
    #[inline(always)]
    fn place(self, x: usize, y: usize, panel_height: usize) -> Place {
        let Self { width, height, rows, .. } = self;
        let (row, addresses) = (y / height % rows, panel_height / rows / 2);
        let turn = if self.upper_first { row } else { rows - 1 - row };
        let within = if self.reversed >> row & 1 != 0 { width - 1 - x % width } else { x % width };
        let line = y % height + y / (height * rows) * height;
        let column = (x / width * rows + turn) * width + within;
        Place { address: line % addresses, lower: line >= addresses, column }
    }
}

macro_rules! outdoor {
    ($($(#[$doc:meta])* $name:ident: $step:literal, |$panel_width:pat_param| $width:expr, $upper_first:literal, $reversed:literal;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name;

        impl Scan for $name {
            const ROWS_PER_ADDRESS: usize = 4;
            const WIDTH_STEP: usize = $step;

            #[inline(always)]
            fn place(x: usize, y: usize, $panel_width: usize, height: usize) -> Place {
                Blocks { width: $width, height: height / 4, upper_first: $upper_first, reversed: $reversed, rows: 2 }
                    .place(x, y, height)
            }

            #[inline(always)]
            fn keeps_fours($panel_width: usize) -> bool {
                let block: usize = $width;
                block % 4 == 0
            }
        }
    )*};
}

outdoor! {
    /// The whole lower row, then the whole upper row.
    Stripe: 1, |width| width, false, 0;
    /// The whole upper row, then the whole lower row.
    FlippedStripe: 1, |width| width, true, 0;
    /// Blocks of half the width, the lower first.
    Checkered: 2, |width| width / 2, false, 0;
    /// Blocks of a quarter of the width, the upper first and reversed.
    Spiral: 4, |width| width / 4, true, 0b01;
    /// Blocks of eight, the upper first.
    ZStripe: 8, |_| 8, true, 0;
    /// Blocks of eight, the lower first.
    UnevenZStripe: 8, |_| 8, false, 0;
    /// Single LEDs by turns, the lower first.
    P3Outdoor: 1, |_| 1, false, 0;
}

/// Four LEDs of the upper row, eight of the lower, four of the upper, in blocks four rows high.
#[derive(Debug)]
pub struct MirroredZStripe;

impl Scan for MirroredZStripe {
    const ROWS_PER_ADDRESS: usize = 4;
    const WIDTH_STEP: usize = 8;
    const HEIGHT_STEP: usize = 8;

    #[inline(always)]
    fn place(x: usize, y: usize, _: usize, height: usize) -> Place {
        Blocks { width: 4, height: 4, upper_first: x % 8 < 4, reversed: 0, rows: 2 }
            .place(x, y, height)
    }

    #[inline(always)]
    fn keeps_fours(_: usize) -> bool {
        true
    }
}

/// Four rows on a data line: first the lower two in the pattern `S`, then the upper two.
#[derive(Debug)]
pub struct Stacked<S>(PhantomData<S>);

impl<S: Scan> Scan for Stacked<S> {
    const ROWS_PER_ADDRESS: usize = 2 * S::ROWS_PER_ADDRESS;
    const WIDTH_STEP: usize = S::WIDTH_STEP;
    const HEIGHT_STEP: usize = 2 * S::HEIGHT_STEP;

    #[inline(always)]
    fn place(x: usize, y: usize, width: usize, height: usize) -> Place {
        let quarter = height / 4;
        let place = S::place(x, y % quarter + y / (2 * quarter) * quarter, width, height / 2);
        let before = if y / quarter % 2 == 0 { width * S::ROWS_PER_ADDRESS / 2 } else { 0 };
        Place { column: before + place.column, ..place }
    }

    #[inline(always)]
    fn keeps_fours(width: usize) -> bool {
        S::keeps_fours(width)
    }
}

/// The pattern `S` on a panel whose markings are upside down.
#[derive(Debug)]
pub struct Turned<S>(PhantomData<S>);

impl<S: Scan> Scan for Turned<S> {
    const ROWS_PER_ADDRESS: usize = S::ROWS_PER_ADDRESS;
    const WIDTH_STEP: usize = S::WIDTH_STEP;
    const HEIGHT_STEP: usize = S::HEIGHT_STEP;

    #[inline(always)]
    fn place(x: usize, y: usize, width: usize, height: usize) -> Place {
        S::place(width - 1 - x, height - 1 - y, width, height)
    }

    #[inline(always)]
    fn keeps_fours(width: usize) -> bool {
        S::keeps_fours(width)
    }
}
