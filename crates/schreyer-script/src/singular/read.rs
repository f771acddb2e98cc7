//! Running the statements of a Singular script, to find its input.

use std::collections::HashSet;

use super::evaluate::applications;
use super::parser::{Statement, Statements};
use super::request::{BASES, asks_more, function_of};
use super::scope::{Candidate, Columns, Key, Kind, Scope, Value};
use crate::script::draft::{Defined, Draft};
use crate::script::outline::{Basis, MatrixOutline, Outline};
use crate::script::text::{Read, Script, find_word};
use crate::script::tree::{Id, Links, Node, Tree};
use crate::{ModuleKind, ScriptLimits};

/// Singular's own variables that change only what it prints.
const SETTINGS: &str = "short printlevel echo pagewidth timer rtimer";

/// Whether a line starts as `ring r =` does, which no other format has.
pub(crate) fn declares_a_ring(script: &Script) -> bool {
    const MOST_LINES: usize = 64;
    script.text().split(['\n', ';']).take(MOST_LINES).any(|line| {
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
pub(crate) fn outline(script: &Script) -> Read<Outline> {
    let mut run = Run {
        scope: Scope::new(Draft::new(script)),
        last_defined: None,
        defined: HashSet::new(),
        printed: Vec::new(),
    };
    let mut statements = Statements::new(script);
    while let Some((tree, statement)) = statements.parse_next()? {
        run.scope.used_bases.clear();
        match statement {
            Statement::Declaration { kind, target, values } => {
                run.declare(&tree, kind, target, values)?;
                run.record_question(tree.offset(target));
            }
            Statement::Assignment { target, values } => {
                run.assign(&tree, target, values)?;
                run.record_question(tree.offset(target));
            }
            Statement::Expressions(values) => {
                tree.links(values).iter().try_for_each(|link| run.print(&tree, link.1))?;
            }
            Statement::SetRing(ring) => match run.scope.evaluate(&tree, ring)? {
                Value::Ring(ring) => run.scope.ring = Some(ring),
                other => return Err(run.scope.misfit(&other, tree.offset(ring), "a ring")),
            },
        }
    }
    run.finish()
}

/// Whether some values are one call of `std` or the like.
fn is_basis(tree: &Tree<'_>, values: Links) -> bool {
    matches!(tree.links(values), [(_, only)] if find_word(BASES, function_of(tree, *only)).is_some())
}

struct Run<'s> {
    scope: Scope<'s>,
    /// The name of the last ideal or module that was given a value, and where.
    last_defined: Option<(Key, usize)>,
    defined: HashSet<Key>,
    /// The ideals and modules that statements compute and only print, such as `I + J;`.
    printed: Vec<Candidate>,
}

impl<'s> Run<'s> {
    /// Records the statement at a byte as a skipped question, if it has asked one.
    fn record_question(&mut self, at: usize) {
        if std::mem::take(&mut self.scope.has_skipped_question) {
            self.scope.draft.skipped_questions.insert(at);
        }
    }

    /// Runs an expression whose value Singular would print.
    fn print(&mut self, tree: &Tree<'s>, id: Id) -> Read<()> {
        let offset = tree.offset(id);
        let mut values = Vec::new();
        self.scope.evaluate_into(tree, id, &mut values)?;
        match values.pop() {
            _ if !asks_more(tree, id) => {}
            Some(Value::Columns(columns)) if values.is_empty() && columns.kind != Kind::Matrix => {
                self.scope.withdraw_used_bases(None);
                self.scope.has_unnamed_candidate = true;
                let ring = self.scope.current_ring(offset)?;
                let description = "the last ideal or module".into();
                self.printed.push(Candidate { columns, ring, offset, description });
                self.last_defined = None;
            }
            _ => self.scope.has_skipped_question = true,
        }
        self.record_question(offset);
        Ok(())
    }

    /// The name in `f(1)` or `m[2][3]`, and the numbers in its square brackets as indices from 0.
    fn target(&mut self, tree: &Tree<'s>, target: Id) -> Read<(String, Vec<usize>)> {
        let (stem, arguments) = applications(tree, target);
        let mut in_round_brackets = Vec::new();
        let mut indices = Vec::new();
        for argument in arguments {
            let Node::Array(links) = tree.node(argument) else {
                in_round_brackets.push(argument);
                continue;
            };
            for value in self.scope.evaluate_all(tree, links)? {
                indices.push(self.scope.index(&value, tree.offset(target))?);
            }
        }
        Ok((self.scope.indexed_name(tree, stem, &in_round_brackets)?, indices))
    }

    fn declare(&mut self, tree: &Tree<'s>, kind: &str, target: Id, values: Links) -> Read<()> {
        let at = tree.offset(target);
        let (name, last_indices) = self.target(tree, target)?;
        if self.scope.variable(&name).is_some() && kind != "ring" {
            return Err(self.scope.fault(at, "a variable of the ring cannot be given a value"));
        }
        let value = if kind == "ring" {
            let parts: Vec<_> = tree.links(values).iter().map(|link| link.1).collect();
            let ring = self.scope.ring_outline(tree, &parts, at)?;
            let ring = self.scope.draft.add_ring(ring)?;
            self.scope.ring = Some(ring);
            Value::Ring(ring)
        } else {
            let values = self.scope.evaluate_all(tree, values)?;
            match (kind, &last_indices[..]) {
                ("matrix", &[row, column]) => self.matrix(row + 1, column + 1, values, at)?,
                (_, []) | ("intmat", _) => self.convert(kind, values, at)?,
                _ => return Err(self.scope.fault(at, "only a matrix has sizes, and it has two")),
            }
        };
        self.store(name, value, is_basis(tree, values), at)
    }

    fn store(&mut self, name: String, value: Value, is_basis: bool, at: usize) -> Read<()> {
        let is_global =
            matches!(value, Value::Int(_) | Value::BigInt(_) | Value::Ring(_) | Value::Skipped(_));
        let ring = if is_global { None } else { Some(self.scope.current_ring(at)?) };
        if let Some(earlier) = self.scope.key_of(&name) {
            self.scope.values.remove(&earlier);
            self.scope.basis_holders.remove(&earlier);
        }
        let key = (ring, name);
        if matches!(value.kind(), Some(Kind::Ideal | Kind::Module)) {
            self.scope.withdraw_used_bases(is_basis.then_some(&key));
            self.defined.insert(key.clone());
            self.last_defined = Some((key.clone(), at));
        }
        self.scope.values.insert(key, value);
        Ok(())
    }

    /// The value of a type that some values give.
    fn convert(&mut self, kind: &str, mut values: Vec<Value>, at: usize) -> Read<Value> {
        let scope = &mut self.scope;
        match kind {
            "ideal" => return scope.gather(Kind::Ideal, values, at).map(Value::Columns),
            "module" => return scope.gather(Kind::Module, values, at).map(Value::Columns),
            "list" | "resolution" | "intvec" | "intmat" | "string" => {
                return Ok(Value::Skipped(
                    find_word("list resolution intvec intmat", kind).unwrap_or("string"),
                ));
            }
            _ if values.len() > 1 => {
                return Err(scope.fault(at, format!("a `{kind}` takes one value")));
            }
            _ => {}
        }
        let value = values.pop().unwrap_or(Value::Int(0));
        match (kind, value) {
            ("def", value) | ("int" | "bigint" | "matrix", value @ Value::Skipped(_)) => Ok(value),
            ("int", value) => scope.int(&value, at).map(Value::Int),
            ("bigint", value) if let Some(number) = value.integer() => Ok(Value::BigInt(number)),
            ("number" | "poly", value) => scope.polynomial(&value, at).map(Value::Polynomial),
            ("vector", value) => scope.vector(value, at).map(Value::Vector),
            _ => Err(scope.fault(at, format!("this value for a `{kind}` is not supported"))),
        }
    }

    /// The entries are given row by row, and those that are missing are zero.
    fn matrix(
        &mut self,
        height: usize,
        width: usize,
        values: Vec<Value>,
        at: usize,
    ) -> Read<Value> {
        if values.iter().any(|value| matches!(value.kind(), Some(Kind::Matrix | Kind::Module))) {
            return Err(self.scope.fault(at, "a matrix with sizes takes polynomials and ideals"));
        }
        let entries = self.scope.gather(Kind::Ideal, values, at)?;
        self.scope.check_generators(&entries, at)?;
        self.scope.draft.budget.spend_on_vectors(height + width, at)?;
        if entries.columns.len() > height * width {
            return Err(self.scope.fault(at, "there are more entries than the matrix has"));
        }
        let mut columns = vec![Vec::new(); width];
        for (place, entry) in entries.columns.into_iter().enumerate() {
            columns[place % width].extend(entry.into_iter().map(|(_, f)| (place / width, f)));
        }
        Ok(Value::Columns(Columns { least_rank: height, columns, ..Columns::new(Kind::Matrix) }))
    }

    fn assign(&mut self, tree: &Tree<'s>, target: Id, values: Links) -> Read<()> {
        let at = tree.offset(target);
        let (name, indices) = self.target(tree, target)?;
        let is_basis = is_basis(tree, values);
        let values = self.scope.evaluate_all(tree, values)?;
        let Some(key) = self.scope.key_of(&name) else {
            return match find_word(SETTINGS, &name) {
                Some(_) => Ok(()),
                None => Err(self
                    .scope
                    .fault(at, format!("`{name:.40}` is not declared, or not supported"))),
            };
        };
        let kind = match &self.scope.values[&key] {
            Value::Int(_) => "int",
            Value::BigInt(_) => "bigint",
            Value::Polynomial(_) => "poly",
            Value::Vector(_) => "vector",
            Value::Columns(all) if all.kind == Kind::Ideal => "ideal",
            Value::Columns(all) if all.kind == Kind::Module => "module",
            Value::Columns(_) => "matrix",
            Value::Ring(_) => "ring",
            Value::Skipped(_) => return Ok(()),
        };
        let value = match (kind, &indices[..]) {
            (_, []) => self.convert(kind, values, at)?,
            ("ideal" | "module", &[column]) => self.with_entry(&key, None, column, values, at)?,
            ("matrix", &[row, column]) => self.with_entry(&key, Some(row), column, values, at)?,
            _ => {
                return Err(self
                    .scope
                    .fault(at, format!("these indices of a `{kind}` are not supported")));
            }
        };
        self.store(name, value, is_basis, at)
    }

    /// Takes a value out of the scope, and sets one of its generators, or an entry of a matrix.
    fn with_entry(
        &mut self,
        key: &Key,
        row: Option<usize>,
        column: usize,
        values: Vec<Value>,
        at: usize,
    ) -> Read<Value> {
        let Some(Value::Columns(mut all)) = self.scope.values.remove(key) else {
            return Err(self.scope.fault(at, "there is no such entry"));
        };
        self.scope.check_generators(&all, at)?;
        let entry =
            self.convert(if all.kind == Kind::Module { "vector" } else { "poly" }, values, at)?;
        let entry = self.scope.vector(entry, at)?;
        let missing = (column + 1).saturating_sub(all.columns.len());
        match row {
            Some(row) if row >= all.least_rank || missing > 0 => {
                return Err(self.scope.fault(at, "there is no such entry"));
            }
            Some(row) => {
                all.columns[column].retain(|&(other, _)| other != row);
                all.columns[column].extend(entry.into_iter().map(|(_, f)| (row, f)));
            }
            // Singular would keep the rank that the old vector gave, which only expanding it can tell.
            None if missing == 0
                && all.columns[column].iter().any(|&(row, _)| row >= all.least_rank) =>
            {
                return Err(self
                    .scope
                    .fault(at, "replacing a generator of a module is not supported"));
            }
            None => {
                self.scope.draft.budget.spend_on_vectors(missing, at)?;
                all.columns.resize(all.columns.len() + missing, Vec::new());
                all.columns[column] = entry;
            }
        }
        Ok(Value::Columns(all))
    }

    fn finish(self) -> Read<Outline> {
        let Self { scope, last_defined, defined, mut printed } = self;
        let Scope { mut draft, mut values, mut requests, has_unnamed_candidate, .. } = scope;
        requests.retain(|request| !request.is_step);
        let input = match (requests.last(), last_defined) {
            (Some(request), _) => Some(request.candidate.clone()),
            (None, Some((key, offset))) => match (values.remove(&key), key) {
                (Some(Value::Columns(columns)), (Some(ring), name)) => {
                    let description = format!("`{name:.40}`, the last ideal or module");
                    Some(Candidate { columns, ring, offset, description })
                }
                _ => None,
            },
            (None, None) => printed.pop(),
        };
        let input = input.ok_or_else(|| draft.no_input())?;

        // The last resolution of the input sets the length. A question about another is skipped.
        let candidates = requests.iter().map(|request| &request.candidate).chain(&printed);
        let others = candidates.filter(|other| !other.is_same(&input));
        draft.skipped_questions.extend(others.map(|other| other.offset));
        if let Some(request) = requests.iter().rfind(|request| {
            find_word(BASES, request.function).is_none() && request.candidate.is_same(&input)
        }) {
            let limits = ScriptLimits { length: request.length, ..ScriptLimits::default() };
            draft.limit(limits, request.candidate.offset);
        }

        let Candidate { columns: all, ring, offset: at, description } = input;
        if defined.len() + usize::from(has_unnamed_candidate) > 1 {
            draft.notes.add(at, format!("the input is {description}"));
        }
        if all.are_replaced {
            let remark =
                "the generators are kept as they were given, and may differ from Singular's";
            draft.notes.add(at, remark);
        }
        let (kind, target) = match all.kind {
            Kind::Ideal => (ModuleKind::Ideal, Basis::Rank(1)),
            _ => (ModuleKind::Cokernel, Basis::Fitted(all.least_rank)),
        };
        Ok(draft.finish(Defined::new(ring, kind, MatrixOutline::new(target, all.columns)), at))
    }
}
