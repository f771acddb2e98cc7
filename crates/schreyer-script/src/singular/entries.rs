//! Reading and setting what square brackets pick.

use std::rc::Rc;

use super::scope::Evaluator;
use crate::builtins::{integer_rows, type_name};
use crate::runtime::{Exactness, Mode, Shape, Substitution, Value};
use crate::text::ReadResult;
use crate::unexpanded::Basis;

impl Evaluator<'_> {
    /// `i[k]` or `m[i, j]`. An `intvec` as an index picks several entries.
    pub(super) fn entry(
        &mut self,
        whole: Value,
        indices: &[Value],
        at: usize,
    ) -> ReadResult<Value> {
        if let Value::Skipped(_) = whole {
            return Ok(whole);
        } else if let Some(position) =
            indices.iter().position(|index| index.items(Shape::Array).is_some())
        {
            if let Value::Vector(..) | Value::Polynomial(..) | Value::Text(_) = whole {
                return Err(self
                    .session
                    .error(at, format!("a `{}` takes one `int` as its index", type_name(&whole))));
            }
            let (mut single, mut entries) = (indices.to_vec(), Vec::new());
            for index in indices[position].items(Shape::Array).unwrap_or_default() {
                single[position] = index.clone();
                entries.extend_from_slice(self.entry(whole.clone(), &single, at)?.arguments());
            }
            return self.session.list(Shape::Sequence, entries, at);
        }
        self.session.check_exact(&whole, at)?;
        let whole = self.session.table_as_matrix(whole, at)?;
        let indices = indices
            .iter()
            .map(|index| self.session.index_from_one(index, at))
            .collect::<ReadResult<Vec<_>>>()?;
        let entry = match (&whole, &indices[..]) {
            (Value::Ideal(_, generators), &[k]) => {
                generators.get(k).map(|f| self.polynomial(f.clone()))
            }
            (Value::Substitution(map), &[k]) => {
                map.images.get(k).map(|f| self.polynomial(f.clone()))
            }
            (Value::Module(module), &[k]) => module
                .columns
                .columns
                .get(k)
                .map(|column| Value::Vector(Some(module.ring), column.clone().into())),
            (Value::Vector(ring, column), &[k]) => {
                Some(Value::Polynomial(*ring, self.session.entry(column, k, at)))
            }
            (Value::Matrix(ring, matrix), &[i, j]) => {
                let column = matrix.columns.get(j).filter(|_| i < matrix.target.rank());
                column
                    .map(|column| Value::Polynomial(Some(*ring), self.session.entry(column, i, at)))
            }
            (Value::Polynomial(..) | Value::Variable(..), &[k]) => {
                let terms = self.session.call_shared("terms", std::slice::from_ref(&whole), at)?;
                Some(
                    terms
                        .as_list()
                        .and_then(|terms| terms.get(k))
                        .cloned()
                        .unwrap_or(self.polynomial(self.session.zero.clone())),
                )
            }
            (Value::Complex(ring, complex) | Value::Differential(ring, complex), &[k]) => {
                let image = self.session.image_in_resolution(*ring, complex, k as i64 + 1, at)?;
                Some(self.singular_value(image, at)?)
            }
            (Value::Text(text), &[k]) => text.get(k..=k).map(|letter| Value::Text(letter.into())),
            (_, &[i, j]) if let Some(rows) = integer_rows(&whole) => {
                rows.get(i).and_then(|row| row.get(j)).cloned()
            }
            (Value::List(list), &[k]) if integer_rows(&whole).is_none() => {
                list.items.get(k).cloned()
            }
            _ => {
                let cause = "an ideal, a module or a list takes one index, and a matrix takes two";
                return Err(self.session.error(at, cause));
            }
        };
        entry.ok_or_else(|| self.session.error(at, "there is no such entry"))
    }

    /// A value with another entry. A list, an `intvec`, an ideal and a module grow as far as needed.
    pub(super) fn with_entry(
        &mut self,
        whole: Value,
        indices: &[usize],
        values: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        self.session.check_stack(at)?;
        match (self.session.table_as_matrix(whole, at)?, indices) {
            (skipped @ Value::Skipped(_), _) => Ok(skipped),
            (Value::List(list), &[index, ref others @ ..]) => {
                let is_matrix = list.shape == Shape::Array
                    && list.items.first().is_some_and(|row| row.as_list().is_some());
                let (shape, mut items) = (list.shape, list.items.clone());
                let is_outside = |row: &Value| {
                    others.len() != 1 || row.as_list().is_none_or(|row| row.len() <= others[0])
                };
                if is_matrix && items.get(index).is_none_or(is_outside) {
                    return Err(self.session.error(at, "there is no such entry"));
                }
                items.resize(
                    items.len().max(index + 1),
                    if shape == Shape::Array { Value::Int(0) } else { Value::Null },
                );
                items[index] = match others {
                    [] => {
                        self.convert(if shape == Shape::Array { "int" } else { "def" }, values, at)?
                    }
                    _ => self.with_entry(items[index].clone(), others, values, at)?,
                };
                self.list(shape, items, at)
            }
            (Value::Substitution(map), &[_]) => {
                let images = self.with_entry(
                    Value::Ideal(map.target, map.images.clone()),
                    indices,
                    values,
                    at,
                )?;
                let images = self.session.generators(&images, &mut None, at)?;
                Ok(Value::Substitution(Substitution { images, ..*map }.into()))
            }
            (whole @ (Value::Ideal(..) | Value::Module(_)), [_])
            | (whole @ Value::Matrix(..), [_, _]) => {
                self.session.check_exact(&whole, at)?;
                let mut whole = [whole];
                if self.session.mode != Mode::Skipping {
                    self.fix_ranks(&mut whole, at)?;
                }
                let [whole] = whole;
                let exactness = if whole.exactness() == Exactness::SameSpan {
                    Exactness::SameSpan
                } else {
                    Exactness::Exact
                };
                self.with_generator(whole.with_exactness(exactness), indices, values, at)
            }
            (whole, _) => Err(self.session.error(
                at,
                format!("these indices of a `{}` are not supported", type_name(&whole)),
            )),
        }
    }

    /// Sets a generator of an ideal or a module, or an entry of a matrix.
    fn with_generator(
        &mut self,
        mut whole: Value,
        indices: &[usize],
        values: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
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
                generators.target = Basis::Inferred(generators.target.rank());
                let (least_rank, columns) = (generators.target.rank(), &mut generators.columns);
                // Singular would keep the rank that the old vector gave, which only expanding it can tell.
                if columns
                    .get(index)
                    .is_some_and(|old| old.iter().any(|entry| entry.0 >= least_rank))
                {
                    self.session.may_need_answers.set(true);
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
