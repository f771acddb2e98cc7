//! The names of strategies and formats, which the command line and Python share.

use std::str::FromStr;

use super::{Format, Strategy};
use crate::error::Error;

fn named<T: Copy>(names: &[(&str, T)], text: &str) -> Result<T, Error> {
    names.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<_> = names.iter().map(|(name, _)| *name).collect();
        Error::Unsupported(format!("expected one of {}, found `{text:.40}`", names.join(", ")))
    })
}

/// From the name of a variant in lower case.
impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let names = [
            ("automatic", Self::Automatic),
            ("frame", Self::Frame),
            ("vertical", Self::Vertical),
            ("horizontal", Self::Horizontal),
            ("schreyer", Self::Schreyer),
            ("janet", Self::Janet),
            ("pommaret", Self::Pommaret),
            ("koszul", Self::Koszul),
            ("morse", Self::Morse),
            ("hochster", Self::Hochster),
        ];
        named(&names, text)
    }
}

/// From the name of a variant in lower case, with `m2` for Macaulay2.
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let names = [
            ("text", Self::Text),
            ("json", Self::Json),
            ("scc", Self::Scc),
            ("scc2020", Self::Scc),
            ("m2", Self::Macaulay2),
            ("flange", Self::Flange),
            ("firep", Self::Firep),
            ("svg", Self::Svg),
            ("png", Self::Png),
            ("csv", Self::Csv),
            ("html", Self::Html),
        ];
        named(&names, text)
    }
}
