//! Decides which array is the picture, how large that is, and how it holds its pixels.

use std::rc::Rc;

use super::arrays::{Array, File, Numbers};
use super::doubts;
use super::{Layout, list};
use crate::error::Attempt;
use crate::read::{
    Frames, Hints, KINDS, Sampled, Size, Source, USUAL_DELAY_MS, Warnings, check_size,
};

/// One way to read an array, which its length allows.
pub struct Reading<'a> {
    pub array: &'a Array<'a>,
    pub size: Size,
    pub layout: Layout,
    /// The bytes of an element, of a picture, and of the whole array.
    pub element: usize,
    pub length: usize,
    pub total: usize,
}

impl Reading<'_> {
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        let (element, is_low_first) = (self.element, self.layout == Layout::Xbm);
        let place = move |index: usize| if is_low_first { index } else { element - 1 - index };
        self.array
            .values()
            .flat_map(move |value| (0..element).map(move |index| value.to_le_bytes()[place(index)]))
    }
}

/// The layouts that the file itself suggests, the likeliest first.
fn layouts(file: &File, array: &Array, element: usize, numbers: Numbers) -> Vec<Layout> {
    let stem = array.name.strip_suffix("_bits");
    let is_xbm =
        stem.is_some_and(|stem| file.notes.constants.contains_key(&format!("{stem}_width")));
    let is_piskel = file.notes.is_from_piskel
        || file
            .notes
            .constants
            .contains_key(&array.name.to_uppercase().replace("_DATA", "_FRAME_COUNT"));
    match element {
        _ if is_xbm => vec![Layout::Xbm],
        1 => vec![Layout::Rows],
        2 => vec![Layout::Rgb565, Layout::Rows],
        4 if is_piskel => vec![Layout::Abgr],
        4 if numbers.highest >> 24 == 0 => vec![Layout::Xrgb, Layout::Rows],
        4 => vec![Layout::Argb, Layout::Rows],
        _ => vec![Layout::Xbm],
    }
}

/// The sizes that the file states for an array, the likeliest first.
fn stated_sizes(
    file: &File,
    constants: &[(String, Size)],
    array: &Array,
    element: usize,
) -> Vec<Size> {
    let name = array.name.to_lowercase();
    let kinship = |stem: &str| {
        stem.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count()
            + if name.contains(stem) { stem.len() + 1 } else { 0 }
    };
    let mut constants: Vec<&(String, Size)> = constants.iter().collect();
    constants.sort_by_key(|(stem, _)| std::cmp::Reverse(kinship(stem)));
    let before = &file.notes.sizes[..file.notes.sizes.partition_point(|&(at, _)| at < array.end)];
    let brackets = match array.dimensions[..] {
        [.., height @ 2..=8_192, width @ 2..=8_192] if element == 2 => {
            Some((width as u32, height as u32))
        }
        _ => None,
    };
    // LED Matrix Editor has a whole 8x8 picture in each element.
    let by_type = (element == 8).then_some((8, 8));
    let sizes = before
        .last()
        .map(|comment| comment.1)
        .into_iter()
        .chain(constants.iter().map(|constant| constant.1));
    sizes.chain(brackets).chain(by_type).collect()
}

struct Chooser<'a> {
    file: &'a File<'a>,
    constants: Vec<(String, Size)>,
    hints: &'a Hints,
    board: Option<Size>,
}

impl<'a> Chooser<'a> {
    /// Also says whether the size is only the board's.
    fn reading(&self, array: &'a Array<'a>) -> Attempt<(Reading<'a>, bool)> {
        let numbers = array.numbers()?;
        let least =
            [1, 2, 4].into_iter().find(|bytes| numbers.highest >> (8 * bytes) == 0).unwrap_or(8);
        let by_layout =
            self.hints.layout.map_or(1, |layout| layout.length((1, 1), 1)).next_power_of_two();
        let element =
            array.element_bytes().unwrap_or(if least == 1 { 1 } else { least.max(by_layout) });
        let layouts = self
            .hints
            .layout
            .map_or_else(|| layouts(self.file, array, element, numbers), |layout| vec![layout]);
        let total = element * numbers.count;
        let read = |size: Size, layout: Layout| {
            // Rows that are narrower than an element of 64 bits share it.
            let length =
                layout.length(size, if element == 8 && size.0 <= 32 { 1 } else { element });
            Reading { array, size, layout, element, length, total }
        };
        let fits = |reading: &Reading| total > 0 && total.is_multiple_of(reading.length);
        let sizes = self.hints.size.map_or_else(
            || stated_sizes(self.file, &self.constants, array, element),
            |size| vec![size],
        );
        let mut misfit = None;
        for &size in &sizes {
            if let Err(cause) = check_size(size) {
                misfit.get_or_insert(cause);
            } else if let Some(reading) =
                layouts.iter().map(|&layout| read(size, layout)).find(fits)
            {
                return Ok((reading, false));
            } else {
                let (kind, length) = (
                    if layouts[0].is_one_bit() { "bitmap" } else { "picture" },
                    read(size, layouts[0]).length,
                );
                misfit.get_or_insert(format!("it has {total} bytes, and a {kind} of {}x{} takes {length}; check --size and --layout", size.0, size.1));
            }
        }
        let board =
            self.board.filter(|_| self.hints.size.is_none()).map(|size| read(size, layouts[0]));
        let needs_size = || "an array needs its size: give --size WxH".into();
        board
            .filter(|reading| reading.length == total)
            .map(|reading| (reading, true))
            .ok_or_else(|| misfit.unwrap_or_else(needs_size))
    }

