//! Scan patterns: where each LED of a panel lies in its shift registers.
//!
//! An indoor panel lights two rows for each address. An outdoor one (1/4 scan at 16 rows, 1/8 at
//! 32) lights four, and its shift registers zigzag between two of them in blocks. Name the
//! pattern as the last parameter: `hub75::Panel<32, 16, 1, scan::ZStripe>`.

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
    /// Whether every `column` equals its `x`, which lets rectangles be filled faster.
    const STRAIGHT: bool = false;

    /// The place of the LED at `x`, `y` on one panel of this size. A place outside it is not drawn.
    fn place(x: usize, y: usize, width: usize, height: usize) -> Place;
}

/// Address n lights rows n and n + height / 2, left to right. This is the default.
#[derive(Debug)]
pub struct Indoor;

impl Scan for Indoor {
    const ROWS_PER_ADDRESS: usize = 2;
    const STRAIGHT: bool = true;

    #[inline(always)]
    fn place(x: usize, y: usize, _: usize, height: usize) -> Place {
        Place { address: y % (height / 2), lower: y >= height / 2, column: x }
    }
}

/// Which of the two rows on a shift register gets the first block.
#[derive(Clone, Copy, PartialEq)]
enum First {
    Lower,
    Upper,
    UpperReversed,
}

#[inline(always)]
fn zigzag(x: usize, y: usize, height: usize, block: usize, first: First) -> Place {
    let quarter = height / 4;
    let upper = y % (2 * quarter) < quarter;
    let second = upper == (first == First::Lower);
    let within =
        if upper && first == First::UpperReversed { block - 1 - x % block } else { x % block };
    let column = 2 * block * (x / block) + if second { block } else { 0 } + within;
    Place { address: y % quarter, lower: y >= 2 * quarter, column }
}

macro_rules! outdoor {
    ($($(#[$doc:meta])* $name:ident: $step:literal, |$width:pat_param| $block:expr, $first:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name;

        impl Scan for $name {
            const ROWS_PER_ADDRESS: usize = 4;
            const WIDTH_STEP: usize = $step;

            #[inline(always)]
            fn place(x: usize, y: usize, $width: usize, height: usize) -> Place {
                zigzag(x, y, height, $block, First::$first)
            }
        }
    )*};
}

outdoor! {
    /// The whole lower row, then the whole upper row.
    Stripe: 1, |width| width, Lower;
    /// The whole upper row, then the whole lower row.
    FlippedStripe: 1, |width| width, Upper;
    /// Blocks of half the width, the lower first.
    Checkered: 2, |width| width / 2, Lower;
    /// Blocks of a quarter of the width, the upper first and reversed.
    Spiral: 4, |width| width / 4, UpperReversed;
    /// Blocks of eight, the upper first.
    ZStripe: 8, |_| 8, Upper;
    /// Blocks of eight, the lower first.
    UnevenZStripe: 8, |_| 8, Lower;
    /// Single LEDs by turns, the lower first.
    P3Outdoor: 1, |_| 1, Lower;
}
