//! A picture of a persistence module: its Hilbert function, and its Betti numbers.

use schreyer_invariants::window::Extent;
use schreyer_persistence::Grid;
use schreyer_poly::BettiTable;

use super::axes::Axis;
use super::dots::{INDICES, Number, readable, shows_index};
use super::error::PlotError;
use super::layout::{LARGE, SMALL};
use super::options::{Layer, PlotOptions};
use super::panel::{Panel, Shading};
use super::picture::{Anchor, Picture};
use super::shading::LEGEND_LINE;

const LAYERS: [Layer; 5] =
    [Layer::Shading, Layer::Dots, Layer::Generators, Layer::Relations, Layer::Syzygies];
/// The side of a square of one shade, in pixels.
const CELL: i32 = 2;
const MAX_SLICES: usize = 6;

impl Picture {
    /// [`of_module_with`](Self::of_module_with) the default options. `None` unless there are two or
    /// three parameters.
    ///
    /// # Panics
    /// If the degrees of the table are not on the grid.
    pub fn of_module(
        table: &BettiTable,
        grid: &Grid,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        Self::of_module_with(table, grid, &PlotOptions::new(title, labels)).ok()
    }

    /// The Hilbert function of a module with two or three parameters as shading, with its Betti
    /// numbers as dots. If there are too many dots to read, only the least crowded are drawn. Three
    /// parameters give up to six slices along the last axis, each with the dots since the one before.
    ///
    /// # Panics
    /// If the degrees of the table are not on the grid.
    pub fn of_module_with(
        table: &BettiTable,
        grid: &Grid,
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        let parameters = grid.parameters();
        if !(2..=3).contains(&parameters) {
            return Err(PlotError::new(
                "a picture of a module shows two or three parameters; a barcode along a line can be drawn for any number",
            ));
        }
        options.check_layers("a module", &LAYERS)?;
        let side = if parameters == 2 { LARGE } else { SMALL };
        let extent = Extent::of_tables(&options.window, parameters, [(table, grid)])?;
        let axes = Axis::pair(&extent, options, &|axis| grid.axis(axis).to_vec())?;
        let numbers = real_numbers(table, grid);
        let depth = extent.ranges().get(2).copied().unwrap_or([0.0; 2]);
        let is_shown = |number: &&Number| {
            shows_index(options, number.index)
                && (0..2).all(|axis| axes[axis].contains(number.grade[axis]))
                && (depth[0]..=depth[1]).contains(&number.grade[2])
        };
        let shown: Vec<_> = numbers.iter().filter(is_shown).collect();

        let mut panels = Vec::new();
        let mut previous = f64::NEG_INFINITY;
        for level in slices(&numbers, depth) {
            let caption =
                (parameters == 3).then(|| format!("{:.28} = {}", options.label(2), level as f32));
            let mut panel = Panel::new(axes.clone(), caption.unwrap_or_default());
            if options.shows(Layer::Shading) && level <= options.limit(2) {
                let edges = [0, 1].map(|axis| cell_edges(&axes[axis], options.limit(axis), side));
                panel.shading = hilbert_function(&numbers, level, edges);
            }
            let is_new = |n: &&Number| previous < n.grade[2] && n.grade[2] <= level;
            panel.dots =
                readable(&Vec::from_iter(shown.iter().copied().filter(is_new)), &axes, side);
            panels.push(panel);
            previous = level;
        }
        let highest = panels.iter().flat_map(|panel| &panel.shading).map(|own| own.highest);
        let highest = highest.fold(0.0, f64::max);
        panels
            .iter_mut()
            .flat_map(|panel| &mut panel.shading)
            .for_each(|own| own.highest = highest);
        let drawn: usize =
            panels.iter().flat_map(|panel| &panel.dots).map(|d| d.points.len()).sum();

        let mut picture = Self::of_panels(panels, side, &options.title);
        picture.module_legend(options, parameters, highest);
        picture.note_outliers(&extent, &|axis| options.label(axis));
        if drawn < shown.len() {
            let count = shown.len();
            picture.note(format!(
                "{drawn} of {count} dots are drawn; the others are too crowded to read"
            ));
        }
        picture.note_largest_scale(options);
        Ok(picture)
    }

    fn module_legend(&mut self, options: &PlotOptions, parameters: usize, highest: f64) {
        let has_shading = options.shows(Layer::Shading);
        let mut top =
            if has_shading { self.shading_legend("dimension", highest as i64) } else { 62 };
        let left = self.legend_left();
        for index in (0..=parameters).filter(|&index| shows_index(options, index)) {
            let (name, _, colour) = INDICES[index];
            self.dots(vec![[left + 8, top]], 4.0, colour);
            self.text(name, [left + 24, top], Anchor::Start);
            top += LEGEND_LINE;
        }
    }
}

fn real_numbers(table: &BettiTable, grid: &Grid) -> Vec<Number> {
    let real = |number: schreyer_poly::BettiNumber<'_>| {
        let mut values = grid.values(number.degree);
        let grade = std::array::from_fn(|_| values.next().unwrap_or(0.0));
        Number { index: number.index, grade, count: number.count as i64 }
    };
    table.iter().map(real).collect()
}

/// Some of the values that the third coordinate takes in a range, evenly spread and with the last
/// among them. If it takes none, the module is constant there, and the start of the range serves.
fn slices(numbers: &[Number], [low, high]: [f64; 2]) -> Vec<f64> {
    let values = numbers.iter().map(|number| number.grade[2]);
    let mut all: Vec<_> = values.filter(|value| (low..=high).contains(value)).collect();
    all.sort_unstable_by(f64::total_cmp);
    all.dedup();
    match all.len().min(MAX_SLICES) {
        0 => vec![low],
        count => (1..=count).map(|i| all[(i * all.len()).div_ceil(count) - 1]).collect(),
    }
}

/// The edges of cells of equal width in the picture, from the start of an axis up to `limit`.
fn cell_edges(axis: &Axis, limit: f64, side: i32) -> Vec<f64> {
    let end = axis.share(limit);
    let cells = (end * f64::from(side / CELL)).round() as u32;
    let inner = (0..cells).map(|edge| axis.value(end * f64::from(edge) / f64::from(cells)));
    inner.chain([axis.clamp(limit)]).collect()
}

/// The dimension at the centre of each cell, with the third coordinate at `level`. It is the sum of
/// the signed Betti numbers at or below that grade. `None` if there are no cells.
fn hilbert_function(numbers: &[Number], level: f64, edges: [Vec<f64>; 2]) -> Option<Shading> {
    let centres =
        edges.each_ref().map(|own| Vec::from_iter(own.windows(2).map(|e| e[0].midpoint(e[1]))));
    let [columns, rows] = centres.each_ref().map(Vec::len);
    let mut values = vec![0.0; columns * rows];
    if values.is_empty() {
        return None;
    }
    for number in numbers.iter().filter(|number| number.grade[2] <= level) {
        let [x, y] =
            [0, 1].map(|axis| centres[axis].partition_point(|&at| at < number.grade[axis]));
        if x < columns && y < rows {
            values[y * columns + x] +=
                number.count as f64 * if number.index % 2 == 0 { 1.0 } else { -1.0 };
        }
    }
    let mut below = vec![0.0; columns];
    for row in values.chunks_mut(columns) {
        let mut in_row = 0.0;
        for (value, below) in row.iter_mut().zip(&mut below) {
            in_row += *value;
            *below += in_row;
            *value = *below;
        }
    }
    let highest = values.iter().copied().fold(0.0, f64::max);
    Some(Shading { name: "dimension", edges, values, highest, has_counts: true })
}
