//! Singular's types, and its conversions between them.
//!
//! A `module` of Singular is a submodule of a free module, and so an image. Its rank is the last
//! component that is not zero, or the rank of a module or a matrix that it was made from.

use super::scope::Evaluator;
use crate::ModuleKind;
use crate::builtins::{Layout, integer_rows, type_name};
use crate::runtime::{
    Column, Element, Exactness, Generators, MatrixValue, Mode, ModuleValue, RingId, Shape,
    Substitution, Value,
};
use crate::text::{ReadResult, find_word};
use crate::unexpanded::Basis;

/// The ring of an ideal or a module, and its generators as columns.
pub(super) fn generator_columns(value: &Value) -> Option<(RingId, MatrixValue)> {
    match value {
        Value::Ideal(ring, generators) => Some((*ring, generators.row())),
        Value::Module(module) => Some((module.ring, module.columns.clone())),
        _ => None,
    }
}

/// The submodule of some columns. With no generators, Singular has one that is zero.
pub(super) fn submodule(ring: RingId, least_rank: usize, mut columns: Vec<Column>) -> Value {
    if columns.is_empty() {
        columns.push(Vec::new());
    }
    ModuleValue::new(
        ring,
        ModuleKind::Image,
        MatrixValue::new(Basis::Inferred(least_rank), columns),
    )
    .into()
}

/// Singular's matrices have no degrees, so all rows and columns get degree 0.
pub(super) fn matrix(ring: RingId, height: usize, columns: Vec<Column>) -> Value {
    let source = Some(Basis::Rank(columns.len()));
    Value::Matrix(ring, MatrixValue { target: Basis::Rank(height), source, columns }.into())
}

/// The exactness of the generators of all values together.
pub(super) fn joint_exactness(values: &[Value], mode: Mode) -> Exactness {
    let is_exact = |value: &Value| match value.exactness() {
        Exactness::StandardBasis => mode != Mode::Skipping,
        other => other == Exactness::Exact,
    };
    match values {
        [only] => only.exactness(),
        _ if values.iter().all(is_exact) => Exactness::Exact,
        _ => Exactness::SameSpan,
    }
}

