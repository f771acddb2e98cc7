//! Declarations and assignments.

use std::rc::Rc;

use super::evaluate::applications;
use super::request::{BASES, function_of};
use super::scope::{Evaluator, Key};
use super::types::type_name;
use crate::runtime::Value;
use crate::syntax::tree::{Id, Links, Node, Tree};
use crate::text::{ReadResult, find_word};

/// Singular's own variables that change only what it prints.
const SETTINGS: &str = "short printlevel echo pagewidth timer rtimer";

/// Whether some values are one call of `std` or the like.
fn is_basis(tree: &Tree<'_>, values: Links) -> bool {
    matches!(tree.links(values), [(_, only)] if find_word(BASES, function_of(tree, *only)).is_some())
}

impl<'s> Evaluator<'s> {
    /// The name in `f(1)` or `m[2][3]`, and the numbers in its square brackets as indices from 0.
    fn target(&mut self, tree: &Tree<'s>, target: Id) -> ReadResult<(String, Vec<usize>)> {
        let (stem, arguments) = applications(tree, target);
        let mut in_round_brackets = Vec::new();
        let mut indices = Vec::new();
        for argument in arguments {
            let Node::Array(links) = tree.node(argument) else {
                in_round_brackets.push(argument);
                continue;
            };
            for value in self.evaluate_all(tree, links)? {
                indices.push(self.session.index_from_one(&value, tree.offset(target))?);
            }
        }
        Ok((self.indexed_name(tree, stem, &in_round_brackets)?, indices))
    }

    pub(super) fn declare(
        &mut self,
        tree: &Tree<'s>,
        kind: &str,
        target: Id,
        values: Links,
    ) -> ReadResult<()> {
        let at = tree.offset(target);
        let (name, last_indices) = self.target(tree, target)?;
        if self.variable(&name).is_some() && kind != "ring" {
            return Err(self.session.error(at, "a variable of the ring cannot be given a value"));
        }
        let value = if kind == "ring" {
            let parts: Vec<_> = tree.links(values).iter().map(|link| link.1).collect();
            let ring = self.ring_declaration(tree, &parts, at)?;
            let ring = self.session.add_ring(ring)?;
            self.session.current_ring = Some(ring);
            Value::Ring(ring)
        } else {
            let values = self.evaluate_all(tree, values)?;
            match (kind, &last_indices[..]) {
                ("matrix", &[row, column]) => {
                    self.matrix_of_size([row + 1, column + 1], values, at)?
                }
                (_, []) | ("intmat", _) => self.convert(kind, values, at)?,
                _ => {
                    return Err(self.session.error(at, "only a matrix has sizes, and it has two"));
                }
            }
        };
        self.store(name, value, is_basis(tree, values), at)
    }

    fn store(&mut self, name: String, value: Value, is_basis: bool, at: usize) -> ReadResult<()> {
        let is_global =
            matches!(value, Value::Int(_) | Value::Integer(_) | Value::Ring(_) | Value::Skipped(_));
        let ring = if is_global { None } else { Some(self.session.require_ring(at)?) };
        if let Some(earlier) = self.key_of(&name) {
            self.values.remove(&earlier);
            self.basis_holders.remove(&earlier);
        }
        let key = (ring, name);
        if value.is_ideal_or_module() {
            self.mark_bases_as_intermediate(is_basis.then_some(&key));
            self.defined.insert(key.clone());
            self.last_defined = Some((key.clone(), at));
        }
        self.values.insert(key, value);
        Ok(())
    }

    pub(super) fn assign(&mut self, tree: &Tree<'s>, target: Id, values: Links) -> ReadResult<()> {
        let at = tree.offset(target);
        let (name, indices) = self.target(tree, target)?;
        let is_basis = is_basis(tree, values);
        let values = self.evaluate_all(tree, values)?;
        let Some(key) = self.key_of(&name) else {
            return match find_word(SETTINGS, &name) {
                Some(_) => Ok(()),
                None => Err(self
                    .session
                    .error(at, format!("`{name:.40}` is not declared, or not supported"))),
            };
        };
        let kind = match &self.values[&key] {
            Value::Skipped(_) => return Ok(()),
            old => type_name(old),
        };
        let value = match (kind, &indices[..]) {
            // Singular may keep the old sizes of the matrix.
            ("matrix", [])
                if !matches!(
                    values[..],
                    [Value::Matrix(..) | Value::Module(_) | Value::Skipped(_)]
                ) =>
            {
                return Err(self.session.error(at, "this value for a `matrix` is not supported"));
            }
            (_, []) => self.convert(kind, values, at)?,
            ("ideal" | "module", [_]) | ("matrix", [_, _]) => {
                self.with_entry(&key, &indices, values, at)?
            }
            _ => {
                let cause = format!("these indices of a `{kind}` are not supported");
                return Err(self.session.error(at, cause));
            }
        };
        self.store(name, value, is_basis, at)
    }

    /// Takes a declared value out of the scope, and sets one of its generators, or an entry of a matrix.
    fn with_entry(
        &mut self,
        key: &Key,
        indices: &[usize],
        values: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        let mut whole = self.values.remove(key).unwrap_or(Value::Null);
        self.session.check_exact(&whole, at)?;
        let kind = if matches!(whole, Value::Module(_)) { "vector" } else { "poly" };
        let entry = self.convert(kind, values, at)?;
        match (&mut whole, indices) {
            (Value::Ideal(_, generators), &[index]) => {
                let missing = (index + 1).saturating_sub(generators.len());
                let is_shared = Rc::strong_count(&generators.elements) > 1;
                let copied = if is_shared { generators.len() } else { 0 };
                self.session.budget.spend_on_vectors(missing + copied, at)?;
                let elements = Rc::make_mut(&mut generators.elements);
                elements.resize(elements.len() + missing, self.session.zero.clone());
                elements[index] = self.element(&entry, at)?;
            }
            (Value::Module(module), &[index]) => {
                let generators = &mut Rc::make_mut(module).columns;
                let (least_rank, columns) = (generators.target.rank(), &mut generators.columns);
                // Singular would keep the rank that the old vector gave, which only expanding it can tell.
                if columns
                    .get(index)
                    .is_some_and(|old| old.iter().any(|entry| entry.0 >= least_rank))
                {
                    let cause = "replacing a generator of a module is not supported";
                    return Err(self.session.error(at, cause));
                }
                let missing = (index + 1).saturating_sub(columns.len());
                self.session.budget.spend_on_vectors(missing, at)?;
                columns.resize(columns.len() + missing, Vec::new());
                columns[index] = self.column(&entry, at)?;
            }
            (Value::Matrix(_, matrix), &[row, column])
                if row < matrix.target.rank() && column < matrix.columns.len() =>
            {
                let column = &mut Rc::make_mut(matrix).columns[column];
                column.retain(|entry| entry.0 != row);
                column.push((row, self.element(&entry, at)?));
            }
            _ => return Err(self.session.error(at, "there is no such entry")),
        }
        Ok(whole)
    }
}
