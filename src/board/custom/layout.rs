//! Where the bits of a mapped matrix lie in the framebuffer: a line for each row and plane, with a bit
//! for each column.

use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::check::{Columns, Wired};
use super::map::AsDrawn;
use super::{AnodeRows, Grid, Leds, Map};
use crate::board::mono::layout::Depth;
use crate::memory::{self, Count, Octets, SharedByte, Storage};
use crate::picture::planes::each_plane;
use crate::picture::{Layout, LedColor, Levels, RedGreen, check_depth};
use crate::sealed::Sealed;
use crate::tuning::{bit, or_if};

/// What a [`Lighting`](super::Lighting) can know of its [`custom::Panel`](Panel). This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this driver needs a `custom::Panel`"
)]
pub trait CustomLayout: Layout {
    /// The panel's map.
    type Map: Map;
    /// The rows that take turns.
    const ROWS: u8;
    /// The columns of a line.
    const COLUMNS: usize;
    /// The outputs that the map needs: its columns, and any [`ROW_OUTPUTS`](Map::ROW_OUTPUTS) beyond them.
    const OUTPUTS: usize;
    /// Whether some output is both a row and a column, which only a pin that can float can be.
    const IS_CHARLIEPLEXED: bool;

    /// The bytes of a line.
    #[doc(hidden)]
    const STRIDE: usize;
    /// The columns that have an LED.
    #[doc(hidden)]
    const USED: Columns;
}

/// `W` by `H` places with 1 to 3 `COLORS` of 1 to 8 `BITS` each, wired as the [`Map`] `M` says.
///
/// One colour is drawn in `BinaryColor` at one bit and in `Gray8` at more, two in [`RedGreen`], and three
/// in `Rgb888`. The picture takes a bit for each row, column and plane, rounded up to whole bytes.
#[derive(Debug)]
pub struct Panel<
    const W: usize,
    const H: usize,
    const BITS: usize = 1,
    const COLORS: usize = 1,
    M = AnodeRows,
>(PhantomData<M>);

/// The numbers of colours that a [`custom::Panel`](Panel) can have: 1 to 3.
#[diagnostic::on_unimplemented(message = "a `custom::Panel` has 1 to 3 colours, of 1 to 8 bits")]
pub trait Colors<const BITS: usize> {
    #[doc(hidden)]
    type Color: LedColor;
}

#[diagnostic::do_not_recommend]
impl<const BITS: usize> Colors<BITS> for Count<1>
where
    Count<BITS>: Depth,
{
    type Color = <Count<BITS> as Depth>::Color;
}

impl<const BITS: usize> Colors<BITS> for Count<2> {
    type Color = RedGreen;
}

impl<const BITS: usize> Colors<BITS> for Count<3> {
    type Color = Rgb888;
}

/// The grids that a picture of this size can have: a [`Grid`] with 1 to 512 columns.
#[diagnostic::on_unimplemented(
    message = "a map's `Grid` must be a `custom::Grid<ROWS, COLUMNS>` with 1 to 512 columns"
)]
pub trait GridOf<const W: usize, const H: usize, const COLORS: usize> {
    /// The rows and the columns.
    #[doc(hidden)]
    const SIZE: (usize, usize);
    #[doc(hidden)]
    type Line: Storage;
    #[doc(hidden)]
    type Rows<T: Storage>: Storage;
}

#[diagnostic::do_not_recommend]
impl<const W: usize, const H: usize, const COLORS: usize, const ROWS: usize, const COLUMNS: usize>
    GridOf<W, H, COLORS> for Grid<ROWS, COLUMNS>
where
    Count<COLUMNS>: Octets,
{
    const SIZE: (usize, usize) = (ROWS, COLUMNS);
    type Line = <Count<COLUMNS> as Octets>::Bytes;
    type Rows<T: Storage> = [T; ROWS];
}

#[diagnostic::do_not_recommend]
impl<const W: usize, const H: usize, const COLORS: usize> GridOf<W, H, COLORS> for AsDrawn
where
    Count<W>: Octets,
{
    const SIZE: (usize, usize) = (H, W * COLORS);
    type Line = [<Count<W> as Octets>::Bytes; COLORS];
    type Rows<T: Storage> = [T; H];
}

/// An LED's *place* is the number of the bit, in the whole framebuffer, that holds its lowest plane.
/// This one lies beyond any buffer.
const NOWHERE: usize = usize::MAX;

impl<const W: usize, const H: usize, const BITS: usize, const COLORS: usize, M>
    Panel<W, H, BITS, COLORS, M>
