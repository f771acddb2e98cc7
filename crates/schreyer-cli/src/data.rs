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

    /// The cells to build [default: rips on points, freudenthal on an image]
    #[arg(long, value_name = "KIND", value_parser = ["rips", "delaunay", "core", "freudenthal", "cubical", "cubical-top"])]
    complex: Option<String>,

    #[arg(
        long,
        value_name = "LIST",
        help = "The k of --complex core, with commas or as FIRST:LAST[:STEP] [default: 1:10]"
    )]
    ks: Option<String>,

    /// The factor of the distance to the k-th nearest point, for --complex core [default: 1]
    #[arg(long, value_name = "B")]
    beta: Option<String>,

    #[arg(
        long,
        value_name = "F",
        help = "Add an axis: a column by name or number, balldensity[r], gaussian[s], eccentricity[p], knn[k], dtm[k] or user"
    )]
    function: Vec<String>,

    /// Degree-Rips or function-Rips [default: function, if there is one]
    #[arg(long, value_name = "KIND", value_parser = ["degree", "function"])]
    bifil: Option<String>,

    /// The columns of the coordinates, or the channels of an image, with commas [default: all others]
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,

    /// The largest scale: a distance for a Rips complex, a radius for a Delaunay complex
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

    /// Round each axis up to so many equal bins, with commas; 0 leaves an axis alone. Any persistence module takes this
    #[arg(long, value_name = "LIST")]
    bins: Option<String>,

    /// The bins of the first axis
    #[arg(long, short = 'x', value_name = "N")]
    xbins: Option<String>,

    /// The bins of the second axis
    #[arg(long, short = 'y', value_name = "N")]
    ybins: Option<String>,

    /// The label of the first axis
    #[arg(long, value_name = "TEXT")]
    xlabel: Option<String>,

    /// The label of the second axis
    #[arg(long, value_name = "TEXT")]
    ylabel: Option<String>,

    /// Make lengths equal that only rounding parts, for numbers stored in this precision [default: auto]
    #[arg(long, value_name = "RULE", value_parser = ["auto", "double", "single", "half", "off"])]
    equal_lengths: Option<String>,

    /// Build every simplex of a Rips or Delaunay complex (slower)
    #[arg(long)]
    pub(crate) explicit: bool,
}

impl Data {
    pub(crate) fn flags(&self) -> Result<Flags, Error> {
        let xreverse = self.xreverse.then(String::new);
        let yreverse = self.yreverse.then(String::new);
        let single = [
            ("datatype", &self.datatype),
            ("complex", &self.complex),
            ("ks", &self.ks),
            ("beta", &self.beta),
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
            ("equal-lengths", &self.equal_lengths),
        ];
        let mut flags = Flags::new();
        for (flag, value) in single {
            if let Some(value) = value {
                flags.set(flag, value)?;
            }
        }
        for function in &self.function {
            flags.set("function", function)?;
        }
        Ok(flags)
    }
}
