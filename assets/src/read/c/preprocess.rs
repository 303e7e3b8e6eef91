//! Blanks out comments, directives and the code that `#if` leaves out, and notes what they say.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::tokens::{Token, Tokens, is_in_word, quoted_length};
use super::values::{Constants, Values};
use crate::error::Attempt;
use crate::read::{Size, Warnings};

/// No file with a picture in it has more names, and no more are kept.
pub const MOST_NAMES: usize = 20_000;

#[derive(Default)]
pub struct Notes {
    pub constants: Constants,
    /// For a constant within a block: where the arrays of that block end.
    pub scopes: BTreeMap<String, RangeInclusive<usize>>,
    /// Where a comment states a size, as image2cpp's `16x16px` does.
    pub sizes: Vec<(usize, Size)>,
    /// The names that the file itself turns off: by `#undef`, or by a `#define` in a comment.
    pub undefined: BTreeSet<String>,
    /// The size at which a call such as `drawBitmap` draws an array.
    pub drawn: BTreeMap<String, Size>,
    pub is_from_piskel: bool,
    pub is_from_lcd_assistant: bool,
}

impl Notes {
    pub fn define(&mut self, name: &str, value: Option<u64>) {
        if self.constants.len() < MOST_NAMES {
            self.constants.insert(name.into(), value);
        }
    }

    fn turn_off(&mut self, name: Option<&str>) {
        self.undefined.extend(name.filter(|_| self.undefined.len() < MOST_NAMES).map(String::from));
    }

    /// Adafruit GFX's calls take x, y, the array, its width and its height.
    fn read_calls(&mut self, line: &[u8]) {
        let mut tokens = Tokens(line);
        let draws = |word: &str| word.starts_with("draw") && word.ends_with("Bitmap");
        if !tokens.any(|token| token.word().is_some_and(draws)) || self.drawn.len() >= MOST_NAMES {
            return;
        }
        let arguments: Vec<&[u8]> = tokens.0.split(|byte| b",)".contains(byte)).take(5).collect();
        let side = |text: &[u8]| u32::try_from(Values::new(text, &self.constants).only()?).ok();
        if let [_, _, name, width, height] = arguments[..] {
            let name = Tokens(name).find_map(Token::word).map(String::from);
            self.drawn.extend(name.zip(side(width).zip(side(height))));
        }
    }

    fn read_comment(&mut self, at: usize, comment: &[u8]) {
        let comment = String::from_utf8_lossy(&comment[..comment.len().min(500)]);
        let directive = comment.trim_start_matches(['/', '*', ' ', '\t']).strip_prefix("#define");
        self.turn_off(directive.and_then(|rest| Tokens(rest.as_bytes()).next()?.word()));
        self.is_from_piskel |= comment.contains("Piskel");
        self.is_from_lcd_assistant |= comment.contains("LCD Assistant");
        let size = |word: &str| {
            let (width, height) = word.strip_suffix("px")?.split_once('x')?;
            width.parse().ok().zip(height.parse().ok())
        };
        if let Some(size) =
            comment.split_whitespace().find_map(size).filter(|_| self.sizes.len() < MOST_NAMES)
        {
            self.sizes.push((at, size));
        }
    }
}

/// The length of C++'s `R"tag(..)tag"`, from its first quote.
fn raw_string_length(text: &[u8]) -> Option<usize> {
    let tag = &text[1..text.iter().take(18).position(|&byte| byte == b'(')?];
    let end = [b")", tag, b"\""].concat();
    let at = text.windows(end.len()).position(|window| window == end);
    Some(at.map_or(text.len(), |at| at + end.len()))
}