    /// The arrays to read in turn: the one that was named, or those of a table of pointers.
    fn parts_of(&self, array: &'a Array<'a>) -> Vec<&'a Array<'a>> {
        let pointed_at: Option<Vec<&Array>> =
            array.words().take(1_001).map(|word| self.file.array(word)).collect();
        pointed_at.filter(|parts| !parts.is_empty()).unwrap_or_else(|| vec![array])
    }

    fn readings(&self) -> Attempt<Vec<(Reading<'a>, bool)>> {
        let (arrays, names) = (&self.file.arrays, self.file.arrays.iter().map(|array| array.name));
        if let Some(name) = &self.hints.array {
            let array = self
                .file
                .array(name)
                .ok_or_else(|| format!("it has no array {name}, only {}", list(names)))?;
            return self.parts_of(array).into_iter().map(|part| self.reading(part)).collect();
        }
        let (mut fitting, mut misfits) = (Vec::new(), Vec::new());
        for array in arrays {
            match self.reading(array) {
                Ok(reading) => fitting.push(reading),
                Err(cause) => misfits.push((array, cause)),
            }
        }
        if fitting.len() == 1 {
            return Ok(fitting);
        }
        if fitting.is_empty() {
            let longest = misfits.iter().max_by_key(|(array, _)| array.tokens().count());
            let (array, cause) = longest.ok_or(format!("it is no {KINDS}"))?;
            return Err(if arrays.len() == 1 {
                cause.clone()
            } else {
                format!("none of its arrays fits ({}): in {:.40}, {cause}", list(names), array.name)
            });
        }
        // image2cpp lists the frames of an animation in a table.
        let mut tables = misfits.iter().take(8).map(|(array, _)| self.parts_of(array));
        if let Some(table) = tables.find(|table| table.len() >= fitting.len()) {
            let frames: Attempt<Vec<(Reading, bool)>> =
                table.into_iter().map(|part| self.reading(part)).collect();
            if let Ok(frames) = frames
                && frames.iter().all(|frame| frame.0.size == frames[0].0.size)
            {
                return Ok(frames);
            }
        }
        let names = fitting.iter().map(|(reading, _)| reading.array.name);
        Err(format!(
            "it defines {} arrays that fit: choose one with --array, from {}",
            fitting.len(),
            list(names)
        ))
    }
}

pub fn frames(
    file: &File,
    hints: &Hints,
    board: Option<Size>,
    warnings: &mut Warnings,
) -> Attempt<Source> {
    let chooser = Chooser { file, constants: file.sizes(), hints, board };
    let readings = chooser.readings()?;
    let (first, is_the_boards) = &readings[0];
    let (size, layout, length) = (first.size, first.layout, first.length);
    if readings.iter().any(|(reading, _)| {
        (reading.size, reading.layout, reading.length) != (size, layout, length)
    }) {
        return Err(
            "the arrays of its table differ in size or type: choose one with --array".into()
        );
    }
    let count: usize = readings.iter().map(|(reading, _)| reading.total / length).sum();
    if count > 1_000 || count * length > 32 << 20 {
        return Err(format!(
            "it has {count} frames of {length} bytes, over the limit of 1000 frames or 32 MiB"
        ));
    }
    let bytes: Rc<Vec<u8>> =
        Rc::new(readings.iter().flat_map(|(reading, _)| reading.bytes()).collect());

    if *is_the_boards {
        warnings.push(format!(
            "it states no size, so it is read as the board's {}x{}; --size gives another",
            size.0, size.1
        ));
    }
    let stated = stated_sizes(file, &chooser.constants, first.array, first.element);
    if let Some((width, height)) =
        stated.first().filter(|_| hints.size.is_some() && !stated.contains(&size))
    {
        warnings.push(format!("it states a size of {width}x{height}, and is read as --size says"));
    }
    if hints.layout.is_none() {
        warnings.extend(doubts::about(first, &bytes[..length], &file.notes));
    }
    let frames: Frames = Box::new((0..count).map(move |index| {
        let bytes = bytes.clone();
        let color =
            Box::new(move |x, y| layout.color(&bytes[index * length..][..length], size, x, y));
        Ok((Sampled { size, color }, USUAL_DELAY_MS))
    }));
    Ok(if layout.is_one_bit() { Source::Bitmap(frames) } else { Source::Picture(frames) })
}
