//! The text of a script, and errors and notes that point into it.

use std::fmt::Display;
use std::ops::Range;

use schreyer_poly::ParseError;
use schreyer_poly::parse::{Formula, Formulas, Grammar};

use schreyer_source::{ReadError, ReadErrorKind, Source};

pub(crate) type ReadResult<T> = Result<T, ReadError>;

/// A whole input, whose lines end in LF. It turns offsets into lines.
#[derive(Clone, Debug)]
pub(crate) struct Script {
    name: String,
    text: String,
}

impl Script {
    /// Reads all of a source.
    pub(crate) fn read(mut source: Source<'_>) -> ReadResult<Self> {
        let name = source.name().to_owned();
        Self::new(name, source.text()?.into_owned())
    }

    pub(crate) fn new(name: String, text: String) -> ReadResult<Self> {
        if text.len() >> 31 != 0 {
            let cause = "polynomial input must be smaller than 2 GiB";
            return Err(ReadError::new(&name, None, ReadErrorKind::TooLarge, cause));
        }
        Ok(Self { name, text })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// The line of a byte, from 1.
    pub(crate) fn line_at(&self, offset: usize) -> u64 {
        let before = &self.text.as_bytes()[..offset.min(self.text.len())];
        1 + memchr::memchr_iter(b'\n', before).count() as u64
    }

    /// An error at a byte.
    pub(crate) fn error(&self, offset: usize, cause: impl Display) -> ReadError {
        self.error_of_kind(offset, ReadErrorKind::Invalid, &cause)
    }

    /// An error at a byte, for an input that exceeds a limit.
    pub(crate) fn too_large(&self, offset: usize, cause: impl Display) -> ReadError {
        self.error_of_kind(offset, ReadErrorKind::TooLarge, &cause)
    }

    fn error_of_kind(&self, offset: usize, kind: ReadErrorKind, cause: &dyn Display) -> ReadError {
        ReadError::new(&self.name, Some(self.line_at(offset)), kind, cause)
    }

    pub(crate) fn unsupported(&self, offset: usize, name: &str) -> ReadError {
        self.error(offset, format!("`{name:.40}` is not supported"))
    }

    /// The error "expected …, found …" for the text at `offset`.
    pub(crate) fn unexpected(&self, offset: usize, wanted: &str) -> ReadError {
        match self.text[offset..].trim_start().lines().next() {
            Some(line) => {
                let start = self.text.len() - self.text[offset..].trim_start().len();
                let found = schreyer_source::parsing::quoted(line.as_bytes());
                self.error(start, format!("expected {wanted}, found {found}"))
            }
            None => {
                let end = self.text.trim_end().len();
                self.error(end, format!("expected {wanted}, found the end"))
            }
        }
    }

    /// Polynomials in the usual notation, with commas between them and perhaps after the last. They
    /// lie at `range` in `text`, which is this script's, or a copy with blanks for its comments.
    pub(crate) fn polynomials(
        &self,
        text: &str,
        range: Range<usize>,
        grammar: Grammar<'_>,
        formulas: &mut Formulas,
    ) -> ReadResult<Vec<Formula>> {
        let mut listed = Vec::new();
        let mut rest = text[range.clone()].trim_start();
        while !rest.is_empty() {
            let read = grammar.prefix(rest, range.end - rest.len(), formulas);
            let (formula, length) = read.map_err(|error| self.polynomial_error(&error))?;
            listed.push(formula);
            rest = rest[length..].trim_start();
            if let Some(after) = rest.strip_prefix(',') {
                rest = after.trim_start();
            } else if !rest.is_empty() {
                return Err(self.unexpected(range.end - rest.len(), "`,`"));
            }
        }
        Ok(listed)
    }

    /// The error of a computation that a byte asks for.
    pub(crate) fn algebra_error(&self, offset: usize, error: &schreyer_poly::Error) -> ReadError {
        match error {
            schreyer_poly::Error::Limit(_) => self.too_large(offset, error),
            schreyer_poly::Error::Stopped(why) => {
                self.error_of_kind(offset, ReadErrorKind::Stopped(why.clone()), error)
            }
            _ => self.error(offset, error),
        }
    }

    pub(crate) fn polynomial_error(&self, error: &ParseError) -> ReadError {
        if error.is_limit() {
            self.too_large(error.offset(), error)
        } else {
            self.error(error.offset(), error)
        }
    }
}

/// Notes on what a reader chose or changed. Each distinct note is reported once, at its first
/// offset.
#[derive(Debug, Default)]
pub(crate) struct Notes(indexmap::IndexMap<String, usize>);

impl Notes {
    pub(crate) fn add(&mut self, offset: usize, note: impl Into<String>) {
        self.0.entry(note.into()).or_insert(offset);
    }

    pub(crate) fn with_lines(self, script: &Script) -> Vec<String> {
        let with_line = |(note, offset)| format!("line {}: {note}", script.line_at(offset));
        self.0.into_iter().map(with_line).collect()
    }
}

/// Looks a word up in a list that is separated by spaces.
pub(crate) fn find_word(words: &'static str, word: &str) -> Option<&'static str> {
    words.split_ascii_whitespace().find(|&other| other == word)
}
