//! Declarations and assignments.

use super::evaluate::applications;
use super::request::{BASES, function_of};
use super::scope::{Evaluator, Key};
use crate::builtins::{integer_rows, type_name};
use crate::runtime::{Mode, Value};
use crate::syntax::tree::{Id, Links, Node, Tree};
use crate::text::{ReadResult, find_word};

/// Whether some values are one call of `std` or the like.
fn is_basis(tree: &Tree<'_>, values: Links) -> bool {
    matches!(tree.links(values), [(_, only)] if find_word(BASES, function_of(tree, *only)).is_some())
}

impl<'s> Evaluator<'s> {
    /// The names in `f(1..3)` or `m[2][3]`, and the numbers in the square brackets as indices from 0.
    fn target(&mut self, tree: &Tree<'s>, target: Id) -> ReadResult<(Vec<String>, Vec<usize>)> {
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
        Ok((self.indexed_names(tree, stem, &in_round_brackets)?, indices))
    }

    /// The key of the name that a node spells.
    pub(super) fn declared(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<Key> {
        match self.target(tree, id)? {
            (names, indices)
                if names.len() == 1
                    && indices.is_empty()
                    && let Some(key) = self.key_of(&names[0]) =>
            {
                Ok(key)
            }
            _ => Err(self.session.error(tree.offset(id), "expected a declared name")),
        }
    }

    /// One target takes all values. Several take one each.
    fn share(&self, values: Vec<Value>, targets: usize, at: usize) -> ReadResult<Vec<Vec<Value>>> {
        match values.len() {
            _ if targets == 1 => Ok(vec![values]),
            0 => Ok(vec![Vec::new(); targets]),
            count if count == targets => Ok(values.into_iter().map(|value| vec![value]).collect()),
            count => {
                Err(self.session.error(at, format!("there are {targets} names but {count} values")))
            }
        }
    }

    pub(super) fn declare(
        &mut self,
        tree: &Tree<'s>,
        kind: &str,
        targets: Links,
        values: Links,
    ) -> ReadResult<()> {
        let at = tree.offset(tree.links(targets)[0].1);
        let mut declared = Vec::new();
        for link in tree.links(targets) {
            let (names, last_indices) = self.target(tree, link.1)?;
            declared.extend(names.into_iter().map(|name| (name, last_indices.clone())));
        }
        if let ("ring" | "qring", [(name, _)]) = (kind, &declared[..]) {
            let parts: Vec<_> = tree.links(values).iter().map(|link| link.1).collect();
            let ring = self.ring(tree, kind, &parts, at)?;
            self.session.rings[ring].name.get_or_insert_with(|| name.clone());
            self.session.current_ring = Some(ring);
            return self.store_new(name.clone(), Value::Ring(ring), false, at);
        }
        let given = self.evaluate_all(tree, values)?;
        for (given, (name, last_indices)) in
            self.share(given, declared.len(), at)?.into_iter().zip(declared)
        {
            let value = match (kind, &last_indices[..]) {
                ("matrix", &[row, column]) => {
                    self.matrix_of_size([row + 1, column + 1], given, at)?
                }
                ("intmat", &[row, column])
                    if !given
                        .iter()
                        .any(|value| matches!(value, Value::Skipped(_) | Value::Betti(_))) =>
                {
                    self.intmat([row + 1, column + 1], &given, at)?
                }
                (_, []) | ("intmat", _) => self.convert(kind, given, at)?,
                _ => return Err(self.session.error(at, "only a matrix has sizes, and it has two")),
            };
            self.store_new(name, value, is_basis(tree, values), at)?;
        }
        Ok(())
    }

    /// Declares a name in the running procedure, or at the top level.
    pub(super) fn store_new(
        &mut self,
        name: String,
        value: Value,
        is_basis: bool,
        at: usize,
    ) -> ReadResult<()> {
        if self.variable(&name).is_some() && !matches!(value, Value::Ring(_)) {
            return Err(self.session.error(at, "a variable of the ring cannot be given a value"));
        }
        if let Some(earlier) = self.key_of(&name).filter(|key| key.level == self.level) {
            self.values.remove(&earlier);
            self.basis_holders.remove(&earlier);
        }
        self.store(self.level, name, value, is_basis, at)
    }

    fn store(
        &mut self,
        level: usize,
        name: String,
        value: Value,
        is_basis: bool,
        at: usize,
    ) -> ReadResult<()> {
        let mut leaves = Vec::new();
        value.leaves(&mut leaves);
        let needs_ring = |leaf: &&Value| {
            matches!(leaf, Value::Polynomial(..))
                || (leaf.ring().is_some() && !matches!(leaf, Value::Ring(_)))
        };
        let ring =
            leaves.iter().any(needs_ring).then(|| self.session.require_ring(at)).transpose()?;
        let key = Key { level, ring, name };
        if value.is_ideal_or_module() && self.session.mode != Mode::Answering {
            self.mark_bases_as_intermediate(is_basis.then_some(&key));
            if level == 0 {
                self.defined.insert(key.clone());
                self.last_defined = Some((key.clone(), at));
            }
        }
        self.values.insert(key, value);
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        tree: &Tree<'s>,
        targets: Links,
        values: Links,
    ) -> ReadResult<()> {
        let targets = tree.links(targets);
        let given = self.evaluate_all(tree, values)?;
        for (given, link) in
            self.share(given, targets.len(), tree.offset(targets[0].1))?.into_iter().zip(targets)
        {
            self.assign_to(tree, link.1, given, is_basis(tree, values))?;
        }
        Ok(())
    }

    pub(super) fn assign_to(
        &mut self,
        tree: &Tree<'s>,
        target: Id,
        values: Vec<Value>,
        is_basis: bool,
    ) -> ReadResult<()> {
        let at = tree.offset(target);
        let (names, indices) = self.target(tree, target)?;
        for (values, name) in self.share(values, names.len(), at)?.into_iter().zip(names) {
            let Some((key, old)) =
                self.key_of(&name).and_then(|key| self.values.remove_entry(&key))
            else {
                self.set(&name, &values, at)?;
                continue;
            };
            self.basis_holders.remove(&key);
            let value = if indices.is_empty() {
                self.replacement(old, values, at)?
            } else {
                self.with_entry(old, &indices, values, at)?
            };
            self.store(key.level, name, value, is_basis, at)?;
        }
        Ok(())
    }

    /// The value that a name gets in place of an old one, whose type it keeps.
    fn replacement(&mut self, old: Value, mut values: Vec<Value>, at: usize) -> ReadResult<Value> {
        match (&old, &values[..]) {
            (Value::Skipped(_), _) => Ok(old),
            (Value::Null, _) => self.convert("def", values, at),
            (Value::Matrix(..), [Value::Matrix(..) | Value::Module(_) | Value::Skipped(_)]) => {
                self.convert("matrix", values, at)
            }
            (Value::Matrix(_, matrix), [_, _, ..]) => {
                self.matrix_of_size([matrix.target.rank(), matrix.columns.len()], values, at)
            }
            // Singular may keep the old sizes of the matrix.
            (Value::Matrix(..), _) => {
                Err(self.session.error(at, "this value for a `matrix` is not supported"))
            }
            (_, [Value::Int(_), ..]) if let Some(rows) = integer_rows(&old) => {
                self.intmat([rows.len(), rows[0].len()], &values, at)
            }
            (Value::Substitution(map), [Value::Ideal(..)]) => {
                values.insert(0, Value::Ring(map.source));
                self.convert("map", values, at)
            }
            _ => self.convert(type_name(&old), values, at),
        }
    }
}
