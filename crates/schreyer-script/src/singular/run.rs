//! Running the statements of a Singular script, to find its input.

use schreyer_homological::Engine;

use super::parser::{Statement, Statements};
use super::request::{BASES, asks_more};
use super::scope::{Candidate, Evaluator};
use super::types::generator_columns;
use crate::runtime::{Column, Exactness, ModuleValue, Session, Value};
use crate::syntax::tree::{Id, Tree};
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

/// The argument of the last `res`, `std` or the like, or else the last ideal or module.
pub(crate) fn run(script: &Script, engine: &Engine) -> ReadResult<UnexpandedModule> {
    let mut evaluator = Evaluator::new(Session::new(script, Some(engine)));
    let mut statements = Statements::new(script);
    while let Some((tree, statement)) = statements.parse_next()? {
        evaluator.statement(&tree, statement)?;
    }
    evaluator.finish()
}

impl<'s> Evaluator<'s> {
    fn statement(&mut self, tree: &Tree<'s>, statement: Statement<'s>) -> ReadResult<()> {
        self.used_bases.clear();
        match statement {
            Statement::Declaration { kind, target, values } => {
                self.declare(tree, kind, target, values)?;
                self.session.end_statement(tree.offset(target));
            }
            Statement::Assignment { target, values } => {
                self.assign(tree, target, values)?;
                self.session.end_statement(tree.offset(target));
            }
            Statement::Expressions(values) => {
                tree.links(values).iter().try_for_each(|link| self.print(tree, link.1))?;
            }
            Statement::SetRing(id) => match self.evaluate(tree, id)? {
                Value::Ring(ring) => self.session.current_ring = Some(ring),
                other => return Err(self.session.wrong_type(&other, tree.offset(id), "a ring")),
            },
        }
        Ok(())
    }

    /// Runs an expression whose value Singular would print.
    fn print(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<()> {
        let offset = tree.offset(id);
        let mut values = Vec::new();
        self.evaluate_into(tree, id, &mut values)?;
        match values.pop() {
            _ if !asks_more(tree, id) => {}
            Some(value) if values.is_empty() && value.is_ideal_or_module() => {
                self.mark_bases_as_intermediate(None);
                self.has_unnamed_candidate = true;
                let candidate = self.candidate(value, offset, "the last ideal or module".into())?;
                self.printed.push(candidate);
                self.last_defined = None;
            }
            _ => self.session.has_skipped_question = true,
        }
        self.session.end_statement(offset);
        Ok(())
    }

    fn finish(self) -> ReadResult<UnexpandedModule> {
        let Self { mut session, mut values, mut requests, mut printed, .. } = self;
        requests.retain(|request| !request.is_intermediate);
        let input = match (requests.last(), self.last_defined) {
            (Some(request), _) => Some(request.candidate.clone()),
            (None, Some((key, offset))) => values.remove(&key).map(|value| {
                let description = format!("`{:.40}`, the last ideal or module", key.1);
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
        Ok(session.finish(ModuleValue::new(ring, kind, columns), at))
    }
}

/// Whether two lists of columns have the same elements in the same places.
fn are_same(a: &[Column], b: &[Column]) -> bool {
    let is_same = |(a, b): (&Column, &Column)| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && a.1.is_same(&b.1))
    };
    a.len() == b.len() && a.iter().zip(b).all(is_same)
}
