//! Points and pixels, coloured by their clusters.

use std::cmp::Reverse;

use schreyer_filtrations::PointCloud;

use super::axes::{Axis, Frame};
use super::error::PlotError;
use super::layout::LARGE;
use super::panel::{Dots, Panel};
use super::picture::{Anchor, Colour, DISTINCT_COLOURS, Picture};
use super::projection::principal_components;
use super::shading::{LEGEND, LEGEND_LINE};

const NOISE_COLOUR: Colour = [0xc8; 3];
/// The noise, and then each colour by the largest cluster that has it.
const LAYER_NAMES: [&str; 1 + DISTINCT_COLOURS.len()] = [
    "noise",
    "largest",
    "2nd largest",
    "3rd largest",
    "4th largest",
    "5th largest",
    "6th largest",
    "7th largest",
    "8th largest",
    "9th largest",
];

/// The clusters from the largest on, which is the order in which they get their colours.
struct Palette {
    sizes: Vec<usize>,
    noise: usize,
    by_size: Vec<usize>,
    /// For each cluster, the index of its colour. Colours repeat if there are many clusters.
    colours: Vec<usize>,
}

impl Palette {
    fn new(labels: &[i32]) -> Result<Self, PlotError> {
        let count = labels.iter().map(|&label| i64::from(label) + 1).fold(0, i64::max) as usize;
        if count > labels.len() {
            return Err(PlotError::new("clusters must be numbered from 0"));
        }
        let mut sizes = vec![0; count];
        labels.iter().filter(|&&label| label >= 0).for_each(|&label| sizes[label as usize] += 1);
        let mut by_size: Vec<usize> = (0..count).collect();
        by_size.sort_by_key(|&cluster| Reverse(sizes[cluster]));
        let mut colours = vec![0; count];
        (0..)
            .zip(&by_size)
            .for_each(|(rank, &cluster)| colours[cluster] = rank % DISTINCT_COLOURS.len());
        Ok(Self { noise: labels.len() - sizes.iter().sum::<usize>(), sizes, by_size, colours })
    }

    /// 0 for noise, and else one more than the index of the colour.
    fn layer(&self, label: i32) -> usize {
        usize::try_from(label).map_or(0, |cluster| 1 + self.colours[cluster])
    }

    fn colour(layer: usize) -> Colour {
        layer.checked_sub(1).map_or(NOISE_COLOUR, |index| DISTINCT_COLOURS[index])
    }
}

impl Picture {
    /// Points with a label each, where a negative label is noise. In more than two dimensions, the picture
    /// shows their first two principal components. `names` may have a name for each coordinate.
    pub fn of_clustered_points(
        cloud: &PointCloud<'_>,
        labels: &[i32],
        names: &[String],
        title: &str,
    ) -> Result<Self, PlotError> {
        if cloud.dimension == 0 || cloud.coordinates.len() != labels.len() * cloud.dimension {
            return Err(PlotError::new("a picture of clusters needs coordinates for each label"));
        }
        let name =
            |axis: usize| names.get(axis).cloned().unwrap_or_else(|| format!("x{}", axis + 1));
        let (points, names): (Vec<[f64; 2]>, _) = match cloud.dimension {
            1 => (
                (0..).zip(cloud.coordinates).map(|(row, &x)| [x, row.into()]).collect(),
                [name(0), "row".into()],
            ),
            2 => (cloud.coordinates.as_chunks().0.into(), [0, 1].map(name)),
            dimension => (
                principal_components(cloud.coordinates, dimension),
                [1, 2].map(|axis| format!("principal component {axis}")),
            ),
        };
        let palette = Palette::new(labels)?;
        let radius = (90.0 / (points.len() as f64).sqrt()).clamp(1.0, 4.0).round();
        let mut panel = Panel::new(axes_around(&points, names), String::new());
        for (layer, name) in LAYER_NAMES.into_iter().enumerate() {
            let own =
                points.iter().zip(labels).filter(|(_, label)| palette.layer(**label) == layer);
            let points: Vec<[f64; 2]> = own.map(|(point, _)| *point).collect();
            let (counts, colour) = (vec![1; points.len()], Palette::colour(layer));
            panel.dots.extend((!points.is_empty()).then_some(Dots {
                name,
                points,
                counts,
                radius,
                colour,
            }));
        }
        let mut picture = Self::of_panels(vec![panel], LARGE, title);
        picture.cluster_legend(&palette);
        Ok(picture)
    }

