//! What the readers of polynomial input share: a text without its comments, and a cursor in it.

use std::ops::Range;

use schreyer_poly::{MAX_VARIABLES, Parser, Polynomial};
use schreyer_rings::Ring;

use crate::error::quoted;
use crate::{ReadError, ReadErrorKind, Source};

pub(crate) const MAX_NESTING: usize = 64;

/// A whole input, in which each comment has become spaces.
#[derive(Clone, Debug)]
pub(crate) struct Script {
    pub(crate) name: String,
    pub(crate) text: String,
}

pub(crate) type Read<T> = Result<T, ReadError>;

impl Script {
    /// `comments` has the text that opens each kind of comment, and the text that closes it.
    pub(crate) fn new(source: &mut Source<'_>, comments: &[(&str, &str)]) -> Read<Self> {
        let name = source.name().to_owned();
        let whole =
            String::from_utf8_lossy(source.rest()?).replace("\r\n", "\n").replace('\r', "\n");
        let (mut text, mut rest) = (String::with_capacity(whole.len()), whole.as_str());
        while let Some(at) = rest.find(|c| comments.iter().any(|(open, _)| open.starts_with(c))) {
            let Some((open, close)) =
                comments.iter().find(|(open, _)| rest[at..].starts_with(open))
            else {
                text.push_str(&rest[..=at]);
                rest = &rest[at + 1..];
                continue;
            };
            text.push_str(&rest[..at]);
            let end = match rest[at + open.len()..].find(close) {
                Some(length) => at + open.len() + length + close.len(),
                None if *close == "\n" => rest.len(),
                None => {
                    return Err(
                        Self { name, text }.fault(usize::MAX, format!("`{open}` is never closed"))
                    );
                }
            };
            text.extend(rest[at..end].chars().map(|c| if c == '\n' { c } else { ' ' }));
            rest = &rest[end..];
        }
        text.push_str(rest);
        Ok(Self { name, text })
    }

    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u64
    }

    pub(crate) fn fault(&self, offset: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::new(&self.name, Some(self.line_at(offset)), ReadErrorKind::Invalid, cause)
    }

    /// The statements that are not empty. Outside brackets, one ends at `;`, and at the end of a
    /// line if `ends_at_newline` holds for the text so far.
    pub(crate) fn statements(&self, ends_at_newline: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
        let (mut statements, mut start, mut depth) = (Vec::new(), 0, 0usize);
        let mut end = 0;
        for (at, byte) in self.text.bytes().enumerate() {
            if !byte.is_ascii_whitespace() {
                end = at + 1;
            }
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                b';' | b'\n'
                    if depth == 0
                        && (byte == b';' || ends_at_newline(&self.text[start..end.max(start)])) =>
                {
                    statements.push(start..at);
                    start = at + 1;
                }
                _ => {}
            }
        }
        statements.push(start..self.text.len());
        statements.retain(|range| !self.text[range.clone()].trim().is_empty());
        statements
    }

    pub(crate) fn cursor(&self, range: Range<usize>) -> Cursor<'_> {
        let end = range.start + self.text[range.clone()].trim_end().len();
        let mut cursor = Cursor { script: self, at: range.start, end, depth: 0 };
        cursor.rest();
        cursor
    }
}

