//! msolve's files: a line of variables, a line with the characteristic, and then polynomials with
//! commas between them.

use std::borrow::Cow;

use schreyer_poly::parse::{Formulas, Grammar, name_length};
use schreyer_source::parsing::signatures::msolve::{is_characteristic, without_final_comma};

use crate::syntax::names::is_usable;
use crate::text::{ReadResult, Script};
use crate::unexpanded::{RingDeclaration, SparseMatrix, UnexpandedModule};
use crate::{ModuleKind, ScriptLimits};
use schreyer_source::Coefficients;

pub(crate) fn read(script: &Script) -> ReadResult<UnexpandedModule> {
    let text = without_comments(script.text());
    let (names_at, names) = next_line(&text, 0);
    let (field_at, field) = next_line(&text, names_at + names.len());
    let (body_at, _) = next_line(&text, field_at + field.len());

    let Some(names) = variables(names) else {
        return Err(script.unexpected(names_at, "variables with commas between them"));
    };
    let Ok(characteristic) = without_final_comma(field).parse() else {
        return Err(script.unexpected(field_at, "0 or a prime below 2^63"));
    };
    let coefficients = Coefficients::of_characteristic(characteristic)
        .map_err(|cause| script.error(field_at, cause))?;
    let names = names.into_iter().map(String::from).collect();
    let ring = RingDeclaration::new(script, names_at, coefficients, names)?;

    let mut formulas = Formulas::default();
    let index_of = |name: &str| ring.variables.get_index_of(name);
    let grammar = Grammar::new(&index_of);
    let generators = script.polynomials(&text, body_at..text.len(), grammar, &mut formulas)?;
    Ok(UnexpandedModule {
        ring,
        kind: ModuleKind::Ideal,
        columns: SparseMatrix::row(generators),
        relations: None,
        formulas,
        offset: body_at,
        notes: Vec::new(),
        limits: ScriptLimits::default(),
    })
}

/// Whether a line of variables and a line with a number come first.
pub(crate) fn has_header(script: &Script) -> bool {
    let lines = script.text().lines().map(|line| line.split('#').next().unwrap_or("").trim());
    let mut lines = lines.filter(|line| !line.is_empty());
    lines.next().and_then(variables).is_some() && lines.next().is_some_and(is_characteristic)
}

/// Names such as `x`, `x_1` or `x[1,2]`, with commas between them and perhaps after the last.
fn variables(line: &str) -> Option<Vec<&str>> {
    let mut names = Vec::new();
    let mut rest = line.trim();
    while !rest.is_empty() {
        let (name, after) = rest.split_at(name_length(rest));
        names.push(Some(name).filter(|name| is_usable(name))?);
        rest = if after.is_empty() {
            after
        } else {
            after.trim_start().strip_prefix(',')?.trim_start()
        };
    }
    Some(names)
}

/// The first line from `start` on that is not blank, with its offset.
fn next_line(text: &str, start: usize) -> (usize, &str) {
    let rest = text[start..].trim_start();
    (text.len() - rest.len(), rest.lines().next().unwrap_or(""))
}

/// The text with blanks for its comments. Every offset is kept.
fn without_comments(text: &str) -> Cow<'_, str> {
    if !text.contains('#') {
        return text.into();
    }
    let blank = |line: &str| {
        let (kept, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
        kept.to_owned() + &" ".repeat(comment.len())
    };
    text.split('\n').map(blank).collect::<Vec<_>>().join("\n").into()
}
