#![doc = include_str!("../README.md")]

mod coefficients;
mod detect;
mod error;
mod gzip;
mod json;
mod number;
mod signatures;
mod source;
mod text;
mod words;

pub use coefficients::Coefficients;
pub use detect::InputFormat;
pub use error::{ReadError, ReadErrorKind};
pub use json::{Contents as JsonContents, contents as json_contents};
pub use source::Source;

/// What the readers in the other Schreyer crates are built from. It is not a stable interface.
#[doc(hidden)]
pub mod parsing {
    pub use crate::coefficients::{KNOWN, LARGE_MODULUS, integer_power};
    pub use crate::error::quoted;

    pub mod json {
        pub use crate::json::*;
    }
    pub mod number {
        pub use crate::number::*;
    }
    pub mod signatures {
        pub use crate::signatures::*;
    }
    pub mod words {
        pub use crate::words::*;
    }
}
