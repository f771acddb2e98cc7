//! Results, with what a writer needs to print them in the input's own terms.

use std::fmt;
use std::io::{self, Write};

use schreyer_linalg::Column;
use schreyer_persistence::{Cycle, Flange, Grid, Resolution};
use schreyer_poly::{BettiNumber, BettiTable, Grading, HilbertSeries};
use schreyer_rings::Ring;
use schreyer_source::parsing::number::{write_integer, write_real};

use crate::in_parallel::write_blocks_in_parallel;

/// Betti numbers, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct BettiReport<'a> {
    pub(crate) table: &'a BettiTable,
    pub(crate) characteristic: u64,
    pub(crate) subject: Subject<'a>,
    pub(crate) sources: Option<&'a [Vec<Vec<u32>>]>,
}

/// What the whole Betti table of a module over a polynomial ring decides. `None` stands for the zero module.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Invariants {
    /// The last index of the table.
    pub projective_dimension: Option<usize>,
    /// The depth at the ideal of all variables.
    pub depth: Option<usize>,
    /// The Krull dimension.
    pub dimension: Option<usize>,
    /// The last row of the table. It is also `None` if degrees have several coordinates.
    pub regularity: Option<i64>,
    /// It is `None` only if a coefficient does not fit in 64 bits.
    pub hilbert_series: Option<HilbertSeries>,
    /// Whether the depth equals the dimension.
    pub is_cohen_macaulay: bool,
    /// Whether the module is Cohen–Macaulay, and its resolution starts and ends with rank 1. It is then a
    /// Gorenstein ring, up to a shift of its degrees.
    pub is_gorenstein: bool,
}

impl Invariants {
    /// Reads them from a table and the grading of its ring.
    pub fn new(table: &BettiTable, grading: &Grading) -> Self {
        let variables = grading.rows().first().map_or(0, Vec::len);
        let depth = table.depth(variables);
        let dimension =
            table.codimension(grading).and_then(|codimension| variables.checked_sub(codimension));
        let ranks = table.totals();
        Self {
            projective_dimension: table.projective_dimension(),
            depth,
            dimension,
            regularity: table.regularity(),
            hilbert_series: HilbertSeries::from_betti_table(grading, table).ok(),
            is_cohen_macaulay: depth == dimension,
            is_gorenstein: depth == dimension
                && ranks.first() == Some(&1)
                && ranks.last() == Some(&1),
        }
    }
}

