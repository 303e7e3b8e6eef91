//! Decides which array is the picture, and which of its readings is meant.

use std::rc::Rc;

use super::arrays::{Array, File};
use super::reading::{self, Reading};
use super::shape::Shape;
use super::sizes::Sizes;
use super::{doubts, list};
use crate::error::Attempt;
use crate::read::{Frames, Hints, Sampled, Size, Source, Warnings, check_size, raster};

/// The reading that is taken, and what the user should hear about it.
struct Chosen<'a> {
    reading: Reading<'a>,
    /// The next best at the same size.
    rival: Option<Reading<'a>>,
    about_size: Option<String>,
}

struct Chooser<'a> {
    file: &'a File<'a>,
    sizes: Sizes<'a>,
    hints: &'a Hints,
    board: Option<Size>,
}

impl<'a> Chooser<'a> {
    fn reading(&self, array: &'a Array<'a>) -> Attempt<Chosen<'a>> {
        let shape = Rc::new(Shape::of(self.file, array)?);
        let given = self.hints.layout;
        let layouts =
            given.map_or_else(|| reading::layouts(self.file, array, &shape), |it| vec![it]);
        let read = |size: Size, layout| Reading::new(array, shape.clone(), size, layout);
        let best = |size: Size| {
            let all = layouts.iter().map(|&layout| read(size, layout));
            let mut fitting: Vec<Reading> =
                all.filter(|it| it.fits() && (given.is_some() || reading::is_likely(it))).collect();
            fitting.sort_by_key(|reading| {
                (
                    // A declared length that is exactly this reading's speaks for it.
                    reading.missing == 0,
                    !reading.is_plainly_leds(),
                    reading.leaves_bits_out(),
                    !reading.follows_the_braces(),
                )
            });
            let mut fitting = fitting.into_iter();
            Some(Chosen { reading: fitting.next()?, rival: fitting.next(), about_size: None })
        };
        let stated = self.sizes.stated_for(array);
        let by_form = reading::size_by_form(array, &shape, layouts[0]);
        let sizes: Vec<Size> = self
            .hints
            .size
            .map_or_else(|| stated.iter().copied().chain(by_form).collect(), |it| vec![it]);
        let fitting =
            sizes.iter().filter(|&&size| check_size(size).is_ok()).filter_map(|&it| best(it));
        if let Some(chosen) = fitting.min_by_key(|chosen| !chosen.reading.follows_the_braces()) {
            let is_by_form = self.hints.size.is_none() && !stated.contains(&chosen.reading.size);
            if let Some(side) = doubts::square_frames(&chosen.reading).filter(|_| is_by_form) {
                let (width, height) = chosen.reading.size;
                return Err(format!(
                    "it may be {height} frames or one picture: give --size {side}x{side} or --size {width}x{height}"
                ));
            }
            let about_size = doubts::about_size(&chosen.reading, self.hints.size, &stated);
            return Ok(Chosen { about_size, ..chosen });
        }
        let as_the_board = self.board.filter(|_| self.hints.size.is_none()).and_then(best);
        if let Some(chosen) = as_the_board.filter(|Chosen { reading, .. }| {
            reading.frames() == 1 && reading.layout == layouts[0] || reading.follows_the_braces()
        }) {
            let (width, height) = chosen.reading.size;
            let about_size = Some(format!(
                "it states no size, so it is read as the board's {width}x{height}; --size gives another"
            ));
            return Ok(Chosen { about_size, ..chosen });
        }
        let &size = sizes.first().ok_or("an array needs its size: give --size WxH")?;
        check_size(size)?;
        Err(doubts::misfit(&read(size, layouts[0])))
    }

    /// The arrays to read in turn: the one that was named, or those of a table of pointers.
    fn parts_of(&self, array: &'a Array<'a>) -> Vec<&'a Array<'a>> {
        let pointed_at: Option<Vec<&Array>> =
            array.words().take(1_001).map(|word| self.file.array(word)).collect();
        pointed_at.filter(|parts| !parts.is_empty()).unwrap_or_else(|| vec![array])
    }

    fn readings(&self) -> Attempt<Vec<Chosen<'a>>> {
        let (arrays, names) = (&self.file.arrays, self.file.arrays.iter().map(|array| array.name));
        if let Some(name) = &self.hints.array {
            let array = self
                .file
                .array(name)
                .ok_or_else(|| format!("it has no array {name}, only {}", list(names)))?;
            let read = |part| self.reading(part).map_err(|cause| within(part, &cause));
            return self.parts_of(array).into_iter().map(read).collect();
        }
        let (mut fitting, mut misfits) = (Vec::new(), Vec::new());
        for array in arrays {
            match self.reading(array) {
                Ok(chosen) => fitting.push(chosen),
                Err(cause) => misfits.push((array, cause)),
            }
        }
        let is_unlikely = |chosen: &Chosen| {
            doubts::is_list_of_pins(self.file, &chosen.reading)
                || chosen.about_size.is_some() && doubts::is_table(&chosen.reading)
        };
        if !fitting.iter().all(is_unlikely) {
            fitting.retain(|chosen| !is_unlikely(chosen));
        }
        match fitting.len() {
            0 => return Err(none_fits(&misfits)),
            1 => return Ok(fitting),
            _ => {}
        }
        // image2cpp lists the frames of an animation in a table.
        let mut tables = misfits.iter().take(8).map(|(array, _)| self.parts_of(array));
        if let Some(table) = tables.find(|table| table.len() >= fitting.len()) {
            let frames: Attempt<Vec<Chosen>> =
                table.into_iter().map(|part| self.reading(part)).collect();
            if let Ok(frames) = frames
                && frames.iter().all(|frame| frame.reading.size == frames[0].reading.size)
            {
                return Ok(frames);
            }
        }
        Err(several("arrays that fit", fitting.iter().map(|chosen| chosen.reading.array.name)))
    }
}

