//! Writes spread colours into planes, four columns at a time wherever they are neighbours, and reads them back.

use super::scan::Place;
use super::{Hub75Layout, Wiring};
use crate::config::Config;
use crate::memory::{SharedByte, SharedWord};
use crate::picture::Levels;
use crate::picture::planes::each_plane;
use crate::picture::spread::{LINES, Spread};
use crate::tuning::{after, as_word};

/// A layout in which each address has a line for each plane, and each line a cell for each column.
pub trait Cells: Hub75Layout {
    /// The bytes of a cell: 1 or 2.
    const SIZE: usize;
    /// Whether neighbouring cells change places, in pairs.
    const SWAPPED: bool = false;

    /// Moves the lowest three bits of each cell in a word to the lines of one half.
    fn placed(lines: u32, lower: bool, wiring: Wiring) -> u32;

    /// The bytes from one plane to the next.
    #[inline(always)]
    fn stride(wiring: Wiring) -> usize {
        Self::SIZE * Self::shape(wiring).columns
    }

    /// Where a place's lowest plane lies.
    #[inline(always)]
    fn offset(place: Place, wiring: Wiring) -> usize {
        let column = place.column ^ usize::from(Self::SWAPPED);
        place.address * usize::from(Self::BITS) * Self::stride(wiring) + Self::SIZE * column
    }
}

/// One plane costs less than the tables save, and colour orders that differ would need more of them.
#[inline(always)]
pub fn spread_lines<L: Cells>(wiring: Wiring) -> Option<[u8; 3]> {
    (L::BITS > 1 && wiring.panel_colors.is_empty()).then(|| wiring.colors.to_colors([0, 1, 2]))
}

/// As `Shortcuts::write_spread`. None if it has stopped at the picture's edge.
#[inline(always)]
pub fn write<L: Cells, C: Config<Layout = L>>(
    bytes: &[SharedByte],
    (mut x, backwards): (usize, Option<bool>),
    on_panel: impl Fn(usize) -> Option<(usize, usize)>,
    mut pixels: &[Spread],
) -> Option<()> {
    let shape = L::shape(C::WIRING);
    while let [first, others @ ..] = pixels {
        let (left, top) = on_panel(x)?;
        if let Some(((four, later), backwards)) =
            pixels.split_first_chunk().filter(|_| x % 4 == 0).zip(backwards)
        {
            if let Some((place, is_turned)) = shape.place_of_four::<L::Scan>(left, top) {
                write_four::<L, C>(bytes, place, backwards != is_turned, four)?;
                (x, pixels) = (x + 4, later);
                continue;
            }
        }
        // Each half has its own copy, in which the lines are constants.
        let pixel = [as_word(first[0]), first[1]];
        match shape.place::<L::Scan>(left, top) {
            Some(upper @ Place { lower: false, .. }) => {
                write_one::<L>(bytes, C::WIRING, upper, pixel)
            }
            Some(lower) => write_one::<L>(bytes, C::WIRING, lower, pixel),
            None => {}
        }
        (x, pixels) = (as_word(x as u32 + 1) as usize, others);
    }
    Some(())
}

/// The cells in a `word` with three lines in each byte: every byte, or every second one from `first_byte` on.
#[inline(always)]
fn cells_of<L: Cells>(word: u32, first_byte: usize) -> u32 {
    word >> (8 * first_byte) & if L::SIZE == 1 { LINES } else { LINES & 0x00FF_00FF }
}

#[inline(always)]
pub fn write_one<L: Cells>(bytes: &[SharedByte], wiring: Wiring, place: Place, pixel: Spread) {
    let (start, stride) = (L::offset(place, wiring), L::stride(wiring));
    let Some(cells) = bytes.get(start..start + usize::from(L::BITS - 1) * stride + L::SIZE) else {
        return;
    };
    let (mut cells, keep) = (after(cells, 0), !L::placed(7, place.lower, wiring));
    each_plane(
        L::BITS,
        #[inline(always)]
        |plane| {
            let (word, byte) =
                (pixel[usize::from(plane / 8)] >> (4 * (plane % 2)), usize::from(plane % 8 / 2));
            let placed =
                as_word(L::placed(cells_of::<L>(word, byte % L::SIZE), place.lower, wiring));
            for (part, cell) in cells[..L::SIZE].iter().enumerate() {
                let bits = placed >> (8 * (byte - byte % L::SIZE + part));
                cell.update((keep >> (8 * part)) as u8, bits as u8);
            }
            cells = after(cells, stride);
        },
    );
}

/// The levels of a place's three lines. `lines` moves those to the lowest three bits of a cell.
#[inline(always)]
pub fn read<L: Cells>(
    bytes: &[SharedByte],
    wiring: Wiring,
    place: Place,
    lines: impl Fn(u32) -> u32,
) -> Levels {
    let (start, stride) = (L::offset(place, wiring), L::stride(wiring));
    let Some(cells) = bytes.get(start..start + usize::from(L::BITS - 1) * stride + L::SIZE) else {
        return [0; 3];
    };
    // A word gathers ten planes of all three lines at once, ten bits apart.
    let (mut cells, mut gathered): (&[SharedByte], [u32; 2]) = (after(cells, 0), [0; 2]);
    let (copies, apart) = (as_word(1 | 1 << 9 | 1 << 18), as_word(1 | 1 << 10 | 1 << 20));
    each_plane(
        L::BITS,
        #[inline(always)]
        |plane| {
            let cell = cells[..L::SIZE]
                .iter()
                .rev()
                .fold(0, |cell, byte| cell << 8 | u32::from(byte.get()));
            gathered[usize::from(plane / 10)] |=
                as_word(((lines(cell) & 7) * copies) & apart) << (plane % 10);
            cells = after(cells, stride);
        },
    );
    let level = |line: u8| {
        (gathered[0] >> (10 * line) & 0x3FF | (gathered[1] >> (10 * line) & 3) << 10) as u16
    };
    [level(0), level(1), level(2)]
}

