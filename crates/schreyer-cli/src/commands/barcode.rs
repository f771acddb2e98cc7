//! The command for barcodes along lines.

use std::path::PathBuf;

use clap::Args;
use schreyer::formats::Source;
use schreyer::formats::data::read_lines;
use schreyer::{BarOptions, Barcodes, Error, Format, Input, Line, Options};

pub(super) use super::betti::TABLE;
use crate::messages::{notes_on_file, warn_beyond_largest_scale};
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::line;

/// Compute the barcode of a persistence module along one or more lines (the fibered barcode)
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer barcode points.csv --degree 1 --line -15,0:0,1\n  schreyer barcode points.csv --degree 1 --line -15,0:0,1 --top 2 --cycles --sources"
)]
pub(crate) struct Barcode {
    #[command(flatten)]
    pub(super) job: Job,
    /// The line POINT + t * DIRECTION, such as 0,0:1,1; can be repeated
    #[arg(long, value_name = "POINT:DIRECTION", value_parser = line, allow_hyphen_values = true)]
    line: Vec<Line>,
    /// Read lines from a file with one POINT:DIRECTION per row; they follow any given with --line
    #[arg(long, value_name = "FILE")]
    lines: Option<PathBuf>,
    /// Keep only the N longest bars of each line
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    /// Give each bar a short cycle, as rows or pixels of the input, counted from 0
    #[arg(long)]
    cycles: bool,
    /// Give each end of a bar the rows or pixels of the input that determine it, counted from 0
    #[arg(long)]
    sources: bool,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Barcode {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.module_options])?;
        let mut lines = self.line.clone();
        if let Some(file) = &self.lines {
            let mut notes = Vec::new();
            lines.extend(read_lines(Source::open(file)?, input.parameters(), &mut notes)?);
            notes_on_file(file, &notes);
        }
        let mut wanted = BarOptions::new().with_cycles(self.cycles).with_sources(self.sources);
        wanted.top = self.top;
        let barcodes = barcodes(input, &lines, &wanted, &options)?;
        Ok(Report::new(Format::Text, move |format, out| barcodes.write(format, out)))
    }
}

/// With one parameter there is just one line, which need not be given.
pub(super) fn barcodes(
    input: &Input,
    lines: &[Line],
    wanted: &BarOptions,
    options: &Options,
) -> Result<Barcodes, Error> {
    let lines = match (lines, Line::new(vec![0.0], vec![1.0])) {
        ([], Ok(axis)) if input.parameters() == 1 => &[axis],
        ([], _) => {
            let cause = "a barcode needs --line POINT:DIRECTION, as in --line 0,0:1,1";
            return Err(Error::Unsupported(cause.into()));
        }
        _ => lines,
    };
    if let Some((axis, _)) = input.largest_scale() {
        let is_at_one_scale = |line: &&Line| line.direction().get(axis) == Some(&0.0);
        warn_beyond_largest_scale(input, lines.iter().filter(is_at_one_scale).map(Line::point));
    }
    input.barcodes(lines, wanted, options)
}
