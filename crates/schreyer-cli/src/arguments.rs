//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use schreyer::Format;

const EXAMPLES: &str = "\
Examples:
  schreyer betti complex.scc --degree 1
  schreyer present complex.scc --degree 1 --field 3 --cycles -o presentation.scc
  schreyer resolve complex.scc --degree 0 --json --verify

Exit status: 0 done, 1 verification failed, 2 bad input or usage, 3 a limit was reached.";

/// Minimal presentations and free resolutions of multiparameter persistent homology
#[derive(Debug, Parser)]
#[command(name = "schreyer", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// Trace each phase, with its time, on standard error
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub(crate) verbose: u8,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Graded Betti numbers
    Betti {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        length: Length,
    },
    /// A minimal presentation
    Present {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        cycles: Cycles,
    },
    /// The minimal free resolution
    Resolve {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        length: Length,
        #[command(flatten)]
        cycles: Cycles,
    },
}

#[derive(Debug, Args)]
pub(crate) struct Job {
    /// An scc2020 file, or JSON from `present` or `resolve`; `-` is standard input
    pub(crate) file: PathBuf,

    /// The degree of the homology [default: that of the second block from the top]
    #[arg(long, short = 'H', visible_alias = "homology", value_name = "K")]
    pub(crate) degree: Option<usize>,

    /// A prime below 2^63, or 0 for the rationals [default: the file's own, or 2]
    #[arg(long, value_name = "P", value_parser = characteristic, allow_negative_numbers = true)]
    pub(crate) field: Option<u64>,

    /// Take each entry of a file with no coefficients as +1, and do not orient its simplices
    #[arg(long)]
    pub(crate) as_written: bool,

    /// Give the one result that the cycles, the boundaries and the order of the cells fix (slower)
    #[arg(long)]
    pub(crate) canonical: bool,

    /// Prove the result by an independent route (slower)
    #[arg(long)]
    pub(crate) verify: bool,

    /// The format of the result [default: text for a table, the input's own for matrices]
    #[arg(long, value_name = "NAME")]
    format: Option<FormatName>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to this file, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub(crate) struct Length {
    /// Stop the resolution at the L-th differential
    #[arg(long, value_name = "L")]
    pub(crate) length: Option<usize>,
}

#[derive(Debug, Args)]
pub(crate) struct Cycles {
    /// Also give each generator as a cycle of the input
    #[arg(long)]
    pub(crate) cycles: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FormatName {
    Text,
    Json,
    #[value(alias = "scc2020")]
    Scc,
}

impl Job {
    pub(crate) fn format(&self) -> Option<Format> {
        match self.format {
            Some(FormatName::Text) => Some(Format::Text),
            Some(FormatName::Json) => Some(Format::Json),
            Some(FormatName::Scc) => Some(Format::Scc),
            None => self.json.then_some(Format::Json),
        }
    }
}

fn characteristic(text: &str) -> Result<u64, &'static str> {
    text.parse().map_err(|_| "expected a prime below 2^63, or 0 for the rationals")
}
