//! The options for raw data.

use clap::Args;
use schreyer::Error;
use schreyer::formats::data::Flags;

#[derive(Debug, Args)]
#[command(next_help_heading = "For points, distances, images and RIVET's files")]
pub(crate) struct Data {
    /// What the file holds [default: what it says, or points]
    #[arg(long, value_name = "NAME", value_parser = ["points", "points_fn", "metric", "metric_fn", "bifiltration", "lower-star", "firep", "image"])]
    datatype: Option<String>,

    #[arg(
        long,
        value_name = "F",
        help = "Add an axis: a column by name or number, balldensity[r], gaussian[s], eccentricity[p], knn[k] or user"
    )]
    function: Vec<String>,

    /// Degree-Rips or function-Rips [default: function, if there is one]
    #[arg(long, value_name = "KIND", value_parser = ["degree", "function"])]
    bifil: Option<String>,

    /// The columns of the coordinates, or the channels of an image, with commas [default: all others]
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,

    /// The largest scale
    #[arg(long, value_name = "R")]
    maxdist: Option<String>,

    /// Let high values enter first on these axes, from 1, with commas
    #[arg(long, value_name = "LIST")]
    reverse: Option<String>,

    /// Short for --reverse 1
    #[arg(long)]
    xreverse: bool,

    /// Short for --reverse 2
    #[arg(long)]
    yreverse: bool,

    /// Round each axis up to so many equal bins, with commas; 0 leaves an axis alone
    #[arg(long, value_name = "LIST")]
    bins: Option<String>,

    /// The bins of the first axis
    #[arg(long, value_name = "N")]
    xbins: Option<String>,

    /// The bins of the second axis
    #[arg(long, value_name = "N")]
    ybins: Option<String>,

    /// The label of the first axis
    #[arg(long, value_name = "TEXT")]
    xlabel: Option<String>,

    /// The label of the second axis
    #[arg(long, value_name = "TEXT")]
    ylabel: Option<String>,

    /// Build every simplex of a Rips complex (slower)
    #[arg(long)]
    pub(crate) explicit: bool,
}

impl Data {
    pub(crate) fn flags(&self) -> Result<Flags, Error> {
        let [xreverse, yreverse] =
            [self.xreverse, self.yreverse].map(|is_set| is_set.then(String::new));
        let single = [
            ("datatype", &self.datatype),
            ("bifil", &self.bifil),
            ("columns", &self.columns),
            ("maxdist", &self.maxdist),
            ("reverse", &self.reverse),
            ("xreverse", &xreverse),
            ("yreverse", &yreverse),
            ("bins", &self.bins),
            ("xbins", &self.xbins),
            ("ybins", &self.ybins),
            ("xlabel", &self.xlabel),
            ("ylabel", &self.ylabel),
        ];
        let (mut flags, given) = (
            Flags::new(),
            single.into_iter().filter_map(|(flag, value)| Some((flag, value.as_ref()?))),
        );
        given
            .chain(self.function.iter().map(|value| ("function", value)))
            .try_for_each(|(flag, value)| flags.set(flag, value))?;
        Ok(flags)
    }
}
