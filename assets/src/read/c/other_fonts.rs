//! Names the fonts of other libraries, which would otherwise be taken for pictures.

use super::arrays::{Array, File};
use super::tokens::{Token, number};

const WAY_OUT: &str = "convert a BDF, TrueType or Adafruit GFX font instead";

/// A DMD font begins with its length, its size, its first character and its count of them. Unless the
/// length is 0, each character's width follows.
fn is_dmds(file: &File, array: &Array) -> bool {
    let values: Vec<u64> =
        file.values(array).take(1 << 16).map_while(|it| (it < 256).then_some(it)).collect();
    let [high, low, width, height @ 1..=255, _, count @ 2..=255, ref rest @ ..] = values[..] else {
        return false;
    };
    let (widths, columns) = match high + low {
        0 => (0, width * count),
        _ => (count, rest.iter().take(count as usize).sum()),
    };
    columns > 0 && rest.len() as u64 == widths + columns * height.div_ceil(8)
}

/// The newer form of these fonts begins with `'F'`, and then the number of its version.
fn has_parolas_header(array: &Array) -> bool {
    // The preprocessor has left only a sign of each character.
    let mut tokens = array.tokens().peekable();
    let has_a_character = tokens.next_if(|token| matches!(token, Token::Sign(b'\''))).is_some();
    let version = tokens.find(|token| !matches!(token, Token::Sign(b'\''))).and_then(Token::word);
    has_a_character && matches!(version.and_then(number), Some(1 | 2))
}

/// Why the file is refused, if all the arrays that may be meant are such fonts.
pub fn refusal(file: &File, name: Option<&str>) -> Option<String> {
    let library = |array: &Array| match () {
        () if array.kind.contains(&"fontType_t") || has_parolas_header(array) => {
            Some("an MD_MAX72XX or MD_Parola font")
        }
        () if is_dmds(file, array) => Some("a font for the DMD library"),
        () if array.name.to_lowercase().contains("font") && array.dimensions.len() == 2 => {
            Some("a font's table of characters")
        }
        () => None,
    };
    let meant = file.arrays.iter().filter(|array| name.is_none_or(|name| name == array.name));
    let library = *meant.map(library).collect::<Option<Vec<&str>>>()?.first()?;
    Some(format!(
        "it seems to be {library}, which is not read: {WAY_OUT}. If it is a picture, give --layout"
    ))
}