/// Leaves only whole strings and code. What is blanked keeps its length, so places stay true.
fn blank_comments(text: &mut [u8], notes: &mut Notes) -> Attempt<()> {
    let mut at = 0;
    while at < text.len() {
        let rest = &text[at..];
        let line = || rest.iter().take_while(|&&byte| byte != b'\n').count();
        let raw = (rest[0] == b'"' && text[..at].ends_with(b"R")).then(|| raw_string_length(rest));
        let (length, filler) = match rest {
            [b'/', b'/', ..] => (line(), Some(b' ')),
            [b'/', b'*', inner @ ..] => {
                let end = inner.windows(2).position(|pair| pair == b"*/");
                (4 + end.ok_or("a comment is not closed")?, Some(b' '))
            }
            [b'"', ..] => match (raw.flatten(), quoted_length(rest)) {
                (Some(length), _) => (length, Some(b' ')),
                (None, Some(length)) => (length, None),
                // Only the quote stays, for the array that it may spoil.
                (None, None) => {
                    let end = at + line();
                    text[at + 1..end].fill(b' ');
                    at = end;
                    continue;
                }
            },
            // A character stays as a sign, so that it is no number and opens no brace.
            [b'\'', b'\\', _, b'\'', ..] => (4, Some(b'\'')),
            [b'\'', _, b'\'', ..] => (3, Some(b'\'')),
            [b'0'..=b'9', ..] if at == 0 || !is_in_word(text[at - 1]) => {
                let number = text[at..].iter_mut().take_while(|b| is_in_word(**b) || **b == b'\'');
                at += number.map(|byte| *byte = if *byte == b'\'' { b'_' } else { *byte }).count();
                continue;
            }
            [b'\\', after @ ..] => {
                let spaces = after.iter().take_while(|byte| b" \t".contains(byte)).count();
                (1 + spaces + usize::from(after.get(spaces) == Some(&b'\n')), Some(b' '))
            }
            _ => (1, None),
        };
        if let Some(filler) = filler {
            notes.read_comment(at, &text[at..at + length]);
            text[at..at + length].fill(filler);
        }
        at += length;
    }
    Ok(())
}

/// One `#if` with its `#elif`s and `#else`.
#[derive(Clone, Copy)]
struct Branches {
    is_on: bool,
    /// Whether no later branch can be on.
    is_settled: bool,
    was_guessed: bool,
}

/// Where the file does not settle a condition, its first branch is taken.
fn follow(words: &[Token], open: &mut Vec<Branches>, notes: &mut Notes) {
    let is_on = open.last().is_none_or(|branches| branches.is_on);
    let branch = |may_be_on: bool, holds: Option<bool>| {
        let is_on = may_be_on && holds != Some(false);
        Branches {
            is_on,
            is_settled: is_on || !may_be_on,
            was_guessed: may_be_on && holds.is_none(),
        }
    };
    match *words {
        [Token::Word(test @ ("ifdef" | "ifndef")), Token::Word(name), ..] => {
            open.push(branch(is_on, notes.is_defined(name).map(|is| is == (test == "ifdef"))));
        }
        [Token::Word("if"), ref condition @ ..] => open.push(branch(is_on, notes.holds(condition))),
        [Token::Word(word @ ("elif" | "else")), ref condition @ ..] => {
            if let Some(last) = open.last_mut() {
                let next = branch(
                    !last.is_settled,
                    if word == "else" { Some(true) } else { notes.holds(condition) },
                );
                *last = Branches { was_guessed: last.was_guessed || next.was_guessed, ..next };
            }
        }
        [Token::Word("undef"), Token::Word(name), ..] if is_on => {
            notes.constants.remove(name);
            notes.turn_off(Some(name));
        }
        [Token::Word("endif"), ..] => drop(open.pop()),
        _ => {}
    }
}

/// Notes a macro, and blanks its line. One that is a list in braces stays, as `NAME={..}`.
fn define(line: &mut [u8], after_keyword: usize, notes: &mut Notes) {
    let mut tokens = Tokens(&line[after_keyword..]);
    let name = tokens.next().and_then(Token::word).unwrap_or_default();
    notes.define(name, Values::new(tokens.0, &notes.constants).only());
    let name_end = line.len() - tokens.0.len();
    let is_list = tokens.0.starts_with(b" ") && tokens.skip_signs(b"{") && !line.contains(&b';');
    if is_list {
        line[..after_keyword].fill(b';');
        line[name_end] = b'=';
    } else {
        line.fill(b' ');
    }
}

pub fn run(text: &mut [u8], warnings: &mut Warnings) -> Attempt<Notes> {
    let (mut notes, mut has_guessed) = (Notes::default(), false);
    let mut open: Vec<Branches> = Vec::new();
    blank_comments(text, &mut notes)?;
    for line in text.split_mut(|&byte| byte == b'\n') {
        let left_out = open.last().copied().filter(|branches| !branches.is_on);
        let mut tokens = Tokens(line);
        if tokens.skip_signs(b"#") {
            let mut after = tokens.clone();
            if after.next() == Some(Token::Word("define")) && left_out.is_none() {
                define(line, line.len() - after.0.len(), &mut notes);
                continue;
            }
            follow(&tokens.take(64).collect::<Vec<Token>>(), &mut open, &mut notes);
            line.fill(b' ');
        } else if let Some(branches) = left_out {
            let is_data = line.contains(&b',') && !line.contains(&b'(');
            has_guessed |= branches.was_guessed && is_data;
            line.fill(b' ');
        } else {
            notes.read_calls(line);
        }
    }
    if has_guessed {
        warnings.push("an #if depends on something outside the file, so its first branch is taken; a #define settles it".into());
    }
    Ok(notes)
}
