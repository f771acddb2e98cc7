//! The command for an interactive page.

use clap::{Args, ValueEnum};
use schreyer::{Error, Format, Options, ReadOptions, ViewOptions};

use crate::formats::Formats;
use crate::shared::{Job, ModuleOptions, Settings};
use crate::task::{Context, Report};

pub(super) const PAGE: Formats = Formats {
    supported: &[Format::Html, Format::Json],
    default: "json if the output file ends in .json, otherwise html",
    uses_extension: true,
};

/// Write an interactive HTML viewer for the barcodes along lines; without -o, open it in the
/// browser
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer view points.csv --degree 1 -o page.html")]
pub(crate) struct View {
    #[command(flatten)]
    pub(super) job: Job,
    /// Show several homology degrees on one page, such as 0,1
    #[arg(long, value_name = "LIST", value_delimiter = ',', conflicts_with = "degree")]
    degrees: Vec<usize>,
    /// Skip these layers of the page to save time, comma-separated
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    without: Vec<Layer>,
    /// The title [default: the name of the file]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    module_options: ModuleOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Layer {
    Summands,
    Signed,
    Cycles,
}

/// Sets the degree to one that the page shows, so that the notes on the input refer to it.
impl Settings for View {
    fn apply(&self, _: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        options.degree = options.degree.or(self.degrees.first().copied());
        Ok(())
    }
}

impl View {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, mut options) = context.read(&[&self.module_options, self])?;
        options.degree.take_if(|_| !self.degrees.is_empty());
        let name = self.job.file.file_name().filter(|&name| name != "-");
        let mut view = ViewOptions::new();
        view.title = self.title.clone().or(name.map(|name| name.to_string_lossy().into()));
        view.degrees.clone_from(&self.degrees);
        view.summands = !self.without.contains(&Layer::Summands);
        view.signed_bars = !self.without.contains(&Layer::Signed);
        view.cycles = !self.without.contains(&Layer::Cycles);
        let view_options =
            ["degree", "degrees", "without", "title", "output", "format", "json", "verify"];
        view.arguments = context.arguments_without(&view_options);

        let page = input.view(&options, &view)?;
        let notes = page.notes().map(Into::into).collect();
        Ok(Report::new(Format::Html, move |format, out| page.write(format, out)).with_notes(notes))
    }
}
