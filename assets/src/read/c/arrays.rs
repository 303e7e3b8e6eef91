//! Finds what a C file defines: arrays, strings and numbers.

use super::preprocess::{MOST_NAMES, Notes};
use super::tokens::{Token, Tokens, number, unescape};
use crate::error::Attempt;

/// An array, a struct or a string.
pub struct Array<'a> {
    pub name: &'a str,
    /// The words before its name, and the numbers in its brackets.
    pub kind: Vec<&'a str>,
    pub dimensions: Vec<u64>,
    /// Where its values end in the file.
    pub end: usize,
    body: &'a [u8],
}

/// What an array of numbers holds.
#[derive(Clone, Copy)]
pub struct Numbers {
    pub count: usize,
    pub highest: u64,
}

impl<'a> Array<'a> {
    /// Its values, with nested braces flattened.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'a>> + Clone + use<'a> {
        Tokens(self.body)
            .filter(|token| !matches!(token, Token::Sign(b'{' | b'}' | b',' | b'(' | b')')))
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.tokens()
            .filter_map(|token| if let Token::Word(word) = token { Some(word) } else { None })
    }

    pub fn values(&self) -> impl Iterator<Item = u64> + use<'a> {
        self.words().filter_map(number)
    }

    /// All of its strings, joined.
    pub fn text(&self) -> Vec<u8> {
        let mut text = Vec::new();
        for token in self.tokens() {
            if let Token::Text(part) = token {
                unescape(part, &mut text);
            }
        }
        text
    }

    /// The bytes of an element, unless its type leaves that to the processor.
    pub fn element_bytes(&self) -> Option<usize> {
        let has = |parts: &[&str]| {
            self.kind.iter().any(|word| parts.iter().any(|part| word.contains(part)))
        };
        match self.kind.iter().filter(|&&word| word == "long").count() {
            2.. => Some(8),
            _ if has(&["int64", "u64"]) => Some(8),
            _ if has(&["int32", "u32", "long", "CRGB"]) => Some(4),
            _ if has(&["int16", "u16", "short", "word"]) => Some(2),
            _ if has(&["int8", "u8", "char", "byte"]) => Some(1),
            _ => None,
        }
    }

    pub fn numbers(&self) -> Attempt<Numbers> {
        let what = if self.element_bytes().unwrap_or(1) == 1 { "a byte" } else { "a pixel" };
        let most = u64::MAX >> (64 - 8 * self.element_bytes().unwrap_or(8));
        self.tokens().try_fold(
            Numbers { count: 0, highest: 0 },
            |Numbers { count, highest }, token| {
                let wrong = match token {
                    Token::Word(word) => match number(word).filter(|&value| value <= most) {
                        Some(value) => {
                            return Ok(Numbers { count: count + 1, highest: highest.max(value) });
                        }
                        None => format!("{word:.20}"),
                    },
                    Token::Sign(sign) => format!("{:?}", char::from(sign)),
                    Token::Text(_) => "a string".into(),
                };
                Err(format!("{wrong} in an array is not {what}"))
            },
        )
    }
}

pub struct File<'a> {
    pub arrays: Vec<Array<'a>>,
    pub notes: Notes,
}

impl<'a> File<'a> {
    /// A file of nothing but numbers, as online converters print them, is one array with no name.
    pub fn read(text: &'a [u8], notes: Notes) -> Attempt<Self> {
        let mut file = Self { arrays: Vec::new(), notes };
        let (mut tokens, mut declared) = (Tokens(text), Vec::new());
        while let Some(token) = tokens.next() {
            match token {
                Token::Sign(b'=') => {
                    let body = value_of(&mut tokens)?;
                    file.define(&declared, body, text.len() - tokens.0.len())?;
                    // After a comma, the next name has the same type.
                    declared.truncate(
                        declared
                            .iter()
                            .take_while(|token| matches!(token, Token::Word(_)))
                            .count()
                            .saturating_sub(1),
                    );
                }
                Token::Sign(b';' | b'{' | b'}') => declared.clear(),
                _ if declared.len() < 64 => declared.push(token),
                _ => {}
            }
        }
        let bare = Array {
            name: "",
            kind: Vec::new(),
            dimensions: Vec::new(),
            end: text.len(),
            body: text,
        };
        if file.arrays.is_empty() && bare.numbers().is_ok_and(|numbers| numbers.count > 0) {
            file.arrays.push(bare);
        }
        Ok(file)
    }

