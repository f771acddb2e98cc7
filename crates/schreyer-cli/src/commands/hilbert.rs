//! The commands for functions of the grade: the Hilbert function and the Euler characteristic.

use clap::Args;
use schreyer::{Control, Error, Format, Input};

pub(super) use super::betti::TABLE;
use crate::data::Data;
use crate::messages::warn_beyond_largest_scale;
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::{Grade, grade};

/// Where a function is evaluated.
#[derive(Debug, Args)]
struct Places {
    /// Evaluate at this grade: comma-separated coordinates, each a number or inf; can be repeated
    #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true)]
    at: Vec<Grade>,
    /// The number of grid points on each axis
    #[arg(long, value_name = "N", default_value_t = 20, conflicts_with = "at")]
    grid: usize,
    /// Output the signed measure: the weights whose sum up to a grade is the function's value there
    #[arg(long, conflicts_with_all = ["at", "grid"])]
    measure: bool,
}

impl Places {
    fn report(
        &self,
        function: &schreyer::Hilbert,
        input: &Input,
        control: &Control,
    ) -> Result<Report, Error> {
        let values = if self.measure {
            function.signed_measure()
        } else if self.at.is_empty() {
            function.on_grid(self.grid, control)?
        } else {
            let grades: Vec<_> = self.at.iter().map(|grade| grade.0.clone()).collect();
            warn_beyond_largest_scale(input, &grades);
            function.at(&grades, control)?
        };
        Ok(Report::new(Format::Text, move |format, out| values.write(format, out)))
    }
}

/// Compute the Hilbert function at given grades or on a grid, or its signed measure
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer hilbert points.csv --degree 1 --at -6,0.5 --at inf,0.5\n  schreyer hilbert ideal.m2 --measure"
)]
pub(crate) struct Hilbert {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    places: Places,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Hilbert {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options])?;
        self.places.report(&input.hilbert(&options)?, input, &options.control)
    }
}

/// Compute the Euler characteristic of a filtration from its cells, with no homology
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer euler points.csv --complex delaunay --function knn --grid 10\n  schreyer euler points.csv --maxdist 1 --dimension 2 --measure"
)]
pub(crate) struct Euler {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    places: Places,
    /// Count only the cells up to this dimension, as a Rips or a clique complex usually needs [default: all]
    #[arg(long, value_name = "D")]
    dimension: Option<usize>,
    #[command(flatten)]
    data: Data,
}

impl Euler {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read_without_degree(&self.job.file, &[&self.data])?;
        let function = input.euler_characteristic(self.dimension, &options)?;
        self.places.report(&function, input, &options.control)
    }
}