fn several<'a>(what: &str, names: impl Iterator<Item = &'a str> + Clone) -> String {
    let count = names.clone().count();
    format!("it defines {count} {what}: choose one with --array, from {}", list(names))
}

fn within(array: &Array, cause: &str) -> String {
    format!("in {:.40}, {cause}", array.name)
}

/// The longest array of numbers is the likeliest to have been meant.
fn none_fits(misfits: &[(&Array, String)]) -> String {
    let names = list(misfits.iter().map(|(array, _)| array.name));
    if misfits.iter().any(|(array, _)| array.name.starts_with("u8g") && array.name.contains("font"))
    {
        return "it is a U8g2 font, which is not read: convert the BDF that it was made from"
            .into();
    }
    match misfits.iter().max_by_key(|(array, _)| array.words().count()) {
        Some((array, _)) if array.flaw.is_none() && array.words().next().is_none() => {
            format!(
                "it defines no array of numbers, only {names}; if it includes a file with the picture, convert that"
            )
        }
        Some((array, cause)) if misfits.len() > 1 => {
            format!("none of its arrays fits ({names}): {}", within(array, cause))
        }
        longest => longest.map(|(array, cause)| within(array, cause)).unwrap_or_default(),
    }
}

/// None unless an array that may be meant holds a whole picture file.
fn held_file(file: &File, hints: &Hints, warnings: &mut Warnings) -> Option<Attempt<Frames>> {
    let bytes = |array| file.values(array).map_while(|value| u8::try_from(value).ok());
    let holds_one =
        |array| Some((array, raster::sure_format(&bytes(array).take(16).collect::<Vec<u8>>())?));
    let may_be_meant = |array: &&Array| {
        hints.layout.is_none() && hints.array.as_ref().is_none_or(|name| name == array.name)
    };
    match file.arrays.iter().filter(may_be_meant).filter_map(holds_one).collect::<Vec<_>>()[..] {
        [] => None,
        [(array, format)] => Some(
            Shape::of(file, array)
                .and_then(|_| raster::frames(bytes(array).collect(), format, hints.size, warnings)),
        ),
        ref held => Some(Err(several("picture files", held.iter().map(|(array, _)| array.name)))),
    }
}

pub fn frames<'a>(
    file: &'a File<'a>,
    hints: &'a Hints,
    board: Option<Size>,
    warnings: &mut Warnings,
) -> Attempt<Source> {
    if let Some(frames) = held_file(file, hints, warnings) {
        return frames.map(Source::Picture);
    }
    let parts = Chooser { file, sizes: Sizes::of(file), hints, board }.readings()?;
    // A frame that is nearly dark says little about its layout.
    let first =
        parts.iter().rev().max_by_key(|part| part.reading.shape.bits).ok_or("it is empty")?;
    let Reading { size, layout, length, .. } = first.reading;
    let like_first = |part: &Chosen<'a>| {
        let reading = Reading::new(part.reading.array, part.reading.shape.clone(), size, layout);
        (part.reading.size == size && reading.length == length && reading.fits()).then_some(reading)
    };
    let readings: Vec<Reading> = parts
        .iter()
        .map(like_first)
        .collect::<Option<_>>()
        .ok_or("the arrays of its table differ in size or type: choose one with --array")?;
    let count: usize = readings.iter().map(Reading::frames).sum();
    if count * length > 32 << 20 {
        return Err(format!("it has {count} frames of {length} bytes, over the limit of 32 MiB"));
    }
    let bytes: Rc<Vec<u8>> = Rc::new(readings.iter().flat_map(|it| it.bytes(file)).collect());

    warnings.extend(first.about_size.clone());
    if hints.layout.is_none() {
        warnings.extend(doubts::about(
            file,
            &first.reading,
            first.rival.as_ref(),
            &bytes[..length],
        ));
    }
    let frames: Frames = Box::new((0..count).map(move |index| {
        let (bytes, range) = (bytes.clone(), index * length..(index + 1) * length);
        let delay_ms = layout.delay_ms(&bytes[range.clone()]);
        let color = Box::new(move |x, y| layout.color(&bytes[range.clone()], size, x, y));
        Ok((Sampled { size, color }, delay_ms))
    }));
    Ok(if layout.is_one_bit() { Source::Bitmap(frames) } else { Source::Picture(frames) })
}
