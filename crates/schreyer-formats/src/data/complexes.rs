//! The datatypes that list simplices or matrices.

use std::collections::BTreeMap;

use schreyer_filtrations::{Filtration, Simplices, lower_star};

use super::flags::Flags;
use super::{Failure, Fault, Line};
use crate::error::quoted;
use crate::{ReadError, Source, scc};

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace()
}

/// The vertices of a line, and the numbers after its `;`, with the reversed axes negated.
fn simplex(
    &(line, text): &Line<'_>,
    parameters: usize,
    flags: &Flags,
) -> Result<(Vec<u32>, Vec<f64>), Fault> {
    let (vertices, numbers) = text.split_once(';').unwrap_or((text, ""));
    let vertices = vertices
        .split([' ', '\t', ','])
        .filter(|word| !word.is_empty())
        .map(|word| crate::words::parse(word.as_bytes(), "a vertex"));
    let number = |(index, word): (usize, &str)| match fast_float2::parse::<f64, _>(word)
        .ok()
        .filter(|value| value.is_finite())
    {
        Some(value) => {
            Ok(if flags.reversed.contains(&(index % parameters)) { -value } else { value })
        }
        None => Err(format!("expected a finite number, found {}", quoted(word.as_bytes()))),
    };
    let read = vertices.collect::<Result<_, _>>().and_then(|vertices| {
        Ok((vertices, words(numbers).enumerate().map(number).collect::<Result<_, _>>()?))
    });
    read.map_err(|cause| (line, cause))
}

/// Lines `v₀ v₁ … ; x₁ y₁ x₂ y₂ …`, in any order.
pub(super) fn bifiltration(lines: &[Line<'_>], flags: &Flags) -> Result<Filtration, Failure> {
    let read = lines.iter().map(|line| simplex(line, 2, flags).map(|simplex| (line.0, simplex)));
    let (mut simplices, mut complex) = (read.collect::<Result<Vec<_>, _>>()?, Simplices::new(2)?);
    simplices.sort_by_key(|(_, (vertices, _))| vertices.len());
    for (line, (vertices, grades)) in simplices {
        complex.push(&vertices, &grades).map_err(|error| Failure::Filtration(line, error))?;
    }
    Ok(complex.finish())
}

/// Lines `v ; values` for the vertices and `v₀ v₁ …` for the edges or facets, in any order.
pub(super) fn lower_star_of(lines: &[Line<'_>], flags: &Flags) -> Result<Filtration, Failure> {
    let parameters = lines
        .iter()
        .find_map(|line| line.1.split_once(';'))
        .map_or(1, |(_, values)| words(values).count().max(1));
    let (mut places, mut values, mut facets) = (BTreeMap::new(), Vec::new(), Vec::new());
    for line in lines {
        match simplex(line, parameters, flags)? {
            (vertices, own) if own.is_empty() => facets.push((line.0, vertices)),
            (vertices, own)
                if vertices.len() == 1
                    && own.len() == parameters
                    && !places.contains_key(&vertices[0]) =>
            {
                places.insert(vertices[0], places.len() as u32);
                values.extend(own);
            }
            _ => return Err((
                line.0,
                format!(
                    "values go after a single vertex, once, and there must be {parameters} of them"
                ),
            )
                .into()),
        }
    }
    let renumber = |(line, vertices): (u64, Vec<u32>)| {
        vertices
            .iter()
            .map(|vertex| {
                places
                    .get(vertex)
                    .copied()
                    .ok_or_else(|| (line, format!("vertex {vertex} has no values")))
            })
            .collect()
    };
    Ok(lower_star(
        &facets.into_iter().map(renumber).collect::<Result<Vec<_>, Fault>>()?,
        parameters,
        &values,
        usize::MAX,
    )?)
}

/// A firep is an scc2020 file whose last block has no lines, under another header.
pub(super) fn firep(
    name: &str,
    lines: &[Line<'_>],
    flags: &Flags,
) -> Result<scc::Reader<'static>, ReadError> {
    let fault =
        |line, cause: &str| ReadError::new(name, line, crate::ReadErrorKind::Invalid, cause);
    let sizes = lines.first().filter(|line| words(line.1).count() == 3);
    let sizes = sizes
        .ok_or_else(|| fault(lines.first().map(|line| line.0), "expected the three sizes t s r"))?;
    if flags.bins.iter().any(|&bins| bins > Some(0)) {
        return Err(fault(None, "a firep is not binned"));
    }
    let parameters = lines
        .get(1)
        .and_then(|line| line.1.split_once(';'))
        .map_or(2, |(grade, _)| words(grade).count());
    let reversed: String = flags.reversed.iter().map(|axis| format!(" {}", axis + 1)).collect();
    let mut text = format!(
        "scc2020\n{parameters}\n{}{reversed}",
        if reversed.is_empty() { "" } else { "--reverse" }
    );
    let mut last = sizes.0 - 1;
    for (line, content) in lines {
        text.extend(std::iter::repeat_n("\n", (line - last) as usize).chain([*content]));
        last = *line;
    }
    scc::Reader::shifted(Source::new(name, std::io::Cursor::new(text)), sizes.0 as i64 - 4)
}
