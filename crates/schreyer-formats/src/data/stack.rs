//! TIFF images, and stacks of them.

use std::io::{self, Cursor};

use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;

use super::array::Array;

const MOST_VALUES: usize = 1 << 27;

pub(super) fn is_tiff(bytes: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|&magic| bytes.starts_with(magic))
}

/// Pages if there are several, then rows, columns and channels. A channel for transparency is left out.
pub(super) fn read(bytes: &[u8]) -> io::Result<Array> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(fault)?;
    let description = decoder.get_tag_ascii_string(Tag::ImageDescription).unwrap_or_default();
    let mut values = Vec::new();
    let shape = read_page(&mut decoder, &mut values)?;
    let mut pages = 1;
    while decoder.more_images() {
        decoder.next_image().map_err(fault)?;
        pages += 1;
        if read_page(&mut decoder, &mut values)? != shape {
            return Err(fault(format!("page {pages} differs from the first in size or channels")));
        }
    }
    let [rows, columns, samples] = shape;
    let [frames, slices, channels] = layout(&description, pages, samples)?;
    if channels > 1 {
        values = interleaved(&values, channels, rows * columns, samples);
    }
    let stacked = [frames, slices].into_iter().filter(|&side| side > 1);
    Ok(Array::new(stacked.chain([rows, columns, channels * samples]).collect(), values))
}

fn fault(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("this TIFF file cannot be read: {cause}"))
}

/// The frames, the slices and the channels that the pages stand for. ImageJ says so in a description.
fn layout(description: &str, pages: usize, samples: usize) -> io::Result<[usize; 3]> {
    if description.contains("<OME") {
        let is_one = |axis: &str| description.contains(&format!("Size{axis}=\"1\""));
        let has_channel_pages = !description.contains(&format!("SizeC=\"{samples}\""));
        if pages > 1 && (has_channel_pages || !is_one("Z") && !is_one("T")) {
            return Err(fault("its pages span several OME axes; save it as an ImageJ hyperstack"));
        }
    }
    if !description.starts_with("ImageJ=") {
        return Ok([1, pages, 1]);
    }
    let stated =
        |key: &str| description.lines().find_map(|line| line.strip_prefix(key)?.parse().ok());
    let sides = ["frames=", "slices=", "channels="].map(|key| stated(key).unwrap_or(1usize));
    match sides.iter().try_fold(1, |product: usize, &side| product.checked_mul(side)) {
        Some(product) if product == pages => Ok(sides),
        Some(1) if stated("images=").is_none_or(|images| images == pages) => Ok([1, pages, 1]),
        _ => Err(fault(format!("its description does not fit its {pages} pages"))),
    }
}

/// Joins each run of so many `planes` into one, in which a pixel has the samples of them all.
fn interleaved(values: &[f64], planes: usize, pixels: usize, samples: usize) -> Vec<f64> {
    let mut joined = Vec::with_capacity(values.len());
    for run in values.chunks(planes * pixels * samples) {
        for pixel in 0..pixels {
            for plane in run.chunks(pixels * samples) {
                joined.extend_from_slice(&plane[pixel * samples..][..samples]);
            }
        }
    }
    joined
}

/// Appends the values of the current page, and gives its rows, columns and channels.
fn read_page(
    decoder: &mut Decoder<Cursor<&[u8]>>,
    values: &mut Vec<f64>,
) -> io::Result<[usize; 3]> {
    let (columns, rows) = decoder.dimensions().map_err(fault)?;
    let colour = decoder.colortype().map_err(fault)?;
    let samples = usize::from(colour.num_samples());
    let has_alpha =
        matches!(colour, ColorType::GrayA(_) | ColorType::RGBA(_) | ColorType::CMYKA(_));
    let pixels = (rows as usize).saturating_mul(columns as usize);
    if pixels.saturating_mul(samples) > MOST_VALUES - values.len() {
        return Err(fault("an image has at most 2^27 values"));
    } else if ![8, 16, 32, 64].contains(&colour.bit_depth()) {
        return Err(fault("a value must have 8, 16, 32 or 64 bits"));
    }
    let mut decoded = DecodingResult::U8(Vec::new());
    let planes = decoder.read_image_to_buffer(&mut decoded).map_err(fault)?.planes;
    let mut page = widened(decoded);
    if page.is_empty() || page.len() != pixels * samples {
        return Err(fault("a page does not have one value for each pixel and channel"));
    } else if planes > 1 {
        page = interleaved(&page, samples, pixels, 1);
    }
    let channels = samples - usize::from(has_alpha);
    page.chunks(samples).for_each(|pixel| values.extend_from_slice(&pixel[..channels]));
    Ok([rows as usize, columns as usize, channels])
}

fn widened(decoded: DecodingResult) -> Vec<f64> {
    fn all<T: Into<f64>>(values: Vec<T>) -> Vec<f64> {
        values.into_iter().map(Into::into).collect()
    }
    match decoded {
        DecodingResult::U8(values) => all(values),
        DecodingResult::U16(values) => all(values),
        DecodingResult::U32(values) => all(values),
        DecodingResult::U64(values) => values.into_iter().map(|value| value as f64).collect(),
        DecodingResult::I8(values) => all(values),
        DecodingResult::I16(values) => all(values),
        DecodingResult::I32(values) => all(values),
        DecodingResult::I64(values) => values.into_iter().map(|value| value as f64).collect(),
        DecodingResult::F16(values) => all(values),
        DecodingResult::F32(values) => all(values),
        DecodingResult::F64(values) => values,
    }
}
