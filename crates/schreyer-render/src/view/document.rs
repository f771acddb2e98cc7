//! The data of a page. `script/document.js` describes the same layout for the script.

use std::io::{self, Write};

use schreyer_filtrations::PointCloud;
use schreyer_invariants::signed::SignedBar;
use schreyer_persistence::Grid;
use schreyer_poly::BettiTable;
use serde::Serialize;

use super::cycles::{CycleStore, Cycles};
use super::html::write_page;

/// Modules over one field and with the same axes, such as the homology in several degrees.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Document {
    version: u32,
    title: String,
    characteristic: String,
    labels: Vec<String>,
    reversed: Vec<bool>,
    modules: Vec<Sheet>,
    cloud: Option<Cloud>,
}

impl Document {
    /// An empty document, with a label for each axis.
    pub fn new(title: &str, characteristic: u64, labels: Vec<String>) -> Self {
        Self {
            version: 1,
            title: title.into(),
            characteristic: characteristic.to_string(),
            reversed: vec![false; labels.len()],
            labels,
            modules: Vec::new(),
            cloud: None,
        }
    }

    /// Says which axes are reversed. The label of such an axis is its name after a `-`.
    pub fn set_reversed(&mut self, reversed: &[bool]) {
        self.reversed.iter_mut().zip(reversed).for_each(|(own, given)| *own = *given);
    }

    /// Adds a module. A page needs at least one.
    pub fn push(&mut self, sheet: Sheet) {
        self.modules.push(sheet);
    }

    /// Shows every `step`-th of some points in the plane or in space. Given their `complex`, the page
    /// can pull loops tight.
    pub fn set_points(
        &mut self,
        cloud: &PointCloud<'_>,
        step: usize,
        complex: Option<PointComplex>,
    ) {
        let sample = |values: &[f64], step| values.iter().step_by(step).copied().collect();
        let on_axis = |axis: usize| {
            sample(cloud.coordinates.get(axis..).unwrap_or_default(), step * cloud.dimension)
        };
        let functions = cloud.functions.iter().map(|&(axis, values)| (axis, sample(values, step)));
        self.cloud = Some(Cloud {
            coordinates: (0..cloud.dimension).map(on_axis).collect(),
            total: cloud.coordinates.len() / cloud.dimension,
            functions: functions.collect(),
            scale_axis: cloud.scale_axis,
            largest_scale: cloud.largest_scale,
            radius: cloud.radius,
            metric: cloud.metric.to_string(),
            complex,
            density: cloud.density.map(|density| Density {
                ks: density.ks.to_vec(),
                greatest: density.max_k,
                reach: density.reach.min(f64::MAX),
                itself: density.counts_itself.into(),
            }),
        });
    }

    /// Writes the page.
    pub fn write_html(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut needed = self.clone();
        needed.modules.iter_mut().for_each(|sheet| sheet.cycles.edges.clear());
        write_page(out, &serde_json::to_string(&needed)?)
    }

    /// Writes only the data of the page, as JSON.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", serde_json::to_string(self)?)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Cloud {
    coordinates: Vec<Vec<f64>>,
    /// The number of points before sampling.
    total: usize,
    functions: Vec<(usize, Vec<f64>)>,
    scale_axis: usize,
    largest_scale: f64,
    radius: f64,
    metric: String,
    density: Option<Density>,
    complex: Option<PointComplex>,
}

/// A complex on the points that have entered, which has the homology of the filtration at each grade.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum PointComplex {
    /// Points span a simplex if each two of their balls meet.
    Rips,
    /// Points span a simplex if all their balls meet.
    Cech,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct Density {
    ks: Vec<usize>,
    greatest: Option<usize>,
    reach: f64,
    itself: u8,
}

/// What is known of a summand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It is an interval.
    Interval,
    /// It is indecomposable, and no interval.
    Other,
    /// It is not proved to be indecomposable.
    Unproved,
}

/// A minimal presentation of a module, or of one summand.
pub struct Block<'a> {
    /// The real grade of each generator.
    pub generators: Vec<Vec<f64>>,
    /// The real grade of each relation.
    pub relations: Vec<Vec<f64>>,
    /// Each entry after its row and its column, by column.
    pub entries: Vec<(usize, usize, &'a str)>,
    /// The Betti numbers, and the grid that their degrees are on.
    pub betti: (&'a BettiTable, &'a Grid),
    /// `None` if the block is the whole module, and is not decomposed.
    pub kind: Option<Kind>,
}

