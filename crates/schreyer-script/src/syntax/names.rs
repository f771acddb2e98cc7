//! Variables with indices. Every language's are spelled as in Macaulay2: `x_1`, `x_(1,2)`.

use std::fmt::Display;

use schreyer_poly::MAX_VARIABLES;
use schreyer_poly::parse::name_length;

use crate::text::{ReadResult, Script};

/// Whether a polynomial in the usual notation can hold this name.
pub(crate) fn is_usable(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_'@$.,()[]{}".contains(c))
        && name_length(name) == name.len()
}

pub(crate) fn indexed(stem: &str, indices: &[impl Display]) -> String {
    match indices {
        [] => stem.into(),
        [index] => format!("{stem}_{index}"),
        _ => {
            let indices: Vec<_> = indices.iter().map(ToString::to_string).collect();
            format!("{stem}_({})", indices.join(","))
        }
    }
}

/// The inverse of `indexed`. A name of any other form is its own stem.
pub fn split(name: &str) -> (&str, Vec<u32>) {
    let parts = name.rsplit_once('_').and_then(|(stem, indices)| {
        let listed = indices.trim_start_matches('(').trim_end_matches(')').split(',');
        let indices: Vec<u32> = listed.map(|index| index.parse().ok()).collect::<Option<_>>()?;
        (indexed(stem, &indices) == name).then_some((stem, indices))
    });
    parts.unwrap_or((name, Vec::new()))
}

/// The names with each index in its range, from the first number to the second in either direction.
/// The last index runs fastest.
pub(crate) fn in_ranges(
    script: &Script,
    at: usize,
    stem: &str,
    ranges: &[(u32, u32)],
) -> ReadResult<Vec<String>> {
    let mut tuples = vec![Vec::new()];
    for &(first, last) in ranges {
        let count = u64::from(first.abs_diff(last)) + 1;
        if tuples.len() as u64 * count > MAX_VARIABLES as u64 || ranges.len() > 16 {
            let cause = format!("a range has at most {MAX_VARIABLES} variables, and 16 indices");
            return Err(script.too_large(at, cause));
        }
        let mut longer = Vec::new();
        for tuple in &tuples {
            for step in 0..count as u32 {
                let index = if first <= last { first + step } else { first - step };
                longer.push([tuple.as_slice(), &[index]].concat());
            }
        }
        tuples = longer;
    }
    Ok(tuples.iter().map(|tuple| indexed(stem, tuple)).collect())
}
