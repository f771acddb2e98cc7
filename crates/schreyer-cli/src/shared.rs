//! The groups of options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use schreyer::{Algorithm, Coefficients, Error, Format, Options, ReadOptions, Strategy};

use crate::data::Data;
use crate::values::{characteristic, one_of, ring};

pub(crate) const COMPLEXES: &str = "For filtered complexes";
pub(crate) const MODULES: &str = "For ideals and modules";

/// A group that bears on how the input is read, or on what is computed.
pub(crate) trait Settings {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error>;
}

#[derive(Debug, Args)]
pub(crate) struct Job {
    /// Data, a complex or a module, in a format that is found from its content; `-` is standard input
    pub(crate) file: PathBuf,

    /// Prove the result by an independent route (slower)
    #[arg(long)]
    pub(crate) verify: bool,

    /// The format of the result
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// A prime below 2^63, or 0 for the rationals [default: the file's own, or 2]
    #[arg(long, value_name = "P", value_parser = characteristic, allow_negative_numbers = true)]
    field: Option<u64>,

    /// ZZ, for homology with integer coefficients
    #[arg(long, value_name = "RING", value_parser = ring, conflicts_with = "field", help_heading = COMPLEXES)]
    ring: Option<Coefficients>,

    /// Compute only the degrees up to this one; a multidegree has commas
    #[arg(long, value_name = "D", value_delimiter = ',', allow_hyphen_values = true, help_heading = MODULES)]
    degree_limit: Option<Vec<i64>>,

    /// Take no probabilistic step (slower)
    #[arg(long, help_heading = MODULES)]
    certain: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Resolving {
    /// The degree of the homology [default: 0 for raw data; for scc2020, that of the second block from the top]
    #[arg(long, short = 'H', visible_alias = "homology", value_name = "K", help_heading = COMPLEXES)]
    degree: Option<usize>,

    /// Take each entry of a file with no coefficients as +1, and do not orient its simplices
    #[arg(long, help_heading = COMPLEXES)]
    as_written: bool,

    /// Give the one result that the cycles, the boundaries and the order of the cells fix (slower)
    #[arg(long, help_heading = COMPLEXES)]
    canonical: bool,

    /// The way to the resolution [default: a fast one for the input]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Strategy>(&["frame", "vertical", "horizontal", "schreyer", "janet", "pommaret"]), help_heading = MODULES)]
    strategy: Option<Strategy>,

    #[command(flatten)]
    data: Data,
}

#[derive(Debug, Args)]
pub(crate) struct AlgorithmChoice {
    /// The way to Gröbner bases [default: a fast one for the input]
    #[arg(long, value_name = "NAME", help_heading = MODULES)]
    algorithm: Option<AlgorithmName>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmName {
    F4,
    Buchberger,
}

impl Job {
    /// The format that was asked for by name.
    pub(crate) fn format(&self) -> Option<Format> {
        self.format.or(self.json.then_some(Format::Json))
    }
}

impl Settings for Job {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        reading.ring = self.field.map(Coefficients::Field).or(self.ring.clone());
        options.degree_limit.clone_from(&self.degree_limit);
        options.verify = self.verify;
        options.certain = self.certain;
        reading.certain = self.certain || self.verify;
        Ok(())
    }
}

impl Settings for Resolving {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        reading.data = self.data.flags()?;
        reading.as_written = self.as_written;
        options.explicit = self.data.explicit;
        options.degree = self.degree;
        options.canonical = self.canonical;
        options.strategy = self.strategy.unwrap_or_default();
        Ok(())
    }
}

impl Settings for AlgorithmChoice {
    fn apply(&self, _: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        options.algorithm = match self.algorithm {
            None => Algorithm::Automatic,
            Some(AlgorithmName::F4) => Algorithm::F4,
            Some(AlgorithmName::Buchberger) => Algorithm::Buchberger,
        };
        Ok(())
    }
}
