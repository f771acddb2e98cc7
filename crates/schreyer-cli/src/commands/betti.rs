//! The command for Betti numbers.

use std::path::PathBuf;

use clap::Args;
use schreyer::{Error, Format};

use crate::formats::Formats;
use crate::shared::{AlgorithmChoice, COMPLEXES, Job, MODULES, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::entry;

pub(super) const TABLE: Formats =
    Formats { supported: &[Format::Text, Format::Json], default: "text", uses_extension: false };

/// Compute the graded Betti numbers
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer betti points.csv --degree 1 --maxdist 2\n  schreyer betti ideal.m2 --entry 2,3\n  schreyer betti ideal.m2 --row 1 --checkpoint blocks"
)]
pub(crate) struct Betti {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
    /// Stop the resolution at the L-th differential
    #[arg(long, value_name = "L")]
    length: Option<usize>,
    /// Compute only the Betti number with homological index I and degree J; for a multidegree,
    /// write I,J1,J2
    #[arg(long, value_name = "I,J", value_parser = entry, conflicts_with_all = ["length", "degree_limit"], help_heading = MODULES)]
    entry: Option<(usize, Vec<i64>)>,
    /// Compute only row Q of the table: the Betti numbers with index I and degree I + Q
    #[arg(long, value_name = "Q", conflicts_with = "entry", allow_negative_numbers = true, help_heading = MODULES)]
    row: Option<i64>,
    /// Keep finished blocks of a long table in this folder, so that a stopped run goes on from there
    #[arg(long, value_name = "FOLDER", help_heading = MODULES)]
    checkpoint: Option<PathBuf>,
    /// Also print the dimension, depth, regularity and Hilbert series, and whether the module is Cohen–Macaulay
    /// or Gorenstein; JSON always has them
    #[arg(long, conflicts_with_all = ["entry", "row", "length", "degree_limit"], help_heading = MODULES)]
    invariants: bool,
    /// For raw data: give each coordinate of a grade the rows or pixels that determine it, counted from 0
    #[arg(long, help_heading = COMPLEXES)]
    sources: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Betti {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, mut options) = context.read(&[&self.module_options, &self.algorithm])?;
        options.length = self.length;
        options.entry.clone_from(&self.entry);
        options.row = self.row;
        options.checkpoint.clone_from(&self.checkpoint);
        if self.invariants && (!input.is_polynomial() || input.is_over_quotient_ring()) {
            return Err(Error::Unsupported(
                "--invariants needs an ideal or a module over a polynomial ring".into(),
            ));
        }
        let betti = if self.sources {
            input.betti_with_sources(&options)?
        } else {
            input.betti(&options)?
        };
        let notes = betti.notes().map(String::from).collect();
        let invariants = self.invariants.then(|| betti.invariants()).transpose()?;
        let report = Report::new(Format::Text, move |format, out| {
            betti.write(format, &mut *out)?;
            let shown = invariants.as_ref().filter(|_| format == Format::Text);
            Ok(shown.map_or(Ok(()), |invariants| writeln!(out, "\n{invariants}"))?)
        });
        Ok(report.with_notes(notes))
    }
}
