//! The error type.

use schreyer_control::Stopped;

/// Why no clusters could be found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The options do not fit one another. The text gives the reason.
    #[error("{0}")]
    Invalid(&'static str),
    /// The filtration could not be built or restricted, or the computation was stopped.
    #[error(transparent)]
    Filtration(#[from] schreyer_filtrations::Error),
    /// The verification found another result. The text says which.
    #[error("{0}")]
    Refuted(&'static str),
}

impl From<Stopped> for Error {
    fn from(why: Stopped) -> Self {
        Self::Filtration(why.into())
    }
}