where
    M: Map<Grid: GridOf<W, H, COLORS>>,
{
    const LINE: usize = size_of::<<M::Grid as GridOf<W, H, COLORS>>::Line>();

    /// All other constants follow from this one, so that a wrong map gives one error.
    const CHECKED: (Wired, Columns) = {
        check_depth(BITS);
        let (leds, row_outputs, (rows, columns)) = (M::LEDS, M::ROW_OUTPUTS, M::Grid::SIZE);
        let wired = Wired { leds, row_outputs, width: W, height: H, colors: COLORS, rows, columns };
        (wired, wired.check())
    };

    const PLACES: [[[usize; COLORS]; W]; H] = {
        let (wired, mut places, mut led) = (Self::CHECKED.0, [[[NOWHERE; COLORS]; W]; H], 0);
        while led < W * H * COLORS {
            let (x, y, color) = (led % W, led / W % H, led / W / H);
            if let Some((row, column)) = wired.led(x, y, color) {
                places[y][x][color] = 8 * row * BITS * Self::LINE + column;
            }
            led += 1;
        }
        places
    };

    /// How far each row of the picture lies from the top one, if that is the same for all of its LEDs.
    ///
    /// Most maps are like that. Two short lists then replace the table, which on an AVR takes RAM.
    const STEPS: Option<[usize; H]> = {
        let (places, mut steps, mut led) = (&Self::PLACES, [0; H], 0);
        loop {
            let (color, x, y) = (led % COLORS, led / COLORS % W, led / COLORS / W);
            if y == H {
                break Some(steps);
            }
            steps[y] = places[y][0][0].wrapping_sub(places[0][0][0]);
            if places[y][x][color] != places[0][x][color].wrapping_add(steps[y]) {
                break None;
            }
            led += 1;
        }
    };

    /// An LED's planes, which lie a line apart, and its bit in them.
    #[inline(always)]
    fn find(bytes: &[SharedByte], x: usize, y: usize, color: u8) -> Option<(&[SharedByte], u8)> {
        let color = usize::from(color);
        let place = if const { Self::STEPS.is_some() } {
            let top: &[[usize; COLORS]; W] = const { &{ Self::PLACES[0] } };
            let steps: &[usize; H] =
                const { &if let Some(steps) = Self::STEPS { steps } else { [0; H] } };
            top.get(x)?.get(color)?.wrapping_add(*steps.get(y)?)
        } else {
            *(const { &Self::PLACES }).get(y)?.get(x)?.get(color)?
        };
        let planes = bytes.get(place / 8..place / 8 + (BITS - 1) * Self::LINE + 1)?;
        Some((planes, bit(place as u8)))
    }
}

impl<const W: usize, const H: usize, const BITS: usize, const COLORS: usize, M> Sealed
    for Panel<W, H, BITS, COLORS, M>
{
}

impl<const W: usize, const H: usize, const BITS: usize, const COLORS: usize, M> CustomLayout
    for Panel<W, H, BITS, COLORS, M>
where
    M: Map<Grid: GridOf<W, H, COLORS>>,
    Count<COLORS>: Colors<BITS>,
{
    type Map = M;
    const ROWS: u8 = Self::CHECKED.0.rows as u8;
    const COLUMNS: usize = Self::CHECKED.0.columns;
    const OUTPUTS: usize = {
        let end = Self::CHECKED.0.end_of_row_outputs();
        if end > Self::COLUMNS { end } else { Self::COLUMNS }
    };
    const IS_CHARLIEPLEXED: bool = Self::CHECKED.0.shares_outputs(&Self::USED);
    const STRIDE: usize = Self::LINE;
    const USED: Columns = Self::CHECKED.1;
}

impl<const W: usize, const H: usize, const BITS: usize, const COLORS: usize, M> Layout
    for Panel<W, H, BITS, COLORS, M>
where
    M: Map<Grid: GridOf<W, H, COLORS>>,
    Count<COLORS>: Colors<BITS>,
{
    type Color = <Count<COLORS> as Colors<BITS>>::Color;
    type Wiring = ();
    type Bytes =
        <M::Grid as GridOf<W, H, COLORS>>::Rows<[<M::Grid as GridOf<W, H, COLORS>>::Line; BITS]>;
    type Slots<T: Copy> = [T; BITS];
    type Shortcuts = ();

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = BITS as u8;
    const FRAME_HZ: u32 = M::FRAME_HZ;
    const DEAD_TIME_NS: u32 = M::DEAD_TIME_NS;
    const PUBLISHED: () = ();

    #[inline(always)]
    fn write(bytes: &[SharedByte], (): (), x: usize, y: usize, levels: Levels) {
        for (color, level) in (0..COLORS as u8).zip(levels) {
            let Some((planes, mask)) = Self::find(bytes, x, y, color) else { continue };
            each_plane(
                BITS as u8,
                #[inline(always)]
                |plane| {
                    if let Some(byte) = planes.get(usize::from(plane) * Self::LINE) {
                        byte.set(or_if(byte.get() & !mask, level as u8, plane, mask));
                    }
                },
            );
        }
    }

    fn read(bytes: &[SharedByte], (): (), x: usize, y: usize) -> Levels {
        [0, 1, 2].map(|color| {
            let Some((planes, mask)) = Self::find(bytes, x, y, color) else { return 0 };
            let planes = planes.iter().step_by(Self::LINE);
            planes.rev().fold(0, |level, byte| level << 1 | u16::from(byte.get() & mask != 0))
        })
    }

    /// Bits that are no LED's must stay clear, since they may be a row's.
    fn fill(bytes: &[SharedByte], (): (), levels: Levels) {
        if levels == [0; 3] {
            return memory::fill(bytes, 0);
        }
        let are_rows_alike = !matches!(M::LEDS, Leds::Each(_));
        for y in 0..if are_rows_alike { 1 } else { H } {
            (0..W).for_each(|x| Self::write(bytes, (), x, y, levels));
        }
        if are_rows_alike {
            let later = bytes.get(BITS * Self::LINE..H * BITS * Self::LINE).unwrap_or_default();
            later.iter().zip(bytes).for_each(|(byte, above)| byte.set(above.get()));
        }
    }
}
