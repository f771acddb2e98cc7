//! One error for all layers.

use std::fmt::Display;

use schreyer_control::Stopped;
use schreyer_formats::{ReadError, ReadErrorKind};

/// Why a job failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The field does not exist.
    #[error("the field must be a prime, or 0 for the rationals: {0}")]
    Field(#[from] schreyer_rings::Error),
    /// The complex of some raw data could not be built.
    #[cfg(feature = "persistence")]
    #[error("{name}: {error}")]
    #[non_exhaustive]
    Filtration {
        /// The name of the input.
        name: String,
        /// What went wrong.
        error: schreyer_filtrations::Error,
    },
    /// The computation on a filtered complex failed.
    #[error("{name}: {error}")]
    #[non_exhaustive]
    Homology {
        /// The name of the input.
        name: String,
        /// What went wrong.
        error: schreyer_persistence::Error,
    },
    /// The computation on an ideal or a module failed.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Module {
        /// The name of the input, and the line that defines the module.
        place: String,
        /// What went wrong.
        error: schreyer_poly::Error,
        /// The message for `error`, worded in terms of the input.
        cause: String,
    },
    /// The work was stopped.
    #[error("{why}{report}")]
    #[non_exhaustive]
    Stopped {
        /// The reason.
        why: Stopped,
        /// The progress so far, as text, if a [`Watch`](crate::Watch) stopped the work.
        report: String,
    },
    /// The request does not apply to this input or result. The text says why.
    #[error("{0}")]
    Unsupported(String),
    /// The result could not be written.
    #[error(transparent)]
    Write(#[from] std::io::Error),
}

impl From<Stopped> for Error {
    fn from(why: Stopped) -> Self {
        Self::Stopped { why, report: String::new() }
    }
}

/// The category of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input or the options are wrong, or a file could not be read or written.
    Input,
    /// A limit was reached.
    Limit,
    /// The result failed its verification.
    Refuted,
    /// The job was cancelled.
    Cancelled,
}

impl Error {
    /// The category of this error.
    pub fn kind(&self) -> ErrorKind {
        #[cfg(feature = "persistence")]
        use schreyer_filtrations::Error as Data;
        use schreyer_persistence::Error as Homology;
        use schreyer_poly::Error as Algebra;
        let stopped = |why: &Stopped| {
            if *why == Stopped::Cancelled { ErrorKind::Cancelled } else { ErrorKind::Limit }
        };
        match self {
            Self::Read(error) => match error.kind() {
                ReadErrorKind::TooLarge => ErrorKind::Limit,
                ReadErrorKind::Stopped(why) => stopped(why),
                _ => ErrorKind::Input,
            },
            #[cfg(feature = "persistence")]
            Self::Filtration {
                error: Data::Limit(_) | Data::DoesNotFit { .. } | Data::WouldNotFit { .. },
                ..
            } => ErrorKind::Limit,
            #[cfg(feature = "persistence")]
            Self::Filtration { error: Data::Stopped(why), .. } => stopped(why),
            Self::Stopped { why, .. } => stopped(why),
            Self::Homology { error: Homology::TooLarge, .. } => ErrorKind::Limit,
            Self::Homology { error: Homology::Algebra(error), .. } | Self::Module { error, .. } => {
                match error {
                    Algebra::Refuted(_) => ErrorKind::Refuted,
                    Algebra::Limit(_) | Algebra::ExponentOverflow => ErrorKind::Limit,
                    Algebra::Stopped(why) => stopped(why),
                    _ => ErrorKind::Input,
                }
            }
            _ => ErrorKind::Input,
        }
    }
}

/// An error that does not yet carry the name of its input.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[cfg(feature = "persistence")]
    #[error(transparent)]
    Data(#[from] schreyer_filtrations::Error),
    #[error(transparent)]
    Homology(#[from] schreyer_persistence::Error),
    #[error(transparent)]
    Algebra(#[from] schreyer_poly::Error),
    #[error("{0}")]
    Unsupported(String),
    /// An error that needs no name.
    #[error(transparent)]
    Other(#[from] Error),
}

impl Fault {
    /// Whether this only means that an attempt has used up its [budget](schreyer_control::Control::with_work_budget).
    #[cfg(feature = "persistence")]
    pub(crate) fn is_work_limit(&self) -> bool {
        use schreyer_poly::Error::Stopped as Stop;
        matches!(
            self,
            Self::Algebra(Stop(Stopped::WorkLimit))
                | Self::Homology(schreyer_persistence::Error::Algebra(Stop(Stopped::WorkLimit)))
        )
    }

    pub(crate) fn unsupported(cause: impl Into<String>) -> Self {
        Self::Unsupported(cause.into())
    }

    pub(crate) fn needs_a_field(what: &str, ring: &dyn Display) -> Self {
        Self::Unsupported(format!("{what} needs a field, and the coefficients are {ring}"))
    }

    pub(crate) fn no_betti_numbers(ring: &dyn Display) -> Self {
        let cause = Self::needs_a_field("a table of Betti numbers", ring);
        let why = "over this ring a module may have no minimal resolution, so ask for a free resolution instead";
        Self::Unsupported(format!("{cause}: {why}"))
    }

    #[cfg(feature = "persistence")]
    pub(crate) fn no_filtration() -> Self {
        Self::unsupported("the input is a module, and has no filtration")
    }

    /// The error for a request that this build leaves out.
    #[cfg(not(all(feature = "algebra", feature = "persistence")))]
    pub(crate) fn needs_feature(what: &str, feature: &str) -> Self {
        Self::Unsupported(format!("{what} needs the feature `{feature}` of the crate `schreyer`"))
    }

    /// The error about the input with this name.
    pub(crate) fn about(self, name: &str) -> Error {
        let name = name.to_owned();
        match self {
            #[cfg(feature = "persistence")]
            Self::Data(error) => Error::Filtration { name, error },
            Self::Homology(error) => Error::Homology { name, error },
            Self::Algebra(error) => Error::Homology { name, error: error.into() },
            Self::Unsupported(cause) => Error::Unsupported(format!("{name}: {cause}")),
            Self::Other(error) => error,
        }
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        Self::Other(error.into())
    }
}

#[cfg(feature = "persistence")]
impl From<schreyer_clusters::Error> for Fault {
    fn from(error: schreyer_clusters::Error) -> Self {
        match error {
            schreyer_clusters::Error::Filtration(error) => Self::Data(error),
            schreyer_clusters::Error::Refuted(cause) => {
                schreyer_poly::Error::Refuted(cause.into()).into()
            }
            other => Self::Unsupported(other.to_string()),
        }
    }
}

impl From<schreyer_rings::Error> for Fault {
    fn from(error: schreyer_rings::Error) -> Self {
        Self::Other(error.into())
    }
}

pub(crate) fn unsupported<T>(cause: &str) -> Result<T, Error> {
    Err(Error::Unsupported(cause.into()))
}