/// A line for each that has a value.
impl fmt::Display for Invariants {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let answer = |holds| Some(if holds { "yes" } else { "no" }.to_owned());
        let lines = [
            ("projective dimension", self.projective_dimension.map(|n| n.to_string())),
            ("depth", self.depth.map(|n| n.to_string())),
            ("dimension", self.dimension.map(|n| n.to_string())),
            ("regularity", self.regularity.map(|n| n.to_string())),
            ("Hilbert series", self.hilbert_series.as_ref().map(HilbertSeries::to_string)),
            ("Cohen–Macaulay", answer(self.is_cohen_macaulay)),
            ("Gorenstein", answer(self.is_gorenstein)),
        ];
        let lines =
            lines.into_iter().filter_map(|(name, value)| Some(format!("{name}: {}", value?)));
        f.write_str(&lines.collect::<Vec<_>>().join("\n"))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Homology(&'a Grid, usize),
    /// With the grading of its ring, if the table is complete.
    Module(Option<&'a Grading>),
    Entry,
}

impl<'a> BettiReport<'a> {
    /// The table of the homology in `degree`, over the prime field of `characteristic`. Writing it
    /// panics if its degrees are not on `grid`.
    pub fn of_homology(
        table: &'a BettiTable,
        grid: &'a Grid,
        degree: usize,
        characteristic: u64,
    ) -> Self {
        Self { table, characteristic, subject: Subject::Homology(grid, degree), sources: None }
    }

    /// The table of a module over a polynomial ring. If it is complete, give the ring's grading, and
    /// the invariants that follow from the table are written too.
    pub fn of_module(
        table: &'a BettiTable,
        grading: Option<&'a Grading>,
        characteristic: u64,
    ) -> Self {
        Self { table, characteristic, subject: Subject::Module(grading), sources: None }
    }

    /// One Betti number of a module, as a table with at most one entry. Its text is the number alone.
    pub fn of_entry(table: &'a BettiTable, characteristic: u64) -> Self {
        Self { table, characteristic, subject: Subject::Entry, sources: None }
    }

    /// Adds, for each entry of the table and each axis, the rows of the data that determine that coordinate.
    pub fn with_sources(self, sources: &'a [Vec<Vec<u32>>]) -> Self {
        Self { sources: Some(sources), ..self }
    }

    /// Writes each entry of the table by `write`, with a separator between them.
    pub(crate) fn write_entries(
        &self,
        out: &mut dyn Write,
        separator: &str,
        write: &(dyn Fn(&mut Vec<u8>, BettiLine<'_>) -> io::Result<()> + Sync),
    ) -> io::Result<()> {
        let entries = self.table.iter().enumerate();
        write_blocks_in_parallel(out, entries, 4096, separator, &|text, block| {
            // A large grid does not fit in the cache. Reading all values before formatting them lets the cache
            // misses overlap.
            let mut values = Vec::new();
            if let Subject::Homology(grid, _) = self.subject {
                block.iter().for_each(|(_, number)| values.extend(grid.values(number.degree)));
            }
            let width = values.len() / block.len();
            for (index, &(entry, number)) in block.iter().enumerate() {
                text.extend_from_slice(separator.as_bytes());
                let sources = self.sources.and_then(|all| all.get(entry)).map(Vec::as_slice);
                write(
                    text,
                    BettiLine { number, sources, values: &values[index * width..][..width] },
                )?;
            }
            Ok(())
        })
    }
}

/// One entry of a [`BettiReport`].
pub(crate) struct BettiLine<'a> {
    pub(crate) number: BettiNumber<'a>,
    pub(crate) sources: Option<&'a [Vec<u32>]>,
    /// The degree in the units of the data. It is empty for a module over polynomials.
    values: &'a [f64],
}

impl BettiLine<'_> {
    pub(crate) fn write_degree(&self, out: &mut impl Write) -> io::Result<()> {
        match self.values {
            [] => write_list(out, self.number.degree.iter().copied(), ", ", write_integer),
            values => write_list(out, values.iter().copied(), ", ", write_real),
        }
    }
}

/// A flange, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct FlangeReport<'a, R: Ring> {
    pub(crate) flange: &'a Flange<R>,
    pub(crate) grid: &'a Grid,
}

impl<'a, R: Ring> FlangeReport<'a, R> {
    /// Prepares a flange for writing. Writing panics if the [critical
    /// coordinates](Flange::critical_coordinates) are not on `grid`.
    pub fn new(flange: &'a Flange<R>, grid: &'a Grid) -> Self {
        Self { flange, grid }
    }
}

/// A presentation or a resolution, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct ResolutionReport<'a, R: Ring> {
    pub(crate) resolution: &'a Resolution<R>,
    pub(crate) grid: &'a Grid,
    pub(crate) degree: usize,
}

impl<'a, R: Ring> ResolutionReport<'a, R> {
    /// The resolution of the homology in `degree`. Writing it panics if its grades are not on
    /// `grid`.
    pub fn of_homology(resolution: &'a Resolution<R>, grid: &'a Grid, degree: usize) -> Self {
        Self { resolution, grid, degree }
    }
}

/// Writes `items` with `separator` between them.
pub(crate) fn write_list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write(out, item)?;
    }
    Ok(())
}

pub(crate) fn write_grade(
    out: &mut impl Write,
    grid: &Grid,
    grade: &[impl Copy + Into<i64>],
    separator: &str,
) -> io::Result<()> {
    write_list(out, grid.values(grade), separator, write_real)
}

/// Writes ` index:coefficient` for each entry, or ` index` over F2.
pub(crate) fn write_entries<R: Ring>(
    out: &mut impl Write,
    ring: &R,
    column: Column<'_, R>,
) -> io::Result<()> {
    let is_binary = ring.is_zero(&ring.integer(2));
    column.iter().try_for_each(|(row, value)| {
        out.write_all(b" ")?;
        write_integer(out, row)?;
        if is_binary && ring.is_one(value) {
            Ok(())
        } else {
            write!(out, ":{}", ring.display(value))
        }
    })
}

/// Writes a JSON array of cycles. A coefficient is a number if it is an integer of at most 53 bits, and
/// otherwise a string.
pub(crate) fn write_cycles_json(mut out: &mut dyn Write, cycles: &[Cycle]) -> io::Result<()> {
    out.write_all(b"[")?;
    write_list(&mut out, cycles, ",\n   ", |out, cycle| {
        write!(out, "{{\"cells\":{},\"coefficients\":[", serde_json::to_string(&cycle.cells)?)?;
        write_list(out, &cycle.coefficients, ",", |out, text| match text.parse::<i64>() {
            Ok(integer) if integer.unsigned_abs() <= 1 << 53 => write!(out, "{integer}"),
            _ => write!(out, "\"{text}\""),
        })?;
        if !cycle.indices.is_empty() {
            write!(out, "],\"indices\":[")?;
            write_list(out, cycle.indices.iter().copied(), ",", write_integer)?;
        }
        out.write_all(b"]")?;
        if !cycle.names.is_empty() {
            write!(out, ",\"names\":{}", serde_json::to_string(&cycle.names)?)?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"]")
}
