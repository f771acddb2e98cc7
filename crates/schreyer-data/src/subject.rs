//! The result of reading raw data.

use schreyer_filtrations::{Core, Cubical, Delaunay, FilteredGraph, Filtration, Image, Rips};
use schreyer_scc as scc;

use crate::failure::{Failure, invalid};
use crate::flags::Flags;
use crate::rows::Rows;

/// What a file of raw data describes.
#[derive(Debug)]
#[non_exhaustive]
pub enum Subject {
    /// Points or distances.
    Rips(Rips),
    /// An image or a volume.
    Image(Image),
    /// A list of cells.
    Complex(Filtration),
    /// A firep, whose module is the homology in the reader's default degree.
    Firep(scc::Reader<'static>),
    /// The union of balls around points, with up to two functions.
    Delaunay(Delaunay),
    /// The core bifiltration of points.
    Core(Core),
    /// An image or a volume, as cubes.
    Cubical(Cubical),
    /// A graph with functions on it.
    Graph(FilteredGraph),
}

/// A file of raw data, with its flags applied.
#[derive(Debug)]
#[non_exhaustive]
pub struct Data {
    /// The filtration or the complex that the file describes.
    pub subject: Subject,
    /// The degree of the homology, if a flag gives it.
    pub degree: Option<usize>,
    /// A label for each axis: its name, with a `-` put in front if the axis is reversed.
    pub labels: Vec<String>,
    /// For each label, whether the axis is reversed, so that its grades are the data's values negated.
    /// The label does not tell, because a name such as `-log10p` has a `-` of its own.
    pub reversed: Vec<bool>,
    /// What was read, in one line: `read 300 points in 2 dimensions, columns x, y; function f`.
    pub summary: Option<String>,
    /// Warnings about what was left out, guessed or moved.
    pub notes: Vec<String>,
    /// For an edge list whose vertices are not numbers, the name of each row. Otherwise this is empty.
    pub names: Vec<String>,
    /// The table that the points were read from, if the flags are [for clusters](Flags::set_for_clusters).
    pub rows: Option<Rows>,
}

/// The name of an axis, and whether high values enter first on it.
#[derive(Clone)]
pub(crate) struct Label {
    pub(crate) name: String,
    pub(crate) is_reversed: bool,
}

impl Label {
    pub(crate) fn ascending(name: impl Into<String>) -> Self {
        Self { name: name.into(), is_reversed: false }
    }

    pub(crate) fn reversed(name: impl Into<String>) -> Self {
        Self { name: name.into(), is_reversed: true }
    }

    fn text(&self) -> String {
        format!("{}{}", if self.is_reversed { "-" } else { "" }, self.name)
    }
}

/// Data with no labels, and no degree of their own.
impl From<Subject> for Data {
    fn from(subject: Subject) -> Self {
        let (labels, reversed) = (Vec::new(), Vec::new());
        Self {
            subject,
            degree: None,
            labels,
            reversed,
            summary: None,
            rows: None,
            notes: Vec::new(),
            names: Vec::new(),
        }
    }
}

impl Data {
    /// Applies the flags that all kinds of data share. `labels` has the default for each axis.
    pub(crate) fn new(
        subject: Subject,
        mut labels: Vec<Label>,
        description: &str,
        flags: &Flags,
    ) -> Result<Self, Failure> {
        if flags.reversed.iter().any(|&axis| axis >= labels.len())
            || flags.bins.len() > labels.len()
        {
            return invalid(format!("there are only {} axes to reverse or to bin", labels.len()));
        }
        for (label, given) in labels.iter_mut().zip(&flags.labels) {
            if let Some(given) = given {
                let name = given.trim_start_matches("[+]").trim_start_matches("[-]").trim();
                label.name = name.into();
            }
        }
        let summary = Some(format!("read {description}"));
        let reversed = labels.iter().map(|label| label.is_reversed).collect();
        let labels = labels.iter().map(Label::text).collect();
        Ok(Self {
            subject,
            degree: flags.homology,
            labels,
            reversed,
            summary,
            rows: None,
            notes: Vec::new(),
            names: Vec::new(),
        })
    }
}
