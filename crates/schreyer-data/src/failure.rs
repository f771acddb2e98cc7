//! Errors in raw data, before the name of the file is attached.

use schreyer_filtrations::Error;
use schreyer_source::{ReadError, ReadErrorKind};

/// Invalid input, with its line number if it has one.
pub(crate) struct ParseError {
    line: Option<u64>,
    message: String,
}

impl ParseError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { line: None, message: message.into() }
    }

    pub(crate) fn at(line: impl Into<Option<u64>>, message: impl Into<String>) -> Self {
        Self { line: line.into(), message: message.into() }
    }

    /// Appends a clause to the message.
    pub(crate) fn with_hint(self, hint: &str) -> Self {
        Self { message: format!("{}; {hint}", self.message), ..self }
    }

    pub(crate) fn in_file(self, name: &str) -> ReadError {
        ReadError::new(name, self.line, ReadErrorKind::Invalid, self.message)
    }
}

/// Any error in raw data.
pub(crate) enum Failure {
    Parse(ParseError),
    Filtration {
        line: Option<u64>,
        error: Error,
    },
    TooLarge(String),
    /// An error that already names its file.
    InFile(ReadError),
}

/// Fails with a message about the whole input.
pub(crate) fn invalid<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(ParseError::new(message).into())
}

/// Fails with a message about one line.
pub(crate) fn invalid_at<T>(
    line: impl Into<Option<u64>>,
    message: impl Into<String>,
) -> Result<T, Failure> {
    Err(ParseError::at(line, message).into())
}

impl From<ParseError> for Failure {
    fn from(error: ParseError) -> Self {
        Self::Parse(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Filtration { line: None, error }
    }
}

impl Failure {
    pub(crate) fn in_file(self, name: &str) -> ReadError {
        match self {
            Self::InFile(error) => error,
            Self::Parse(error) => error.in_file(name),
            Self::TooLarge(message) => ReadError::new(name, None, ReadErrorKind::TooLarge, message),
            Self::Filtration { line, error } => {
                let kind = match &error {
                    Error::Limit(_) | Error::WouldNotFit { .. } => ReadErrorKind::TooLarge,
                    Error::Stopped(why) => ReadErrorKind::Stopped(why.clone()),
                    _ => ReadErrorKind::Invalid,
                };
                ReadError::new(name, line, kind, error.to_string())
            }
        }
    }
}
