//! The command for the rank invariant.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use schreyer::formats::Source;
use schreyer::formats::data::read_grade_pairs;
use schreyer::formats::invariants::{write_rank_json, write_ranks_json};
use schreyer::invariants::signed::Shape;
use schreyer::{Error, Format};

pub(super) use super::betti::TABLE;
use crate::messages::{notes_on_file, warn_beyond_largest_scale};
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::{Grade, grade};

/// Compute the rank invariant: the rank between two grades, or all ranks as a signed barcode
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer rank points.csv --degree 1 --from -6,0.5 --to 0,0.8\n  schreyer rank points.csv --degree 1 --signed rectangles --bins 10,10"
)]
pub(crate) struct Rank {
    #[command(flatten)]
    pub(super) job: Job,
    /// The lower grade, as comma-separated coordinates
    #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true, required_unless_present_any = ["signed", "pairs"])]
    from: Option<Grade>,
    /// The upper grade, as comma-separated coordinates
    #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true, required_unless_present_any = ["signed", "pairs"])]
    to: Option<Grade>,
    /// Read pairs of grades from a file with one FROM:TO per row, such as 0,0:1,1
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to"])]
    pairs: Option<PathBuf>,
    /// Output the whole rank invariant as a signed barcode of rectangles or of hooks
    #[arg(long, value_name = "SHAPE", conflicts_with_all = ["from", "to", "pairs"])]
    signed: Option<ShapeName>,
    /// With three or more parameters, compute a signed barcode however long that is expected to take
    #[arg(long, requires = "signed")]
    unlimited: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum ShapeName {
    Rectangles,
    Hooks,
}

impl From<ShapeName> for Shape {
    fn from(name: ShapeName) -> Self {
        match name {
            ShapeName::Rectangles => Self::Rectangles,
            ShapeName::Hooks => Self::Hooks,
        }
    }
}

/// A signed barcode in three or more parameters may have tens of millions of bars. This lasts about ten seconds.
const WORK_FOR_SIGNED_BARS: u64 = 400_000_000;

impl Rank {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options])?;
        let control = &options.control;
        if let Some(shape) = self.signed {
            let is_limited = input.parameters() > 2 && !self.unlimited && !options.verify;
            let module = input.persistence_module(&options)?;
            let control =
                control.with_work_budget(if is_limited { WORK_FOR_SIGNED_BARS } else { u64::MAX });
            let bars = module.signed_bars(shape.into(), &control)?;
            return Ok(Report::new(Format::Text, move |format, out| bars.write(format, out)));
        }
        let mut pairs = Vec::new();
        if let Some(file) = &self.pairs {
            let mut notes = Vec::new();
            pairs = read_grade_pairs(Source::open(file)?, input.parameters(), &mut notes)?;
            notes_on_file(file, &notes);
        }
        let upper_grades = pairs.iter().map(|[_, to]| to).chain(self.to.iter().map(|to| &to.0));
        warn_beyond_largest_scale(input, upper_grades);
        let module = input.persistence_module(&options)?;
        let (ranks, is_single) = match self.from.as_ref().zip(self.to.as_ref()) {
            Some((from, to)) => (vec![module.rank(&from.0, &to.0, control)?], true),
            None => (module.ranks(&pairs, control)?, false),
        };
        Ok(Report::new(Format::Text, move |format, mut out| match format {
            Format::Json if is_single => Ok(write_rank_json(&mut out, ranks[0])?),
            Format::Json => Ok(write_ranks_json(&mut out, &ranks)?),
            _ => {
                let text: String = ranks.iter().map(|rank| format!("{rank}\n")).collect();
                Ok(out.write_all(text.as_bytes())?)
            }
        }))
    }
}
