//! NumPy and PNG files.

use std::io::{self, Cursor};

use half::f16;
use npyz::{DType, Endianness, NpyFile, Order, TypeChar};

use crate::array::Array;

const UNSUPPORTED_TYPE: &str =
    "the array must hold integers, booleans, or floats of 16, 32 or 64 bits";
const TRUNCATED: &str = "the file ends before its array does";
const MAX_VALUES: usize = 1 << 27;

pub(crate) fn npy(bytes: &[u8]) -> io::Result<Array> {
    // Validate the header first: npyz allocates whatever length it declares, and takes exponential
    // time on nested brackets.
    let (start, length) = match *bytes.get(6..12).unwrap_or_default() {
        [0 | 1, _, a, b, ..] => (10, u32::from_le_bytes([a, b, 0, 0])),
        [_, _, a, b, c, d] => (12, u32::from_le_bytes([a, b, c, d])),
        _ => (12, 0),
    };
    let header = bytes.get(start..).and_then(|rest| rest.get(..length as usize));
    let header = String::from_utf8_lossy(
        header.ok_or_else(|| io::Error::other("the file ends within its header"))?,
    );
    if header.matches(['{', '[', '(']).count() > 2 {
        return Err(io::Error::other(UNSUPPORTED_TYPE));
    }
    let after_key = header.split_once("shape").map_or("", |(_, rest)| rest);
    let tuple = after_key.split(')').next().unwrap_or("");
    let mut sides = tuple.split(|c: char| !c.is_ascii_digit()).filter(|side| !side.is_empty());
    let multiply = |size: usize, side: &str| size.checked_mul(side.parse::<usize>().ok()?.max(1));
    if sides.try_fold(1, multiply).is_none_or(|size| size > bytes.len()) {
        return Err(io::Error::other(TRUNCATED));
    }
    let file = NpyFile::new(bytes)?;
    let shape: Vec<usize> = file.shape().iter().map(|&side| side as usize).collect();
    let order = file.order();
    let DType::Plain(plain) = file.dtype() else { return Err(io::Error::other(UNSUPPORTED_TYPE)) };
    let is_big_endian = plain.endianness() == Endianness::Big;
    let kind = (plain.type_char(), plain.size_field());
    macro_rules! widened {
        ($type:ty) => {
            file.into_vec::<$type>()?.into_iter().map(|value| value as f64).collect()
        };
    }
    let values: Vec<f64> = match kind {
        (TypeChar::Float, 8) => file.into_vec()?,
        (TypeChar::Float, 4) => widened!(f32),
        (TypeChar::Float, 2) => {
            halves(&bytes[start + length as usize..], shape.iter().product(), is_big_endian)?
        }
        (TypeChar::Int, 8) => widened!(i64),
        (TypeChar::Int, 4) => widened!(i32),
        (TypeChar::Int, 2) => widened!(i16),
        (TypeChar::Int, 1) => widened!(i8),
        (TypeChar::Uint, 8) => widened!(u64),
        (TypeChar::Uint, 4) => widened!(u32),
        (TypeChar::Uint, 2) => widened!(u16),
        (TypeChar::Uint, 1) => widened!(u8),
        (TypeChar::Bool, _) => file.into_vec::<bool>()?.into_iter().map(f64::from).collect(),
        _ => return Err(io::Error::other(UNSUPPORTED_TYPE)),
    };
    let transposed = |index: usize| {
        let step = |(rest, offset): (usize, usize), &side: &usize| {
            (rest / side, offset * side + rest % side)
        };
        shape.iter().rev().fold((index, 0), step).1
    };
    let values = if order == Order::Fortran {
        (0..values.len()).map(|index| values[transposed(index)]).collect()
    } else {
        values
    };
    let mut array = Array::new(shape, values);
    array.is_half = kind == (TypeChar::Float, 2);
    Ok(array)
}

/// The first `count` floats of 16 bits.
fn halves(bytes: &[u8], count: usize, is_big_endian: bool) -> io::Result<Vec<f64>> {
    let words = bytes.as_chunks().0.get(..count).ok_or_else(|| io::Error::other(TRUNCATED))?;
    let decode = if is_big_endian { f16::from_be_bytes } else { f16::from_le_bytes };
    Ok(words.iter().map(|&word| decode(word).to_f64()).collect())
}

/// Rows, columns and channels. A channel for transparency is left out.
pub(crate) fn png(bytes: &[u8]) -> io::Result<Array> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info()?;
    let size = reader.output_buffer_size().filter(|&size| size <= MAX_VALUES);
    let mut pixels =
        vec![0; size.ok_or_else(|| io::Error::other("an image has at most 2^27 bytes"))?];
    let frame = reader.next_frame(&mut pixels)?;
    let samples = frame.color_type.samples();
    let width = if frame.bit_depth == png::BitDepth::Sixteen { 2 } else { 1 };
    let channels = samples - usize::from(samples % 2 == 0);
    let samples = pixels[..frame.buffer_size()]
        .chunks(samples * width)
        .flat_map(|pixel| pixel.chunks(width).take(channels));
    let values = samples
        .map(|sample| sample.iter().fold(0.0, |value, &byte| 256.0 * value + f64::from(byte)));
    Ok(Array::new(vec![frame.height as usize, frame.width as usize, channels], values.collect()))
}
