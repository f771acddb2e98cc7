//! What the lexers share.

use super::tree::{Leaf, Operator};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Leaf(Leaf),
    Operator(Operator),
    End,
}

/// The length of the string in double quotes that `text` starts with, if it is closed.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        match text.as_bytes().get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}
