//! Tables of sheaf cohomology and of local cohomology.

use std::fmt;
use std::io::Write;
use std::ops::RangeInclusive;

use schreyer_homological::LocalCohomology;

use super::output::buffered;
use crate::error::{Error, Fault, unsupported};
use crate::options::Format;

const MAX_DEGREES: i64 = 1 << 12;

/// The cohomology of a graded module M, from which tables are read.
///
/// ```
/// use schreyer::{Input, Options, ReadOptions, formats::Source};
///
/// // A plane cubic has genus 1.
/// let script = "R = QQ[x, y, z]\nI = ideal(x^3 + y^3 + z^3)\n";
/// let input = Input::read(Source::new("cubic.m2", script.as_bytes()), &ReadOptions::new())?;
/// let table = input.cohomology(&Options::new())?.of_sheaf(Some(-1..=1))?;
/// assert_eq!(table.rows(), [[0, 1, 3], [3, 1, 0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cohomology {
    found: LocalCohomology,
    name: String,
}

/// The dimensions of cohomology over a range of degrees. `Display` prints them in [`Format::Text`].
#[derive(Clone, Debug, PartialEq)]
pub struct CohomologyTable {
    degrees: RangeInclusive<i64>,
    rows: Vec<Vec<i64>>,
    is_local: bool,
}

impl Cohomology {
    pub(crate) fn new(found: LocalCohomology, name: &str) -> Self {
        Self { found, name: name.into() }
    }

    /// The dimension of Hⁱ(F(k)) for each twist k, where F is the sheaf of M on projective space. By default
    /// the twists lie around those where the table changes.
    pub fn of_sheaf(&self, twists: Option<RangeInclusive<i64>>) -> Result<CohomologyTable, Error> {
        self.table(twists, false)
    }

    /// The dimension of the local cohomology Hⁱ(M) in each degree, at the ideal of all variables.
    pub fn local(&self, degrees: Option<RangeInclusive<i64>>) -> Result<CohomologyTable, Error> {
        self.table(degrees, true)
    }

    /// The typed value, which also takes degrees with several coordinates.
    pub fn typed(&self) -> &LocalCohomology {
        &self.found
    }

    fn table(
        &self,
        degrees: Option<RangeInclusive<i64>>,
        is_local: bool,
    ) -> Result<CohomologyTable, Error> {
        let degrees = degrees.unwrap_or_else(|| self.found.degrees_of_interest());
        if self.found.dimension(usize::MAX, &[0]).is_err() {
            return unsupported("a table of cohomology needs degrees that are single numbers");
        } else if !(0..MAX_DEGREES).contains(&degrees.end().saturating_sub(*degrees.start())) {
            return unsupported("give a range of 1 to 4096 twists, with the lowest first");
        }
        let count = (self.found.krull_dimension().unwrap_or(0) + usize::from(is_local)).max(1);
        let entry = |index, degree| match is_local {
            true => self.found.dimension(index, &[degree]),
            false => self.found.sheaf_dimension(index, degree),
        };
        let rows =
            (0..count).map(|index| degrees.clone().map(|degree| entry(index, degree)).collect());
        let rows =
            rows.collect::<Result<_, _>>().map_err(|error| Fault::from(error).about(&self.name))?;
        Ok(CohomologyTable { degrees, rows, is_local })
    }
}

impl CohomologyTable {
    /// The twists or degrees of the columns.
    pub fn degrees(&self) -> RangeInclusive<i64> {
        self.degrees.clone()
    }

    /// Row i has the dimensions of Hⁱ. All later rows are zero in all degrees.
    pub fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    /// Writes the table as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(self.lines().iter().try_for_each(|line| writeln!(out, "{line}"))?),
            Format::Json => {
                let kind = if self.is_local { "local" } else { "sheaf" };
                let (degrees, rows) = (self.degrees().collect::<Vec<_>>(), &self.rows);
                Ok(writeln!(
                    out,
                    r#"{{"version": 1, "kind": "{kind}", "degrees": {degrees:?}, "cohomology": {rows:?}}}"#
                )?)
            }
            _ => unsupported("a table of cohomology is written as text or JSON"),
        })
    }

    /// The highest index comes first, and a dot stands for 0.
    fn lines(&self) -> Vec<String> {
        let head = if self.is_local { "degree:" } else { "twist:" };
        let mut cells = vec![
            [head.into()]
                .into_iter()
                .chain(self.degrees().map(|d| d.to_string()))
                .collect::<Vec<_>>(),
        ];
        for (index, row) in self.rows.iter().enumerate().rev() {
            let entries =
                row.iter().map(|&count| if count == 0 { ".".into() } else { count.to_string() });
            cells.push([format!("h^{index}:")].into_iter().chain(entries).collect());
        }
        let widths: Vec<_> = (0..cells[0].len())
            .map(|j| cells.iter().map(|row| row[j].len()).max().unwrap_or(0))
            .collect();
        let aligned = |row: &Vec<String>| {
            row.iter()
                .zip(&widths)
                .map(|(cell, width)| format!("{cell:>width$}"))
                .collect::<Vec<_>>()
                .join(" ")
        };
        cells.iter().map(aligned).collect()
    }
}

impl fmt::Display for CohomologyTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines().join("\n"))
    }
}
