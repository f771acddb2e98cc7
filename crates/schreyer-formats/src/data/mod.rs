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

mod arrays;
mod cloud;
mod complexes;
mod flags;
mod table;

use schreyer_control::Control;
use schreyer_filtrations::{Error, Filtration, Image, Rips, bin_edges};

pub(crate) use self::arrays::{NPY, PNG};
use self::cloud::{Cloud, Numbers};
use self::flags::Datatype;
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

/// Reads raw data. `flags` override those in the file.
pub fn read(mut source: Source<'_>, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
    let name = source.name().to_owned();
    let bytes = source.rest()?;
    let result = if bytes.starts_with(NPY) || bytes.starts_with(PNG) {
        of_array(bytes, flags, control)
    } else {
        // Text that is not UTF-8 is taken to be in the Western code page. Only names depend on that.
        let text = str::from_utf8(bytes).map_or_else(
            |_| encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Into::into,
        );
        of_text(&name, &text, flags, control)
    };
    let placed = |line: u64, kind, cause: String| {
        ReadError::new(&name, (line > 0).then_some(line), kind, cause)
    };
    result.map_err(|failure| match failure {
        Failure::Placed(error) => error,
        Failure::Fault((line, cause)) => placed(line, ReadErrorKind::Invalid, cause),
        Failure::Filtration(line, error) => {
            let kind = match &error {
                Error::Limit(_) => ReadErrorKind::TooLarge,
                Error::Stopped(why) => ReadErrorKind::Stopped(why.clone()),
                _ => ReadErrorKind::Invalid,
            };
            placed(line, kind, error.to_string())
        }
    })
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

fn of_array(bytes: &[u8], flags: &Flags, control: &Control) -> Result<Data, Failure> {
    let (shape, mut values) =
        if bytes.starts_with(PNG) { arrays::png(bytes) } else { arrays::npy(bytes) }
            .map_err(|error| (0, error.to_string()))?;
    if let Some(at) = values.iter().position(|value| value.is_nan()) {
        return Err((
            0,
            format!(
                "row {} of the array has a NaN",
                1 + at / (values.len() / shape.first().unwrap_or(&1))
            ),
        )
            .into());
    }
    if shape.len() > 2 || flags.datatype == Some(Datatype::Image) {
        let (sides, channels) = if let [sides @ .., channels] = &shape[..]
            && sides.len() > 1
        {
            (sides, *channels)
        } else {
            (&shape[..], 1)
        };
        let chosen = cloud::chosen_columns(flags, &[], channels)?.0;
        if chosen.len() > 16 {
            return Err((0, "the last axis of an image holds at most 16 channels: give a volume a last axis of length 1".into()).into());
        }
        for (axis, (&channel, count)) in chosen.iter().zip(bins(flags)).enumerate() {
            let sign = if flags.reversed.contains(&axis) { -1.0 } else { 1.0 };
            let edges = bin_edges(
                values.iter().skip(channel).step_by(channels).map(|value| sign * value),
                count,
            );
            let round = |value: &mut f64| {
                *value = edges
                    .get(edges.partition_point(|&edge| edge < sign * *value))
                    .map_or(*value, |edge| sign * edge)
            };
            values.iter_mut().skip(channel).step_by(channels).for_each(round);
        }
        let signed: Vec<_> = chosen
            .iter()
            .enumerate()
            .map(|(axis, &channel)| (channel, flags.reversed.contains(&axis)))
            .collect();
        return finish(
            Subject::Image(Image::new(sides, channels, values)?.select(&signed)?),
            numbered("channel", chosen.into_iter(), flags),
            flags,
        );
    }
    let width = shape
        .get(1)
        .copied()
        .unwrap_or(if flags.datatype == Some(Datatype::Metric) { values.len() } else { 1 })
        .max(1);
    let cloud = match flags.datatype {
        Some(Datatype::Metric) => Cloud::of_distances(
            Numbers {
                rows: values.chunks(width).map(<[f64]>::to_vec).collect(),
                lines: Vec::new(),
            },
            None,
        )?,
        None | Some(Datatype::Points) => {
            let (columns, dimension) = cloud::chosen_columns(flags, &[], width)?;
            let rows = values
                .chunks(width)
                .map(|row| columns.iter().map(|&column| row[column]).collect())
                .collect();
            Cloud::of_points(Numbers { rows, lines: Vec::new() }, dimension, flags, &[])?
        }
        _ => {
            return Err(
                (0, "the datatype of an array must be points, metric or image".into()).into()
            );
        }
    };
    let (rips, labels) = cloud.rips(flags, control)?;
    finish(Subject::Rips(rips), labels, flags)
}

fn without_comment(line: &str) -> &str {
    let is_comment = |&at: &usize| {
        line[..at].matches('"').count().is_multiple_of(2) && !table::is_error_value(&line[at..])
    };
    &line[..line
        .match_indices('#')
        .take(64)
        .map(|found| found.0)
        .find(is_comment)
        .unwrap_or(line.len())]
}

fn of_text(name: &str, text: &str, flags: &Flags, control: &Control) -> Result<Data, Failure> {
    let lines = (1..)
        .zip(text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')));
    let lines = lines.map(|(number, line)| (number, without_comment(line)));
    let lines: Vec<Line<'_>> = lines
        .filter(|line| {
            !line.1.trim_matches([' ', '\t', ',', ';', '"', '\u{a0}', '\u{1a}']).is_empty()
        })
        .collect();
    let (mut body, mut own) = (&lines[..], Flags::new());
    while let Some((number, line)) =
        body.first().and_then(|line| Some((line.0, line.1.trim().strip_prefix('-')?)))
        && line.starts_with(|c: char| {
            c == '-' || c.is_alphabetic() && !line.to_lowercase().starts_with("inf")
        })
    {
        let (flag, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        own.read(flag.trim_start_matches('-'), value).map_err(|cause| (number, cause))?;
        body = &body[1..];
    }
    let (values, last_is_function) = old_header(&mut body, &mut own)?;
    let body = &values.into_iter().chain(body.iter().copied()).collect::<Vec<_>>();
    let flags = &flags.over(own);
    let mut complex = match flags.datatype {
        Some(Datatype::Bifiltration) => complexes::bifiltration(body, flags)?,
        Some(Datatype::LowerStar) => complexes::lower_star_of(body, flags)?,
        Some(Datatype::Firep) => {
            let reader = complexes::firep(name, body, flags).map_err(Failure::Placed)?;
            let labels = numbered("parameter", 0..reader.parameters(), flags);
            return finish(Subject::Firep(reader), labels, flags);
        }
        Some(Datatype::Image) => {
            return Err((0, "an image must be a PNG file or a NumPy array".into()).into());
        }
        _ => {
            let (rips, labels) =
                Cloud::of_text(body, flags, last_is_function)?.rips(flags, control)?;
            return finish(Subject::Rips(rips), labels, flags);
        }
    };
    bins(flags)
        .into_iter()
        .enumerate()
        .for_each(|(axis, count)| complex.round_up(axis, &bin_edges(complex.values(axis), count)));
    let labels = numbered("parameter", 0..complex.parameters(), flags);
    finish(Subject::Complex(complex), labels, flags)
}

/// Turns a header with one item a line into flags. Gives any line of function values in it,
/// and whether each point is followed by its value.
fn old_header<'a>(
    body: &mut &[Line<'a>],
    flags: &mut Flags,
) -> Result<(Option<Line<'a>>, bool), Fault> {
    let Some((start, datatype @ ("points" | "metric" | "bifiltration" | "firep"))) =
        body.first().map(|line| (line.0, line.1.trim()))
    else {
        return Ok((None, false));
    };
    let has_function = body
        .get(if datatype == "points" { 3 } else { 1 })
        .is_some_and(|line| line.1.trim() != "no function");
    let items: &[&str] = match datatype {
        "points" => &["", "maxdist", "xlabel"],
        "metric" if has_function => &["xlabel", "values", "ylabel", "maxdist"],
        "metric" => &["", "", "ylabel", "maxdist"],
        _ => &["xlabel", "ylabel"],
    };
    let header =
        body.split_off(..=items.len()).ok_or((start, "the file ends within its header".into()))?;
    let mut values = None;
    for (&flag, &(line, text)) in items
        .iter()
        .zip(&header[1..])
        .filter(|(flag, line)| !flag.is_empty() && line.1.trim() != "no function")
    {
        if flag.ends_with("label") && text.trim().starts_with("[-]") {
            flags.reversed.push(usize::from(flag == "ylabel"));
        }
        match flag {
            "values" => values = Some((line, text)),
            _ => flags.read(flag, text).map_err(|cause| (line, cause))?,
        }
    }
    let is_valued = has_function && matches!(datatype, "points" | "metric");
    flags
        .read("datatype", &format!("{datatype}{}", if is_valued { "_fn" } else { "" }))
        .map_err(|cause| (start, cause))?;
    Ok((values, is_valued && datatype == "points"))
}