    /// An image with a label for each pixel, row after row, where a negative label is noise.
    pub fn of_clustered_pixels(
        shape: &[usize],
        labels: &[i32],
        title: &str,
    ) -> Result<Self, PlotError> {
        let (height, width) = match *shape {
            [width] => (1, width),
            [height, width] => (height, width),
            _ => return Err(PlotError::new("the clusters of a volume cannot be drawn")),
        };
        if labels.is_empty() || height.checked_mul(width) != Some(labels.len()) {
            return Err(PlotError::new("a picture of clusters needs a label for each pixel"));
        }
        let palette = Palette::new(labels)?;
        let length = |side: usize| (LARGE as usize * side / height.max(width)).max(20);
        let (across, down) = (length(width), length(height));
        let frame =
            Frame { left: 90, bottom: 55 + down as i32, size: [across as i32, down as i32] };
        let mut layers = vec![Vec::<[i32; 4]>::new(); 1 + DISTINCT_COLOURS.len()];
        // The lines of the picture that show one row of the image are drawn together.
        let lines: Vec<(usize, usize)> = (0..down).map(|y| (y * height / down, y)).collect();
        for band in lines.chunk_by(|a, b| a.0 == b.0) {
            let (row, top) = band[0];
            let layer_at = |x: usize| (palette.layer(labels[row * width + x * width / across]), x);
            for run in Vec::from_iter((0..across).map(layer_at)).chunk_by(|a, b| a.0 == b.0) {
                let place = [90 + run[0].1, 55 + top, run.len(), band.len()];
                layers[run[0].0].push(place.map(|pixels| pixels as i32));
            }
        }
        let mut picture = Self::new(LARGE + 100 + LEGEND, (frame.bottom + 55).max(330));
        picture.set_title(title);
        for (layer, blocks) in layers.into_iter().enumerate() {
            blocks.into_iter().for_each(|place| picture.block(place, Palette::colour(layer)));
        }
        let columns = Axis::linear(Some("column".into()), [0.0, width as f64]);
        let caption = format!("{height} x {width} pixels, with row 0 at the top");
        picture.draw_frame(&Panel::new([columns, Axis::linear(None, [0.0, 1.0])], caption), frame);
        picture.cluster_legend(&palette);
        Ok(picture)
    }

    fn cluster_legend(&mut self, palette: &Palette) {
        let left = self.legend_left();
        self.text("cluster (size)", [left, 62], Anchor::Start);
        let mut largest: Vec<usize> =
            palette.by_size.iter().copied().take(DISTINCT_COLOURS.len()).collect();
        largest.sort_unstable();
        let entry = |&cluster: &usize| {
            (
                format!("{cluster} ({})", palette.sizes[cluster]),
                DISTINCT_COLOURS[palette.colours[cluster]],
            )
        };
        let noise =
            (palette.noise > 0).then(|| (format!("noise ({})", palette.noise), NOISE_COLOUR));
        for (top, (text, colour)) in
            (76..).step_by(LEGEND_LINE as usize).zip(largest.iter().map(entry).chain(noise))
        {
            self.block([left, top, 16, 16], colour);
            self.text(&text, [left + 24, top + 8], Anchor::Start);
        }
        if palette.sizes.len() > largest.len() {
            self.note(format!(
                "there are {} clusters, so colours repeat; the legend has the largest",
                palette.sizes.len()
            ));
        }
    }
}

/// Axes that hold all points, with a margin.
fn axes_around(points: &[[f64; 2]], names: [String; 2]) -> [Axis; 2] {
    [0, 1].map(|axis| {
        let values = points.iter().map(|point| point[axis]);
        let [low, high] =
            [f64::min, f64::max].map(|pick| values.clone().reduce(pick).unwrap_or(0.0));
        let margin = if high > low { (high - low) * 0.04 } else { low.abs().max(1.0) };
        Axis::linear(Some(names[axis].clone()), [low - margin, high + margin])
    })
}
