//! Blanks out comments, directives and the code that `#if` leaves out, and notes what they say.

use std::collections::BTreeMap;

use super::tokens::{Token, Tokens, number, quoted_length};
use crate::error::Attempt;
use crate::read::{Size, Warnings};

/// No file with a picture in it has more names, and no more are kept.
pub const MOST_NAMES: usize = 20_000;

#[derive(Default)]
pub struct Notes {
    /// Macros and constants, with their value if that is a number.
    pub constants: BTreeMap<String, Option<u64>>,
    /// Where a comment states a size, as image2cpp's `16x16px` does.
    pub sizes: Vec<(usize, Size)>,
    pub is_from_piskel: bool,
    pub is_from_lcd_assistant: bool,
}

impl Notes {
    pub fn define(&mut self, name: &str, value: Option<u64>) {
        if self.constants.len() < MOST_NAMES {
            self.constants.insert(name.into(), value);
        }
    }

    fn read_comment(&mut self, at: usize, comment: &[u8]) {
        let comment = String::from_utf8_lossy(&comment[..comment.len().min(500)]);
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

    fn value(&self, word: &str) -> Option<u64> {
        number(word).or_else(|| *self.constants.get(word)?)
    }

    /// None if it depends on something outside the file, or is more than a comparison.
    fn holds(&self, condition: &[Token]) -> Option<bool> {
        let both = |a: &str, b: &str| Some(self.value(a)?.cmp(&self.value(b)?));
        match *condition {
            [Token::Word("defined"), Token::Word(name)] => {
                self.constants.contains_key(name).then_some(true)
            }
            [Token::Word(word)] => self.value(word).map(|value| value != 0),
            [Token::Sign(b'!'), ref rest @ ..] => self.holds(rest).map(|holds| !holds),
            [Token::Word(a), Token::Sign(sign), Token::Word(b)] if b"<>".contains(&sign) => {
                both(a, b).map(|order| if sign == b'<' { order.is_lt() } else { order.is_gt() })
            }
            [Token::Word(a), Token::Sign(sign), Token::Sign(b'='), Token::Word(b)] => both(a, b)
                .map(|order| match sign {
                    b'=' => order.is_eq(),
                    b'<' => order.is_le(),
                    b'>' => order.is_ge(),
                    _ => order.is_ne(),
                }),
            _ => None,
        }
    }
}

fn blank_comments(text: &mut [u8], notes: &mut Notes) -> Attempt<()> {
    let (mut at, mut in_directive) = (0, false);
    while at < text.len() {
        let rest = &text[at..];
        let line = || rest.iter().take_while(|&&byte| byte != b'\n').count();
        let (length, is_blanked) = match rest {
            [b'/', b'/', ..] => (line(), true),
            [b'/', b'*', inner @ ..] => (
                4 + inner
                    .windows(2)
                    .position(|pair| pair == b"*/")
                    .ok_or("a comment is not closed")?,
                true,
            ),
            [b'"', ..] if in_directive => (quoted_length(rest).unwrap_or_else(line), false),
            [b'"', ..] => (quoted_length(rest).ok_or("a string is not closed")?, false),
            [b'\'', b'\\', _, b'\'', ..] => (4, true),
            [b'\'', _, b'\'', ..] => (3, true),
            [b'\\', after @ ..] => {
                let spaces = after.iter().take_while(|byte| b" \t".contains(byte)).count();
                (1 + spaces + usize::from(after.get(spaces) == Some(&b'\n')), true)
            }
            _ => (1, false),
        };
        in_directive = rest[0] == b'#' || in_directive && rest[0] != b'\n';
        if is_blanked {
            let is_character = rest[0] == b'\'';
            notes.read_comment(at, &rest[..length]);
            // A character stays as a sign, so that it is no number and opens no brace.
            text[at..at + length].fill(if is_character { b'\'' } else { b' ' });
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
        [Token::Word("define"), Token::Word(name), ref value @ ..] if is_on => {
            notes.define(
                name,
                if let [Token::Word(word)] = value { notes.value(word) } else { None },
            );
        }
        [Token::Word(test @ ("ifdef" | "ifndef")), Token::Word(name), ..] => {
            open.push(branch(is_on, notes.constants.contains_key(name).then_some(test == "ifdef")));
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
        [Token::Word("endif"), ..] => drop(open.pop()),
        _ => {}
    }
}

pub fn run(text: &mut [u8], warnings: &mut Warnings) -> Attempt<Notes> {
    let (mut notes, mut open, mut has_guessed) = (Notes::default(), Vec::new(), false);
    blank_comments(text, &mut notes)?;
    for line in text.split_mut(|&byte| byte == b'\n') {
        if let Some(directive) = line.trim_ascii_start().strip_prefix(b"#") {
            let words =
                Tokens(directive).filter(|token| !matches!(token, Token::Sign(b'(' | b')')));
            follow(&words.take(8).collect::<Vec<Token>>(), &mut open, &mut notes);
            line.fill(b' ');
        } else if let Some(branches) = open.last().filter(|branches| !branches.is_on) {
            has_guessed |= branches.was_guessed && line.contains(&b',');
            line.fill(b' ');
        }
    }
    if has_guessed {
        warnings.push("an #if depends on something outside the file, so its first branch is taken; a #define settles it".into());
    }
    Ok(notes)
}
