//! The binary formats, which other crates decode.

use std::cell::Cell;
use std::sync::Once;
use std::{io, panic};

use super::array::Array;
use super::{binary, ply, tiff};

type Decoder = fn(&[u8]) -> io::Result<Array>;

thread_local! {
    static IS_DECODING: Cell<bool> = const { Cell::new(false) };
}

/// The decoder for a file that says in its first bytes what it is.
pub(crate) fn decoder_for(head: &[u8]) -> Option<Decoder> {
    match head {
        _ if head.starts_with(binary::NPY) => Some(binary::npy),
        _ if head.starts_with(binary::PNG) => Some(binary::png),
        _ if tiff::is_tiff(head) => Some(tiff::read),
        _ if ply::is_ply(head) => Some(ply::read),
        _ => None,
    }
}

/// Runs a decoder. If it panics on a damaged file, that becomes an error and nothing is printed.
/// Every other panic still reaches the hook that was set before.
pub(super) fn decode(decoder: Decoder, bytes: &[u8]) -> io::Result<Array> {
    static SET_HOOK: Once = Once::new();
    SET_HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_DECODING.get() {
                previous(info);
            }
        }));
    });
    IS_DECODING.set(true);
    let result = panic::catch_unwind(|| decoder(bytes));
    IS_DECODING.set(false);
    result.unwrap_or_else(|_| {
        Err(io::Error::other("the file is damaged, or has a layout that its decoder cannot read"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_in_a_decoder_becomes_an_error() {
        let error = decode(|bytes| panic!("{} bytes", bytes.len()), b"II*").unwrap_err();
        assert!(error.to_string().contains("damaged"));
    }
}
