//! What stands in an array: braces, numbers, constants and colours.

use std::collections::BTreeMap;

use super::colors;
use super::tokens::{Token, Tokens, number};

/// Macros and constants, with their value if that is a number or a colour.
pub type Constants = BTreeMap<String, Option<u64>>;

pub enum Item<'a> {
    Open,
    Close,
    /// With the word that it is written as.
    Number(u64, &'a str),
    /// As 0xRRGGBB.
    Color(u64),
    Other(Token<'a>),
}

impl Item<'_> {
    pub fn value(&self) -> Option<u64> {
        if let Self::Number(value, _) | Self::Color(value) = self { Some(*value) } else { None }
    }
}

#[derive(Clone)]
pub struct Values<'a> {
    tokens: Tokens<'a>,
    constants: &'a Constants,
    depth: usize,
    /// The depth of braces within which a further pair holds one colour.
    color_depth: Option<usize>,
}

fn is_type(word: &str) -> bool {
    ["byte", "char", "int", "long", "short", "signed", "unsigned"].contains(&word)
        || word.ends_with("_t") && word.contains("int")
}

impl<'a> Values<'a> {
    pub fn new(text: &'a [u8], constants: &'a Constants) -> Self {
        Self { tokens: Tokens(text), constants, depth: 0, color_depth: None }
    }

    pub fn with_colors_within(self, braces: usize) -> Self {
        Self { color_depth: Some(braces), ..self }
    }

    /// The value, if there is one and nothing else.
    pub fn only(mut self) -> Option<u64> {
        self.next()?.value().filter(|_| self.next().is_none())
    }

    fn value_of(&self, word: &str) -> Option<u64> {
        number(word).or_else(|| *self.constants.get(word)?).or(match word {
            "false" | "LOW" => Some(0),
            "true" | "HIGH" => Some(1),
            _ => None,
        })
    }

    /// Takes `r, g, b` and the sign that closes them, if they come next.
    fn channels(&mut self, close: u8) -> Option<u64> {
        let (mut tokens, mut color) = (self.tokens.clone(), 0);
        for after in [b',', b',', close] {
            let channel = self.value_of(tokens.next()?.word()?).filter(|&value| value < 256)?;
            color = color << 8 | channel;
            tokens.skip_signs(&[after]).then_some(())?;
        }
        self.tokens = tokens;
        Some(color)
    }

    /// None for what only wraps a value: a cast, or the `strip.` of `strip.Color(..)`.
    fn word(&mut self, word: &'a str) -> Option<Item<'a>> {
        if let Some(value) = self.value_of(word) {
            return Some(Item::Number(value, word));
        }
        if colors::is_rgb(word) {
            if self.tokens.skip_signs(b"::") {
                let name = self.tokens.next()?;
                let color = name.word().and_then(colors::named);
                return Some(color.map_or(Item::Other(name), Item::Color));
            }
            if self.tokens.skip_signs(b"(") {
                return self.channels(b')').map(Item::Color);
            }
            if self.tokens.skip_signs(b"{") {
                return Some(
                    self.channels(b'}').map_or(Item::Other(Token::Word(word)), Item::Color),
                );
            }
        }
        let wraps = is_type(word) || self.tokens.skip_signs(b".") || self.tokens.skip_signs(b"->");
        (!wraps).then_some(Item::Other(Token::Word(word)))
    }

    fn open(&mut self) -> Item<'a> {
        let may_be_color = self.color_depth.is_some_and(|depth| self.depth >= depth);
        if let Some(color) = may_be_color.then(|| self.channels(b'}')).flatten() {
            return Item::Color(color);
        }
        self.depth += 1;
        Item::Open
    }
}

impl<'a> Iterator for Values<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        loop {
            let item = match self.tokens.next()? {
                Token::Sign(b',' | b'(' | b')') => None,
                Token::Sign(b'{') => Some(self.open()),
                Token::Sign(b'}') => {
                    self.depth = self.depth.saturating_sub(1);
                    Some(Item::Close)
                }
                Token::Word(word) => self.word(word),
                other => Some(Item::Other(other)),
            };
            if item.is_some() {
                return item;
            }
        }
    }
}