    fn define(&mut self, declared: &[Token<'a>], body: &'a [u8], end: usize) -> Attempt<()> {
        let (before, after) = declared
            .split_at(declared.iter().take_while(|&&token| token != Token::Sign(b'[')).count());
        let words = |tokens: &[Token<'a>]| -> Vec<&'a str> {
            let words = tokens
                .iter()
                .filter_map(|token| if let Token::Word(word) = token { Some(*word) } else { None });
            words.filter(|word| !word.ends_with("PROGMEM")).collect()
        };
        let mut kind = words(before);
        let Some(name) = kind.pop() else { return Ok(()) };
        let value = |word: &str| number(word).or_else(|| *self.notes.constants.get(word)?);
        let first: Vec<Token> = Tokens(body)
            .filter(|token| !matches!(token, Token::Sign(b'(' | b')')))
            .take(2)
            .collect();
        match first[..] {
            [Token::Word(word)] => self.notes.define(name, value(word)),
            [Token::Sign(b'{') | Token::Text(_), ..] if self.arrays.len() == MOST_NAMES => {
                return Err(format!("it has over {MOST_NAMES} arrays"));
            }
            [Token::Sign(b'{') | Token::Text(_), ..] => {
                let in_brackets = after.windows(3).filter_map(|three| match three {
                    [Token::Sign(b'['), Token::Word(word), Token::Sign(b']')] => value(word),
                    _ => None,
                });
                self.arrays.push(Array {
                    name,
                    kind,
                    dimensions: in_brackets.collect(),
                    end,
                    body,
                });
            }
            _ => {}
        }
        Ok(())
    }

    pub fn array(&self, name: &str) -> Option<&Array<'a>> {
        self.arrays.iter().find(|array| array.name == name)
    }

    /// Each pair of constants such as `LOGO_WIDTH` and `LOGO_HEIGHT`, with what their names share.
    pub fn sizes(&self) -> Vec<(String, (u32, u32))> {
        let constants = self.notes.constants.iter().filter_map(|(name, value)| {
            Some((name.to_lowercase(), u32::try_from((*value)?).ok()?))
        });
        let constants: std::collections::BTreeMap<String, u32> = constants.collect();
        let pair = |name: &String, (across, down): (&str, &str)| {
            let stem = if across == "width" {
                name.contains(across).then(|| name.replacen(across, "", 1))?
            } else {
                name.strip_suffix(across)?.into()
            };
            let other = if across == "width" {
                name.replacen(across, down, 1)
            } else {
                stem.clone() + down
            };
            Some((stem.trim_matches('_').to_string(), (constants[name], *constants.get(&other)?)))
        };
        constants
            .keys()
            .filter_map(|name| pair(name, ("width", "height")).or_else(|| pair(name, ("_w", "_h"))))
            .take(64)
            .collect()
    }
}

/// The text from after an `=` to the end of the value.
fn value_of<'a>(tokens: &mut Tokens<'a>) -> Attempt<&'a [u8]> {
    let (start, mut depth) = (tokens.0, 0_usize);
    loop {
        let (before, token) = (tokens.clone(), tokens.next());
        match token {
            Some(Token::Sign(b'{')) => depth += 1,
            Some(Token::Sign(b'}')) if depth > 1 => depth -= 1,
            Some(Token::Sign(b'}')) if depth == 1 => break,
            None | Some(Token::Sign(b';')) if depth > 0 => {
                return Err("an array is not closed".into());
            }
            None | Some(Token::Sign(b';' | b',' | b'}')) if depth == 0 => {
                *tokens = before;
                break;
            }
            _ => {}
        }
    }
    Ok(&start[..start.len() - tokens.0.len()])
}
