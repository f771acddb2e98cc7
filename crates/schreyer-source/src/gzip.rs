//! Decompressing gzip, with a limit on the size of the output.

use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

pub(crate) const MAGIC: [u8; 2] = [0x1f, 0x8b];
/// Text compresses to a twentieth at best, and a run of one byte to a thousandth.
const MAX_COMPRESSION_RATIO: u64 = 100;
const ALLOWANCE: u64 = 64 << 20;

pub(crate) struct Decompressor<R> {
    /// The limit of the inner reader counts down the compressed bytes.
    decoder: MultiGzDecoder<io::Take<R>>,
    unpacked: u64,
}

impl<R: Read> Decompressor<R> {
    pub(crate) fn new(packed: R) -> Self {
        Self { decoder: MultiGzDecoder::new(packed.take(u64::MAX)), unpacked: 0 }
    }
}

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let packed = u64::MAX - self.decoder.get_ref().limit();
        if self.unpacked > ALLOWANCE + MAX_COMPRESSION_RATIO * packed {
            let cause = "gzip may unpack to at most 64 MiB plus 100 times the compressed size: decompress this file first";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
        self.decoder.read(buffer).inspect(|&count| self.unpacked += count as u64)
    }
}
