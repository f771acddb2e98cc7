//! The axes of a TIFF file. The format itself knows only pages, rows, columns and samples; tifffile,
//! ImageJ and OME each state more in the description of the first page.

use serde::Deserialize;
use tiff_reader::RasterLayout;

use super::ome;

/// One axis of the stored values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    pub(super) length: usize,
    /// The distance between neighbours, among values that have the samples of a pixel side by side.
    pub(super) stride: usize,
    pub(super) is_channel: bool,
}

/// The letter and the length of an axis. The letters are those of tifffile: C for channels, S for the
/// samples of a pixel, Q for an axis with no name, and T, Z, Y and X for time and space.
type DeclaredAxis = (char, usize);

/// The description that tifffile writes.
#[derive(Deserialize)]
struct TifffileDescription {
    shape: Vec<usize>,
    axes: Option<String>,
}

/// The axes that are longer than 1, from the slowest to the fastest.
pub(super) fn of(
    description: &str,
    layout: &RasterLayout,
    pages: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Axis>, String> {
    let samples = layout.samples_per_pixel;
    let with_page_axes = |outer: &[DeclaredAxis]| {
        [outer, &[('Y', layout.height), ('X', layout.width), ('S', samples)]].concat()
    };
    let mut declared = if let Ok(shaped) = serde_json::from_str::<TifffileDescription>(description)
    {
        shaped.declared()?
    } else if description.starts_with("ImageJ=") {
        with_page_axes(&hyperstack(description))
    } else if description.contains("<OME") && pages > 1 {
        with_page_axes(&ome::axes(description, samples, pages)?)
    } else {
        with_page_axes(&[])
    };
    declared.retain(|&(_, length)| length != 1);

    let shape_mismatch = || format!("the shape in its description does not fit its {pages} pages");
    let page_size = product([layout.height, layout.width, samples]).ok_or_else(shape_mismatch)?;
    let stored = page_size.checked_mul(pages).ok_or_else(shape_mismatch)?;
    let size = product(declared.iter().map(|axis| axis.1)).ok_or_else(shape_mismatch)?;
    if size == 0 || size % page_size != 0 || (pages > 1 && stored % size != 0) {
        return Err(shape_mismatch());
    } else if stored > size {
        // The description is that of the first of several images, which become slices.
        declared.insert(0, ('Q', stored / size));
    }
    if declared.iter().filter(|axis| axis.0 == 'Q').count() > 3 + usize::from(samples > 1) {
        notes.push("the file does not name its axes, so each is taken as an axis of space".into());
    }

    let sample_axis = match samples {
        1 => None,
        _ => Some(sample_axis(&declared, layout).ok_or_else(shape_mismatch)?),
    };
    let mut axes = Vec::new();
    let mut stride = samples;
    for (index, &(letter, length)) in declared.iter().enumerate().rev() {
        if sample_axis == Some(index) {
            axes.push(Axis { length, stride: 1, is_channel: !"TZYX".contains(letter) });
        } else {
            axes.push(Axis { length, stride, is_channel: "CS".contains(letter) });
            stride *= length;
        }
    }
    axes.reverse();
    Ok(axes)
}

fn product(factors: impl IntoIterator<Item = usize>) -> Option<usize> {
    factors.into_iter().try_fold(1, usize::checked_mul)
}

/// Which axis is stored as the samples of a pixel. In a planar file, tifffile states that axis before
/// the rows and the columns.
fn sample_axis(declared: &[DeclaredAxis], layout: &RasterLayout) -> Option<usize> {
    let is_planar = layout.planar_configuration == 2;
    let after = match declared.last()? {
        (letter, _) if *letter == 'S' || !is_planar => 0,
        _ => usize::from(layout.height > 1) + usize::from(layout.width > 1),
    };
    let index = declared.len().checked_sub(after + 1)?;
    (declared[index].1 == layout.samples_per_pixel).then_some(index)
}

impl TifffileDescription {
    fn declared(self) -> Result<Vec<DeclaredAxis>, String> {
        let letters = self.axes.unwrap_or_else(|| "Q".repeat(self.shape.len())).to_uppercase();
        if letters.chars().count() != self.shape.len() {
            return Err("its description does not have one letter for each axis".into());
        }
        Ok(letters.chars().zip(self.shape).collect())
    }
}

/// The frames, slices and channels of an ImageJ file. A plain stack only counts its images.
fn hyperstack(description: &str) -> Vec<DeclaredAxis> {
    let count = |key: &str| {
        let value = description.lines().find_map(|line| line.strip_prefix(key)?.parse().ok());
        value.unwrap_or(1)
    };
    match [count("frames="), count("slices="), count("channels=")] {
        [1, 1, 1] => vec![('Z', count("images="))],
        [frames, slices, channels] => vec![('T', frames), ('Z', slices), ('C', channels)],
    }
}
