//! Files with two grades a line, as in `0,0:1,1` or as a table with a column for each coordinate.

use schreyer_persistence::Line;
use schreyer_source::{ReadError, Source};

use crate::grade_table::read_pairs_of_grades;

/// Parses one `POINT:DIRECTION` from each line of the input, for a module with `parameters`
/// parameters. Each title, comment or column that is skipped adds a warning to `notes`.
pub fn read_lines(
    source: Source<'_>,
    parameters: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Line>, ReadError> {
    read_each(source, parameters, "POINT:DIRECTION", notes, |[point, direction]| {
        Line::new(point, direction).map_err(|error| error.to_string())
    })
}

/// Parses one `FROM:TO` from each line of the input. The first grade must be below the second.
/// Warnings are as for [`read_lines`].
pub fn read_grade_pairs(
    source: Source<'_>,
    parameters: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<[Vec<f64>; 2]>, ReadError> {
    read_each(source, parameters, "FROM:TO", notes, |pair| {
        if pair[0].iter().zip(&pair[1]).any(|(from, to)| from > to) {
            return Err("the first grade must be below the second on every axis".into());
        }
        Ok(pair)
    })
}

fn read_each<T>(
    mut source: Source<'_>,
    parameters: usize,
    form: &str,
    notes: &mut Vec<String>,
    convert: fn([Vec<f64>; 2]) -> Result<T, String>,
) -> Result<Vec<T>, ReadError> {
    let pairs = read_pairs_of_grades(&source.text()?, parameters, form, notes)
        .map_err(|error| error.in_file(source.name()))?;
    let convert = |(line, pair)| convert(pair).map_err(|cause| source.invalid(line, cause));
    pairs.into_iter().map(convert).collect()
}
