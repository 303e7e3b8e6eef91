//! Fonts in the Glyph Bitmap Distribution Format.

use super::Warnings;
use super::charset::Charset;
use crate::error::Attempt;
use crate::font::{Glyph, Glyphs};

/// What follows `keyword` on the line that begins with it.
fn field<'a>(block: &'a str, keyword: &str) -> Option<&'a str> {
    block.lines().find_map(|line| {
        let rest = line.trim().strip_prefix(keyword)?;
        rest.starts_with([' ', '\t']).then(|| rest.trim().trim_matches('"'))
    })
}

/// The first `N` numbers of that line.
fn numbers<const N: usize>(block: &str, keyword: &str) -> Attempt<[i64; N]> {
    let words = field(block, keyword).unwrap_or_default().split_whitespace();
    let numbers: Vec<i64> =
        words.map_while(|word| word.parse::<i32>().ok()).take(N).map(i64::from).collect();
    numbers.try_into().map_err(|_| format!("{keyword} is missing, or lacks its numbers"))
}

/// From its properties, or else from the end of its long X11 name.
fn charset_name(header: &str) -> String {
    let from_name = field(header, "FONT").filter(|name| name.matches('-').count() == 14);
    let mut fields = from_name.unwrap_or_default().rsplit('-');
    let (encoding, registry) = (fields.next(), fields.next());
    let registry = field(header, "CHARSET_REGISTRY").or(registry).unwrap_or_default();
    format!(
        "{registry:.40}-{:.40}",
        field(header, "CHARSET_ENCODING").or(encoding).unwrap_or_default()
    )
}

fn glyph(block: &str, usual_advance: &Attempt<[i64; 1]>) -> Attempt<Glyph> {
    let [width, height, left, bottom] = numbers(block, "BBX")?;
    let [advance] = numbers(block, "DWIDTH").or_else(|_| usual_advance.clone())?;
    let mut glyph = Glyph::blank(advance.abs(), (left, 1 - bottom - height), (width, height))?;
    let lines = block
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with("COMMENT"));
    let rows =
        lines.skip_while(|&line| line != "BITMAP").skip(1).take_while(|&line| line != "ENDCHAR");
    let count = rows.clone().count() as i64;
    if count != height && width * height > 0 {
        return Err(format!("it has {count} rows, not {height}"));
    }
    for (y, row) in rows.take(height as usize).enumerate() {
        for x in 0..width as usize {
            let digit = row.as_bytes().get(x / 4).and_then(|&digit| char::from(digit).to_digit(16));
            if digit.ok_or("a row is too short, or not hexadecimal")? << (x % 4) & 8 != 0 {
                glyph.set(x, y);
            }
        }
    }
    Ok(glyph)
}

/// The text before the first glyph, then that of each glyph.
fn blocks(text: &str) -> impl Iterator<Item = &str> {
    let begins_a_line = |&at: &usize| text[..at].trim_end_matches([' ', '\t']).ends_with('\n');
    let ends = text.match_indices("STARTCHAR").map(|(at, _)| at).filter(begins_a_line);
    ends.chain([text.len()]).scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}

pub fn glyphs(text: &str, warnings: &mut Warnings) -> Attempt<Glyphs> {
    let mut blocks = blocks(text);
    let header = blocks.next().unwrap_or_default();
    let [_, height, _, bottom] = numbers(header, "FONTBOUNDINGBOX")?;
    let (set_name, usual_advance) = (charset_name(header), numbers(header, "DWIDTH"));
    let (charset, mut count, mut unknown) = (Charset::named(&set_name), 0, 0);
    let mut glyphs = Glyphs { line: Some((1 - bottom - height, 1 - bottom)), ..Glyphs::default() };
    for block in blocks {
        let at = |cause: String| {
            format!("at \"{:.40}\", {cause}", block.lines().next().unwrap_or_default().trim())
        };
        if !block.contains("ENDCHAR") {
            return Err(at("the font is cut short".into()));
        }
        count += 1;
        // A negative code marks a glyph that has no character.
        let Ok(code) = u32::try_from(numbers::<1>(block, "ENCODING").map_err(at)?[0]) else {
            continue;
        };
        match charset.character(code) {
            Some(character) => drop(
                glyphs.by_character.insert(character, glyph(block, &usual_advance).map_err(at)?),
            ),
            None => unknown += 1,
        }
    }
    if let Ok([stated]) = numbers(header, "CHARS")
        && stated > count
        && !text.contains("ENDFONT")
    {
        warnings.push(format!(
            "the font may be cut short: it has {count} of its {stated} glyphs, and no ENDFONT"
        ));
    }
    if unknown > 0 {
        let hint = if cfg!(feature = "charsets") {
            ""
        } else {
            "; ledmux-assets' feature `charsets` knows more"
        };
        let message =
            format!("{unknown} of its codes are not known in its character set, {set_name}{hint}");
        if glyphs.by_character.is_empty() {
            return Err(message);
        }
        warnings.push(message + ", and are left out");
        glyphs.unknown_set = Some(set_name);
    }
    Ok(glyphs)
}
