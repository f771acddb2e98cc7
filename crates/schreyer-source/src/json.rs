//! Detecting what a JSON file holds.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::{ReadError, ReadErrorKind, Source};

/// The version of the layout that is written.
pub const VERSION: u64 = 1;

/// What a JSON file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contents {
    /// A presentation or a resolution of a persistence module.
    Complex,
    /// A flange.
    Flange,
    /// A result over a polynomial ring.
    Polynomials,
}

/// Finds what a JSON file holds from its keys. Nothing is consumed.
pub fn contents(source: &mut Source<'_>) -> Result<Contents, ReadError> {
    let name = source.name().to_owned();
    let text = source.rest()?;
    let mentions = |key: &str| memchr::memmem::find(text, key.as_bytes()).is_some();
    if mentions("\"variables\"") || mentions("\"cogenerators\"") {
        check(&name, text)
    } else {
        Ok(Contents::Complex)
    }
}

#[derive(Deserialize)]
struct Keys {
    version: u64,
    betti: Option<IgnoredAny>,
    variables: Option<IgnoredAny>,
    cogenerators: Option<IgnoredAny>,
}

/// Parses only the keys, so that a file from a later release is reported as such.
fn check(name: &str, text: &[u8]) -> Result<Contents, ReadError> {
    let keys: Keys = parse(name, text)?;
    if keys.version > VERSION {
        Err(invalid(name, "the file was written by a later release of Schreyer"))
    } else if keys.betti.is_some() {
        Err(invalid(name, "this is a table of Betti numbers, which does not determine a module"))
    } else if keys.variables.is_some() {
        Ok(Contents::Polynomials)
    } else if keys.cogenerators.is_some() {
        Ok(Contents::Flange)
    } else {
        Ok(Contents::Complex)
    }
}

/// Parses a file that must hold what is `expected`.
pub fn document<'a, T: Deserialize<'a>>(
    name: &str,
    text: &'a [u8],
    expected: Contents,
) -> Result<T, ReadError> {
    match check(name, text)? {
        found if found == expected => parse(name, text),
        Contents::Complex => Err(invalid(name, "this is a complex, which is not read here")),
        Contents::Flange => Err(invalid(name, "this is a flange, which is not read here")),
        Contents::Polynomials => {
            Err(invalid(name, "these are polynomials, which are not read here"))
        }
    }
}

fn parse<'a, T: Deserialize<'a>>(name: &str, text: &'a [u8]) -> Result<T, ReadError> {
    serde_json::from_slice(text).map_err(|error| {
        ReadError::new(name, Some(error.line() as u64), ReadErrorKind::Invalid, error)
    })
}

fn invalid(name: &str, cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(name, Some(1), ReadErrorKind::Invalid, cause)
}

/// The ring that the keys `characteristic` and `ring` name.
pub fn coefficients(
    name: &str,
    characteristic: Option<u64>,
    ring: Option<&str>,
) -> Result<crate::Coefficients, ReadError> {
    match (characteristic, ring.and_then(|ring| ring.parse().ok())) {
        (Some(p), _) => {
            crate::Coefficients::of_characteristic(p).map_err(|cause| invalid(name, cause))
        }
        (None, ring) => ring.ok_or_else(|| invalid(name, "there is no `characteristic` or `ring`")),
    }
}
