//! Errors that point into a file.

use std::fmt;

/// Why an input could not be read. It prints as `file:line: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    line: Option<u64>,
    kind: ReadErrorKind,
    cause: String,
}

/// The broad reason for a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// An I/O error.
    Io,
    /// The content is not valid.
    Invalid,
    /// The file has no coefficients, and the signs of its boundaries cannot be inferred.
    Unsigned,
    /// The content exceeds a limit.
    TooLarge,
    /// Reading was stopped.
    Stopped(schreyer_control::Stopped),
}

impl ReadError {
    /// An error in a file, at a line counted from 1.
    pub fn new(
        file: &str,
        line: Option<u64>,
        kind: ReadErrorKind,
        cause: impl fmt::Display,
    ) -> Self {
        Self { file: file.to_owned(), line, kind, cause: cause.to_string() }
    }

    /// Shifts the line number of the error.
    pub fn shifted(self, lines: i64) -> Self {
        Self { line: self.line.map(|line| line.saturating_add_signed(lines).max(1)), ..self }
    }

    /// The name of the input.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line at fault, from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The broad reason.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.kind
    }

    /// The message, without the file and the line.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

/// A piece of the input, made short and printable for a message.
pub fn quoted(text: &[u8]) -> String {
    const MOST: usize = 40;
    let shown = String::from_utf8_lossy(&text[..text.len().min(MOST)]);
    format!("`{}{}`", shown.escape_debug(), if text.len() > MOST { "…" } else { "" })
}
