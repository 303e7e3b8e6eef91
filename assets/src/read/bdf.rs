//! Fonts in the Glyph Bitmap Distribution Format.

use crate::error::Attempt;
use crate::font::{Glyph, Glyphs};

/// The first `N` numbers of the line that begins with `keyword`.
fn numbers<const N: usize>(lines: &[&str], keyword: &str) -> Attempt<[i64; N]> {
    let words = lines.iter().find_map(|line| {
        let mut words = line.split_whitespace();
        (words.next() == Some(keyword)).then_some(words)
    });
    let numbers = words.into_iter().flatten().map_while(|word| word.parse::<i32>().ok());
    let numbers: Vec<i64> = numbers.take(N).map(i64::from).collect();
    numbers.try_into().map_err(|_| format!("{keyword} is missing, or lacks its numbers"))
}

/// `ascent` is the height above the baseline. A glyph with no character gives None.
fn glyph(lines: &[&str], line_height: i64, ascent: i64) -> Attempt<Option<(char, Glyph)>> {
    let [code] = numbers(lines, "ENCODING")?;
    let Some(character) = code.try_into().ok().and_then(char::from_u32) else { return Ok(None) };
    let ([advance], [width, height, left, bottom]) =
        (numbers(lines, "DWIDTH")?, numbers(lines, "BBX")?);
    let mut glyph = Glyph::blank(advance, line_height)?;
    let rows: Vec<&str> =
        lines.iter().copied().skip_while(|&line| line != "BITMAP").skip(1).collect();
    if rows.len() as i64 != height {
        return Err(format!("it has {} rows, not {height}", rows.len()));
    }
    for (y, row) in (ascent - bottom - height..).zip(rows) {
        for x in 0..width {
            let digit = row
                .as_bytes()
                .get(x as usize / 4)
                .and_then(|&digit| char::from(digit).to_digit(16));
            if digit.ok_or("a row is too short, or not hexadecimal")? << (x % 4) & 8 != 0 {
                glyph.set(left + x, y);
            }
        }
    }
    Ok(Some((character, glyph)))
}

pub fn glyphs(text: &str) -> Attempt<Glyphs> {
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    if !lines.contains(&"ENDFONT") {
        return Err("the font is cut short: it has no ENDFONT".into());
    }
    let [_, height, _, bottom] = numbers(&lines, "FONTBOUNDINGBOX")?;
    let mut glyphs = Glyphs::new();
    for block in lines.split(|&line| line == "ENDCHAR") {
        let Some(start) = block.iter().position(|line| line.starts_with("STARTCHAR")) else {
            continue;
        };
        let glyph = glyph(&block[start..], height, height + bottom);
        glyphs.extend(glyph.map_err(|cause| format!("at {:?}, {cause}", block[start]))?);
    }
    Ok(glyphs)
}
