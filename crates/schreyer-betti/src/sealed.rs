//! Text with a checksum, so that any damage to it is noticed.

use sha2::{Digest, Sha256};

/// The SHA-256 digest, in hexadecimal.
pub(crate) fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// A line with the digest of the text, and then the text.
pub(crate) fn seal(text: &str) -> String {
    format!("{}\n{text}", digest(text.as_bytes()))
}

/// The text, if its digest is right.
pub(crate) fn open(sealed: &[u8]) -> Option<&[u8]> {
    let (line, rest) = sealed.split_at(sealed.iter().position(|&byte| byte == b'\n')?);
    (line == digest(&rest[1..]).as_bytes()).then_some(&rest[1..])
}
