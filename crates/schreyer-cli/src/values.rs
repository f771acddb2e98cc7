//! The values that options take.

use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use schreyer::{Coefficients, Error, Line, Window};

/// The names are listed, so that the help and the completions show them.
pub(crate) fn one_of<T>(names: &'static [&str]) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names.iter().copied()).try_map(|name| name.parse())
}

/// Clap would take a bare `Vec` for a repeated option.
#[derive(Clone, Debug)]
pub(crate) struct Grade(pub(crate) Vec<f64>);

pub(crate) fn grade(text: &str) -> Result<Grade, String> {
    let numbers = text
        .split(',')
        .map(|number| number.trim().parse().ok().filter(|value: &f64| !value.is_nan()));
    numbers
        .collect::<Option<_>>()
        .map(Grade)
        .ok_or_else(|| "expected comma-separated numbers".into())
}

pub(crate) fn line(text: &str) -> Result<Line, String> {
    let (point, direction) =
        text.split_once(':').ok_or("expected a point and a direction, as in 0,0:1,1")?;
    Line::new(grade(point)?.0, grade(direction)?.0).map_err(|error| error.to_string())
}

pub(crate) fn window(text: &str) -> Result<Window, String> {
    if text == "all" {
        return Ok(Window::All);
    }
    let (from, to) = text.split_once(':').ok_or("expected two grades, as in 0,0:1,2, or `all`")?;
    let (from, to) = (grade(from)?.0, grade(to)?.0);
    let parameters = from.len();
    let window = Window::Between(from, to);
    window.check(parameters).map(|()| window).map_err(|error| error.to_string())
}

pub(crate) fn ring(text: &str) -> Result<Coefficients, &'static str> {
    text.parse().map_err(|_| "expected ZZ, QQ or ZZ/p")
}

pub(crate) fn entry(text: &str) -> Result<(usize, Vec<i64>), &'static str> {
    let parse = |(index, degree): (&str, &str)| {
        Some((
            index.trim().parse().ok()?,
            degree.split(',').map(|d| d.trim().parse().ok()).collect::<Option<_>>()?,
        ))
    };
    text.split_once(',').and_then(parse).ok_or("expected an index and a degree, as in 2,3")
}

pub(crate) fn characteristic(text: &str) -> Result<u64, &'static str> {
    text.parse().map_err(|_| "expected a prime below 2^63, or 0 for the rationals")
}

/// Each unit is 1024 times the one before.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    let bytes = parse_size::Config::new().with_binary().parse_size(text.trim());
    bytes
        .ok()
        .filter(|&bytes| bytes >= 1 << 20)
        .ok_or("expected a size of at least 1M, as in 500M or 8G")
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds")
}
