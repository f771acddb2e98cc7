//! The one place where bytes become text, and the one place that knows CR.

use std::borrow::Cow;

/// The text of some bytes. Those that are not UTF-8 are read as Windows-1252, in which spreadsheets
/// on Windows save tables.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::from)
}

/// Turns the line endings CRLF and CR into LF, in a stream that arrives in pieces.
#[derive(Debug, Default)]
pub(crate) struct LineEndings {
    /// Whether the last piece ended in CR, so that a leading LF completes that line ending.
    is_after_cr: bool,
}

impl LineEndings {
    /// Rewrites the next piece in place, and returns its new length.
    pub(crate) fn normalize(&mut self, piece: &mut [u8]) -> usize {
        let Some(&last) = piece.last() else { return 0 };
        let mut read = usize::from(self.is_after_cr && piece[0] == b'\n');
        let mut written = 0;
        self.is_after_cr = last == b'\r';
        while let Some(length) = memchr::memchr(b'\r', &piece[read..]) {
            piece.copy_within(read..read + length, written);
            read += length + 1;
            read += usize::from(piece.get(read) == Some(&b'\n'));
            piece[written + length] = b'\n';
            written += length + 1;
        }
        if read != written {
            piece.copy_within(read.., written);
        }
        written + piece.len() - read
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_endings_do_not_depend_on_where_the_pieces_are_cut() {
        let text = b"\r\na\r\r\nbc\n\rd\r\n\ne\r";
        for size in 1..=text.len() {
            let mut endings = LineEndings::default();
            let mut whole = Vec::new();
            for piece in text.to_vec().chunks_mut(size) {
                let length = endings.normalize(piece);
                whole.extend_from_slice(&piece[..length]);
            }
            assert_eq!(whole, b"\na\n\nbc\n\nd\n\ne\n", "in pieces of {size}");
        }
    }
}
