//! The command for sheaf cohomology and local cohomology.

use std::ops::RangeInclusive;

use clap::Args;
use schreyer::{Error, Format};

pub(super) use super::betti::TABLE;
use crate::shared::{AlgorithmChoice, Job};
use crate::task::{Context, Report};

/// Compute the dimensions of the cohomology of a module's sheaf over a range of twists; an ideal I stands for R/I
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer cohomology ideal.m2 --twists -3,3\n  schreyer cohomology ideal.m2 --local"
)]
pub(crate) struct Cohomology {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
    /// The first and the last twist, or degree with --local [default: around those where the table changes]
    #[arg(long, value_name = "LOW,HIGH", value_parser = range, allow_hyphen_values = true)]
    twists: Option<RangeInclusive<i64>>,
    /// Give the local cohomology of the module at the ideal of all variables
    #[arg(long)]
    local: bool,
}

fn range(text: &str) -> Result<RangeInclusive<i64>, &'static str> {
    let ends = text
        .split_once(',')
        .and_then(|(low, high)| Some((low.trim().parse().ok()?, high.trim().parse().ok()?)));
    let ends = ends.filter(|(low, high): &(i32, i32)| low <= high);
    ends.map(|(low, high)| low.into()..=high.into())
        .ok_or("expected two integers with the lower first, as in -3,3")
}

impl Cohomology {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.algorithm])?;
        let (cohomology, twists) = (input.cohomology(&options)?, self.twists.clone());
        let table =
            if self.local { cohomology.local(twists)? } else { cohomology.of_sheaf(twists)? };
        Ok(Report::new(Format::Text, move |format, out| table.write(format, out)))
    }
}
