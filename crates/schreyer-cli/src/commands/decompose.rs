//! The command for summands.

use clap::Args;
use schreyer::{Error, Format, Selection, Window};

use crate::formats::Formats;
use crate::shared::{COMPLEXES, Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::window;

pub(super) const SUMMANDS: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Scc],
    default: "from the output file's extension, otherwise text",
    uses_extension: true,
};

/// Decompose a persistence module into indecomposable summands
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer decompose points.csv --degree 1 --top 3 --cycles\n  schreyer decompose complex.scc --degree 1 --summand 0 -o largest.scc"
)]
pub(crate) struct Decompose {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    summand_options: SummandOptions,
    /// The box of grades in which sizes are measured, such as 0,0:1,2, or `all` [default: all but
    /// the outliers]
    #[arg(long, value_name = "FROM:TO", value_parser = window, allow_hyphen_values = true)]
    window: Option<Window>,
    /// Also output a representative cycle for each generator
    #[arg(long, help_heading = COMPLEXES)]
    cycles: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Decompose {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options])?;
        let options = options.with_cycles(self.cycles);
        let window = self.window.clone().unwrap_or_default();
        let selection = self.summand_options.selection().with_window(window);
        let summands = input.decompose(&options, &selection)?;
        let mut notes = summands.notes();
        let extent = summands.extent();
        if !extent.outliers().is_empty() {
            notes.push(format!(
                "sizes are measured in the window {extent}, which leaves out outliers; --window all includes them"
            ));
        }
        let report = Report::new(Format::Text, move |format, out| summands.write(format, out));
        Ok(report.with_notes(notes))
    }
}

#[derive(Debug, Args)]
pub(super) struct SummandOptions {
    /// Keep the N largest summands
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Keep only summands of at least this size (mean dimension over the window)
    #[arg(long, value_name = "S", value_parser = size, allow_negative_numbers = true)]
    min_size: Option<f64>,
    /// Keep only the summands with these numbers, comma-separated; 0 is the largest
    #[arg(long, value_name = "K", value_delimiter = ',')]
    summand: Option<Vec<usize>>,
}

impl SummandOptions {
    pub(super) fn selection(&self) -> Selection {
        let mut selection = Selection::all();
        selection.top = self.top;
        selection.min_size = self.min_size;
        selection.numbers.clone_from(&self.summand);
        selection
    }
}

fn size(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&size| size >= 0.0).ok_or("expected a number that is 0 or more")
}
