//! Macaulay2's tokens.

use super::operators::OPERATORS;
use crate::syntax::token::{Kind, quoted_length};
use crate::syntax::tree::Leaf;
use crate::text::{ReadResult, Script};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) is_on_new_line: bool,
}

/// The first token from `at` on.
pub(super) fn token(script: &Script, at: usize) -> ReadResult<Token> {
    let (start, is_on_new_line) = skip_blanks(script, at)?;
    let rest = &script.text()[start..];
    let (kind, length) = match rest.as_bytes() {
        [] => (Kind::End, 0),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(rest.as_bytes()),
        [b'"', ..] | [b'/', b'/', b'/', ..] => match string_length(rest) {
            Some(length) => (Kind::Leaf(Leaf::String), length),
            None => return Err(script.error(start, "the string is never closed")),
        },
        _ if rest.starts_with(char::is_alphabetic) => {
            let is_letter = |c: char| c.is_alphanumeric() || c == '\'' || c == '$';
            let word = &rest[..rest.find(|c| !is_letter(c)).unwrap_or(rest.len())];
            (OPERATORS.keyword(word).map_or(Kind::Leaf(Leaf::Name), Kind::Operator), word.len())
        }
        bytes => match OPERATORS.longest(bytes) {
            Some(operator) => (Kind::Operator(operator), OPERATORS.binding(operator).symbol.len()),
            None => return Err(script.unexpected(start, "a name, a number or an operator")),
        },
    };
    Ok(Token { kind, start, end: start + length, is_on_new_line })
}

/// Moves past spaces and comments, and tells whether a line ended among them.
fn skip_blanks(script: &Script, mut at: usize) -> ReadResult<(usize, bool)> {
    let mut has_line_ended = false;
    loop {
        let rest = &script.text()[at..];
        at += match rest.as_bytes() {
            [b'\n', ..] => {
                has_line_ended = true;
                1
            }
            [b'-', b'-', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'#', b'!', ..] if at == 0 => rest.find('\n').unwrap_or(rest.len()),
            [b'-', b'*', ..] => match rest[2..].find("*-") {
                Some(length) => length + 4,
                None => return Err(script.error(at, "`-*` is never closed")),
            },
            _ => match rest.chars().next() {
                Some(blank) if blank.is_whitespace() => blank.len_utf8(),
                _ => return Ok((at, has_line_ended)),
            },
        };
    }
}

/// The base that a letter after `0` stands for.
pub(super) fn radix(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'x' => Some(16),
        _ => None,
    }
}

fn number(text: &[u8]) -> (Kind, usize) {
    let digits_end = |start: usize, base: u32| {
        start + text[start..].iter().take_while(|&&byte| char::from(byte).is_digit(base)).count()
    };
    if let [b'0', letter, ..] = text
        && let Some(base) = radix(*letter)
        && digits_end(2, base) > 2
    {
        return (Kind::Leaf(Leaf::Radix), digits_end(2, base));
    }
    let whole = digits_end(0, 10);
    let mut end = whole;
    if text[end..].starts_with(b".") && !text[end..].starts_with(b"..") {
        end = digits_end(end + 1, 10);
    }
    if let [b'p', b'0'..=b'9', ..] = text[end..] {
        end = digits_end(end + 1, 10);
    }
    match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => end = digits_end(end + 1, 10),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => end = digits_end(end + 2, 10),
        _ => {}
    }
    (Kind::Leaf(if end == whole { Leaf::Digits } else { Leaf::Real }), end)
}

fn string_length(text: &str) -> Option<usize> {
    if !text.starts_with('"') {
        // Inside `///`, an even run of slashes stands for a shorter one, and an odd run closes.
        let mut at = 3;
        loop {
            at += text[at..].find("///")?;
            let run = text[at..].bytes().take_while(|&byte| byte == b'/').count();
            at += run;
            if run % 2 == 1 {
                return Some(at);
            }
        }
    }
    quoted_length(text)
}

/// The text that a string stands for. An escape that is not known stays as it is written.
pub(super) fn string_value(quoted: &str) -> String {
    if let Some(raw) = quoted.strip_prefix("///") {
        return raw[..raw.len() - 3].into();
    }
    let mut text = String::new();
    let mut characters = quoted[1..quoted.len() - 1].chars();
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => text.push(character),
            Some('n') => text.push('\n'),
            Some('r') => text.push('\r'),
            Some('t') => text.push('\t'),
            Some(escaped @ ('"' | '\\')) => text.push(escaped),
            Some(other) => text.extend([character, other]),
        }
    }
    text
}