/// A place in one statement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    script: &'a Script,
    pub(crate) at: usize,
    end: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    /// Moves past spaces, and gives what is left of the statement.
    pub(crate) fn rest(&mut self) -> &'a str {
        let rest = self.script.text[self.at..self.end].trim_start();
        self.at = self.end - rest.len();
        rest
    }

    pub(crate) fn sees(&mut self, token: &str) -> bool {
        self.rest().starts_with(token)
    }

    pub(crate) fn eat(&mut self, token: &str) -> bool {
        let is_next = self.sees(token);
        self.at += if is_next { token.len() } else { 0 };
        is_next
    }

    pub(crate) fn expect(&mut self, token: &str) -> Read<()> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    pub(crate) fn finish(&mut self) -> Read<()> {
        if self.rest().is_empty() {
            Ok(())
        } else {
            Err(self.unexpected("the end of the statement"))
        }
    }

    /// The name that comes next, or the empty text.
    pub(crate) fn peek_name(&mut self) -> &'a str {
        let rest = self.rest();
        let length = rest
            .find(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'')
            .unwrap_or(rest.len());
        if rest.starts_with(char::is_alphabetic) { &rest[..length] } else { "" }
    }

    pub(crate) fn name(&mut self, what: &str) -> Read<&'a str> {
        let name = self.peek_name();
        self.at += name.len();
        if name.is_empty() { Err(self.unexpected(what)) } else { Ok(name) }
    }

    pub(crate) fn eat_name(&mut self, name: &str) -> bool {
        self.peek_name() == name && self.eat(name)
    }

    pub(crate) fn integer<N: std::str::FromStr>(&mut self, what: &str) -> Read<N> {
        let rest = self.rest();
        let sign = usize::from(rest.starts_with('-'));
        let length = sign + rest[sign..].bytes().take_while(u8::is_ascii_digit).count();
        let number = rest[..length].parse().map_err(|_| self.unexpected(what))?;
        self.at += length;
        Ok(number)
    }

    /// Items with commas between them, up to `close`; the empty text stands for the statement's end.
    pub(crate) fn items<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let is_closed = |cursor: &mut Self| {
            if close.is_empty() { cursor.rest().is_empty() } else { cursor.eat(close) }
        };
        let mut items = Vec::new();
        while !is_closed(self) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.unexpected(&if close.is_empty() {
                    "`,`".into()
                } else {
                    format!("`,` or `{close}`")
                }));
            } else if close.is_empty() && self.rest().is_empty() {
                break;
            }
            items.push(self.nested(&mut item)?);
        }
        Ok(items)
    }

    /// A list in the given pair of brackets.
    pub(crate) fn list<T>(
        &mut self,
        brackets: &str,
        item: impl FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        self.expect(&brackets[..1])?;
        self.items(&brackets[1..], item)
    }

    /// Reads something that may hold itself, unless the stack would then grow too deep.
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth == MAX_NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub(crate) fn polynomial<R: Ring>(&mut self, parser: &Parser<'_, R>) -> Read<Polynomial<R>> {
        let read = parser.prefix(self.rest());
        self.at += read.as_ref().map_or_else(|error| error.offset(), |(_, length)| *length);
        read.map(|(polynomial, _)| polynomial).map_err(|error| {
            if error.is_limit() { self.too_large(error) } else { self.fault(error) }
        })
    }

    /// The names `stem_i`, or `stem_(i,j)` and so on, for all indices in some ranges.
    pub(crate) fn indexed_names(&self, stem: &str, ranges: &[(u32, u32)]) -> Read<Vec<String>> {
        let mut indices = vec![String::new()];
        for &(first, last) in ranges {
            if first > last {
                return Err(self.fault("a range of variables must ascend"));
            } else if (indices.len() as u64) * (u64::from(last - first) + 1) > MAX_VARIABLES as u64
            {
                return Err(
                    self.too_large(format!("a range has at most {MAX_VARIABLES} variables"))
                );
            }
            indices = indices
                .iter()
                .flat_map(|start| (first..=last).map(move |i| format!("{start},{i}")))
                .collect();
        }
        let name = |index: &String| {
            if ranges.len() == 1 {
                format!("{stem}_{}", &index[1..])
            } else {
                format!("{stem}_({})", &index[1..])
            }
        };
        Ok(if ranges.is_empty() {
            vec![stem.to_owned()]
        } else {
            indices.iter().map(name).collect()
        })
    }

    /// Places an error of the algebra here.
    pub(crate) fn check<T>(&self, result: Result<T, schreyer_poly::Error>) -> Read<T> {
        result.map_err(|error| {
            if matches!(error, schreyer_poly::Error::Limit(_)) {
                self.too_large(error)
            } else {
                self.fault(error)
            }
        })
    }

    pub(crate) fn line(&self) -> u64 {
        self.script.line_at(self.at)
    }

    pub(crate) fn fault(&self, cause: impl std::fmt::Display) -> ReadError {
        self.script.fault(self.at, cause)
    }

    pub(crate) fn too_large(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::new(&self.script.name, Some(self.line()), ReadErrorKind::TooLarge, cause)
    }

    pub(crate) fn too_deep(&self) -> ReadError {
        self.too_large(format!("expressions are nested more than {MAX_NESTING} deep"))
    }

    pub(crate) fn unexpected(&mut self, wanted: &str) -> ReadError {
        let found =
            self.rest().lines().next().map_or("the end".into(), |line| quoted(line.as_bytes()));
        self.fault(format!("expected {wanted}, found {found}"))
    }
}
