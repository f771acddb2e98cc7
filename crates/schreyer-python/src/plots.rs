//! The options of a plot, and its shapes, in the form in which they cross between Python and Rust.

use pyo3::prelude::*;
use schreyer::formats::plot::{Panel, PlotError};
use schreyer::{Error, Format, Picture, PlotOptions, Window};

use crate::arrays::{Flat, Integers, Reals};

/// No corners for the default window, an empty list for all grades, or the two corners of a box.
pub(crate) type Corners = Option<Vec<Vec<f64>>>;

pub(crate) fn window(corners: Corners) -> Window {
    match corners.map(<[Vec<f64>; 2]>::try_from) {
        None => Window::default(),
        Some(Ok([from, to])) => Window::Between(from, to),
        Some(Err(_)) => Window::All,
    }
}

/// The attributes of `_plot.options.Style`.
#[derive(FromPyObject)]
pub(crate) struct Style {
    title: String,
    labels: Vec<String>,
    window: Corners,
    logarithmic: [bool; 2],
    hidden: Vec<String>,
    largest_scale: Option<(usize, f64)>,
}

impl Style {
    pub(crate) fn options(self) -> Result<PlotOptions, Error> {
        let hidden: Result<_, PlotError> = self.hidden.iter().map(|name| name.parse()).collect();
        Ok(PlotOptions::new(&self.title, &self.labels)
            .with_window(window(self.window))
            .with_logarithmic(self.logarithmic)
            .with_hidden(hidden.map_err(|error| Error::Unsupported(error.to_string()))?)
            .with_largest_scale(self.largest_scale))
    }
}

/// It crosses as a dictionary.
#[derive(IntoPyObject)]
pub(crate) struct Plot {
    svg: Vec<u8>,
    png: Vec<u8>,
    title: String,
    notes: Vec<String>,
    panels: Vec<Shapes>,
}

/// A panel, which crosses as a dictionary. Each tuple has the fields of its Rust type, in order.
#[derive(IntoPyObject)]
struct Shapes {
    caption: String,
    axes: Vec<(Option<String>, [f64; 2], bool)>,
    shading: Option<(&'static str, [Reals; 2], Reals, f64, bool)>,
    polygons: Vec<(usize, i64, bool, Vec<Reals>, String)>,
    segments: (Reals, Integers, Vec<String>, f64),
    dots: Vec<(&'static str, Reals, Integers, f64, String)>,
    texts: Vec<([f64; 2], String)>,
}

pub(crate) fn plot(picture: &Picture) -> Result<Plot, Error> {
    let (mut svg, mut png) = (Vec::new(), Vec::new());
    picture.write(Format::Svg, &mut svg)?;
    picture.write(Format::Png, &mut png)?;
    let panels = picture.panels().iter().cloned().map(shapes).collect();
    Ok(Plot { svg, png, title: picture.title().into(), notes: picture.notes().into(), panels })
}

fn shapes(panel: Panel) -> Shapes {
    let hex = |[r, g, b]: [u8; 3]| format!("#{r:02x}{g:02x}{b:02x}");
    let flat = |points: Vec<[f64; 2]>| Flat(points.into_flattened());
    let polygons = panel.polygons.into_iter().map(|one| {
        let rings = one.rings.into_iter().map(flat).collect();
        (one.summand, one.dimension, one.is_interval, rings, hex(one.colour))
    });
    let dots = panel.dots.into_iter();
    let segments = || panel.segments.iter();
    Shapes {
        caption: panel.caption,
        axes: panel.axes.map(|axis| (axis.label, axis.range, axis.is_logarithmic)).into(),
        shading: panel.shading.map(|one| {
            (one.name, one.edges.map(Flat), Flat(one.values), one.highest, one.has_counts)
        }),
        polygons: polygons.collect(),
        segments: (
            flat(segments().flat_map(|one| one.ends).collect()),
            segments().map(|one| one.count).collect(),
            segments().map(|one| hex(one.colour)).collect(),
            panel.segment_width,
        ),
        dots: dots
            .map(|one| (one.name, flat(one.points), Flat(one.counts), one.radius, hex(one.colour)))
            .collect(),
        texts: panel.texts,
    }
}
