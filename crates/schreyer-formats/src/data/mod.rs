//! Raw data: RIVET's files, tables of points or distances, NumPy arrays and PNG images.
//!
//! ```
//! use schreyer_formats::Source;
//! use schreyer_formats::data::{self, Flags, Subject};
//!
//! let mut flags = Flags::new();
//! flags.set("function", "height")?;
//! let table = Source::new("hills.csv", "x;y;height\n0;0;1,5\n3;4;2,5\n".as_bytes());
//! let data = data::read(table, &flags, &Default::default())?;
//! assert!(matches!(data.subject, Subject::Rips(_)));
//! assert_eq!(data.labels, ["height", "distance"]);
//! # Ok::<(), schreyer_formats::ReadError>(())
//! ```

mod array;
mod binary;
mod cloud;
mod complexes;
mod flags;
mod table;
mod text;

use schreyer_control::Control;
use schreyer_filtrations::{Error, Filtration, Image, Rips};

pub use self::array::Array;
pub(crate) use self::binary::{NPY, PNG};
pub use self::flags::Flags;
pub(crate) use self::flags::is_flag;
use crate::{ReadError, ReadErrorKind, Source, scc};

/// What a file of raw data describes.
#[derive(Debug)]
#[non_exhaustive]
pub enum Subject {
    /// Points or distances.
    Rips(Rips),
    /// An image or a volume.
    Image(Image),
    /// A list of simplices.
    Complex(Filtration),
    /// A firep, whose module is the homology in the reader's default degree.
    Firep(scc::Reader<'static>),
}

/// A file of raw data, with its flags applied.
#[derive(Debug)]
#[non_exhaustive]
pub struct Data {
    /// What it describes.
    pub subject: Subject,
    /// The degree of the homology, if a flag gives it.
    pub degree: Option<usize>,
    /// A label for each axis. That of a reversed axis starts with `-`.
    pub labels: Vec<String>,
}

/// A line's number, and its text without any comment.
type Line<'a> = (u64, &'a str);

/// A line, or 0 for none, and a cause.
type Fault = (u64, String);

enum Failure {
    Fault(Fault),
    Filtration(u64, Error),
    Placed(ReadError),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Filtration(0, error)
    }
}

impl Failure {
    fn placed(self, name: &str) -> ReadError {
        let (line, kind, cause) = match self {
            Self::Placed(error) => return error,
            Self::Fault((line, cause)) => (line, ReadErrorKind::Invalid, cause),
            Self::Filtration(line, error) => {
                let kind = match &error {
                    Error::Limit(_) => ReadErrorKind::TooLarge,
                    Error::Stopped(why) => ReadErrorKind::Stopped(why.clone()),
                    _ => ReadErrorKind::Invalid,
                };
                (line, kind, error.to_string())
            }
        };
        ReadError::new(name, (line > 0).then_some(line), kind, cause)
    }
}

/// Data with no labels, and no degree of their own.
impl From<Subject> for Data {
    fn from(subject: Subject) -> Self {
        Self { subject, degree: None, labels: Vec::new() }
    }
}

/// Reads raw data. `flags` override those in the file.
pub fn read(mut source: Source<'_>, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
    let name = source.name().to_owned();
    let phase = control.phase("reading", None);
    let bytes = source.rest()?;
    phase.advance(bytes.len()).map_err(|why| Failure::from(Error::from(why)).placed(&name))?;
    let result = if bytes.starts_with(NPY) || bytes.starts_with(PNG) {
        let array = if bytes.starts_with(PNG) { binary::png(bytes) } else { binary::npy(bytes) };
        drop(source);
        array
            .map_err(|error| (0, error.to_string()).into())
            .and_then(|array| array.interpret(flags, control))
    } else {
        // Text that is not UTF-8 is taken to be in the Western code page. Only names depend on that.
        let text = str::from_utf8(bytes).map_or_else(
            |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Into::into,
        );
        text::of_text(&name, &text, flags, control)
    };
    result.map_err(|failure| failure.placed(&name))
}

fn bins(flags: &Flags) -> Vec<usize> {
    flags.bins.iter().map(|bins| bins.unwrap_or(0)).collect()
}

fn numbered(noun: &str, indices: impl Iterator<Item = usize>, flags: &Flags) -> Vec<String> {
    let label = |(axis, index): (usize, usize)| {
        format!("{}{noun} {}", if flags.reversed.contains(&axis) { "-" } else { "" }, index + 1)
    };
    indices.enumerate().map(label).collect()
}

fn finish(subject: Subject, mut labels: Vec<String>, flags: &Flags) -> Result<Data, Failure> {
    let is_for_rips = flags.largest_scale.is_some()
        || flags.is_by_degree.is_some()
        || !flags.functions.is_empty();
    if is_for_rips && !matches!(subject, Subject::Rips(_)) {
        return Err((
            0,
            "a largest scale, a function or a kind of bifiltration is for points and distances"
                .into(),
        )
            .into());
    } else if flags.reversed.iter().any(|&axis| axis >= labels.len())
        || flags.bins.len() > labels.len()
    {
        return Err(
            (0, format!("there are only {} axes to reverse or to bin", labels.len())).into()
        );
    }
    for (label, given) in labels.iter_mut().zip(&flags.labels) {
        if let Some(given) = given {
            let own = given.trim_start_matches("[+]").trim_start_matches("[-]").trim();
            *label = format!("{}{own}", if label.starts_with('-') { "-" } else { "" });
        }
    }
    Ok(Data { subject, degree: flags.homology, labels })
}
