//! The command for distances between modules.

use std::path::PathBuf;

use clap::Args;
use schreyer::invariants::distance::Tolerance;
use schreyer::invariants::sliced::SlicedWasserstein;
use schreyer::{Control, Error, Format, PersistenceModule, Window};

use super::scale::Scale;
use crate::formats::Formats;
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::window;

pub(super) const DISTANCES: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Csv],
    default: "from the output file's extension, otherwise text",
    uses_extension: true,
};

/// Compute the matching distance between two modules, or the distance matrix of three or more
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer distance points.csv points.csv --degree 1 --tolerance 0.1"
)]
pub(crate) struct Distance {
    #[command(flatten)]
    pub(super) job: Job,
    /// The other input files; all options apply to every input
    #[arg(required = true, value_name = "OTHER")]
    others: Vec<PathBuf>,
    /// Relative tolerance: stop when the proved upper bound is at most (1 + T) times the distance [default: 0.01, unless --absolute is given]
    #[arg(long, value_name = "T", value_parser = tolerance, allow_negative_numbers = true)]
    tolerance: Option<f64>,
    /// Absolute tolerance: stop when the proved upper bound exceeds the distance by at most E
    #[arg(long, value_name = "E", value_parser = tolerance, allow_negative_numbers = true)]
    absolute: Option<f64>,
    /// Give the matrix of sliced Wasserstein distances between the Hilbert signed measures instead, with each axis of the window scaled to length 1
    #[arg(long, conflicts_with_all = ["tolerance", "absolute", "scale"])]
    sliced_wasserstein: bool,
    /// For --sliced-wasserstein, the number of directions
    #[arg(long, value_name = "N", requires = "sliced_wasserstein", default_value_t = SlicedWasserstein::DEFAULT_DIRECTIONS)]
    directions: usize,
    /// For --sliced-wasserstein, the box of grades, such as 0,0:1,2 [default: all]
    #[arg(long, value_name = "FROM:TO", requires = "sliced_wasserstein", value_parser = window, allow_hyphen_values = true)]
    window: Option<Window>,
    #[command(flatten)]
    scale: Scale,
    #[command(flatten)]
    module_options: ModuleOptions,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0 && number.is_finite());
    number.ok_or("expected a positive number, as in 0.01")
}

impl Distance {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let mut control = Control::new();
        let mut modules = Vec::new();
        for file in [&self.job.file].into_iter().chain(&self.others) {
            let (input, options) = context.read_file(file, &[&self.module_options])?;
            modules.push(self.scale.module(input, &options)?);
            control = options.control;
        }
        if self.sliced_wasserstein {
            let window = self.window.as_ref().unwrap_or(&Window::All);
            let matrix = PersistenceModule::sliced_wasserstein_distances(
                &modules,
                window,
                self.directions,
                &control,
            )?;
            let report = Report::new(Format::Csv, move |format, out| matrix.write(format, out));
            let note =
                "--verify proves the presentations, and does not compute their distances again";
            return Ok(
                report.with_notes(self.job.verify.then(|| note.into()).into_iter().collect())
            );
        }
        let format = DISTANCES.choose(self.job.format(), self.job.output.as_deref())?;
        let tolerance = Tolerance::new(self.tolerance, self.absolute);
        let report = match &modules[..] {
            [first, second] if format != Some(Format::Csv) => {
                let distance = first.distance_within(second, tolerance, &control)?;
                Report::new(Format::Text, move |format, out| distance.write(format, out))
            }
            _ => {
                let matrix = PersistenceModule::distances_within(&modules, tolerance, &control)?;
                Report::new(Format::Csv, move |format, out| matrix.write(format, out))
            }
        };
        let note = "--verify proves each distance on the line that attains it, and tests the upper bound on 64 other lines";
        Ok(report.with_notes(self.job.verify.then(|| note.into()).into_iter().collect()))
    }
}
