//! What reading raw data gives.

use schreyer_filtrations::{Core, Cubical, Delaunay, Filtration, Image, Rips};

use super::failure::{Failure, fault};
use super::flags::Flags;
use crate::scc;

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
}

/// A file of raw data, with its flags applied.
#[derive(Debug)]
#[non_exhaustive]
pub struct Data {
    /// What it describes.
    pub subject: Subject,
    /// The degree of the homology, if a flag gives it.
    pub degree: Option<usize>,
    /// A label for each axis. That of a reversed axis starts with `-`.
    pub labels: Vec<String>,
    /// What was read, in one line: `read 300 points in 2 dimensions, columns x, y; function f`.
    pub summary: Option<String>,
    /// What was left out, guessed or moved.
    pub notes: Vec<String>,
}

/// Data with no labels, and no degree of their own.
impl From<Subject> for Data {
    fn from(subject: Subject) -> Self {
        Self { subject, degree: None, labels: Vec::new(), summary: None, notes: Vec::new() }
    }
}

impl Data {
    /// Applies the flags that all kinds of data share. `labels` has the default for each axis.
    pub(super) fn new(
        subject: Subject,
        mut labels: Vec<String>,
        description: &str,
        flags: &Flags,
    ) -> Result<Self, Failure> {
        if flags.reversed.iter().any(|&axis| axis >= labels.len())
            || flags.bins.len() > labels.len()
        {
            return fault(0, format!("there are only {} axes to reverse or to bin", labels.len()));
        }
        for (label, given) in labels.iter_mut().zip(&flags.labels) {
            if let Some(given) = given {
                let own = given.trim_start_matches("[+]").trim_start_matches("[-]").trim();
                *label = format!("{}{own}", if label.starts_with('-') { "-" } else { "" });
            }
        }
        let summary = Some(format!("read {description}"));
        Ok(Self { subject, degree: flags.homology, labels, summary, notes: Vec::new() })
    }
}
