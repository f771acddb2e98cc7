//! The options for raw data.

use clap::Args;
use schreyer::Error;
use schreyer::formats::data::Flags;

#[derive(Debug, Args)]
#[command(next_help_heading = "For points, distances, images, graphs and RIVET's files")]
pub(crate) struct Data {
    /// The type of data in the file [default: the type that the file declares, or points]
    #[arg(long, value_name = "NAME", value_parser = ["points", "points_fn", "metric", "metric_fn", "bifiltration", "lower-star", "firep", "image", "graph"])]
    datatype: Option<String>,

    /// The type of complex to build; clique fills the cliques of a graph [default: rips for points, freudenthal for an image]
    #[arg(long, value_name = "KIND", value_parser = ["rips", "delaunay", "core", "freudenthal", "cubical", "cubical-top", "clique"])]
    complex: Option<String>,

    #[arg(
        long,
        value_name = "LIST",
        help = "The neighbour counts k for --complex core, comma-separated or as FIRST:LAST[:STEP] [default: 1:10]"
    )]
    ks: Option<String>,

    /// For --complex core, the factor that multiplies the distance to the k-th nearest point [default: 1]
    #[arg(long, value_name = "B")]
    beta: Option<String>,

    #[arg(
        long,
        value_name = "F",
        help = "Add a function as a parameter; can be repeated. It is a column name or number; on points also balldensity[r], gaussian[s], eccentricity[p], knn[k], dtm[k], or user for the values in a RIVET file; on a graph also degree, hks[t], closeness, forman, augmented-forman or ollivier[a]"
    )]
    function: Vec<String>,

    /// The bifiltration: degree-Rips or function-Rips [default: function if a function is given, otherwise degree]
    #[arg(long, value_name = "KIND", value_parser = ["degree", "function"])]
    bifil: Option<String>,

    /// The columns to use as coordinates, the image channels to use, or the two ends of an edge, comma-separated [default: all that are not used as functions]
    #[arg(long, value_name = "LIST")]
    columns: Option<String>,

    /// The maximum scale: a distance for a Rips complex, a radius for a Delaunay complex
    #[arg(long, value_name = "R")]
    maxdist: Option<String>,

    /// For degree-Rips, keep only the degrees up to K; H0 then takes millions of points
    #[arg(long, alias = "neighbors", value_name = "K")]
    neighbours: Option<String>,

    /// The distance between the points of a Rips complex [default: euclidean]
    #[arg(long, value_name = "NAME", value_parser = ["euclidean", "manhattan", "chebyshev", "cosine"])]
    metric: Option<String>,

    /// Reverse these axes, so that high values enter first (superlevel sets); comma-separated, numbered from 1
    #[arg(long, value_name = "LIST")]
    reverse: Option<String>,

    /// Short for --reverse 1
    #[arg(long)]
    xreverse: bool,

    /// Short for --reverse 2
    #[arg(long)]
    yreverse: bool,

    /// Coarsen any persistence module by rounding grades up to equal-width bins: one bin count per axis, comma-separated; 0 leaves an axis unchanged
    #[arg(long, value_name = "LIST")]
    bins: Option<String>,

    /// The number of bins on the first axis
    #[arg(long, short = 'x', value_name = "N")]
    xbins: Option<String>,

    /// The number of bins on the second axis
    #[arg(long, short = 'y', value_name = "N")]
    ybins: Option<String>,

    /// The label of the first axis
    #[arg(long, value_name = "TEXT")]
    xlabel: Option<String>,

    /// The label of the second axis
    #[arg(long, value_name = "TEXT")]
    ylabel: Option<String>,

    /// Treat distances as equal when they differ only by floating-point rounding at this precision [default: auto]
    #[arg(long, value_name = "RULE", value_parser = ["auto", "double", "single", "half", "off"])]
    equal_lengths: Option<String>,

    /// For a bifiltration: add missing faces, and delay each simplex until its faces have entered
    #[arg(long)]
    repair: bool,

    /// Build the full Rips or Delaunay complex instead of a smaller one with the same homology (slower)
    #[arg(long)]
    pub(crate) explicit: bool,
}

impl Data {
    pub(crate) fn flags(&self) -> Result<Flags, Error> {
        let xreverse = self.xreverse.then(String::new);
        let yreverse = self.yreverse.then(String::new);
        let repair = self.repair.then(String::new);
        let single = [
            ("datatype", &self.datatype),
            ("complex", &self.complex),
            ("ks", &self.ks),
            ("beta", &self.beta),
            ("bifil", &self.bifil),
            ("columns", &self.columns),
            ("maxdist", &self.maxdist),
            ("neighbours", &self.neighbours),
            ("metric", &self.metric),
            ("reverse", &self.reverse),
            ("xreverse", &xreverse),
            ("yreverse", &yreverse),
            ("bins", &self.bins),
            ("xbins", &self.xbins),
            ("ybins", &self.ybins),
            ("xlabel", &self.xlabel),
            ("ylabel", &self.ylabel),
            ("equal-lengths", &self.equal_lengths),
            ("repair", &repair),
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
