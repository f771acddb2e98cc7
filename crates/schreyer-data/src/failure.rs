//! Errors in raw data, before the name of the file is attached.

use schreyer_filtrations::Error;
use schreyer_source::{ReadError, ReadErrorKind};

/// A line number, or 0 for none, and a message.
pub(crate) type Fault = (u64, String);

pub(crate) enum Failure {
    Fault(Fault),
    Filtration(u64, Error),
    TooLarge(String),
    InFile(ReadError),
}

/// Fails at a line, or at 0 for none.
pub(crate) fn fault<T>(line: u64, cause: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Fault((line, cause.into())))
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Filtration(0, error)
    }
}

impl Failure {
    pub(crate) fn in_file(self, name: &str) -> ReadError {
        let (line, kind, cause) = match self {
            Self::InFile(error) => return error,
            Self::Fault((line, cause)) => (line, ReadErrorKind::Invalid, cause),
            Self::TooLarge(cause) => (0, ReadErrorKind::TooLarge, cause),
            Self::Filtration(line, error) => {
                let kind = match &error {
                    Error::Limit(_) | Error::WouldNotFit { .. } => ReadErrorKind::TooLarge,
                    Error::Stopped(why) => ReadErrorKind::Stopped(why.clone()),
                    _ => ReadErrorKind::Invalid,
                };
                (line, kind, error.to_string())
            }
        };
        ReadError::new(name, (line > 0).then_some(line), kind, cause)
    }
}
