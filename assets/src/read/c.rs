//! Just enough C to find the numbers, strings and arrays that a header defines.

use crate::error::Attempt;

#[derive(Debug, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    Text(Vec<u8>),
    Sign(char),
}

#[derive(Debug)]
pub enum Value {
    Number(u32),
    Text(Vec<u8>),
    /// Nested braces are flattened.
    Bytes(Vec<u8>),
}

#[derive(Debug)]
pub struct Definition {
    /// In lower case.
    pub name: String,
    pub value: Value,
}

/// A string's bytes from after its opening quote, and what follows it.
fn string(source: &str) -> Attempt<(Vec<u8>, &str)> {
    let (mut text, mut bytes) = (Vec::new(), source.bytes().enumerate());
    while let Some((at, byte)) = bytes.next().filter(|&(_, byte)| byte != b'\n') {
        match byte {
            b'"' => return Ok((text, &source[at + 1..])),
            b'\\' => text.extend(bytes.next().map(|(_, escaped)| escaped)),
            _ => text.push(byte),
        }
    }
    Err("a string is not closed".into())
}

fn tokens(mut rest: &str) -> Attempt<Vec<Token<'_>>> {
    let (mut tokens, mut directive) = (Vec::new(), None);
    let in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    while let Some(first) = rest.chars().next() {
        let after_first = &rest[first.len_utf8()..];
        if rest.starts_with("//") {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if let Some(comment) = rest.strip_prefix("/*") {
            rest = comment.split_once("*/").ok_or("a comment is not closed")?.1;
        } else if first == '\\' {
            let next = after_first.trim_start_matches([' ', '\t']);
            rest = next.strip_prefix('\n').unwrap_or(next);
        } else if first == '"' {
            let (text, after) = string(after_first)?;
            tokens.push(Token::Text(text));
            rest = after;
        } else if in_word(first) {
            let (word, after) = rest.split_at(rest.find(|c| !in_word(c)).unwrap_or(rest.len()));
            tokens.push(Token::Word(word));
            rest = after;
        } else {
            match first {
                '#' if directive.is_none() => directive = Some(tokens.len()),
                '\n' => end_directive(&mut tokens, directive.take()),
                _ if first.is_whitespace() => {}
                _ => tokens.push(Token::Sign(first)),
            }
            rest = after_first;
        }
    }
    end_directive(&mut tokens, directive);
    Ok(tokens)
}

/// Drops a preprocessor line, but turns `#define NAME 32` into an assignment.
fn end_directive(tokens: &mut Vec<Token<'_>>, start: Option<usize>) {
    if let [Token::Word("define"), Token::Word(name), Token::Word(value)] =
        tokens.split_off(start.unwrap_or(tokens.len()))[..]
    {
        tokens.extend([Token::Word(name), Token::Sign('='), Token::Word(value), Token::Sign(';')]);
    }
}

fn number(word: &str) -> Option<u32> {
    let word = word.to_ascii_lowercase();
    let word = word.trim_end_matches(['u', 'l']);
    let prefixes = [("0x", 16), ("0b", 2), ("b", 2), ("0", 8), ("", 10)];
    let (prefix, radix) =
        prefixes.into_iter().find(|(prefix, _)| word.starts_with(prefix) && word != *prefix)?;
    u32::from_str_radix(&word[prefix.len()..], radix).ok()
}

fn bytes(tokens: &[Token<'_>]) -> Attempt<Vec<u8>> {
    let count = |brace: char| tokens.iter().filter(|&token| *token == Token::Sign(brace)).count();
    if count('{') != count('}') {
        return Err("an array is not closed".into());
    }
    let byte = |token: &Token<'_>| match token {
        Token::Sign('{' | '}' | ',') => None,
        Token::Word(word) => Some(
            number(word)
                .and_then(|number| number.try_into().ok())
                .ok_or_else(|| format!("{word:.20} in an array is not a byte")),
        ),
        Token::Sign(sign) => Some(Err(format!("{sign:?} in an array is not a byte"))),
        Token::Text(_) => Some(Err(
            "a string in an array is not a byte; from GIMP, export a C header, not C source".into(),
        )),
    };
    tokens.iter().filter_map(byte).collect()
}

fn definition(statement: &[Token<'_>]) -> Option<Attempt<Definition>> {
    let (declared, value) =
        statement.split_at(statement.iter().position(|token| *token == Token::Sign('='))?);
    let name =
        declared.iter().take_while(|&token| *token != Token::Sign('[')).filter_map(|token| {
            match token {
                Token::Word(word) if *word != "PROGMEM" => Some(word.to_ascii_lowercase()),
                _ => None,
            }
        });
    let value = match &value[1..] {
        [Token::Word(word)] => Ok(Value::Number(number(word)?)),
        array @ [Token::Sign('{'), ..] => bytes(array).map(Value::Bytes),
        texts @ [Token::Text(_), ..] => {
            let parts = texts
                .iter()
                .filter_map(|token| if let Token::Text(text) = token { Some(text) } else { None });
            Ok(Value::Text(parts.flatten().copied().collect()))
        }
        _ => return None,
    };
    let name = name.last()?;
    Some(value.map(|value| Definition { name, value }))
}

/// A file of nothing but bytes, as online converters print them, is one array with no name.
pub fn definitions(source: &str) -> Attempt<Vec<Definition>> {
    let tokens =
        tokens(source).map_err(|cause| format!("it is no {}: as C, {cause}", super::KINDS))?;
    match bytes(&tokens) {
        Ok(bytes) if !bytes.is_empty() => {
            Ok(vec![Definition { name: String::new(), value: Value::Bytes(bytes) }])
        }
        _ => tokens.split(|token| *token == Token::Sign(';')).filter_map(definition).collect(),
    }
}
