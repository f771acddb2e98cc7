//! Unpacking gzip, with a bound on what a small file may grow to.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

pub(crate) const MAGIC: [u8; 2] = [0x1f, 0x8b];
/// Text packs to a twentieth at best, and a run of one byte to a thousandth.
const MOST_GROWTH: u64 = 100;
const ALLOWANCE: u64 = 64 << 20;

pub(crate) struct Unpacker<R> {
    /// Its limit counts down the packed bytes.
    decoder: MultiGzDecoder<io::Take<R>>,
    unpacked: u64,
}

impl<R: Read> Unpacker<R> {
    pub(crate) fn new(packed: R) -> Self {
        Self { decoder: MultiGzDecoder::new(packed.take(u64::MAX)), unpacked: 0 }
    }
}

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let packed = u64::MAX - self.decoder.get_ref().limit();
        if self.unpacked > ALLOWANCE + MOST_GROWTH * packed {
            let cause = "gzip may unpack to at most 64 MiB plus 100 times the compressed size: decompress this file first";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        self.decoder.read(buffer).inspect(|&count| self.unpacked += count as u64)
    }
}