/// As `Shortcuts::read_four`. A word of cells gives one bit of one line for all of its pixels at once.
#[inline(always)]
pub fn read_four<L: Cells>(
    bytes: &[SharedByte],
    wiring: Wiring,
    (x, y): (usize, usize),
    backwards: bool,
) -> Option<[Levels; 4]> {
    let lines = spread_lines::<L>(wiring).filter(|_| !wiring.has_pwm())?;
    let (first, is_turned) = L::shape(wiring).place_of_four::<L::Scan>(x, y)?;
    let (start, step) = (L::offset(first, wiring) & !3, L::stride(wiring) / 4);
    let words = SharedWord::all_in(bytes)?.get(start / 4..)?;
    let words = words.get(..usize::from(L::BITS - 1) * step + L::SIZE)?;
    // Each half has its own copy, in which the bits are constants.
    let bits = |lower: bool| lines.map(|line| L::placed(1 << line, lower, wiring).trailing_zeros());
    let part = |part: usize| match first.lower {
        true => gather::<L>(&words[part % L::SIZE..], step, bits(true)),
        false => gather::<L>(&words[part % L::SIZE..], step, bits(false)),
    };
    let parts = if L::SIZE == 1 { [part(0); 2] } else { [part(0), part(1)] };
    let pixel = |column: usize| {
        let byte = L::SIZE * (column ^ usize::from(L::SWAPPED));
        let cell = |word: u32| u16::from((word >> (8 * (byte % 4))) as u8);
        let [red, green, blue] = parts[byte / 4];
        let level = |[low, high]: [u32; 2]| cell(low) | cell(high) << 8;
        [level(red), level(green), level(blue)]
    };
    let [a, b, c, d] = [pixel(0), pixel(1), pixel(2), pixel(3)];
    Some(if backwards != is_turned { [d, c, b, a] } else { [a, b, c, d] })
}

/// For each of three `bits` of a cell, collects it from all planes: the low eight planes in that cell of one word,
/// and the others in a second.
#[inline(always)]
fn gather<L: Cells>(mut words: &[SharedWord], step: usize, bits: [u32; 3]) -> [[u32; 2]; 3] {
    let (lowest_bits, mut gathered) = (as_word(cells_of::<L>(0x0101_0101, 0)), [[0; 2]; 3]);
    each_plane(
        L::BITS,
        #[inline(always)]
        |plane| {
            let word = words[0].get();
            for (gathered, bit) in gathered.iter_mut().zip(bits) {
                let gathered = &mut gathered[usize::from(plane / 8)];
                *gathered = as_word(*gathered | as_word(word >> bit & lowest_bits) << (plane % 8));
            }
            words = after(words, step);
        },
    );
    gathered
}

#[inline(always)]
fn write_four<L: Cells, C: Config<Layout = L>>(
    bytes: &[SharedByte],
    first: Place,
    backwards: bool,
    four: &[Spread; 4],
) -> Option<()> {
    let (start, step) = (L::offset(first, C::WIRING) / 4, L::stride(C::WIRING) / 4);
    let words =
        SharedWord::all_in(bytes)?.get(start..start + usize::from(L::BITS - 1) * step + L::SIZE)?;
    match (first.lower, backwards) {
        (false, false) => write_words::<L, C, false, false>(words, four),
        (false, true) => write_words::<L, C, false, true>(words, four),
        (true, false) => write_words::<L, C, true, false>(words, four),
        (true, true) => write_words::<L, C, true, true>(words, four),
    }
    Some(())
}

/// It is a call with constants, because it needs every register of a Cortex-M0+.
#[inline(never)]
fn write_words<L: Cells, C: Config<Layout = L>, const LOWER: bool, const BACKWARDS: bool>(
    mut words: &[SharedWord],
    &[a, b, c, d]: &[Spread; 4],
) {
    let [a, b, c, d] = if BACKWARDS { [d, c, b, a] } else { [a, b, c, d] };
    // Each word of cells takes every `SIZE`th byte.
    let [a, b, c, d] = match (L::SIZE, L::SWAPPED) {
        (1, _) => [a, b, c, d],
        (_, false) => [a, c, b, d],
        (_, true) => [b, d, a, c],
    };
    let mask = as_word(L::placed(cells_of::<L>(LINES, 0), LOWER, C::WIRING));
    let planes = [transposed([a[0], b[0], c[0], d[0]]), transposed([a[1], b[1], c[1], d[1]])];
    each_plane(
        L::BITS,
        #[inline(always)]
        |plane| {
            let lines = planes[usize::from(plane / 8)][usize::from(plane % 8 / 2)];
            for (part, word) in words[..L::SIZE].iter().enumerate() {
                let bits = L::placed(lines >> (4 * (plane % 2)) >> (8 * part), LOWER, C::WIRING);
                word.replace(mask, as_word(bits));
            }
            words = after(words, L::stride(C::WIRING) / 4);
        },
    );
}

/// Byte n of each word becomes word n.
#[inline(always)]
fn transposed([a, b, c, d]: [u32; 4]) -> [u32; 4] {
    let exchange = |low: u32, high: u32, shift: u8, mask: u32| {
        let differing = (low >> shift ^ high) & mask;
        (low ^ differing << shift, high ^ differing)
    };
    let ((a, c), (b, d)) = (exchange(a, c, 16, 0xFFFF), exchange(b, d, 16, 0xFFFF));
    let ((a, b), (c, d)) = (exchange(a, b, 8, 0x00FF_00FF), exchange(c, d, 8, 0x00FF_00FF));
    [a, b, c, d]
}