/// One module of a page. Grades are kept axis by axis, as positions on its grid.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Sheet {
    name: String,
    /// The shell command that prints this module's barcode, once `--line` is appended.
    pub command: Option<String>,
    /// The same for the exact bars with their cycles.
    #[serde(rename = "cycleCommand")]
    pub cycle_command: Option<String>,
    /// Warnings for the reader, such as what was left out.
    pub notes: Vec<String>,
    /// The number of bins on each axis, if the module was binned to fit the page.
    pub bins: Option<usize>,
    axes: Vec<Vec<f64>>,
    #[serde(rename = "exactAxes")]
    exact_axes: Option<Vec<Vec<f64>>>,
    generators: Vec<Vec<usize>>,
    relations: Vec<Vec<usize>>,
    lengths: Vec<usize>,
    rows: Vec<usize>,
    values: Option<Vec<String>>,
    syzygies: Syzygies,
    summands: Option<Vec<[usize; 4]>>,
    signed: Option<SignedBars>,
    #[serde(flatten)]
    cycles: Cycles,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct Syzygies {
    grades: Vec<Vec<usize>>,
    indices: Vec<usize>,
    counts: Vec<u64>,
}

/// JSON has `null` for infinity.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct SignedBars {
    from: Vec<Vec<f64>>,
    to: Vec<Vec<f64>>,
    counts: Vec<i64>,
}

impl Sheet {
    /// The zero module. `grid` must have every value of the blocks that will be added.
    pub fn new(name: &str, grid: &Grid) -> Self {
        let none = vec![Vec::new(); grid.parameters()];
        Self {
            name: name.into(),
            command: None,
            cycle_command: None,
            notes: Vec::new(),
            bins: None,
            axes: (0..grid.parameters()).map(|axis| grid.axis(axis).to_vec()).collect(),
            exact_axes: None,
            generators: none.clone(),
            relations: none.clone(),
            lengths: Vec::new(),
            rows: Vec::new(),
            values: None,
            syzygies: Syzygies { grades: none, indices: Vec::new(), counts: Vec::new() },
            summands: None,
            signed: None,
            cycles: Cycles::default(),
        }
    }

    /// Adds a direct summand.
    pub fn push(&mut self, block: &Block<'_>) {
        let first_row = self.generators[0].len();
        let first_column = self.lengths.len();
        let first_syzygy = self.syzygies.indices.len();
        block.generators.iter().for_each(|grade| place(grade, &self.axes, &mut self.generators));
        block.relations.iter().for_each(|grade| place(grade, &self.axes, &mut self.relations));

        self.lengths.resize(first_column + block.relations.len(), 0);
        for &(row, column, value) in &block.entries {
            if value != "1" || self.values.is_some() {
                let values = self.values.get_or_insert_with(|| vec!["1".into(); self.rows.len()]);
                values.push(value.into());
            }
            self.rows.push(first_row + row);
            self.lengths[first_column + column] += 1;
        }

        let (table, grid) = block.betti;
        for number in table.iter().filter(|number| number.index > 1) {
            let grade: Vec<f64> = grid.values(number.degree).collect();
            place(&grade, &self.axes, &mut self.syzygies.grades);
            self.syzygies.indices.push(number.index);
            self.syzygies.counts.push(number.count);
        }
        if let Some(kind) = block.kind {
            let syzygies = self.syzygies.indices.len() - first_syzygy;
            let sizes = [block.generators.len(), block.relations.len(), syzygies, kind as usize];
            self.summands.get_or_insert_default().push(sizes);
        }
    }

    /// For a binned module, records the last value of the exact module's grid in each bin.
    pub fn set_exact_grid(&mut self, grid: &Grid) {
        let on_axis = |(axis, edges): (usize, &Vec<f64>)| {
            let exact = grid.axis(axis);
            let last = |edge: &f64| exact[exact.partition_point(|value| value <= edge).max(1) - 1];
            edges.iter().map(last).collect()
        };
        self.exact_axes = Some(self.axes.iter().enumerate().map(on_axis).collect());
    }

    /// Shows these rectangles.
    pub fn set_signed_bars(&mut self, bars: &[SignedBar]) {
        let by_axis = |end: fn(&SignedBar) -> &[f64]| {
            let on_axis = |axis: usize| bars.iter().map(|bar| end(bar)[axis]).collect();
            (0..self.axes.len()).map(on_axis).collect()
        };
        let from = by_axis(|bar| &bar.from);
        let to = by_axis(|bar| &bar.to);
        self.signed = Some(SignedBars { from, to, counts: bars.iter().map(|b| b.count).collect() });
    }

    /// Gives the generators their cycles. They are numbered in the order in which they were added.
    pub fn set_cycles(&mut self, store: CycleStore) {
        self.cycles = store.written;
    }
}

fn place(grade: &[f64], axes: &[Vec<f64>], lists: &mut [Vec<usize>]) {
    for ((value, axis), list) in grade.iter().zip(axes).zip(lists) {
        list.push(axis.partition_point(|own| own < value));
    }
}
