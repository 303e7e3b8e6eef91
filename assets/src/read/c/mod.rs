//! Pictures and fonts in C source.
//!
//! The parsers of whole C want its headers and a real preprocessor, and keep a node for each number.
//! This reads only what a picture needs, and leaves the numbers in the text until they are used.

mod arrays;
mod choice;
mod colors;
mod conditions;
mod doubts;
mod gfx;
mod gimp;
mod layout;
mod other_fonts;
mod preprocess;
mod reading;
mod scan;
mod shape;
mod sizes;
mod tokens;
mod values;

pub use layout::Layout;

use super::{Hints, KINDS, Size, Source, Warnings, note_unused};
use crate::error::Attempt;

pub fn source(
    mut text: Vec<u8>,
    hints: &Hints,
    board: Option<Size>,
    warnings: &mut Warnings,
) -> Attempt<Source> {
    let not_c = |cause: String| format!("it is no {KINDS}: as C, {cause}");
    let notes = preprocess::run(&mut text, warnings).map_err(not_c)?;
    let file = scan::file(&text, notes).map_err(not_c)?;
    if file.arrays.is_empty() {
        let is_code = b"(){};".iter().all(|sign| text.contains(sign));
        return Err(if is_code {
            "its code defines no array; if it includes a file with the picture, convert that".into()
        } else {
            format!("it is no {KINDS}")
        });
    }
    if let Some(font) = gfx::font(&file, hints.array.as_deref(), warnings) {
        return font.map(Source::Font);
    }
    if let Some(picture) = gimp::picture(&file) {
        let picture = picture?;
        let other_size = hints.size.is_some_and(|size| size != picture.size);
        let given = [
            ("--size", other_size),
            ("--layout", hints.layout.is_some()),
            ("--array", hints.array.is_some()),
        ];
        note_unused(&given, "a picture from GIMP", warnings);
        return Ok(Source::Picture(Box::new(std::iter::once(Ok((picture, 0))))));
    }
    if let Some(refusal) =
        other_fonts::refusal(&file, hints.array.as_deref()).filter(|_| hints.layout.is_none())
    {
        return Err(refusal);
    }
    choice::frames(&file, hints, board, warnings)
}

/// For an error: at most a screenful of names.
fn list<'a>(names: impl Iterator<Item = &'a str> + Clone) -> String {
    let shown: Vec<String> = names.clone().take(20).map(|name| format!("{name:.40}")).collect();
    match names.count() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
