use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Wiring;
use super::scan::{Indoor, Place, Scan};
use crate::board::line;
use crate::memory::{self, Count, Half, SharedByte};
use crate::picture::{Layout, Levels, check_depth};
use crate::sealed::Sealed;
use crate::wire::unpack;

#[diagnostic::on_unimplemented(
    message = "the `Config` names `{Self}`, but this board needs a `hub75::Panel` or `PackedPanel`"
)]
pub trait Hub75Layout: Layout<Wiring = Wiring> {
    type Scan: Scan;
    const PACKED: bool;
}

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
fn place<L: Hub75Layout>(wiring: Wiring, x: usize, y: usize) -> Option<Place> {
    let Shape { tile_width, tile_height, tile_columns, addresses, .. } = Shape::of::<L>(wiring);
    let (tile_row, y) = (y / tile_height, y % tile_height);
    let upside_down = wiring.serpentine && tile_row % 2 == 1;
    let (x, y) = if upside_down { (L::WIDTH - 1 - x, tile_height - 1 - y) } else { (x, y) };
    let place = L::Scan::place(x % tile_width, y, tile_width, tile_height);
    let tile = tile_row * wiring.across + x / tile_width;
    (place.address < addresses && place.column < tile_columns)
        .then(|| Place { column: tile * tile_columns + place.column, ..place })
}

/// A colour as the bits of its three lines, one plane after another.
#[derive(Clone, Copy)]
struct Ink {
    lines: Levels,
    red: u8,
    green: u8,
    blue: u8,
}

impl Ink {
    /// `halves` has a 1 for the upper half's red line, or an 8 for the lower's, or both.
    #[inline(always)]
    fn new(wiring: Wiring, levels: Levels, halves: u8) -> Self {
        let red = halves << wiring.first_bit;
        Self { lines: wiring.colors.to_lines(levels), red, green: red << 1, blue: red << 2 }
    }

    #[inline(always)]
    fn at(place: Place, wiring: Wiring, levels: Levels) -> Self {
        if place.lower { Self::new(wiring, levels, 8) } else { Self::new(wiring, levels, 1) }
    }

    #[inline(always)]
    fn mask(self) -> u8 {
        self.red | self.green | self.blue
    }

    #[inline(always)]
    fn plane(self, plane: usize) -> u8 {
        let bit = |level: u8, line: u8| if level >> plane & 1 != 0 { line } else { 0 };
        bit(self.lines[0], self.red)
            | bit(self.lines[1], self.green)
            | bit(self.lines[2], self.blue)
    }
}

fn read_levels(wiring: Wiring, place: Place, bits: u8, column: impl Fn(u8) -> u8) -> Levels {
    let ink = Ink::at(place, wiring, [0; 3]);
    let level =
        |line: u8| (0..bits).map(|plane| u8::from(column(plane) & line != 0) << plane).sum();
    wiring.colors.to_colors([ink.red, ink.green, ink.blue].map(level))
}

/// A picture of `W` by `H` with `BITS` bits a colour, in `W * H * BITS / 2` bytes.
///
/// For a chain or a wall, give the size of the whole and set [`Wiring::tiles`]. `S` is the
/// [scan pattern](super::scan).
#[derive(Debug)]
pub struct Panel<const W: usize, const H: usize, const BITS: usize, S = Indoor>(PhantomData<S>);

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    /// Writes `length` columns from a pixel's on, in every plane.
    #[inline(always)]
    fn write_columns(
        bytes: &[SharedByte],
        wiring: Wiring,
        (x, y): (usize, usize),
        length: usize,
        levels: Levels,
    ) -> Option<()> {
        let (place, columns) = (place::<Self>(wiring, x, y)?, Shape::of::<Self>(wiring).columns);
        let planes = line(bytes, place.address, BITS * columns)?;
        let ink = Ink::at(place, wiring, levels);
        for plane in 0..BITS {
            let (start, bits) = (plane * columns + place.column, ink.plane(plane));
            planes
                .get(start..start + length)?
                .iter()
                .for_each(|byte| byte.update(!ink.mask(), bits));
        }
        Some(())
    }
}

impl<const W: usize, const H: usize, const BITS: usize, S> Sealed for Panel<W, H, BITS, S> {}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Hub75Layout
    for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Scan = S;
    const PACKED: bool = false;
}

