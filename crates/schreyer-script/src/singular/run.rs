//! Running the statements of a Singular script, to find its input or to answer its questions.

use std::rc::Rc;

use super::control::Flow;
use super::request::BASES;
use super::scope::{Candidate, Evaluator};
use super::statements::{Statements, TYPES};
use super::types::generator_columns;
use crate::runtime::{Column, Exactness, ModuleValue, Session, Value};
use crate::text::{ReadResult, Script, find_word};
use crate::unexpanded::UnexpandedModule;
use crate::{ModuleKind, ScriptLimits};

/// Whether a line starts as `ring r =` does, which no other format has.
pub(crate) fn declares_a_ring(script: &Script) -> bool {
    const MAX_LINES: usize = 64;
    script.text().split(['\n', ';']).take(MAX_LINES).any(|line| {
        let declared =
            line.trim_start().strip_prefix("ring ").and_then(|rest| rest.split_once('='));
        declared.is_some_and(|(name, rest)| {
            !rest.starts_with('=')
                && name.trim().chars().all(char::is_alphanumeric)
                && !name.trim().is_empty()
        })
    })
}

/// Whether a line starts with a statement that Macaulay2 does not have, such as `int n = 3;` or `LIB "…";`.
pub(crate) fn has_a_declaration<'t>(script: &'t Script) -> bool {
    let is_declaration = |statement: &str| {
        let Some((kind, rest)) = statement.trim_start().split_once(' ') else { return false };
        let rest = rest.trim_start();
        let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_assigned = after_name.len() < rest.len()
            && after_name
                .trim_start()
                .strip_prefix('=')
                .is_some_and(|value| !value.starts_with('='));
        matches!(kind, "LIB" | "proc" | "setring" | "int" | "poly")
            || (find_word(TYPES, kind).is_some() && is_assigned)
    };
    let text = script.text().trim_start();
    let code = |line: &'t str| line.split("--").next().unwrap_or(line);
    let has_one =
        |line| code(line).contains([';', '{', '(']) && code(line).split(';').any(is_declaration);
    text.starts_with("ring ")
        || text.starts_with("// ")
        || text.lines().any(has_one)
        || declares_a_ring(script)
}

/// The argument of the last `res`, `std` or the like, or else the last ideal or module.
pub(crate) fn input(session: Session<'_>) -> ReadResult<UnexpandedModule> {
    run(session)?.finish()
}

/// Prints the answers, and gives the notes.
pub(crate) fn answer(session: Session<'_>) -> ReadResult<Vec<String>> {
    Ok(run(session)?.session.into_notes())
}

fn run(session: Session<'_>) -> ReadResult<Evaluator<'_>> {
    let mut statements = Statements::new(session.script);
    let mut evaluator = Evaluator::new(session);
    while let Some((at, tree, statement)) = statements.parse_next()? {
        evaluator.session.start_statement(at);
        if let Flow::Quit = evaluator.statement(&Rc::new(tree), &statement)? {
            break;
        }
    }
    Ok(evaluator)
}

impl Evaluator<'_> {
    fn finish(self) -> ReadResult<UnexpandedModule> {
        let Self { mut session, mut values, mut requests, mut printed, .. } = self;
        requests.retain(|request| !request.is_intermediate);
        let input = match (requests.last(), self.last_defined) {
            (Some(request), _) => Some(request.candidate.clone()),
            (None, Some((key, offset))) => values.remove(&key).map(|value| {
                let description = format!("`{:.40}`, the last ideal or module", key.name);
                Candidate { value, offset, description }
            }),
            (None, None) => printed.pop(),
        };
        let input = input.ok_or_else(|| session.no_input())?;
        let (ring, columns) = generator_columns(&input.value).ok_or_else(|| session.no_input())?;
        let is_input = |other: &Candidate| {
            generator_columns(&other.value).is_some_and(|(other_ring, other)| {
                other_ring == ring && are_same(&other.columns, &columns.columns)
            })
        };

        // The last resolution of the input sets the length. A question about another is skipped.
        let candidates = requests.iter().map(|request| &request.candidate).chain(&printed);
        let others = candidates.filter(|other| !is_input(other));
        session.skipped_questions.extend(others.map(|other| other.offset));
        if let Some(request) = requests.iter().rfind(|request| {
            find_word(BASES, request.function).is_none() && is_input(&request.candidate)
        }) {
            let limits = ScriptLimits { length: request.length, ..ScriptLimits::default() };
            session.limit(limits, request.candidate.offset);
        }

        let Candidate { value, offset: at, description } = input;
        if self.defined.len() + usize::from(self.has_unnamed_candidate) > 1 {
            session.notes.add(at, format!("the input is {description}"));
        }
        if value.exactness() != Exactness::Exact {
            let note = match session.built_rings.contains_key(&ring) {
                true => "the generators may differ from Singular's",
                false => {
                    "the generators are kept as they were given, and may differ from Singular's"
                }
            };
            session.notes.add(at, note);
        }
        // A module stands for its cokernel.
        let kind = if matches!(value, Value::Ideal(..)) {
            ModuleKind::Ideal
        } else {
            ModuleKind::Cokernel
        };
        session.finish(ModuleValue::new(ring, kind, columns), at)
    }
}

/// Whether two lists of columns have the same elements in the same places.
fn are_same(a: &[Column], b: &[Column]) -> bool {
    let is_same = |(a, b): (&Column, &Column)| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && a.1.is_same(&b.1))
    };
    a.len() == b.len() && a.iter().zip(b).all(is_same)
}
