//! What a built-in works with: conversions from a script's values to those of `schreyer-homological`.

use std::collections::HashSet;
use std::fmt::Display;
use std::rc::Rc;

use schreyer_homological::{
    Engine, Error, FreeModule, Ideal, Matrix, Module, Polynomial, QuotientRing, Vector, concrete,
    erased,
};
use schreyer_poly::parse::Expansion;
use schreyer_rings::{AnyRing, Rational, Rationals, Ring};
use schreyer_source::{Coefficients, ReadError};

use crate::runtime::{
    Column, Element, Exactness, Generators, MatrixValue, Mode, ModuleValue, RingId, Session, Shape,
    Value,
};
use crate::text::ReadResult;
use crate::unexpanded::Basis;
use crate::{ModuleKind, budget};

/// The error of a built-in. [`Call::run`] adds the line of the call to an `Algebra` error.
pub(super) enum CallError {
    Located(ReadError),
    Algebra(Error),
}

impl From<ReadError> for CallError {
    fn from(error: ReadError) -> Self {
        Self::Located(error)
    }
}

impl From<Error> for CallError {
    fn from(error: Error) -> Self {
        Self::Algebra(error)
    }
}

/// `None` means that the overload does not take these arguments.
pub(super) type CallResult = Result<Option<Value>, CallError>;

/// One call of a built-in.
pub(super) struct Call<'a, 's> {
    pub(super) session: &'a mut Session<'s>,
    /// The byte of the script at which errors are reported.
    pub(super) at: usize,
}

impl<'a, 's> Call<'a, 's> {
    pub(super) fn run<T>(
        session: &'a mut Session<'s>,
        at: usize,
        work: impl FnOnce(&mut Self) -> Result<T, CallError>,
    ) -> ReadResult<T> {
        let script = session.script;
        work(&mut Self { session, at }).map_err(|error| match error {
            CallError::Located(error) => error,
            CallError::Algebra(error) => script.algebra_error(at, &error),
        })
    }

