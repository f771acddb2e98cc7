//! Betti numbers.

use std::fmt;
use std::io::Write;

#[cfg(feature = "algebra")]
use schreyer_formats::DegreeLimit;
use schreyer_formats::{BettiReport, Invariants, json, text};
use schreyer_persistence::Grid;
use schreyer_poly::{BettiTable, Grading};

use super::output::{buffered, display};
use crate::error::{Error, unsupported};
use crate::options::{Format, Options};

/// Which module a table describes.
#[derive(Clone, Debug)]
#[cfg_attr(not(all(feature = "algebra", feature = "persistence")), expect(dead_code))]
pub(super) enum Subject {
    /// The degrees are positions on the grid.
    Homology { grid: Grid, degree: usize },
    /// A module over polynomials.
    Module(Grading),
    /// One number of such a module.
    Entry,
}

/// Graded Betti numbers. `Display` prints them in [`Format::Text`].
///
/// ```
/// use schreyer::{Input, Options, ReadOptions, formats::Source};
///
/// let script = "R = QQ[x, y]\nI = ideal(x^2, y^3)\n";
/// let input = Input::read(Source::new("ideal.m2", script.as_bytes()), &ReadOptions::new())?;
/// let betti = input.betti(&Options::new())?;
/// assert_eq!(betti.totals(), [1, 2, 1]);
/// let last = betti.iter().last().unwrap();
/// assert_eq!((last.index, last.degree, last.count), (2, vec![5.0], 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Betti {
    pub(super) subject: Subject,
    pub(super) table: BettiTable,
    /// Whether the table is complete, and not truncated by a length or degree limit.
    pub(super) is_whole: bool,
    characteristic: u64,
    notes: Vec<String>,
    pub(crate) sources: Option<Vec<Vec<Vec<u32>>>>,
}

/// One non-zero Betti number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BettiEntry {
    /// The homological index: 0 for generators, 1 for relations, and so on.
    pub index: usize,
    /// The degree, in the units of the input. Values on a reversed axis are negated.
    pub degree: Vec<f64>,
    /// The number of generators with this index and degree.
    pub count: u64,
}

impl Betti {
    #[cfg(feature = "persistence")]
    pub(crate) fn of_homology(
        table: BettiTable,
        grid: &Grid,
        degree: usize,
        characteristic: u64,
        options: &Options,
    ) -> Self {
        let subject = Subject::Homology { grid: grid.clone(), degree };
        Self::new(subject, table, characteristic, options)
    }

    #[cfg(feature = "algebra")]
    pub(crate) fn of_module(
        table: BettiTable,
        grading: &Grading,
        characteristic: u64,
        options: &Options,
    ) -> Self {
        let subject =
            if options.entry.is_some() { Subject::Entry } else { Subject::Module(grading.clone()) };
        Self::new(subject, table, characteristic, options)
    }

    fn new(subject: Subject, table: BettiTable, characteristic: u64, options: &Options) -> Self {
        let is_whole = options.length.is_none()
            && options.degree_limit.is_none()
            && options.entry.is_none()
            && options.row.is_none();
        Self { subject, table, is_whole, characteristic, notes: Vec::new(), sources: None }
    }

    pub(crate) fn with_notes(self, notes: Vec<String>) -> Self {
        Self { notes, ..self }
    }

    /// The part of the table that a script asks for.
    #[cfg(feature = "algebra")]
    pub(crate) fn cut(self, limit: DegreeLimit) -> Self {
        let kept = self.table.iter().filter(|b| is_within(limit, b.index, b.degree));
        let entries = kept.map(|b| (b.index, b.degree.to_vec(), b.count));
        let table = BettiTable::from_entries(self.table.grading_rank(), entries);
        Self { table, is_whole: false, ..self }
    }

    /// The non-zero numbers, by index and then lexicographically by degree.
    pub fn iter(&self) -> impl Iterator<Item = BettiEntry> {
        self.table.iter().map(|number| {
            let degree = match self.grid() {
                Some(grid) => grid.values(number.degree).collect(),
                None => number.degree.iter().map(|&coordinate| coordinate as f64).collect(),
            };
            BettiEntry { index: number.index, degree, count: number.count }
        })
    }

    /// The table with integer degrees: exact ones for a module, and positions on the
    /// [grid](Self::grid) for a complex.
    pub fn table(&self) -> &BettiTable {
        &self.table
    }

    /// For a complex or a flange, the real values behind the degrees of the [table](Self::table).
    pub fn grid(&self) -> Option<&Grid> {
        match &self.subject {
            Subject::Homology { grid, .. } => Some(grid),
            Subject::Module(_) | Subject::Entry => None,
        }
    }

    /// The number of coordinates of a degree.
    pub fn parameters(&self) -> usize {
        self.grid().map_or(self.table.grading_rank(), Grid::parameters)
    }

    /// The rank of each free module, up to the last that is not zero.
    pub fn totals(&self) -> Vec<u64> {
        self.table.totals()
    }

    /// For each [entry](Self::iter) and each axis, the rows of the data that determine that coordinate.
    /// Only the table from `Input::betti_with_sources` has them.
    pub fn sources(&self) -> Option<&[Vec<Vec<u32>>]> {
        self.sources.as_deref()
    }

    /// The depth, the regularity and the other invariants that the table decides. It must be the whole table
    /// of a module over a polynomial ring.
    pub fn invariants(&self) -> Result<Invariants, Error> {
        self.check_whole()?;
        match &self.subject {
            Subject::Module(grading) => Ok(Invariants::new(&self.table, grading)),
            _ => unsupported("these invariants are for ideals and modules"),
        }
    }

    /// Notes on how the table was computed.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// Writes the table as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let report = self.report();
        buffered(&mut out, |out| match format {
            Format::Text => Ok(text::write_betti(out, &report)?),
            Format::Json => Ok(json::write_betti(out, &report)?),
            _ => unsupported("Betti numbers are written as text or JSON"),
        })
    }

    fn report(&self) -> BettiReport<'_> {
        let Self { table, characteristic, .. } = self;
        match &self.subject {
            Subject::Homology { grid, degree } => {
                let report = BettiReport::of_homology(table, grid, *degree, *characteristic);
                self.sources().map_or(report, |sources| report.with_sources(sources))
            }
            Subject::Module(grading) => {
                BettiReport::of_module(table, self.is_whole.then_some(grading), *characteristic)
            }
            Subject::Entry => BettiReport::of_entry(table, *characteristic),
        }
    }

    pub(super) fn check_whole(&self) -> Result<(), Error> {
        if self.is_whole { Ok(()) } else { unsupported(NOT_WHOLE) }
    }
}

/// Whether a limit keeps the generators with this index and degree.
#[cfg(feature = "algebra")]
pub(super) fn is_within(limit: DegreeLimit, index: usize, degree: &[i64]) -> bool {
    limit.highest_degree(index).is_none_or(|highest| degree.iter().all(|&d| d <= highest))
}

pub(super) const NOT_WHOLE: &str =
    "this needs the whole Betti table, with no limit on length or degree";

impl fmt::Display for Betti {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.write(Format::Text, out))
    }
}
