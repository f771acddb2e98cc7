//! The functions of Macaulay2 that define ideals, matrices and modules.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::scope::Scope;
use super::value::{Shape, Value};
use crate::ModuleKind;
use crate::script::draft::{Defined, RingId};
use crate::script::outline::{self, Basis, Column, Generators, MatrixOutline};
use crate::script::text::Read;

pub(super) const FUNCTIONS: &str = "ideal monomialIdeal matrix map coker cokernel image subquotient \
    gens generators module comodule vars toList use GF Eliminate";

impl Scope<'_> {
    /// Applies one of the [`FUNCTIONS`].
    pub(super) fn call(&mut self, function: &str, argument: &Value, at: usize) -> Read<Value> {
        match (function, argument.arguments()) {
            ("ideal", _) => self.ideal(argument, false, at),
            ("monomialIdeal", _) => self.ideal(argument, true, at),
            ("matrix", [Value::Matrix(..)]) => Ok(argument.clone()),
            ("matrix", [rows @ Value::List(_)]) => {
                let mut ring = None;
                let matrix = self.rows(rows, &mut ring, at)?;
                Ok(Value::Matrix(self.ring_or_current(ring, at)?, matrix.into()))
            }
            ("map", [Value::Module(target), source, entries]) => {
                self.map(target, source, entries, at)
            }
            ("coker" | "cokernel", [Value::Matrix(ring, a)]) => {
                self.module(*ring, ModuleKind::Cokernel, a, None, at)
            }
            ("image", [Value::Matrix(ring, a)]) => {
                self.module(*ring, ModuleKind::Image, a, None, at)
            }
            ("subquotient", [Value::Matrix(ring, a), Value::Matrix(other, b)]) => {
                self.check_within(*ring, *other, at)?;
                self.module(*ring, ModuleKind::Subquotient, a, Some(b), at)
            }
            ("module" | "comodule", [Value::Ideal(ring, generators)]) => {
                let kind =
                    if function == "module" { ModuleKind::Image } else { ModuleKind::Cokernel };
                self.module(*ring, kind, &MatrixOutline::of_generators(generators), None, at)
            }
            ("gens" | "generators", [Value::Ideal(ring, generators)]) => Ok(Value::Matrix(
                *ring,
                self.copy(&MatrixOutline::of_generators(generators), at)?.into(),
            )),
            ("gens" | "generators", [Value::Module(module)])
                if module.kind != ModuleKind::Cokernel =>
            {
                Ok(Value::Matrix(module.ring, self.copy(&module.columns, at)?.into()))
            }
            ("gens" | "generators", [Value::Skipped(_)]) => Ok(argument.clone()),
            ("gens" | "generators", [Value::Basis(_)]) => Ok(Value::Skipped("gb")),
            ("gens" | "generators", [Value::Ring(ring)]) => self.variables(*ring, at),
            ("vars", [Value::Ring(ring)]) => {
                let row = self.variables(*ring, at)?;
                let rows = self.list(Shape::Braces, vec![row], at)?;
                Ok(Value::Matrix(*ring, self.rows(&rows, &mut None, at)?.into()))
            }
            ("toList", items) if argument.items(Shape::Sequence).is_some() => {
                self.list(Shape::Braces, items.to_vec(), at)
            }
            ("use", [Value::Ring(ring)]) => self.use_ring(*ring, at).map(|()| argument.clone()),
            ("GF", arguments) => self.galois_field(arguments, at),
            ("Eliminate", [count]) => {
                let ones = self.binary(":", count, &Value::Integer(1.into()), at)?;
                self.list(Shape::Option, vec![Value::Symbol("Weights".into(), at), ones], at)
            }
            (_, [value @ (Value::Skipped(_) | Value::Symbol(..))]) => {
                Err(self.misfit(value, at, ""))
            }
            _ => Err(self.fault(at, format!("`{function}` is not supported with these arguments"))),
        }
    }

    fn variables(&mut self, ring: RingId, at: usize) -> Read<Value> {
        let indices = 0..self.draft.rings[ring].variables.len();
        self.list(Shape::Braces, indices.map(|index| Value::Variable(ring, index)).collect(), at)
    }

    fn copy(&mut self, matrix: &MatrixOutline, at: usize) -> Read<MatrixOutline> {
        self.draft.budget.spend_on_vectors(matrix.size() + matrix.target.rank(), at)?;
        Ok(matrix.clone())
    }

    pub(super) fn module(
        &mut self,
        ring: RingId,
        kind: ModuleKind,
        columns: &MatrixOutline,
        relations: Option<&MatrixOutline>,
        at: usize,
    ) -> Read<Value> {
        let columns = self.copy(columns, at)?;
        let relations = relations.map(|relations| self.copy(relations, at)).transpose()?;
        Ok(Value::Module(Rc::new(Defined { ring, kind, columns, relations })))
    }

    /// The ideal of the polynomials in lists, matrices and ideals.
    fn ideal(&mut self, argument: &Value, is_monomial: bool, at: usize) -> Read<Value> {
        self.draft.budget.spend(argument.size(), at)?;
        let mut parts = Vec::new();
        argument.leaves(&mut parts);
        let mut ring = None;
        let mut generators = Vec::new();
        for part in parts {
            let Value::Matrix(own, matrix) = part else {
                generators.extend(self.generators(part, &mut ring, at)?.iter());
                continue;
            };
            self.join(&mut ring, *own, at)?;
            let height = matrix.target.rank();
            self.draft.budget.spend_on_vectors(height.saturating_mul(matrix.columns.len()), at)?;
            for column in &matrix.columns {
                generators.extend(outline::entries(column, height, &mut self.draft.formulas, at));
            }
        }
        if is_monomial {
            generators.iter_mut().for_each(|f| *f = self.draft.formulas.monomial(*f, at));
        }
        let mut generators = Generators::from(generators);
        generators.are_monomial = is_monomial;
        Ok(Value::Ideal(self.ring_or_current(ring, at)?, generators))
    }

    /// The ideal with these generators, or their `monomialIdeal`.
    pub(super) fn ideal_of(
        &mut self,
        ring: RingId,
        generators: Generators,
        is_monomial: bool,
        at: usize,
    ) -> Read<Value> {
        if !is_monomial {
            return Ok(Value::Ideal(ring, generators));
        }
        let row = Value::Matrix(ring, MatrixOutline::of_generators(&generators).into());
        self.apply(&Value::Symbol("monomialIdeal".into(), at), &row, at)
    }

    /// A list of rows.
    fn rows(&mut self, rows: &Value, ring: &mut Option<RingId>, at: usize) -> Read<MatrixOutline> {
        const WANTED: &str = "a matrix, as a list of lists of polynomials";
        self.draft.budget.spend(rows.size(), at)?;
        let rows = rows.spliced().ok_or_else(|| self.misfit(rows, at, WANTED))?;
        let mut columns: Vec<Column> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let entries = row.spliced().ok_or_else(|| self.misfit(row, at, WANTED))?;
            if index == 0 {
                columns.resize(entries.len(), Vec::new());
            } else if entries.len() != columns.len() {
                return Err(self.fault(at, "the lengths of the rows differ"));
            }
            for (column, entry) in columns.iter_mut().zip(entries) {
                if entry.small() != Some(0) {
                    column.push((index, self.element(entry, ring, at)?));
                }
            }
        }
        Ok(MatrixOutline::new(Basis::Rank(rows.len()), columns))
    }

    /// The source may be left out. The entries are rows, a matrix, a list of `(i, j) => f`, or 0.
    fn map(&mut self, target: &Defined, source: &Value, entries: &Value, at: usize) -> Read<Value> {
        let mut ring = Some(target.ring);
        let basis = self.basis_of(target, at)?;
        let source = match source {
            Value::Null => None,
            Value::Module(source) => {
                self.join(&mut ring, source.ring, at)?;
                Some(self.basis_of(source, at)?)
            }
            _ => return Err(self.misfit(source, at, "a free module such as `R^1`")),
        };
        let height = basis.rank();
        let listed = entries.items(Shape::Braces).unwrap_or_default();
        let is_sparse = listed.first().is_some_and(|first| first.items(Shape::Option).is_some());
        let matrix = match (entries, &source) {
            (_, Some(source)) if is_sparse || entries.small() == Some(0) => {
                self.sparse(listed, (height, source.rank()), target.ring, at)?
            }
            (Value::Matrix(own, matrix), _) => {
                self.join(&mut ring, *own, at)?;
                self.copy(matrix, at)?
            }
            _ => self.rows(entries, &mut ring, at)?,
        };
        self.check_within(target.ring, ring.unwrap_or(target.ring), at)?;
        let rows = matrix.target.rank();
        if rows != height {
            let cause = format!("the matrix has {rows} rows, but its target has rank {height}");
            return Err(self.fault(at, cause));
        }
        let width = matrix.columns.len();
        if let Some(rank) = source.as_ref().map(Basis::rank).filter(|&rank| rank != width) {
            let cause = format!("the matrix has {width} columns, but its source has rank {rank}");
            return Err(self.fault(at, cause));
        }
        let matrix = MatrixOutline { target: basis, source, columns: matrix.columns };
        Ok(Value::Matrix(target.ring, matrix.into()))
    }

    /// Of two entries at one place, the later counts.
    fn sparse(
        &mut self,
        listed: &[Value],
        (height, width): (usize, usize),
        ring: RingId,
        at: usize,
    ) -> Read<MatrixOutline> {
        self.draft.budget.spend(listed.len(), at)?;
        let mut columns = vec![BTreeMap::new(); width];
        for item in listed {
            let Some([place, entry]) = item.items(Shape::Option) else {
                return Err(self.misfit(item, at, "an entry such as `(0, 1) => x`"));
            };
            match self.numbers::<usize>(place, at)?[..] {
                [row, column] if row < height && column < width => {
                    columns[column].insert(row, self.element_of(ring, entry, at)?);
                }
                _ => return Err(self.fault(at, "there is no such entry")),
            }
        }
        let columns = columns.into_iter().map(Vec::from_iter).collect();
        Ok(MatrixOutline::new(Basis::Rank(height), columns))
    }
}