    pub(super) fn engine(&self) -> Result<&'s Engine, CallError> {
        let cause = "an operation that computes is not supported here: write the polynomials out";
        self.session.engine.ok_or_else(|| self.error(cause))
    }

    pub(super) fn error(&self, cause: impl Display) -> CallError {
        self.session.error(self.at, cause).into()
    }

    pub(super) fn wrong_type(&self, value: &Value, wanted: &str) -> CallError {
        self.session.wrong_type(value, self.at, wanted).into()
    }

    pub(super) fn number<N: TryFrom<i64>>(&self, value: &Value) -> ReadResult<N> {
        self.session.number(value, self.at)
    }

    pub(super) fn numbers<N: TryFrom<i64>>(&self, value: &Value) -> ReadResult<Vec<N>> {
        self.session.numbers(value, self.at)
    }

    pub(super) fn list(&mut self, shape: Shape, items: Vec<Value>) -> ReadResult<Value> {
        self.session.list(shape, items, self.at)
    }

    pub(super) fn binary(&mut self, symbol: &str, a: &Value, b: &Value) -> ReadResult<Value> {
        self.session.binary(symbol, a, b, self.at)
    }

    /// Charges the budget for `count` terms or list items.
    pub(super) fn spend(&mut self, count: usize) -> ReadResult<()> {
        self.session.budget.spend(count, self.at)
    }

    /// Charges the budget for `count` entries or basis vectors, before they are allocated.
    pub(super) fn spend_on_vectors(&mut self, count: usize) -> ReadResult<()> {
        self.session.budget.spend_on_vectors(count, self.at)
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.session.notes.add(self.at, note);
    }

    /// The common ring of some values.
    pub(super) fn ring_of<'v>(
        &mut self,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Result<RingId, CallError> {
        let mut ring = None;
        for value in values {
            if let Some(own) = value.ring() {
                self.session.join(&mut ring, own, self.at)?;
            } else if value.is_element() {
                self.session.element(value, &mut ring, self.at)?;
            } else if let Some(own) = self.session.as_ring(value, self.at)? {
                self.session.join(&mut ring, own, self.at)?;
            } else {
                return Err(self.wrong_type(value, "a polynomial, a matrix, an ideal or a module"));
            }
        }
        if ring.is_none() && self.session.mode == Mode::Skipping {
            self.session.may_need_answers.set(true);
            return Err(self.error("expected a polynomial, and found only numbers"));
        }
        Ok(self.session.ring_or_default(ring, self.at)?)
    }

    /// The value of a number, or of a constant polynomial whose coefficient is an integer or a fraction.
    pub(super) fn rational(&mut self, value: &Value) -> Result<Option<Rational>, CallError> {
        let ring = match value {
            _ if let Some(number) = value.integer() => return Ok(Some(number.into())),
            Value::Polynomial(Some(ring), _) => *ring,
            Value::Polynomial(None, _) => {
                self.session.ring_of_numbers(&Coefficients::Field(0), self.at)?
            }
            _ => return Ok(None),
        };
        let f = self.polynomial(ring, value)?;
        Ok(match f.leading_term() {
            None => Some(0.into()),
            Some(term) if term.exponents.iter().all(|&exponent| exponent == 0) => {
                f.ring().coefficients().display(term.coefficient).to_string().parse().ok()
            }
            Some(_) => None,
        })
    }

    pub(super) fn ring(&mut self, id: RingId) -> Result<QuotientRing, CallError> {
        let engine = self.engine()?;
        if let Some(ring) = self.session.built_rings.get(&id) {
            return Ok(ring.clone());
        }
        let declaration = &self.session.rings[id];
        let relations = MatrixValue::row(declaration.relations.iter().map(|&f| f.into()));
        let coefficients = declaration.coefficients.ring().map_err(|error| self.error(error))?;
        let ambient = declaration
            .build(&coefficients)
            .map_err(|error| self.session.script.algebra_error(declaration.offset, &error))?;
        let mut ring = QuotientRing::new(&ambient)?;
        if !relations.columns.is_empty() {
            let row = self.vectors(&FreeModule::new(&ambient, 1)?, &relations.columns)?;
            let relations: Vec<_> = row.iter().map(|column| column.component(0)).collect();
            ring = ring.modulo(&relations, engine)?;
        }
        self.session.built_rings.insert(id, ring.clone());
        Ok(ring)
    }

    pub(super) fn free_module(
        &mut self,
        id: RingId,
        basis: &Basis,
    ) -> Result<FreeModule, CallError> {
        let ring = self.ring(id)?;
        Ok(self.session.rings[id].free(ring.ambient(), basis)?)
    }

    /// The vectors of some columns. Their formulas are multiplied out here.
    fn vectors(
        &mut self,
        module: &FreeModule,
        columns: &[Column],
    ) -> Result<Vec<Vector>, CallError> {
        const FORMULAS_IN_A_STEP: usize = 256;
        let script = self.session.script;
        let mut copy_limit = budget::copy_limit(script, module.ring().variable_count());
        let mut wanted = Vec::new();
        let mut seen = HashSet::new();
        for (_, element) in columns.iter().flatten() {
            match element {
                Element::Formula(formula) => wanted.push(*formula),
                Element::Computed(own) if seen.insert(Rc::as_ptr(own)) => {}
                Element::Computed(own) => {
                    let left = copy_limit.checked_sub(own.polynomial.terms().len());
                    copy_limit =
                        left.ok_or_else(|| script.too_large(own.offset, budget::EXCEEDED))?;
                }
            }
        }
        let located = |error| script.polynomial_error(&error);
        let mut expansion = None;
        if !wanted.is_empty() {
            self.spend(self.session.formulas.count() / FORMULAS_IN_A_STEP)?;
            let formulas = &self.session.formulas;
            let values = Expansion::new(formulas, module.ring(), &wanted, &|_| None, copy_limit);
            expansion = Some(values.map_err(located)?);
        }
        let mut vectors = Vec::with_capacity(columns.len());
        for column in columns {
            let mut formulas = Vec::new();
            let mut terms = Vec::new();
            for (row, element) in column {
                match element {
                    Element::Formula(formula) => formulas.push((*row, *formula)),
                    Element::Computed(own) => terms.extend(
                        own.polynomial.terms().map(|t| (t.coefficient.clone(), t.exponents, *row)),
                    ),
                }
            }
            let mut vector = module.vector_from_terms(terms)?;
            if let Some(expansion) = &mut expansion {
                let expanded = expansion.vector(module, &formulas).map_err(located)?;
                vector = if vector.is_zero() { expanded } else { vector.checked_add(&expanded)? };
            }
            vectors.push(vector);
        }
        Ok(vectors)
    }

    /// The columns in normal form, each with its own degree.
    pub(super) fn columns(&mut self, id: RingId, given: &MatrixValue) -> Result<Matrix, CallError> {
        let target = self.free_module(id, &given.widest_target())?;
        let columns = self.vectors(&target, &given.columns)?;
        if !self.session.reduces_elements {
            return Ok(Matrix::new(&target, columns)?);
        }
        let reduced = self.ring(id)?.reduce(&Matrix::new(&target, columns)?, self.engine()?)?;
        Ok(with_top_degrees(Matrix::new(&target, reduced.into_columns())?)?)
    }

    /// A matrix with the source that Macaulay2 gives it, for which `x*A` has the source of `A`. An
    /// element has one row and one column, and an ideal is the row of its generators.
    pub(super) fn matrix(&mut self, id: RingId, value: &Value) -> Result<Matrix, CallError> {
        let Value::Matrix(own, given) = value else {
            let generators = self.session.generators_in(id, value, self.at)?;
            return self.columns(id, &MatrixValue::row(generators));
        };
        self.session.check_within(id, *own, self.at)?;
        let matrix = self.columns(id, given)?;
        if let Some(source) = &given.source {
            return Ok(matrix.with_source(&self.free_module(id, source)?)?);
        }
        // Macaulay2's ideals remember a degree for a generator that has become zero. Ours do not.
        let mut columns = matrix.columns().iter().zip(&given.columns);
        if columns.any(|(column, written)| column.is_zero() && !written.is_empty()) {
            let note = "a column that vanishes has degree 0 here; Macaulay2 may give it another";
            self.session.notes.add(self.at, note);
        }
        Ok(matrix)
    }

    pub(super) fn polynomial(
        &mut self,
        id: RingId,
        value: &Value,
    ) -> Result<Polynomial, CallError> {
        let element = self.session.element_of(id, value, self.at)?;
        let row = self.columns(id, &MatrixValue::row([element]))?;
        Ok(row.columns()[0].component(0))
    }

    /// The polynomials in some lists, matrices and ideals, with their ring. A matrix is read by columns.
    pub(super) fn all_polynomials(
        &mut self,
        values: &[Value],
    ) -> Result<(RingId, Generators), CallError> {
        let mut parts = Vec::new();
        for value in values {
            self.spend(value.size())?;
            value.leaves(&mut parts);
        }
        let mut ring = None;
        let mut all = Vec::new();
        for part in parts {
            let Value::Matrix(own, matrix) = part else {
                all.extend_from_slice(&self.session.generators(part, &mut ring, self.at)?);
                continue;
            };
            self.session.join(&mut ring, *own, self.at)?;
            let height = matrix.target.rank();
            self.spend_on_vectors(height.saturating_mul(matrix.columns.len()))?;
            for column in &matrix.columns {
                all.extend(self.session.entries(column, height, self.at));
            }
        }
        Ok((self.session.ring_or_default(ring, self.at)?, Generators::new(all, Exactness::Exact)))
    }

    /// A copy of a matrix, which is charged to the budget.
    pub(super) fn copy(&mut self, matrix: &MatrixValue) -> ReadResult<MatrixValue> {
        self.spend_on_vectors(matrix.size() + matrix.target.rank())?;
        Ok(matrix.clone())
    }

    /// The basis of a free module.
    pub(super) fn basis_of(&mut self, module: &ModuleValue) -> Result<Basis, CallError> {
        if !module.is_free() {
            return Err(self.error("expected a free module such as `R^1`"));
        }
        self.spend_on_vectors(module.columns.target.rank())?;
        Ok(module.columns.target.clone())
    }

    /// An element stands for the ideal that it generates.
    pub(super) fn ideal(&mut self, id: RingId, value: &Value) -> Result<Ideal, CallError> {
        if !value.is_element() && !matches!(value, Value::Ideal(..)) {
            return Err(self.wrong_type(value, "an ideal"));
        }
        Ok(Ideal::of_row(&self.ring(id)?, &self.matrix(id, value)?)?)
    }

    /// The given ideal, or by default the ideal of all variables.
    pub(super) fn ideal_or_variables(
        &mut self,
        id: RingId,
        value: Option<&Value>,
    ) -> Result<Ideal, CallError> {
        match value {
            Some(value) => self.ideal(id, value),
            None => Ok(Ideal::of_variables(&self.ring(id)?)?),
        }
    }

    /// An ideal stands for itself as a module, and a ring for the free module of rank 1.
    pub(super) fn module(&mut self, id: RingId, value: &Value) -> Result<Module, CallError> {
        let ring = self.ring(id)?;
        if self.ring_of([value])? != id {
            return Err(self.error("these values lie in different rings"));
        }
        let module = match value {
            Value::Sheaf(_, module, twist) => module.twist(&[*twist]),
            Value::Ring(_) | Value::Variety(_) | Value::Coefficients(_) => {
                Module::free(&ring, &FreeModule::new(ring.ambient(), 1)?)
            }
            Value::Ideal(..) => self.ideal(id, value)?.module(),
            Value::Module(module) => {
                let columns = self.columns(id, &module.columns)?;
                match (&module.relations, module.kind) {
                    (Some(relations), _) => {
                        Module::subquotient(&ring, &columns, &self.columns(id, relations)?)
                    }
                    (None, ModuleKind::Image) => Module::image(&ring, &columns),
                    (None, _) => Module::cokernel(&ring, &columns),
                }
            }
            _ => return Err(self.wrong_type(value, "a module")),
        };
        Ok(self.shared(module?))
    }

    /// The module whose invariants a value has. That of an ideal I is R/I.
    pub(super) fn subject(&mut self, value: &Value) -> Result<Module, CallError> {
        let ring = self.ring_of([value])?;
        match value {
            Value::Ideal(..) => {
                let comodule = self.ideal(ring, value)?.comodule()?;
                Ok(self.shared(comodule))
            }
            _ if value.is_element() => Err(self.wrong_type(value, "an ideal, a module or a ring")),
            _ => self.module(ring, value),
        }
    }

    /// An equal module that was used recently, with all that it has computed, or else this one.
    pub(super) fn shared(&mut self, module: Module) -> Module {
        let recent = &mut self.session.recent_modules;
        let known = recent.iter().rposition(|other| *other == module);
        let module = known.map_or(module, |index| recent.remove(index));
        remember(recent, module.clone());
        module
    }

    /// The reduced Gröbner basis of some columns, by ascending leading terms. Over Q its coefficients are
    /// integers with no common factor, as in both Macaulay2 and Singular.
    pub(super) fn groebner_basis(
        &mut self,
        id: RingId,
        columns: &Matrix,
    ) -> Result<Rc<Matrix>, CallError> {
        let mut recent = self.session.recent_bases.iter().rev();
        if let Some((.., basis)) = recent.find(|(ring, given, _)| *ring == id && given == columns) {
            return Ok(basis.clone());
        }
        self.check_order(id, columns)?;
        let basis = self.ring(id)?.groebner_basis(columns, self.engine()?)?;
        let basis = Rc::new(with_top_degrees(without_denominators(basis)?)?);
        remember(&mut self.session.recent_bases, (id, columns.clone(), basis.clone()));
        Ok(basis)
    }

    /// The index of a variable of a ring.
    pub(super) fn variable(&self, id: RingId, value: &Value) -> Result<usize, CallError> {
        match *value {
            Value::Variable(own, index) if self.session.descends(id, own) => Ok(index),
            _ => Err(self.wrong_type(value, "a variable of the ring")),
        }
    }

    /// Fails if leading terms would depend on a position that stands between the blocks of the order.
    pub(super) fn check_order(&self, ring: RingId, matrix: &Matrix) -> Result<(), CallError> {
        if self.session.rings[ring].has_position_between_blocks && matrix.target().rank() > 1 {
            return Err(self.error("this needs an order with the position first or last"));
        }
        Ok(())
    }
}

