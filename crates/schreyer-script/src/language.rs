//! The two languages of scripts.

/// The system that a script is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// Macaulay2, as of version 1.24.
    Macaulay2,
    /// Singular, as of version 4.4.
    Singular,
}
