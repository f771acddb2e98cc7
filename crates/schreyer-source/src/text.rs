//! The one place where bytes become text.

use std::borrow::Cow;

/// The text of some bytes, with each line ending in LF. Bytes that are not UTF-8 are read as
/// Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    };
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text }
}
