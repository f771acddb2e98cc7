//! The command for clusters.

use clap::Args;
use schreyer::clusters::NOISE;
use schreyer::filtrations::Slice;
use schreyer::{ClusterOptions, Clusters, Error, Format, Options, ReadOptions};

use super::picture::{is_picture, report};
use super::plot::check_picture_extension;
use crate::data::Data;
use crate::formats::Formats;
use crate::messages::warn_beyond_largest_scale;
use crate::shared::{Job, Settings};
use crate::task::{Context, Report};
use crate::values::{grade, line};

pub(super) const LABELS: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Csv, Format::Svg, Format::Png],
    default: "from the output file's extension, otherwise text; csv is the input table with one more column",
    uses_extension: true,
};

/// Give each point, pixel or vertex the label of its cluster, or -1 for noise
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer cluster points.csv -o labelled.csv\n  schreyer cluster points.csv --line -30,0:0,1 --clusters 4 -o picture.svg\n  schreyer cluster points.csv --at -4,0.5 --json"
)]
pub(crate) struct Cluster {
    #[command(flatten)]
    pub(super) job: Job,
    /// Take the components at this grade; for points, -K,R asks for K neighbours within a distance R
    #[arg(long, value_name = "GRADE", value_parser = at_grade, allow_hyphen_values = true, conflicts_with_all = ["line", "clusters"])]
    at: Option<Slice>,
    /// Take the longest bars along the line POINT + t * DIRECTION [default: the best of many lines]
    #[arg(long, value_name = "POINT:DIRECTION", value_parser = along_line, allow_hyphen_values = true)]
    line: Option<Slice>,
    /// The number of clusters [default: the number of bars above the widest gap between their lengths]
    #[arg(long, value_name = "N")]
    clusters: Option<usize>,
    /// Give each point that is left over the label of its nearest cluster
    #[arg(long)]
    assign_noise: bool,
    /// The homology degree, which can only be 0
    #[arg(long, short = 'H', alias = "homology", value_name = "K", value_parser = ["0"], hide = true)]
    degree: Option<String>,
    #[command(flatten)]
    data: Data,
}

impl Settings for Cluster {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        self.data.apply(reading, options)?;
        reading.data.set_for_clusters();
        if options.explicit || options.degree_limit.is_some() {
            let cause = "clusters are found with no complex, so they take neither --explicit nor --degree-limit";
            return Err(Error::Unsupported(cause.into()));
        }
        Ok(())
    }
}

impl Cluster {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        check_picture_extension(&self.job)?;
        let (input, options) = context.read_without_degree(&self.job.file, &[self])?;
        warn_beyond_largest_scale(input, self.at.iter().map(Slice::point));
        let mut wanted = ClusterOptions::new()
            .with_assign_noise(self.assign_noise)
            .with_verify(options.verify)
            .with_control(&options.control);
        wanted.slice = self.at.clone().or(self.line.clone());
        wanted.count = self.clusters;
        let clusters = input.clusters(&wanted)?;
        let notes = self.notes(&clusters);
        if is_picture(&self.job) {
            let name = self.job.file.file_name().unwrap_or_default().to_string_lossy();
            return Ok(report(clusters.plot(&format!("Clusters of {name}"))?).with_notes(notes));
        }
        Ok(Report::new(Format::Text, move |format, out| clusters.write(format, out))
            .with_notes(notes))
    }

    /// What was found, and how to repeat any choice that was made.
    fn notes(&self, clusters: &Clusters) -> Vec<String> {
        let noise = clusters.labels.iter().filter(|&&label| label == NOISE).count();
        let (count, rows) = (clusters.len(), clusters.labels.len());
        let plural = if count == 1 { "" } else { "s" };
        let mut notes = vec![format!(
            "found {count} cluster{plural}; {noise} of {rows} labels are -1, for noise"
        )];
        let taken = clusters.bars_taken.max(1);
        if let Some(search) = clusters.search {
            let listed =
                |values: &[f64]| Vec::from_iter(values.iter().map(f64::to_string)).join(",");
            let line = format!(
                "{}:{}",
                listed(clusters.slice.point()),
                listed(clusters.slice.direction())
            );
            let reason = match self.clusters {
                Some(_) => format!("took the best of {} lines", search.lines),
                None => {
                    format!("{} of {} lines agree on this number", search.agreeing, search.lines)
                }
            };
            notes.push(format!("{reason}; to repeat this, give --line {line} --clusters {taken}"));
        } else if self.at.is_none() && self.clusters.is_none() {
            notes.push(format!("this number is at the widest gap between the lengths of the bars; to repeat this, give --clusters {taken}"));
        }
        if let Some(wanted) = self.clusters.filter(|&wanted| wanted > count) {
            notes.push(format!("the line has too few bars for {wanted} clusters"));
        }
        notes
    }
}

fn at_grade(text: &str) -> Result<Slice, String> {
    Slice::grade(grade(text)?.0).map_err(|error| error.to_string())
}

fn along_line(text: &str) -> Result<Slice, String> {
    let line = line(text)?;
    Slice::line(line.point().into(), line.direction().into()).map_err(|error| error.to_string())
}
