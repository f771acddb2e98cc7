//! Why a picture cannot be drawn.

use std::fmt;

/// The subject cannot be drawn, or not with these options. It displays the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlotError(String);

impl PlotError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self(cause.into())
    }
}

impl fmt::Display for PlotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PlotError {}

impl From<schreyer_persistence::Error> for PlotError {
    fn from(error: schreyer_persistence::Error) -> Self {
        Self(error.to_string())
    }
}
