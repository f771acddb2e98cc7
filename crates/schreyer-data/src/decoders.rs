//! The binary formats, which other crates decode.

use std::cell::Cell;
use std::sync::Once;
use std::{io, panic};

use schreyer_source::parsing::signatures::binary::ArrayFormat;

use crate::array::Array;
use crate::{binary, ply, tiff};

type Decoder = fn(&[u8]) -> io::Result<Array>;

thread_local! {
    static IS_DECODING: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn decoder_for(format: ArrayFormat) -> Decoder {
    match format {
        ArrayFormat::Npy => binary::npy,
        ArrayFormat::Png => binary::png,
        ArrayFormat::Tiff => tiff::read,
        ArrayFormat::Ply => ply::read,
    }
}

/// Runs a decoder. If it panics on a damaged file, that becomes an error and nothing is printed.
/// Every other panic still reaches the hook that was set before.
pub(crate) fn decode(decoder: Decoder, bytes: &[u8]) -> io::Result<Array> {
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
