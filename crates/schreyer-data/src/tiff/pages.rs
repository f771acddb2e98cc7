//! The pages of a TIFF file, and the numbers in them.

use std::io;

use half::f16;
use tiff_reader::{ByteOrder, Ifd, RasterLayout, TiffFile};

use super::decode_error;
use crate::phrases::counted;

const NEW_SUBFILE_TYPE: u16 = 254;
const SUBFILE_TYPE: u16 = 255;
const IMAGE_DEPTH: u16 = 32997;
const MAX_VALUES: usize = 1 << 27;

/// The pages at full resolution. There is at least one, and all have the same size and samples.
pub(super) struct Pages<'a> {
    file: &'a TiffFile,
    pages: Vec<&'a Ifd>,
    /// The layout of the first page.
    pub(super) layout: RasterLayout,
}

fn number(page: &Ifd, tag: u16) -> Option<u64> {
    page.tag(tag)?.value.as_u64()
}

/// Whether a page is a smaller copy of another, or a transparency mask.
fn is_auxiliary(page: &Ifd) -> bool {
    const REDUCED_OR_MASK: u64 = 0b101;
    number(page, NEW_SUBFILE_TYPE).is_some_and(|bits| bits & REDUCED_OR_MASK != 0)
        || number(page, SUBFILE_TYPE) == Some(2)
}

impl<'a> Pages<'a> {
    pub(super) fn of(file: &'a TiffFile, notes: &mut Vec<String>) -> io::Result<Self> {
        let (auxiliary, pages): (Vec<&Ifd>, Vec<&Ifd>) =
            file.ifds().iter().partition(|page| is_auxiliary(page));
        let first =
            pages.first().ok_or_else(|| decode_error("it has no page at full resolution"))?;
        let layout = first.raster_layout().map_err(decode_error)?;
        let size = |page: &Ifd| (page.height(), page.width(), page.samples_per_pixel());
        for (index, page) in (1..).zip(&pages) {
            if size(page) != size(first) {
                return Err(decode_error(format!(
                    "page {index} differs from the first in size or channels"
                )));
            } else if number(page, IMAGE_DEPTH).is_some_and(|depth| depth > 1) {
                return Err(decode_error(
                    "it holds a volume in one page, by the tag ImageDepth; save a page for each slice",
                ));
            }
        }
        if !auxiliary.is_empty() {
            let count = counted(auxiliary.len(), "page");
            notes.push(format!("left out as a mask or a lower resolution: {count}"));
        }
        Ok(Self { file, pages, layout })
    }

    pub(super) fn first(&self) -> &'a Ifd {
        self.pages[0]
    }

    pub(super) fn count(&self) -> usize {
        self.pages.len()
    }

    /// The samples of each pixel in turn, page after page. The file states that there are `count`.
    pub(super) fn values(&self, count: usize) -> io::Result<Vec<f64>> {
        if count > MAX_VALUES {
            return Err(decode_error("an image has at most 2^27 values"));
        }
        let mut values = Vec::new();
        let RasterLayout { width, height, samples_per_pixel, .. } = self.layout;
        if self.count() == 1 && count > width * height * samples_per_pixel {
            let is_big_endian = self.file.byte_order() == ByteOrder::BigEndian;
            append(&mut values, self.contiguous_bytes(count)?, &self.layout, is_big_endian)?;
        } else {
            for page in &self.pages {
                let bytes = self.file.read_image_bytes_from_ifd(page).map_err(decode_error)?;
                let layout = page.raster_layout().map_err(decode_error)?;
                append(&mut values, &bytes, &layout, cfg!(target_endian = "big"))?;
            }
        }
        if values.len() != count {
            return Err(decode_error("it does not have one value for each pixel and channel"));
        }
        Ok(values)
    }

    /// ImageJ and tifffile may describe only the first page of a volume, and store the others
    /// directly after it.
    fn contiguous_bytes(&self, count: usize) -> io::Result<&'a [u8]> {
        let layout = &self.layout;
        let is_plain = self.first().compression() == 1
            && !layout.is_bit_packed()
            && (layout.planar_configuration == 1 || layout.samples_per_pixel == 1);
        let start = self.first().strip_offsets().and_then(|starts| starts.first().copied());
        let bytes = start.filter(|_| is_plain).and_then(|start| {
            let rest = self.file.raw_bytes()?.get(usize::try_from(start).ok()?..)?;
            rest.get(..count * layout.bytes_per_sample)
        });
        bytes.ok_or_else(|| decode_error("its description states more slices than it holds"))
    }
}

/// Appends the samples in `bytes`. A sample of a few bits has been widened to whole bytes.
fn append(
    values: &mut Vec<f64>,
    bytes: &[u8],
    layout: &RasterLayout,
    is_big_endian: bool,
) -> io::Result<()> {
    const UNSIGNED: u16 = 1;
    const SIGNED: u16 = 2;
    const FLOAT: u16 = 3;
    let size = layout.bytes_per_sample;
    let spare_bits = 64 - 8 * size.min(8) as u32;
    let push_byte = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
    let words = bytes.chunks_exact(size).map(|sample| {
        if is_big_endian {
            sample.iter().fold(0, push_byte)
        } else {
            sample.iter().rev().fold(0, push_byte)
        }
    });
    match (layout.sample_format, size) {
        (UNSIGNED, ..=8) => values.extend(words.map(|word| word as f64)),
        (SIGNED, ..=8) => {
            values.extend(words.map(|word| ((word << spare_bits) as i64 >> spare_bits) as f64));
        }
        (FLOAT, 2) => values.extend(words.map(|word| f16::from_bits(word as u16).to_f64())),
        (FLOAT, 4) => values.extend(words.map(|word| f64::from(f32::from_bits(word as u32)))),
        (FLOAT, 8) => values.extend(words.map(f64::from_bits)),
        _ => return Err(decode_error(format!("its values have {} bits", layout.bits_per_sample))),
    }
    Ok(())
}
