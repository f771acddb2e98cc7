//! Singular's tokens.

use crate::syntax::token::{Kind, quoted_length};
use crate::syntax::tree::{Leaf, Operator};
use crate::text::{ReadResult, Script};

/// Each symbol with its precedence between two operands, or 0. Words come first, and then longer symbols.
const SYMBOLS: [(&str, u8); 36] = [
    ("div", PRODUCT),
    ("mod", PRODUCT),
    ("and", LOGIC),
    ("or", LOGIC),
    ("not", 0),
    ("**", POWER),
    ("..", RANGE),
    ("&&", LOGIC),
    ("||", LOGIC),
    ("==", COMPARISON),
    ("!=", COMPARISON),
    ("<>", COMPARISON),
    ("<=", COMPARISON),
    (">=", COMPARISON),
    ("++", 0),
    ("--", 0),
    ("<", COMPARISON),
    (">", COMPARISON),
    (":", RANGE),
    ("+", SUM),
    ("-", SUM),
    ("*", PRODUCT),
    ("/", PRODUCT),
    ("%", PRODUCT),
    ("^", POWER),
    ("!", 0),
    ("=", 0),
    (",", 0),
    (";", 0),
    ("(", 0),
    (")", 0),
    ("[", 0),
    ("]", 0),
    ("{", 0),
    ("}", 0),
    ("$", 0),
];
const WORDS: usize = 5;

const LOGIC: u8 = 1;
const COMPARISON: u8 = 2;
const RANGE: u8 = 3;
pub(super) const SUM: u8 = 4;
pub(super) const PRODUCT: u8 = 5;
const POWER: u8 = 6;

pub(super) fn spell(operator: Operator) -> &'static str {
    SYMBOLS[usize::from(operator.0)].0
}

pub(super) fn precedence(operator: Operator) -> u8 {
    SYMBOLS[usize::from(operator.0)].1
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// The first token from `at` on.
pub(super) fn token(script: &Script, at: usize) -> ReadResult<Token> {
    let start = skip_blanks(script, at)?;
    let rest = &script.text()[start..];
    let operator = |index: usize| (Kind::Operator(Operator(index as u8)), SYMBOLS[index].0.len());
    let (kind, length) = match rest.chars().next() {
        None => (Kind::End, 0),
        Some('0'..='9') => number(rest),
        Some('"') => match quoted_length(rest) {
            Some(length) => (Kind::Leaf(Leaf::String), length),
            None => return Err(script.error(start, "the string is never closed")),
        },
        Some(first) if is_in_name(first) => {
            let word = &rest[..run(rest, is_in_name)];
            let keyword = SYMBOLS[..WORDS].iter().position(|(symbol, _)| *symbol == word);
            keyword.map_or((Kind::Leaf(Leaf::Name), word.len()), operator)
        }
        Some(_) => match SYMBOLS.iter().position(|(symbol, _)| rest.starts_with(symbol)) {
            Some(index) => operator(index),
            None => return Err(script.unexpected(start, "a name, a number or an operator")),
        },
    };
    Ok(Token { kind, start, end: start + length })
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '@' | '\'' | '#')
}

fn run(text: &str, is_wanted: impl Fn(char) -> bool) -> usize {
    text.find(|c| !is_wanted(c)).unwrap_or(text.len())
}

/// With no space in it, a fraction is one token, and so are the letters and digits after a number.
fn number(text: &str) -> (Kind, usize) {
    let digits_end = |start: usize| start + run(&text[start..], |c| c.is_ascii_digit());
    let whole = digits_end(0);
    let mut end = match text.as_bytes()[whole..] {
        [b'.', b'.', ..] => whole,
        [b'.', ..] => return (Kind::Leaf(Leaf::Real), digits_end(whole + 1)),
        [b'/', b'0'..=b'9', ..] => digits_end(whole + 1),
        _ => whole,
    };
    end += run(&text[end..], char::is_alphanumeric);
    (Kind::Leaf(if end == whole { Leaf::Digits } else { Leaf::Monomial }), end)
}

fn skip_blanks(script: &Script, mut at: usize) -> ReadResult<usize> {
    loop {
        at += run(&script.text()[at..], char::is_whitespace);
        let rest = &script.text()[at..];
        at += match rest.as_bytes() {
            [b'/', b'/', ..] => rest.find('\n').unwrap_or(rest.len()),
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(length) => length + 4,
                None => return Err(script.error(at, "`/*` is never closed")),
            },
            _ => return Ok(at),
        };
    }
}

/// The text that a string stands for. Only a quote and a backslash are escaped.
pub(super) fn string_value(quoted: &str) -> String {
    let parts = quoted[1..quoted.len() - 1].split("\\\\").map(|part| part.replace("\\\"", "\""));
    parts.collect::<Vec<_>>().join("\\")
}
