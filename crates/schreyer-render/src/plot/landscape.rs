//! A picture of a landscape on a grid.

use schreyer_invariants::landscape::Landscape;
use schreyer_invariants::window::{Extent, Window};
use schreyer_persistence::Grid;

use super::axes::Axis;
use super::error::PlotError;
use super::layout::SMALL;
use super::options::PlotOptions;
use super::panel::{Panel, Segment, Shading};
use super::picture::Picture;
use super::shading::shade_of_height;

const MAX_LEVELS: usize = 6;

impl Picture {
    /// [`of_landscape_with`](Self::of_landscape_with) the default options. `None` if there are more
    /// than two parameters, or if the landscape is not on a grid.
    pub fn of_landscape(landscape: &Landscape, labels: &[String], title: &str) -> Option<Self> {
        Self::of_landscape_with(landscape, None, &PlotOptions::new(title, labels)).ok()
    }

    /// Draws the first six levels of a landscape, each in a panel: as a graph for one parameter,
    /// and as a heat map for two. It shows the whole grid, unless the window is a given box. If the
    /// grid was made to cover an extent, pass that as `covered`, and the picture reports its outliers.
    pub fn of_landscape_with(
        landscape: &Landscape,
        covered: Option<&Extent>,
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        let grid = landscape.grid().filter(|grid| (1..=2).contains(&grid.parameters()));
        let grid = grid.ok_or_else(|| {
            PlotError::new("a landscape is drawn on a grid, in one or two parameters")
        })?;
        options.check_layers("a landscape", &[])?;
        let extent = extent_of_grid(grid, &options.window)?;
        let level = |level: usize| {
            let values = landscape.values().iter().skip(level).step_by(landscape.levels());
            (format!("level {}", level + 1), Vec::from_iter(values.copied()))
        };
        let levels = (0..landscape.levels().min(MAX_LEVELS)).map(level).collect();

        let mut picture = if grid.parameters() == 1 {
            options.check_linear_height("a landscape with one parameter")?;
            let x = Axis::of_extent(
                &extent,
                0,
                options.label(0),
                options.logarithmic[0],
                grid.axis(0),
            )?;
            Self::of_panels(
                graphs(grid.axis(0), levels, &x, options.limit(0)),
                SMALL,
                &options.title,
            )
        } else {
            let axes = Axis::pair(&extent, options, &|axis| grid.axis(axis).to_vec())?;
            let (panels, highest) = heat_maps(grid, levels, &axes, options);
            let mut picture = Self::of_panels(panels, SMALL, &options.title);
            picture.height_legend(highest);
            picture
        };
        if let Some(covered) = covered {
            picture.note_outliers(covered, &|axis| options.label(axis));
        }
        picture.note_largest_scale(options);
        Ok(picture)
    }
}

/// The caption of each level, and its values with the last axis varying fastest.
type Levels = Vec<(String, Vec<f64>)>;

fn extent_of_grid(grid: &Grid, window: &Window) -> Result<Extent, PlotError> {
    let window = if matches!(window, Window::Between(..)) { window } else { &Window::All };
    let axes = || (0..grid.parameters()).map(|axis| grid.axis(axis));
    let ends = axes().map(<[f64]>::first).chain(axes().map(<[f64]>::last));
    let corners: Vec<_> = ends.map(|end| end.copied().unwrap_or(0.0)).collect();
    Ok(Extent::of_measure(window, grid.parameters(), &corners, &[1, -1])?)
}

fn graphs(grades: &[f64], levels: Levels, x: &Axis, limit: f64) -> Vec<Panel> {
    let pieces = |values: &[f64]| {
        let mut pieces = Vec::new();
        for (at, height) in grades.windows(2).zip(values.windows(2)) {
            let ends = [at[0].max(x.range[0]), at[1].min(x.range[1]).min(limit)];
            let point =
                |t: f64| [t, height[0] + (height[1] - height[0]) * (t - at[0]) / (at[1] - at[0])];
            if ends[0] < ends[1] {
                pieces.push(Segment {
                    ends: ends.map(point),
                    count: 1,
                    colour: shade_of_height(1.0),
                });
            }
        }
        pieces
    };
    let all: Vec<_> =
        levels.into_iter().map(|(caption, values)| (caption, pieces(&values))).collect();
    let ends = all.iter().flat_map(|(_, pieces)| pieces).flat_map(|piece| piece.ends);
    let highest = ends.map(|end| end[1]).fold(0.0, f64::max).min(1e300);
    let span = if highest > 0.0 { highest } else { 1.0 };
    let y = Axis::linear(Some("value".into()), [-span / 25.0, highest + span / 10.0]);
    let panel =
        |(caption, segments)| Panel { segments, ..Panel::new([x.clone(), y.clone()], caption) };
    all.into_iter().map(panel).collect()
}

/// The panels, and the highest value in them.
fn heat_maps(
    grid: &Grid,
    levels: Levels,
    axes: &[Axis; 2],
    options: &PlotOptions,
) -> (Vec<Panel>, f64) {
    let [(columns, x), (rows, y)] =
        [0, 1].map(|axis| cells(grid.axis(axis), &axes[axis], options.limit(axis)));
    let by_rows = |values: &[f64]| -> Vec<f64> {
        let places = rows.iter().flat_map(|row| columns.iter().map(move |column| (column, row)));
        places.map(|(column, row)| values[column * grid.axis(1).len() + row]).collect()
    };
    let all: Vec<_> =
        levels.into_iter().map(|(caption, values)| (caption, by_rows(&values))).collect();
    let highest = all.iter().flat_map(|(_, values)| values).copied().fold(0.0, f64::max);
    let panel = |(caption, values): (String, Vec<f64>)| {
        let edges = [x.clone(), y.clone()];
        let shading = Shading { name: "value", edges, values, highest, has_counts: false };
        let shading = Some(shading).filter(|shading| !shading.values.is_empty());
        Panel { shading, ..Panel::new(axes.clone(), caption) }
    };
    (all.into_iter().map(panel).collect(), highest)
}

/// The indices of the values that are nearest to some part of the axis up to `limit`, and the edges
/// of those parts. A single value gets a thin cell.
fn cells(values: &[f64], axis: &Axis, limit: f64) -> (Vec<usize>, Vec<f64>) {
    let (mut indices, mut edges) = (Vec::new(), Vec::new());
    for (index, &value) in values.iter().enumerate() {
        let neighbours = [index.saturating_sub(1), (index + 1).min(values.len() - 1)];
        let mut ends = neighbours.map(|other| value.midpoint(values[other]));
        if values.len() == 1 && axis.contains(value) {
            ends[1] = axis.value(axis.share(value) + 0.01);
        }
        let [start, end] = ends.map(|end| axis.clamp(end.min(limit)));
        if start < end {
            edges.extend(edges.is_empty().then_some(start));
            edges.push(end);
            indices.push(index);
        }
    }
    (indices, edges)
}
