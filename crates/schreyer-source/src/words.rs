//! Reading line by line, for the formats whose files are lists of short records.

use std::str::FromStr;

use crate::error::quoted;
use crate::{Coefficients, ReadError, ReadErrorKind, Source};

/// The prefix of the metadata comment in the files that Schreyer writes.
pub const STAMP: &str = "# schreyer";
/// The version of the formats that is written.
pub const VERSION: u64 = 1;

/// How the metadata comment names a ring.
pub fn setting(ring: &impl schreyer_rings::Ring) -> String {
    match Coefficients::of(ring) {
        Some(Coefficients::Field(p)) => format!("field={p}"),
        _ => format!("ring={ring}"),
    }
}

/// The contents of the metadata comment.
#[derive(Debug, Default)]
pub struct Stamp {
    /// The ring of the coefficients.
    pub coefficients: Option<Coefficients>,
    /// The degree of the homology that the file stands for.
    pub degree: Option<usize>,
    /// Whether the homology in other degrees is meaningless.
    pub is_reduced: bool,
}

impl Stamp {
    /// Parses a line if it is a metadata comment.
    pub fn read(&mut self, line: &[u8]) -> Result<(), String> {
        let settings = line.strip_prefix(STAMP.as_bytes()).map(<[u8]>::trim_ascii);
        let Some(settings) = settings.filter(|rest| rest.starts_with(b"version=")) else {
            return Ok(());
        };
        for setting in words(settings) {
            if let Some(value) = setting.strip_prefix(b"version=") {
                if parse::<u64>(value, "a version")? > VERSION {
                    return Err("the file was written by a later release of Schreyer".into());
                }
            } else if let Some(value) = setting.strip_prefix(b"field=") {
                self.coefficients =
                    Some(Coefficients::of_characteristic(parse(value, "a characteristic")?)?);
            } else if let Some(value) = setting.strip_prefix(b"ring=") {
                self.coefficients = Some(parse(value, "a ring")?);
            } else if let Some(value) = setting.strip_prefix(b"degree=") {
                self.degree = Some(parse(value, "a degree")?);
            } else if setting == b"reduced" {
                self.is_reduced = true;
            }
        }
        Ok(())
    }
}

/// A line without its comment.
pub fn content(line: &[u8]) -> &[u8] {
    &line[..memchr::memchr(b'#', line).unwrap_or(line.len())]
}

/// The words of a line before any comment.
pub fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    content(line).split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Parses a word, or says that `what` was expected.
pub fn parse<N: FromStr>(word: &[u8], what: &str) -> Result<N, String> {
    let number = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
    number.ok_or_else(|| format!("expected {what}, found {}", quoted(word)))
}

/// A reader of the lines that are neither empty nor comments.
#[derive(Debug)]
pub struct Records<'a> {
    /// The input.
    pub source: Source<'a>,
    /// What the comments read so far have said.
    pub stamp: Stamp,
}

impl<'a> Records<'a> {
    /// Reads the word that names the format, and then the number of parameters.
    pub fn open(source: Source<'a>, format: &str) -> Result<(Self, usize), ReadError> {
        let mut records = Self { source, stamp: Stamp::default() };
        let is_format = |line: &[u8]| line.trim_ascii().eq_ignore_ascii_case(format.as_bytes());
        records.expect(format, |line| {
            if is_format(line) { Ok(()) } else { Err(format!("expected `{format}` alone")) }
        })?;
        let parameters = records.expect("the number of parameters", |line| {
            match parse::<u16>(line.trim_ascii(), "the number of parameters")? {
                0 => Err("there must be at least one parameter".into()),
                count => Ok(count.into()),
            }
        })?;
        Ok((records, parameters))
    }

    /// Hands the next record to `read`, unless the input has ended.
    pub fn next<T>(
        &mut self,
        read: impl FnOnce(&[u8]) -> Result<T, String>,
    ) -> Result<Option<T>, ReadError> {
        loop {
            let Some(line) = self.source.line(|_| true)? else { return Ok(None) };
            if words(line).next().is_some() {
                return read(content(line)).map(Some).map_err(|cause| self.fault(cause));
            }
            self.stamp.read(line).map_err(|cause| self.fault(cause))?;
        }
    }

    /// Like [`next`](Self::next), but fails if the input ends before `what`.
    pub fn expect<T>(
        &mut self,
        what: &str,
        read: impl FnOnce(&[u8]) -> Result<T, String>,
    ) -> Result<T, ReadError> {
        self.next(read)?.ok_or_else(|| self.fault(format!("the file ends before {what}")))
    }

    /// An error about the last line that was read.
    pub fn fault(&self, cause: impl std::fmt::Display) -> ReadError {
        self.source.invalid(self.source.line_number().max(1), cause)
    }

    /// Fails if the work must stop.
    pub fn check(&self, control: &schreyer_control::Control) -> Result<(), ReadError> {
        control.check().map_err(|why| {
            ReadError::new(self.source.name(), None, ReadErrorKind::Stopped(why.clone()), why)
        })
    }
}

/// Reads `count` integer coordinates. `inf` is allowed if it has a value.
pub fn grade<'a>(
    words: impl Iterator<Item = &'a [u8]>,
    count: usize,
    infinity: Option<i32>,
) -> Result<Vec<i32>, String> {
    let coordinate = |word: &[u8]| match crate::number::real(word) {
        Some((value, len))
            if len == word.len()
                && value.fract() == 0.0
                && value.abs() < f64::from((1 << 30) - 1) =>
        {
            Ok(value as i32)
        }
        Some((f64::INFINITY, len)) if len == word.len() && !word.iter().any(u8::is_ascii_digit) => {
            infinity.ok_or_else(|| "only a cogenerator can have `inf`".to_owned())
        }
        _ => Err(format!("expected an integer below 2^30 - 1 in size, found {}", quoted(word))),
    };
    let grade: Vec<_> = words.map(coordinate).collect::<Result<_, _>>()?;
    if grade.len() == count {
        Ok(grade)
    } else {
        Err(format!("a degree needs {count} numbers, not {}", grade.len()))
    }
}