impl<const W: usize, const H: usize, const BITS: usize, S: Scan> Layout for Panel<W, H, BITS, S>
where
    Count<H>: Half,
{
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[SharedByte; W]; BITS]>;
    type Slots<T: Copy> = [T; BITS];

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = check_depth(BITS);
    const FRAME_HZ: u32 = 200;
    const DEAD_TIME_NS: u32 = 1_000;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        Self::write_columns(bytes, wiring, (x, y), 1, levels);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some(place) = place::<Self>(wiring, x, y) else { return [0; 3] };
        let columns = Shape::of::<Self>(wiring).columns;
        read_levels(wiring, place, Self::BITS, |plane| {
            bytes
                .get((place.address * BITS + usize::from(plane)) * columns + place.column)
                .map_or(0, SharedByte::get)
        })
    }

    #[inline(always)]
    fn write_run(
        bytes: &[SharedByte],
        wiring: Wiring,
        xs: Range<usize>,
        y: usize,
        levels: Levels,
    ) -> bool {
        let straight = S::STRAIGHT && !wiring.serpentine;
        straight && Self::write_columns(bytes, wiring, (xs.start, y), xs.len(), levels).is_some()
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let (ink, columns) = (Ink::new(wiring, levels, 1 | 8), Shape::of::<Self>(wiring).columns);
        for planes in bytes.chunks_exact(BITS * columns) {
            for (plane, line) in planes.chunks_exact(columns).enumerate() {
                memory::fill(line, ink.plane(plane));
            }
        }
    }
}

/// A picture of `W` by `H` with 4 bits a colour, in `W * H * 3 / 2` bytes.
///
/// That is a quarter less than `Panel<W, H, 4>`, so 32x32 fits an Uno. The fourth plane lies in
/// the two spare bits of the other three, and takes longer to shift.
#[derive(Debug)]
pub struct PackedPanel<const W: usize, const H: usize, S = Indoor>(PhantomData<S>);

/// The three bytes of a column, from its four planes.
#[inline(always)]
fn pack([low, a, b, c]: [u8; 4]) -> [u8; 3] {
    [a | low >> 2 & 3, b | low >> 4 & 3, c | low >> 6]
}

impl<const W: usize, const H: usize, S: Scan> PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    #[inline(always)]
    fn column(bytes: &[SharedByte], wiring: Wiring, place: Place) -> Option<&[SharedByte; 3]> {
        line(bytes, place.address * Shape::of::<Self>(wiring).columns + place.column, 3)?
            .first_chunk()
    }

    #[inline(always)]
    fn packed(ink: Ink) -> [u8; 3] {
        pack([ink.plane(0), ink.plane(1), ink.plane(2), ink.plane(3)])
    }
}

impl<const W: usize, const H: usize, S> Sealed for PackedPanel<W, H, S> {}

impl<const W: usize, const H: usize, S: Scan> Hub75Layout for PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    type Scan = S;
    const PACKED: bool = true;
}

impl<const W: usize, const H: usize, S: Scan> Layout for PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    type Color = Rgb888;
    type Wiring = Wiring;
    type Bytes = <Count<H> as Half>::Array<[[SharedByte; 3]; W]>;
    type Slots<T: Copy> = [T; 4];

    const WIDTH: usize = W;
    const HEIGHT: usize = H;
    const BITS: u8 = 4;
    const FRAME_HZ: u32 = Panel::<W, H, 4, S>::FRAME_HZ;
    const DEAD_TIME_NS: u32 = Panel::<W, H, 4, S>::DEAD_TIME_NS;
    const PUBLISHED: Wiring = Wiring::new();

    #[inline(always)]
    fn write(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize, levels: Levels) {
        let Some(place) = place::<Self>(wiring, x, y) else { return };
        let Some([a, b, c]) = Self::column(bytes, wiring, place) else { return };
        let ink = Ink::at(place, wiring, levels);
        let (masks, bits) = (pack([ink.mask(); 4]), Self::packed(ink));
        a.update(!masks[0], bits[0]);
        b.update(!masks[1], bits[1]);
        c.update(!masks[2], bits[2]);
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some(place) = place::<Self>(wiring, x, y) else { return [0; 3] };
        let Some(column) = Self::column(bytes, wiring, place) else { return [0; 3] };
        read_levels(wiring, place, Self::BITS, |plane| unpack(column, plane))
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        memory::fill_triples(bytes, Self::packed(Ink::new(wiring, levels, 1 | 8)));
    }
}