impl Evaluator<'_> {
    pub(super) fn int(&self, value: &Value, at: usize) -> ReadResult<i32> {
        match value {
            Value::Int(int) => Ok(*int),
            _ => Err(self.session.wrong_type(value, at, "an `int`")),
        }
    }

    /// A number or a polynomial. Only names of the current ring are visible, so it lies in that ring.
    pub(super) fn element(&mut self, value: &Value, at: usize) -> ReadResult<Element> {
        self.session.element(value, &mut None, at)
    }

    pub(super) fn column(&mut self, value: &Value, at: usize) -> ReadResult<Column> {
        self.session.vector(value, &mut None, at)
    }

    pub(super) fn polynomial(&self, element: impl Into<Element>) -> Value {
        Value::Polynomial(self.session.current_ring, element.into())
    }

    /// A list that holds the answer to a skipped question is skipped too.
    pub(super) fn list(&mut self, shape: Shape, items: Vec<Value>, at: usize) -> ReadResult<Value> {
        match items.iter().find(|item| matches!(item, Value::Skipped(_))) {
            Some(skipped) => Ok(skipped.clone()),
            None => self.session.list(shape, items, at),
        }
    }

    /// The value of a type that some values give.
    pub(super) fn convert(
        &mut self,
        kind: &str,
        mut values: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        match kind {
            "ideal" => return self.ideal(&values, at),
            "module" => return self.module(&values, at),
            _ if let Some(skipped) =
                values.iter().find(|value| matches!(value, Value::Skipped(_)))
                && find_word("list resolution intvec intmat string", kind).is_some() =>
            {
                return Ok(skipped.clone());
            }
            "list" => {
                return match &values[..] {
                    [Value::Complex(ring, complex)] => {
                        Ok(Value::Differential(*ring, complex.clone()))
                    }
                    [list] if type_name(list) == "list" => Ok(list.clone()),
                    _ => self.list(Shape::Braces, values, at),
                };
            }
            "intvec" => {
                let entries = self.ints(&values, at)?;
                return self.intvec(if values.is_empty() { vec![0] } else { entries }, at);
            }
            "string" => {
                let parts = values
                    .iter()
                    .map(|value| self.session.singular_text(value, Layout::String, at));
                let text = parts.collect::<ReadResult<String>>()?;
                return self.session.text(text, at);
            }
            "map" if let [Value::Ring(source), images @ ..] = &values[..] => {
                let images = self.ideal(images, at)?;
                self.session.check_exact(&images, at)?;
                let (target, images) = (
                    self.session.require_ring(at)?,
                    self.session.generators(&images, &mut None, at)?,
                );
                return Ok(Value::Substitution(
                    Substitution { target, source: *source, images }.into(),
                ));
            }
            "def" if values.is_empty() => return Ok(Value::Null),
            "resolution" if values.is_empty() => return Ok(Value::Null),
            "matrix" if values.is_empty() => return self.matrix_of_size([1, 1], values, at),
            _ if values.len() > 1 => {
                return Err(self.session.error(at, format!("a `{kind}` takes one value")));
            }
            _ => {}
        }
        match (kind, values.pop().unwrap_or(Value::Int(0))) {
            ("def", value) | ("int" | "bigint" | "matrix", value @ Value::Skipped(_)) => Ok(value),
            ("resolution", Value::Differential(ring, complex)) => Ok(Value::Complex(ring, complex)),
            ("resolution" | "intmat" | "map" | "ring" | "proc", value)
                if type_name(&value) == kind =>
            {
                Ok(value)
            }
            ("intmat", value) => {
                let height = value.as_list().map_or(1, <[Value]>::len);
                self.intmat([height, 1], &[value], at)
            }
            ("matrix", ref value) if let Some(rows) = integer_rows(value) => {
                self.matrix_of_size([rows.len(), rows[0].len()], rows.concat(), at)
            }
            ("int", value @ Value::Integer(_)) if let Some(int) = value.small() => {
                Ok(Value::Int(int))
            }
            ("int" | "bigint", value @ Value::Polynomial(..))
                if let Some(number @ Value::Integer(_)) = self.session.constant(&value, at)? =>
            {
                self.convert(kind, vec![number], at)
            }
            ("int", value) => self.int(&value, at).map(Value::Int),
            ("bigint", value) if let Some(number) = value.integer() => Ok(Value::Integer(number)),
            ("number" | "poly", value) => self.element(&value, at).map(|f| self.polynomial(f)),
            ("vector", value) => {
                Ok(Value::Vector(self.session.current_ring, self.column(&value, at)?.into()))
            }
            ("matrix", value @ Value::Matrix(..)) => Ok(value),
            // Of an ideal, Singular would keep only the first generator.
            ("matrix", value) if !matches!(value, Value::Ideal(..)) => {
                self.call("matrix", vec![value], at)
            }
            _ => Err(self.session.error(at, format!("this value for a `{kind}` is not supported"))),
        }
    }

    /// The polynomials in some values. A matrix is read by rows.
    fn polynomials(&mut self, values: &[Value], at: usize) -> ReadResult<Vec<Element>> {
        let mut all = Vec::new();
        for value in values {
            match value {
                Value::Ideal(..) => {
                    all.extend_from_slice(&self.session.generators(value, &mut None, at)?)
                }
                Value::Vector(_, column) if values.len() == 1 => {
                    let height = self.call("nrows", vec![value.clone()], at)?.small().unwrap_or(0);
                    all.extend((0..height).map(|row| self.session.entry(column, row, at)));
                }
                Value::Substitution(map) => all.extend_from_slice(&map.images),
                Value::Matrix(_, matrix) => {
                    let height = matrix.target.rank();
                    let area = height.saturating_mul(matrix.columns.len());
                    self.session.budget.spend_on_vectors(area, at)?;
                    let entries = |column| self.session.entries(column, height, at);
                    let columns: Vec<_> = matrix.columns.iter().map(entries).collect();
                    for row in 0..height {
                        all.extend(columns.iter().map(|column| column[row].clone()));
                    }
                }
                _ => all.push(self.element(value, at)?),
            }
        }
        Ok(all)
    }

    /// The ideal that some values generate. With no generators, Singular has one that is zero.
    pub(super) fn ideal(&mut self, values: &[Value], at: usize) -> ReadResult<Value> {
        if let [ideal @ Value::Ideal(..)] = values {
            return Ok(ideal.clone());
        }
        let mut generators = self.polynomials(values, at)?;
        if generators.is_empty() {
            generators.push(self.session.zero.clone());
        }
        let generators = Generators::new(generators, joint_exactness(values, self.session.mode));
        Ok(Value::Ideal(self.session.require_ring(at)?, generators))
    }

    /// The submodule that some values generate.
    pub(super) fn module(&mut self, values: &[Value], at: usize) -> ReadResult<Value> {
        let mut least_rank = 1;
        let mut columns = Vec::new();
        for value in values {
            let part = match value {
                Value::Matrix(_, matrix) => MatrixValue::clone(matrix),
                Value::Module(module) => module.columns.clone(),
                Value::Ideal(..) => self.session.generators(value, &mut None, at)?.row(),
                _ => MatrixValue::new(Basis::Rank(1), vec![self.column(value, at)?]),
            };
            least_rank = least_rank.max(part.target.rank());
            columns.extend(part.columns);
        }
        let module = submodule(self.session.require_ring(at)?, least_rank, columns);
        Ok(module.with_exactness(joint_exactness(values, self.session.mode)))
    }

    /// A module or a matrix as a module, and any other value as an ideal.
    pub(super) fn span(&mut self, value: Value, at: usize) -> ReadResult<Value> {
        match value {
            Value::Ideal(..) | Value::Module(_) => Ok(value),
            Value::Matrix(..) | Value::Vector(..) => self.module(&[value], at),
            _ => self.ideal(&[value], at),
        }
    }

    /// The entries are given row by row, and those that are missing are zero.
    pub(super) fn matrix_of_size(
        &mut self,
        [height, width]: [usize; 2],
        values: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        if let [given @ Value::Matrix(_, matrix)] = &values[..]
            && (matrix.target.rank(), matrix.columns.len()) == (height, width)
        {
            return Ok(given.clone());
        } else if let [given] = &values[..]
            && let Some(rows) = integer_rows(given)
            && (rows.len(), rows[0].len()) == (height, width)
        {
            return self.matrix_of_size([height, width], rows.concat(), at);
        } else if values.iter().any(|value| matches!(value, Value::Matrix(..) | Value::Module(_))) {
            return Err(self.session.error(
                at,
                "a matrix with sizes takes polynomials and ideals, or a matrix of those sizes",
            ));
        }
        let entries = self.polynomials(&values, at)?;
        values.iter().try_for_each(|value| self.session.check_exact(value, at))?;
        self.session.budget.spend_on_vectors(height + width, at)?;
        if entries.len() > height * width {
            return Err(self.session.error(at, "there are more entries than the matrix has"));
        }
        let mut columns = vec![Vec::new(); width];
        for (position, entry) in entries.into_iter().enumerate() {
            columns[position % width].push((position / width, entry));
        }
        Ok(matrix(self.session.require_ring(at)?, height, columns))
    }
}
