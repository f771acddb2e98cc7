//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use schreyer::{
    Algorithm, Coefficients, Format, InvolutiveDivision, Line, Options, ReadOptions, Strategy,
};

use crate::data::Data;
use crate::values::{Grade, characteristic, entry, grade, line, one_of, ring, seconds, size};

const EXAMPLES: &str = "\
Examples:
  schreyer betti complex.scc --degree 1
  schreyer present complex.scc --degree 1 --field 3 --cycles -o presentation.scc
  schreyer plot points.csv --degree 1 -o picture.svg
  schreyer betti ideal.m2
  schreyer resolve ideal.m2 --length 2 --verify
  schreyer reduce ideal.m2 y^3-x

Exit status: 0 done, 1 verification failed, 2 bad input or usage, 3 a limit was reached,
130 interrupted.";

/// Gröbner bases, free resolutions and Betti numbers of modules and of multiparameter persistent homology
#[derive(Debug, Parser)]
#[command(name = "schreyer", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) action: Action,

    #[command(flatten)]
    pub(crate) resources: Resources,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Resources")]
pub(crate) struct Resources {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,

    /// Stop once the process holds this much memory, as in 500M or 8G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub(crate) max_memory: Option<u64>,

    /// Stop after so many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,

    /// Trace each phase, with its time, on standard error; twice, each matrix too
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub(crate) verbose: u8,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Action {
    #[command(flatten)]
    Compute(Box<Command>),
    /// A script that completes commands and options in a shell
    #[command(after_help = "Examples:\n  schreyer completions bash")]
    Completions {
        /// The shell that is to load it
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Graded Betti numbers
    #[command(
        after_help = "Examples:\n  schreyer betti points.csv --degree 1 --maxdist 2\n  schreyer betti ideal.m2 --entry 2,3"
    )]
    Betti {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        resolving: Resolving,
        /// Stop the resolution at the L-th differential
        #[arg(long, value_name = "L", help_heading = None::<&str>)]
        length: Option<usize>,
        /// Compute only the number with index I and degree J; a multidegree has more commas
        #[arg(long, value_name = "I,J", value_parser = entry, conflicts_with_all = ["length", "degree_limit"], help_heading = MODULES)]
        entry: Option<(usize, Vec<i64>)>,
    },
    /// A presentation: a minimal one if the input is graded
    #[command(
        after_help = "Examples:\n  schreyer present complex.scc --degree 1 --field 3 --cycles -o presentation.scc"
    )]
    Present {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        resolving: Resolving,
        /// Also give each generator as a cycle of the input
        #[arg(long, help_heading = COMPLEXES)]
        cycles: bool,
    },
    /// A free resolution: the minimal one if the input is graded
    #[command(
        after_help = "Examples:\n  schreyer resolve ideal.m2 --length 2 --verify\n  schreyer resolve complex.scc --degree 1 --ring ZZ"
    )]
    Resolve {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        resolving: Resolving,
        /// Stop the resolution at the L-th differential
        #[arg(long, value_name = "L", help_heading = None::<&str>)]
        length: Option<usize>,
        /// Also give each generator as a cycle of the input
        #[arg(long, help_heading = COMPLEXES)]
        cycles: bool,
    },
    /// A minimal flat-injective presentation
    #[command(after_help = "Examples:\n  schreyer flange complex.scc --degree 1 --box")]
    Flange {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        resolving: Resolving,
        /// Cut the module off above this grade, with commas [default: the top of the input's grid]
        #[arg(long = "box", help_heading = COMPLEXES, value_name = "GRADE", num_args = 0..=1, value_delimiter = ',', allow_negative_numbers = true)]
        top: Option<Vec<f64>>,
    },
    /// The Hilbert function: the dimension at some grades or on a grid, or its signed measure
    #[command(
        after_help = "Examples:\n  schreyer hilbert points.csv --degree 1 --at -6,0.5\n  schreyer hilbert ideal.m2 --measure"
    )]
    Hilbert {
        #[command(flatten)]
        job: Job,
        /// A grade, with commas; it may be given many times
        #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true)]
        at: Vec<Grade>,
        /// The number of values on each axis of the grid
        #[arg(long, value_name = "N", default_value_t = 20, conflicts_with = "at")]
        grid: usize,
        /// Give the signed measure: the alternating sum of the Betti numbers at each grade
        #[arg(long, conflicts_with_all = ["at", "grid"])]
        measure: bool,
        #[command(flatten)]
        resolving: Resolving,
    },
    /// The rank of the map between two grades
    #[command(
        after_help = "Examples:\n  schreyer rank points.csv --degree 1 --from -6,0.5 --to 0,0.8"
    )]
    Rank {
        #[command(flatten)]
        job: Job,
        /// The lower grade, with commas
        #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true)]
        from: Grade,
        /// The upper grade
        #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true)]
        to: Grade,
        #[command(flatten)]
        resolving: Resolving,
    },
    /// The barcode along each of some lines
    #[command(after_help = "Examples:\n  schreyer barcode points.csv --degree 1 --line -15,0:0,1")]
    Barcode {
        #[command(flatten)]
        job: Job,
        /// The grades POINT + t DIRECTION, as in 0,0:1,1; it may be given many times
        #[arg(long, value_name = "POINT:DIRECTION", value_parser = line, allow_hyphen_values = true)]
        line: Vec<Line>,
        #[command(flatten)]
        resolving: Resolving,
    },
    /// A picture of the Hilbert function and the Betti numbers, of barcodes, or of a Betti table
    #[command(after_help = "Examples:\n  schreyer plot points.csv --degree 1 -o picture.png")]
    Plot {
        #[command(flatten)]
        job: Job,
        /// Draw the barcode along this line, as in 0,0:1,1; it may be given up to 12 times
        #[arg(long, value_name = "POINT:DIRECTION", value_parser = line, allow_hyphen_values = true)]
        line: Vec<Line>,
        /// The title [default: the degree and the name of the file]
        #[arg(long, value_name = "TEXT")]
        title: Option<String>,
        #[command(flatten)]
        resolving: Resolving,
    },
    /// The filtered complex of some data, for other tools; a Rips complex is reduced for one degree, unless --explicit
    #[command(
        after_help = "Examples:\n  schreyer filtration points.csv --degree 1 --function knn --format firep"
    )]
    Filtration {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        resolving: Resolving,
    },
    /// The reduced Gröbner basis; for a subquotient V/U, that of V relative to U
    #[command(after_help = "Examples:\n  schreyer groebner ideal.m2 --format text")]
    Groebner {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        algorithm: AlgorithmChoice,
    },
    /// A Janet, Pommaret or alex basis, with its multiplicative variables and the invariants it shows
    #[command(after_help = "Examples:\n  schreyer involutive ideal.m2 --division pommaret")]
    Involutive {
        #[command(flatten)]
        job: Job,
        /// The rule for the multiplicative variables
        #[arg(long, value_name = "NAME", default_value = "janet")]
        division: DivisionName,
    },
    /// The syzygies of the given generators
    #[command(after_help = "Examples:\n  schreyer syzygies ideal.m2")]
    Syzygies {
        #[command(flatten)]
        job: Job,
        #[command(flatten)]
        algorithm: AlgorithmChoice,
    },
    /// The normal form of an element, and its quotients by the given generators
    #[command(after_help = "Examples:\n  schreyer reduce ideal.m2 y^3-x")]
    Reduce {
        #[command(flatten)]
        job: Job,
        /// A polynomial, or components in braces
        #[arg(allow_hyphen_values = true)]
        element: String,
        #[command(flatten)]
        algorithm: AlgorithmChoice,
    },
}

