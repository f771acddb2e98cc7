//! The datatypes that list simplices.

use indexmap::IndexMap;
use schreyer_control::Control;
use schreyer_filtrations::{Error, Filtration, RepairedSimplices, Simplices};
use schreyer_source::parsing::quoted;
use schreyer_source::parsing::words::parse;

use crate::failure::{Failure, ParseError, invalid_at};
use crate::flags::Flags;
use crate::phrases::{counted, numbered, rounded};
use crate::subject::{Data, Subject};
use crate::syntax::Line;

struct Simplex {
    line: u64,
    vertices: Vec<u32>,
    /// The numbers after the `;`, with the reversed axes negated.
    numbers: Vec<f64>,
}

impl Simplex {
    fn read(
        &Line { number: line, text }: &Line<'_>,
        parameters: usize,
        flags: &Flags,
    ) -> Result<Self, ParseError> {
        let (before, after) = text.split_once(';').unwrap_or((text, ""));
        let mut simplex = Self { line, vertices: Vec::new(), numbers: Vec::new() };
        for word in before.split([' ', '\t', ',']).filter(|word| !word.is_empty()) {
            let vertex =
                parse(word.as_bytes(), "a vertex").map_err(|cause| ParseError::at(line, cause))?;
            simplex.vertices.push(vertex);
        }
        for (index, word) in after.split_whitespace().enumerate() {
            let number = fast_float2::parse::<f64, _>(word).ok().filter(|value| value.is_finite());
            let Some(number) = number else {
                let found = quoted(word.as_bytes());
                return Err(ParseError::at(
                    line,
                    format!("expected a finite number, found {found}"),
                ));
            };
            simplex.numbers.push(flags.sign(index % parameters) * number);
        }
        Ok(simplex)
    }
}

/// Lines `v₀ v₁ … ; x₁ y₁ x₂ y₂ …`, in any order.
pub(crate) fn bifiltration(
    lines: &[Line<'_>],
    flags: &Flags,
    control: &Control,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    notes.extend(flags.note_on_rips_flags());
    let mut simplices: Vec<Simplex> =
        lines.iter().map(|line| Simplex::read(line, 2, flags)).collect::<Result<_, _>>()?;
    simplices.sort_by_key(|simplex| simplex.vertices.len());
    type Push<'a> = &'a mut dyn FnMut(&[u32], &[f64]) -> Result<(), Error>;
    let push_all = |push: Push<'_>| {
        simplices.iter().try_for_each(|Simplex { line, vertices, numbers }| {
            push(vertices, numbers)
                .map_err(|error| Failure::Filtration { line: Some(*line), error })
        })
    };
    let complex = if flags.repairs {
        let mut complex = RepairedSimplices::new(2)?;
        push_all(&mut |vertices, grades| complex.push(vertices, grades))?;
        complex.finish(control)?
    } else {
        let mut complex = Simplices::new(2)?;
        push_all(&mut |vertices, grades| complex.push(vertices, grades))?;
        complex.finish()
    };
    finish(complex, "a bifiltration", flags, notes)
}

/// Lines `v ; values` for the vertices and `v₀ v₁ …` for the edges or facets, in any order.
pub(crate) fn lower_star(
    lines: &[Line<'_>],
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    flags.refuse_rips_flags()?;
    let first_values = lines.iter().find_map(|line| line.text.split_once(';'));
    let parameters = first_values.map_or(1, |(_, values)| values.split_whitespace().count().max(1));
    let mut values = IndexMap::new();
    let mut facets = Vec::new();
    for line in lines {
        let simplex = Simplex::read(line, parameters, flags)?;
        match simplex.vertices[..] {
            _ if simplex.numbers.is_empty() => facets.push(simplex),
            [vertex] if simplex.numbers.len() == parameters && !values.contains_key(&vertex) => {
                values.insert(vertex, simplex.numbers);
            }
            _ => {
                let cause = "a line with `;` must name a single vertex that has no values yet";
                return invalid_at(line.number, format!("{cause}, and give {parameters} values"));
            }
        }
    }
    for facet in &mut facets {
        for vertex in &mut facet.vertices {
            match values.get_index_of(vertex) {
                Some(index) => *vertex = index as u32,
                None => return invalid_at(facet.line, format!("vertex {vertex} has no values")),
            }
        }
    }
    let facets: Vec<Vec<u32>> = facets.into_iter().map(|facet| facet.vertices).collect();
    let grades: Vec<f64> = values.values().flatten().copied().collect();
    let mut complex = schreyer_filtrations::lower_star(&facets, parameters, &grades, usize::MAX)?;
    complex.map_rows(|index| values.keys()[index as usize]);
    finish(complex, "a lower-star filtration", flags, notes)
}

/// The edges of the bins that the flags ask for on an axis with these values.
pub(crate) fn bins_of_parameter(
    axis: usize,
    values: Vec<f64>,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Vec<f64> {
    let least = values.iter().copied().fold(f64::INFINITY, f64::min);
    let edges = flags.bin_edges(axis, values);
    if let Some(&end) = edges.first() {
        notes.push(format!(
            "the first bin of parameter {} ends at {}, so what enters at {} is put there",
            axis + 1,
            rounded(end),
            rounded(least)
        ));
    }
    edges
}

fn finish(
    mut complex: Filtration,
    kind: &str,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    for axis in (0..complex.parameters()).filter(|&axis| flags.is_binned(axis)) {
        let edges = bins_of_parameter(axis, complex.values(axis).collect(), flags, notes);
        complex.round_up(axis, &edges);
    }
    let cells = (0..complex.levels()).map(|dimension| complex.cells(dimension).len()).sum();
    let description = format!(
        "{kind} of {} up to dimension {}, in {}",
        counted(cells, "cell"),
        complex.levels().saturating_sub(1),
        counted(complex.parameters(), "parameter")
    );
    let labels = numbered("parameter", 0..complex.parameters(), flags);
    Data::new(Subject::Complex(complex), labels, &description, flags)
}