/// Over Q, each column becomes its least multiple with integer coefficients.
pub(super) fn without_denominators(matrix: Matrix) -> Result<Matrix, Error> {
    let AnyRing::Rationals(_) = matrix.ring().coefficients() else { return Ok(matrix) };
    let typed = concrete::<Rationals>(&matrix)?;
    let columns = typed
        .columns()
        .iter()
        .map(|column| column.cleared().map_or_else(|| column.clone(), |found| found.0));
    erased(&schreyer_poly::Matrix::new(typed.target(), columns.collect())?)?
        .with_target(matrix.target())
}

/// In Macaulay2 a column that is not homogeneous has the highest degree of a term, in each coordinate.
fn with_top_degrees(matrix: Matrix) -> Result<Matrix, Error> {
    let (target, grading) = (matrix.target(), matrix.ring().grading());
    let mut degrees: Vec<Vec<i64>> = matrix.source().degrees().map(Vec::from).collect();
    let mut is_changed = false;
    for (column, top) in
        matrix.columns().iter().zip(&mut degrees).filter(|(column, own)| !column.has_degree(own))
    {
        is_changed = true;
        for term in column.terms() {
            let own = grading.degree_of(term.exponents).zip(target.degree(term.position));
            top.iter_mut()
                .zip(own)
                .for_each(|(top, (degree, shift))| *top = (degree + shift).max(*top));
        }
    }
    let source =
        is_changed.then(|| FreeModule::with_degrees(matrix.ring(), degrees)).transpose()?;
    match source {
        Some(source) => matrix.with_source(&source),
        None => Ok(matrix),
    }
}

/// Adds an item to a short list of the most recent ones.
fn remember<T>(recent: &mut Vec<T>, item: T) {
    const MAX_RECENT: usize = 32;
    if recent.len() == MAX_RECENT {
        recent.remove(0);
    }
    recent.push(item);
}
