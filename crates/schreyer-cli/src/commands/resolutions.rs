//! The commands that give a module or a complex as matrices.

use clap::Args;
use schreyer::{Error, Format, Input, Resolution};

use crate::formats::Formats;
use crate::shared::{AlgorithmChoice, COMPLEXES, Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::{Grade, grade};

pub(super) const MATRICES: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Scc, Format::Macaulay2],
    default: "a format that matches the input",
    uses_extension: false,
};
pub(super) const FLANGE: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Flange],
    default: "flange",
    uses_extension: false,
};
pub(super) const COMPLEX: Formats =
    Formats { supported: &[Format::Scc, Format::Firep], default: "scc", uses_extension: false };

fn to_report(result: Resolution, input: &Input) -> Report {
    let notes = result.notes().map(String::from).collect();
    Report::new(input.format(), move |format, out| result.write(format, out)).with_notes(notes)
}

/// Compute a presentation, which is minimal if the input is graded and over a field
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer present complex.scc --degree 1 --field 3 --cycles -o presentation.scc"
)]
pub(crate) struct Present {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
    /// Also output a representative cycle for each generator
    #[arg(long, help_heading = COMPLEXES)]
    cycles: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Present {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options, &self.algorithm])?;
        Ok(to_report(input.present(&options.with_cycles(self.cycles))?, input))
    }
}

/// Compute a free resolution, which is minimal if the input is graded and over a field
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer resolve ideal.m2 --length 2 --verify\n  schreyer resolve complex.scc --degree 1 --ring ZZ"
)]
pub(crate) struct Resolve {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
    /// Stop the resolution at the L-th differential
    #[arg(long, value_name = "L")]
    length: Option<usize>,
    /// Also output a representative cycle for each generator
    #[arg(long, help_heading = COMPLEXES)]
    cycles: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Resolve {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, mut options) = context.read(&[&self.module_options, &self.algorithm])?;
        options.length = self.length;
        options.cycles = self.cycles;
        Ok(to_report(input.resolve(&options)?, input))
    }
}

/// Compute a minimal flat-injective (flange) presentation
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer flange --box complex.scc --degree 1")]
pub(crate) struct Flange {
    #[command(flatten)]
    pub(super) job: Job,
    /// Truncate the module above this grade, given as comma-separated coordinates; without a grade,
    /// at the top of the input's grid
    #[arg(long = "box", help_heading = COMPLEXES, value_name = "GRADE", num_args = 0..=1, value_parser = grade, allow_hyphen_values = true)]
    top: Option<Vec<Grade>>,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Flange {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, mut options) = context.read(&[&self.module_options])?;
        let coordinates =
            |parts: &Vec<Grade>| parts.iter().flat_map(|part| part.0.clone()).collect();
        options.cut_off = self.top.as_ref().map(coordinates);
        let flange = input.flange(&options)?;
        Ok(Report::new(Format::Flange, move |format, out| flange.write(format, out)))
    }
}

/// Export the filtered complex for other tools; without --explicit, a Rips or Delaunay complex is
/// reduced and valid in one homology degree only
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer filtration points.csv --degree 1 --function knn --format firep"
)]
pub(crate) struct Filtration {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Filtration {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options])?;
        let complex = input.complex(&options)?;
        Ok(Report::new(Format::Scc, move |format, out| complex.write(format, out)))
    }
}
