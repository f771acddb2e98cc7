//! Files with two grades a line, as in `0,0:1,1`. Blank lines and comments after `#` are skipped.

use schreyer_persistence::Line;

use crate::error::quoted;
use crate::words::content;
use crate::{ReadError, Source};

/// Reads one `POINT:DIRECTION` a line, for a module with so many parameters.
pub fn read_lines(source: Source<'_>, parameters: usize) -> Result<Vec<Line>, ReadError> {
    let mut lines = Vec::new();
    for_each_pair(source, parameters, "POINT:DIRECTION", &mut |[point, direction]| {
        lines.push(Line::new(point, direction).map_err(|error| error.to_string())?);
        Ok(())
    })?;
    Ok(lines)
}

/// Reads one `FROM:TO` a line, where the first grade is below the second.
pub fn read_grade_pairs(
    source: Source<'_>,
    parameters: usize,
) -> Result<Vec<[Vec<f64>; 2]>, ReadError> {
    let mut pairs = Vec::new();
    for_each_pair(source, parameters, "FROM:TO", &mut |pair| {
        if pair[0].iter().zip(&pair[1]).any(|(from, to)| from > to) {
            return Err("the first grade must be below the second on every axis".into());
        }
        pairs.push(pair);
        Ok(())
    })?;
    Ok(pairs)
}

fn for_each_pair(
    mut source: Source<'_>,
    parameters: usize,
    form: &str,
    take: &mut dyn FnMut([Vec<f64>; 2]) -> Result<(), String>,
) -> Result<(), ReadError> {
    let mut is_empty = true;
    let mut number = 0;
    while let Some(line) = source.line(|_| true)? {
        number += 1;
        let text = String::from_utf8_lossy(content(line));
        if !text.trim().is_empty() {
            is_empty = false;
            let taken = pair(text.trim(), parameters, form).and_then(&mut *take);
            taken.map_err(|cause| source.invalid(number, cause))?;
        }
    }
    if is_empty {
        Err(source.invalid(1, format!("expected {form}, found nothing")))
    } else {
        Ok(())
    }
}

fn pair(text: &str, parameters: usize, form: &str) -> Result<[Vec<f64>; 2], String> {
    let Some((first, second)) = text.split_once(':') else {
        return Err(format!("expected {form}, found {}", quoted(text.as_bytes())));
    };
    Ok([grade(first, parameters)?, grade(second, parameters)?])
}

fn grade(text: &str, parameters: usize) -> Result<Vec<f64>, String> {
    let number = |word: &str| {
        let value = word.trim().parse().ok().filter(|value: &f64| !value.is_nan());
        value.ok_or_else(|| format!("expected a number, found {}", quoted(word.as_bytes())))
    };
    let grade: Vec<f64> = text.split(',').map(number).collect::<Result<_, _>>()?;
    if grade.len() == parameters {
        Ok(grade)
    } else {
        Err(format!("a grade needs {parameters} numbers, and this one has {}", grade.len()))
    }
}
