//! The groups of options that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use schreyer::{Algorithm, Coefficients, Error, Format, Options, ReadOptions, Strategy};

use crate::data::Data;
use crate::values::{characteristic, one_of, ring};

pub(crate) const COMPLEXES: &str = "For filtered complexes";
pub(crate) const MODULES: &str = "For ideals and modules";

/// A group of options that affects how the input is read, or what is computed.
pub(crate) trait Settings {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error>;
}

#[derive(Debug, Args)]
pub(crate) struct Job {
    /// The input file: data, a complex, an ideal or a module. The format is detected from the content; `-` reads standard input
    pub(crate) file: PathBuf,

    /// Prove the result correct with an independent algorithm (slower)
    #[arg(long)]
    pub(crate) verify: bool,

    /// The output format
    #[arg(long, value_name = "NAME")]
    format: Option<Format>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write the result to this file; an existing file is replaced only if the run succeeds
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// The characteristic of the coefficient field: a prime below 2^63, or 0 for the rationals [default: the field named in the file, or 2]
    #[arg(long, value_name = "P", value_parser = characteristic, allow_negative_numbers = true)]
    field: Option<u64>,

    /// The coefficient ring; use ZZ for homology with integer coefficients
    #[arg(long, value_name = "RING", value_parser = ring, conflicts_with = "field", help_heading = COMPLEXES)]
    ring: Option<Coefficients>,

    /// Compute only up to degree D; write a multidegree with commas, as in 2,3
    #[arg(long, value_name = "D", value_delimiter = ',', allow_hyphen_values = true, help_heading = MODULES)]
    degree_limit: Option<Vec<i64>>,

    /// Disable probabilistic shortcuts, so that the result is certain (slower)
    #[arg(long, help_heading = MODULES)]
    certain: bool,
}

#[derive(Debug, Args)]
pub(crate) struct ModuleOptions {
    /// The homology degree [default: 0 for raw data; for scc2020, the degree of the file's second block]
    #[arg(long, short = 'H', visible_alias = "homology", value_name = "K", help_heading = COMPLEXES)]
    degree: Option<usize>,

    /// If the file gives no coefficients, read every boundary entry as +1 instead of orienting the simplices
    #[arg(long, help_heading = COMPLEXES)]
    as_written: bool,

    /// Return the canonical result, which depends only on the cycles, the boundaries and the cell order (slower)
    #[arg(long, help_heading = COMPLEXES)]
    canonical: bool,

    /// The resolution algorithm; koszul, morse and hochster give Betti numbers only [default: chosen from the input]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Strategy>(&["frame", "vertical", "horizontal", "schreyer", "janet", "pommaret", "koszul", "morse", "hochster"]), help_heading = MODULES)]
    strategy: Option<Strategy>,

    #[command(flatten)]
    data: Data,
}

#[derive(Debug, Args)]
pub(crate) struct AlgorithmChoice {
    /// The Gröbner basis algorithm [default: chosen from the input]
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

impl Settings for Data {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        reading.data = self.flags()?;
        options.explicit = self.explicit;
        Ok(())
    }
}

impl Settings for ModuleOptions {
    fn apply(&self, reading: &mut ReadOptions, options: &mut Options) -> Result<(), Error> {
        self.data.apply(reading, options)?;
        reading.as_written = self.as_written;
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