const COMPLEXES: &str = "For filtered complexes";
const MODULES: &str = "For ideals and modules";

#[derive(Debug, Args)]
pub(crate) struct Job {
    /// Data, a complex or a module, in a format that is found from its content; `-` is standard input
    pub(crate) file: PathBuf,

    /// Prove the result by an independent route (slower)
    #[arg(long)]
    pub(crate) verify: bool,

    /// The format of the result; not every one suits every command [default: text for a table or an involutive basis, the input's own kind for matrices]
    #[arg(long, value_name = "NAME", value_parser = one_of::<Format>(&["text", "json", "scc", "scc2020", "m2", "flange", "firep", "svg", "png"]))]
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
pub(crate) enum DivisionName {
    Janet,
    Pommaret,
    Alex,
}

impl From<DivisionName> for InvolutiveDivision {
    fn from(name: DivisionName) -> Self {
        match name {
            DivisionName::Janet => Self::Janet,
            DivisionName::Pommaret => Self::Pommaret,
            DivisionName::Alex => Self::Alex,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmName {
    F4,
    Buchberger,
}

impl Command {
    /// The job, and the options for reading and for computing.
    pub(crate) fn options(&self) -> Result<(&Job, ReadOptions, Options), schreyer::Error> {
        let (mut reading, mut options) = (ReadOptions::new(), Options::new());
        let job = match self {
            Self::Betti { job, resolving, .. }
            | Self::Present { job, resolving, .. }
            | Self::Resolve { job, resolving, .. }
            | Self::Hilbert { job, resolving, .. }
            | Self::Rank { job, resolving, .. }
            | Self::Barcode { job, resolving, .. }
            | Self::Plot { job, resolving, .. }
            | Self::Filtration { job, resolving }
            | Self::Flange { job, resolving, .. } => {
                (reading.data, options.explicit) =
                    (resolving.data.flags()?, resolving.data.explicit);
                (reading.as_written, options.degree, options.canonical) =
                    (resolving.as_written, resolving.degree, resolving.canonical);
                options.strategy = resolving.strategy.unwrap_or_default();
                job
            }
            Self::Involutive { job, .. } => job,
            Self::Groebner { job, algorithm }
            | Self::Syzygies { job, algorithm }
            | Self::Reduce { job, algorithm, .. } => {
                options.algorithm = match algorithm.algorithm {
                    None => Algorithm::Automatic,
                    Some(AlgorithmName::F4) => Algorithm::F4,
                    Some(AlgorithmName::Buchberger) => Algorithm::Buchberger,
                };
                job
            }
        };
        if let Self::Betti { length, .. } | Self::Resolve { length, .. } = self {
            options.length = *length;
        }
        if let Self::Betti { entry, .. } = self {
            options.entry.clone_from(entry);
        }
        if let Self::Flange { top, .. } = self {
            options.cut_off.clone_from(top);
        }
        options.cycles =
            matches!(self, Self::Present { cycles: true, .. } | Self::Resolve { cycles: true, .. });
        reading.ring = job.field.map(Coefficients::Field).or(job.ring.clone());
        options.degree_limit.clone_from(&job.degree_limit);
        Ok((job, reading, options.with_verify(job.verify).with_certain(job.certain)))
    }
}

impl Job {
    pub(crate) fn format(&self) -> Option<Format> {
        self.format.or(self.json.then_some(Format::Json))
    }
}
