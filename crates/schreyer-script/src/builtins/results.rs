//! Turning the results of `schreyer-homological` into values of a script.

use std::collections::BTreeMap;

use schreyer_homological::{
    FreeModule, Matrix, Module, ModuleMap, Polynomial, QuotientRing, Vector,
};
use schreyer_poly::parse::Grammar;
use schreyer_source::Coefficients;

use super::call::{Call, CallError, CallResult};
use crate::ModuleKind;
use crate::runtime::{
    Column, Element, Exactness, Generators, MatrixValue, ModuleValue, RingId, Shape, Value,
};
use crate::text::ReadResult;
use crate::unexpanded::{Basis, RingDeclaration};

impl Call<'_, '_> {
    /// Adds a ring that an operation has made.
    pub(super) fn declare_ring(&mut self, ring: &QuotientRing) -> Result<RingId, CallError> {
        let ambient = ring.ambient();
        let scalars = Coefficients::of(ambient.coefficients());
        let scalars = scalars.ok_or_else(|| self.error("these coefficients have no name"))?;
        let names = ambient.names().to_vec();
        let mut declaration = RingDeclaration::new(self.session.script, self.at, scalars, names)?;
        declaration.order = ambient.order().clone();
        declaration.grading = ambient.grading().clone();
        let mut id = self.session.add_ring(declaration.clone())?;
        if !ring.is_polynomial_ring() {
            for relation in ring.relations().columns() {
                declaration
                    .relations
                    .push(self.session.formulas.known(relation.component(0), self.at));
            }
            id = self.session.add_ring(RingDeclaration { parent: Some(id), ..declaration })?;
        }
        self.session.built_rings.insert(id, ring.clone());
        Ok(id)
    }

    /// A number becomes a formula, so that any ring can take it.
    pub(super) fn element(&mut self, f: Polynomial) -> Result<Element, CallError> {
        if f.ring().variable_count() > 0 {
            return Ok(Element::computed(f, self.at));
        }
        let read =
            Grammar::new(&|_| None).prefix(&f.to_string(), self.at, &mut self.session.formulas);
        Ok(read.map_err(|error| self.session.script.polynomial_error(&error))?.0.into())
    }

    /// An element of ZZ becomes an integer.
    pub(super) fn element_value(
        &mut self,
        id: RingId,
        element: Element,
    ) -> Result<Value, CallError> {
        let value = Value::Polynomial(Some(id), element);
        let is_integer = self.session.is_ring_of_numbers(id)
            && self.session.rings[id].coefficients == Coefficients::Integers;
        let number = if is_integer { self.rational(&value)? } else { None };
        Ok(number.map_or(value, |number| Value::Integer(number.numerator())))
    }

    pub(super) fn integers(&mut self, shape: Shape, numbers: &[i64]) -> ReadResult<Value> {
        self.list(shape, numbers.iter().map(|&number| number.into()).collect())
    }

    pub(super) fn store_column(&mut self, column: &Vector) -> Result<Column, CallError> {
        const TERMS_IN_A_VECTOR: usize = 64;
        let mut rows = BTreeMap::<usize, Vec<_>>::new();
        for term in column.terms() {
            rows.entry(term.position).or_default().push((term.coefficient.clone(), term.exponents));
        }
        self.spend_on_vectors(1 + rows.len() + column.terms().len() / TERMS_IN_A_VECTOR)?;
        let mut entries = Vec::new();
        for (row, terms) in rows {
            let entry = column.ring().polynomial(terms)?;
            entries.push((row, self.element(entry)?));
        }
        Ok(entries)
    }

    fn store(&mut self, matrix: &Matrix) -> Result<MatrixValue, CallError> {
        let basis = |module: &FreeModule| match module.ring().variable_count() {
            0 => Basis::Rank(module.rank()),
            _ => Basis::Degrees(module.degrees().map(Vec::from).collect()),
        };
        self.spend_on_vectors(matrix.target().rank())?;
        let mut columns = Vec::new();
        for column in matrix.columns() {
            columns.push(self.store_column(column)?);
        }
        let source = Some(basis(matrix.source()));
        Ok(MatrixValue { target: basis(matrix.target()), source, columns })
    }

    pub(super) fn polynomial_value(&mut self, id: RingId, f: Polynomial) -> CallResult {
        self.spend_on_vectors(1)?;
        let element = self.element(f)?;
        self.element_value(id, element).map(Some)
    }

    pub(super) fn matrix_value(&mut self, id: RingId, matrix: &Matrix) -> CallResult {
        Ok(Some(Value::Matrix(id, self.store(matrix)?.into())))
    }

    pub(super) fn ideal_value(&mut self, id: RingId, generators: Vec<Polynomial>) -> CallResult {
        self.spend_on_vectors(generators.len())?;
        let elements = generators.into_iter().map(|f| self.element(f)).collect::<Result<_, _>>()?;
        Ok(Some(Value::Ideal(id, Generators::new(elements, Exactness::SameSpan))))
    }

    pub(super) fn module_value(&mut self, ring: RingId, module: &Module) -> CallResult {
        let (kind, columns, relations) = if module.is_cokernel() {
            (ModuleKind::Cokernel, module.relations(), None)
        } else if module.relations().is_zero() {
            (ModuleKind::Image, module.generators(), None)
        } else {
            (ModuleKind::Subquotient, module.generators(), Some(module.relations()))
        };
        let columns = self.store(columns)?;
        let relations = relations.map(|relations| self.store(relations)).transpose()?;
        let exactness = Exactness::SameSpan;
        Ok(Some(ModuleValue { ring, kind, columns, relations, exactness }.into()))
    }

    /// A matrix as a value of the same type as `like`: a matrix, a submodule, a vector, an ideal or an element. The
    /// last two take its first row.
    pub(super) fn value_like(&mut self, id: RingId, like: &Value, matrix: &Matrix) -> CallResult {
        let first_row = || matrix.columns().iter().map(|column| column.component(0));
        let value = match like {
            Value::Matrix(..) => self.matrix_value(id, matrix)?,
            Value::Module(_) => Some(self.submodule_value(id, matrix)?),
            Value::Ideal(..) => self.ideal_value(id, first_row().collect())?,
            Value::Vector(..) => {
                Some(Value::Vector(Some(id), self.store_column(&matrix.columns()[0])?.into()))
            }
            _ => first_row().next().map_or(Ok(None), |f| self.polynomial_value(id, f))?,
        };
        Ok(value.map(|value| value.with_exactness(like.exactness())))
    }

    /// The submodule that has exactly these columns as its generators.
    pub(super) fn submodule_value(
        &mut self,
        id: RingId,
        matrix: &Matrix,
    ) -> Result<Value, CallError> {
        Ok(ModuleValue::new(id, ModuleKind::Image, self.store(matrix)?).into())
    }

    /// A map between free modules is a matrix.
    pub(super) fn map_value(&mut self, id: RingId, map: ModuleMap) -> CallResult {
        if map.source().is_free() && map.target().is_free() {
            return self.matrix_value(id, map.matrix());
        }
        Ok(Some(Value::ModuleMap(id, map.into())))
    }

    pub(super) fn polynomial_list(&mut self, id: RingId, all: Vec<Polynomial>) -> CallResult {
        let mut items = Vec::new();
        for f in all {
            items.extend(self.polynomial_value(id, f)?);
        }
        Ok(Some(self.list(Shape::Braces, items)?))
    }
}
