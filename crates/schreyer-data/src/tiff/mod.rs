//! TIFF images and volumes: the stored values, in the shape that the file states.

mod axes;
mod ome;
mod pages;

use std::io;

use tiff_reader::{ColorModel, ExtraSample, OpenOptions, TiffFile};

use self::axes::Axis;
use self::pages::Pages;
use crate::array::Array;
use crate::phrases::counted;

const IMAGE_DESCRIPTION: u16 = 270;
const GDAL_NO_DATA: u16 = 42113;

/// The axes of space and time in the order of the file, and then one axis for all channels.
pub(crate) fn read(bytes: &[u8]) -> io::Result<Array> {
    let mut options = OpenOptions { block_cache_bytes: 0, ..OpenOptions::default() };
    options.parse_budgets.max_ifds = 1 << 20;
    let file = TiffFile::from_bytes_with_options(bytes.to_vec(), options).map_err(decode_error)?;
    let mut notes = Vec::new();
    let pages = Pages::of(&file, &mut notes)?;
    let text = |code| pages.first().tag(code).and_then(|tag| tag.value.as_str());

    let description = text(IMAGE_DESCRIPTION).unwrap_or_default();
    let axes =
        axes::of(description, &pages.layout, pages.count(), &mut notes).map_err(decode_error)?;
    let stored = pages.values(axes.iter().map(|axis| axis.length).product())?;

    let (channel_axes, space_axes): (Vec<Axis>, Vec<Axis>) =
        axes.into_iter().partition(|axis| axis.is_channel);
    let mut channels = offsets(&channel_axes);
    if channel_axes.iter().any(|axis| axis.stride == 1) {
        let is_alpha = alpha_samples(&pages)?;
        if is_alpha.contains(&true) {
            channels.retain(|offset| !is_alpha[offset % is_alpha.len()]);
            notes.push("the alpha channel is left out".into());
        }
    }
    let pixels = offsets(&space_axes).into_iter();
    let values: Vec<f64> = pixels
        .flat_map(|pixel| channels.iter().map(move |c| pixel + c))
        .map(|i| stored[i])
        .collect();

    if let Ok(ColorModel::Palette { .. }) = pages.first().color_model() {
        notes.push("the image has a palette: its indices are read, and not their colours".into());
    }
    if let Some(no_data) = text(GDAL_NO_DATA).and_then(|text| text.trim().parse::<f64>().ok()) {
        let count = values.iter().filter(|&&value| value as f32 == no_data as f32).count();
        if count > 0 {
            let count = counted(count, "value");
            notes.push(format!("the no-data value {no_data} is read as a number, in {count}"));
        }
    }

    let mut shape: Vec<usize> = space_axes.iter().map(|axis| axis.length).collect();
    while shape.len() < 2 {
        shape.insert(0, 1);
    }
    shape.push(channels.len());
    Ok(Array::new(shape, values).with_notes(notes))
}

fn decode_error(cause: impl std::fmt::Display) -> io::Error {
    io::Error::other(format!("this TIFF file cannot be read: {cause}"))
}

/// Where each entry of the box with these axes is stored. The last axis runs fastest.
fn offsets(axes: &[Axis]) -> Vec<usize> {
    axes.iter().fold(vec![0], |starts, &Axis { length, stride, .. }| {
        let along = |start: usize| (0..length).map(move |step| start + step * stride);
        starts.into_iter().flat_map(along).collect()
    })
}

/// For each sample of a pixel, whether it holds transparency.
fn alpha_samples(pages: &Pages<'_>) -> io::Result<Vec<bool>> {
    let mut is_alpha = vec![false; pages.layout.samples_per_pixel];
    let extra = pages.first().extra_samples().map_err(decode_error)?;
    // The extra samples come last, and the first sample is never one of them.
    for (flag, kind) in is_alpha[1..].iter_mut().rev().zip(extra.iter().rev()) {
        *flag = matches!(kind, ExtraSample::AssociatedAlpha | ExtraSample::UnassociatedAlpha);
    }
    Ok(is_alpha)
}
