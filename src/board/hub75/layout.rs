use core::marker::PhantomData;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Rgb888;

use super::Wiring;
use super::scan::{Indoor, Place, Scan};
use crate::memory::{self, Count, Half, SharedByte, as_byte, line, or_if};
use crate::picture::planes::each_plane;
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
        let upper = Self::new(wiring, levels, 1);
        let red = as_byte(if place.lower { upper.red << 3 } else { upper.red });
        Self { red, green: red << 1, blue: red << 2, ..upper }
    }

    #[inline(always)]
    fn mask(self) -> u8 {
        self.red | self.green | self.blue
    }

    #[inline(always)]
    fn plane(self, plane: u8) -> u8 {
        self.over(0, plane)
    }

    /// `column`, with this plane's bits added.
    #[inline(always)]
    fn over(self, column: u8, plane: u8) -> u8 {
        memory::or_plane(column, self.lines, plane, self.red)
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
    /// A pixel's place, and all planes of its address.
    #[inline(always)]
    fn find(
        bytes: &[SharedByte],
        wiring: Wiring,
        x: usize,
        y: usize,
    ) -> Option<(Place, &[SharedByte])> {
        let place = place::<Self>(wiring, x, y)?;
        Some((place, line(bytes, place.address, BITS * Shape::of::<Self>(wiring).columns)?))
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
        let Some((place, planes)) = Self::find(bytes, wiring, x, y) else { return };
        let ink = Ink::at(place, wiring, levels);
        each_plane(
            Self::BITS,
            #[inline(always)]
            |plane| {
                if let Some(byte) =
                    planes.get(usize::from(plane) * (planes.len() / BITS) + place.column)
                {
                    byte.set(ink.over(byte.get() & !ink.mask(), plane));
                }
            },
        );
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some((place, planes)) = Self::find(bytes, wiring, x, y) else { return [0; 3] };
        read_levels(wiring, place, Self::BITS, |plane| {
            planes
                .get(usize::from(plane) * (planes.len() / BITS) + place.column)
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
        if !S::STRAIGHT || wiring.serpentine {
            return false;
        }
        let Some((place, planes)) = Self::find(bytes, wiring, xs.start, y) else { return false };
        let ink = Ink::at(place, wiring, levels);
        for (plane, line) in (0..).zip(planes.chunks_exact(planes.len() / BITS)) {
            let bits = ink.plane(plane);
            for byte in line.get(place.column..place.column + xs.len()).unwrap_or_default() {
                byte.update(!ink.mask(), bits);
            }
        }
        true
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let (ink, columns) = (Ink::new(wiring, levels, 1 | 8), Shape::of::<Self>(wiring).columns);
        for planes in bytes.chunks_exact(BITS * columns) {
            each_plane(
                Self::BITS,
                #[inline(always)]
                |plane| {
                    let start = usize::from(plane) * columns;
                    memory::fill(
                        planes.get(start..start + columns).unwrap_or_default(),
                        ink.plane(plane),
                    );
                },
            );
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
    [a | low >> 2 & 3, b | low >> 6, c | low >> 4 & 3]
}

impl<const W: usize, const H: usize, S: Scan> PackedPanel<W, H, S>
where
    Count<H>: Half,
{
    #[inline(always)]
    fn column(bytes: &[SharedByte], wiring: Wiring, place: Place) -> Option<&[SharedByte; 3]> {
        let row = line(bytes, place.address, 3 * Shape::of::<Self>(wiring).columns)?;
        line(row, place.column, 3)?.first_chunk()
    }

    /// One of a column's three bytes, over the bits in `byte`.
    #[inline(always)]
    fn packed(byte: u8, index: usize, ink: Ink) -> u8 {
        let spare = |line: u8| pack([line, 0, 0, 0])[index];
        let byte = ink.over(byte & !(ink.mask() | spare(ink.mask())), index as u8 + 1);
        let add = |byte: u8, level: u8, line: u8| match spare(line) {
            0 => byte,
            bit => or_if(byte, level, 0, bit),
        };
        let [red, green, blue] = ink.lines;
        add(add(add(byte, red, ink.red), green, ink.green), blue, ink.blue)
    }

    #[inline(always)]
    fn write_column([a, b, c]: &[SharedByte; 3], ink: Ink) {
        a.set(Self::packed(a.get(), 0, ink));
        b.set(Self::packed(b.get(), 1, ink));
        c.set(Self::packed(c.get(), 2, ink));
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
        let Some(column) = Self::column(bytes, wiring, place) else { return };
        // With a copy for each half, all masks are constants.
        if place.lower {
            Self::write_column(column, Ink::new(wiring, levels, 8));
        } else {
            Self::write_column(column, Ink::new(wiring, levels, 1));
        }
    }

    fn read(bytes: &[SharedByte], wiring: Wiring, x: usize, y: usize) -> Levels {
        let Some(place) = place::<Self>(wiring, x, y) else { return [0; 3] };
        let Some(column) = Self::column(bytes, wiring, place) else { return [0; 3] };
        read_levels(wiring, place, Self::BITS, |plane| unpack(column, plane))
    }

    #[inline(always)]
    fn fill(bytes: &[SharedByte], wiring: Wiring, levels: Levels) {
        let ink = Ink::new(wiring, levels, 1 | 8);
        memory::fill_triples(
            bytes,
            [Self::packed(0, 0, ink), Self::packed(0, 1, ink), Self::packed(0, 2, ink)],
        );
    }
}
