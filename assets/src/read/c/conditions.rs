//! Works out what an `#if` asks. The answer is None where it depends on something outside the file.

use super::preprocess::Notes;
use super::tokens::{Token, number};

impl Notes {
    pub fn is_defined(&self, name: &str) -> Option<bool> {
        let is_defined = self.constants.contains_key(name);
        (is_defined || self.undefined.contains(name)).then_some(is_defined)
    }

    fn value(&self, word: &str) -> Option<u64> {
        let undefined = || (self.is_defined(word) == Some(false)).then_some(0);
        number(word).or_else(|| *self.constants.get(word)?).or_else(undefined)
    }

    pub fn holds(&self, condition: &[Token]) -> Option<bool> {
        // Either side can settle an `||` by holding, and an `&&` by failing.
        for (sign, settles) in [(b'|', true), (b'&', false)] {
            if let Some((left, right)) = split(condition, sign) {
                let sides = [self.holds(left), self.holds(right)];
                return if sides.contains(&Some(settles)) {
                    Some(settles)
                } else {
                    sides[0].and(sides[1])
                };
            }
        }
        let both = |a: &str, b: &str| Some(self.value(a)?.cmp(&self.value(b)?));
        match *condition {
            [Token::Word("defined"), Token::Word(name)]
            | [Token::Word("defined"), Token::Sign(b'('), Token::Word(name), Token::Sign(b')')] => {
                self.is_defined(name)
            }
            [Token::Word(word)] => self.value(word).map(|value| value != 0),
            [Token::Sign(b'('), ref inner @ .., Token::Sign(b')')] => self.holds(inner),
            [Token::Sign(b'!'), ref rest @ ..] => self.holds(rest).map(|holds| !holds),
            [Token::Word(a), Token::Sign(b'<'), Token::Word(b)] => both(a, b).map(|it| it.is_lt()),
            [Token::Word(a), Token::Sign(b'>'), Token::Word(b)] => both(a, b).map(|it| it.is_gt()),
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

/// At the first doubled `sign` that is in no parentheses.
fn split<'c, 't>(
    condition: &'c [Token<'t>],
    sign: u8,
) -> Option<(&'c [Token<'t>], &'c [Token<'t>])> {
    let mut depth: i32 = 0;
    let at = condition.windows(2).position(|pair| {
        depth += i32::from(pair[0] == Token::Sign(b'(')) - i32::from(pair[0] == Token::Sign(b')'));
        depth == 0 && pair == [Token::Sign(sign); 2]
    })?;
    Some((&condition[..at], &condition[at + 2..]))
}
