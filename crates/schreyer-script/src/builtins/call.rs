//! What a built-in function works with: the way from a script's values to the library's, and back.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;

use crate::ModuleKind;
use crate::evaluation::{Basis, Column, Defined, MatrixOutline, Read, RingId, Scope, Shape, Value};
use schreyer_homological::{
    Engine, Error, FreeModule, Ideal, Matrix, Module, Polynomial, QuotientRing, Vector,
};
use schreyer_source::ReadError;

/// The library, with the rings that it has built so far.
pub(crate) struct Library {
    pub(crate) engine: Engine,
    rings: RefCell<HashMap<RingId, QuotientRing>>,
}

impl Library {
    pub(crate) fn new(engine: &Engine) -> Self {
        Self { engine: engine.clone(), rings: RefCell::default() }
    }

    /// Runs a built-in function, and places its error at the byte `at`.
    pub(crate) fn run<'s>(
        &self,
        scope: &mut Scope<'s>,
        at: usize,
        function: &dyn Fn(&mut Call<'_, 's>) -> Outcome,
    ) -> Read<Option<Value>> {
        let mut call = Call { scope, engine: &self.engine, rings: &self.rings, at };
        function(&mut call).map_err(|fault| match fault {
            Fault::Placed(error) => error,
            Fault::Algebra(error) => call.scope.draft.script.in_algebra(at, &error),
        })
    }
}

pub(crate) enum Fault {
    Placed(ReadError),
    Algebra(Error),
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        Self::Placed(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Algebra(error)
    }
}

/// `None` says that the arguments are not those of this function.
pub(crate) type Outcome = Result<Option<Value>, Fault>;

/// One call of a built-in function.
pub(crate) struct Call<'a, 's> {
    pub(crate) scope: &'a mut Scope<'s>,
    pub(crate) engine: &'a Engine,
    rings: &'a RefCell<HashMap<RingId, QuotientRing>>,
    pub(crate) at: usize,
}

/// Whether a value is a number or a polynomial.
pub(crate) fn is_element(value: &Value) -> bool {
    matches!(value, Value::Integer(_) | Value::Variable(..) | Value::Polynomial(..))
}

/// The items of a list or a sequence.
pub(crate) fn items(value: &Value) -> Option<&[Value]> {
    value.items(Shape::Braces).or(value.items(Shape::Sequence))
}

impl Call<'_, '_> {
    pub(crate) fn fault(&self, cause: impl Display) -> Fault {
        self.scope.fault(self.at, cause).into()
    }

    pub(crate) fn misfit(&self, value: &Value, wanted: &str) -> Fault {
        self.scope.misfit(value, self.at, wanted).into()
    }

    pub(crate) fn number<N: TryFrom<i64>>(&self, value: &Value) -> Read<N> {
        self.scope.number(value, self.at)
    }

    pub(crate) fn list(&mut self, shape: Shape, items: Vec<Value>) -> Read<Value> {
        self.scope.list(shape, items, self.at)
    }

    pub(crate) fn binary(&mut self, symbol: &str, a: &Value, b: &Value) -> Read<Value> {
        self.scope.binary(symbol, a, b, self.at)
    }

    /// Charges for so many entries or basis vectors, before they are made.
    pub(crate) fn reserve(&mut self, count: usize) -> Read<()> {
        self.scope.draft.budget.spend_on_vectors(count, self.at)
    }

    /// The ring in which some values lie together.
    pub(crate) fn ring_of<'v>(
        &self,
        values: impl IntoIterator<Item = &'v Value>,
    ) -> Result<RingId, Fault> {
        let mut ring = None;
        for value in values {
            let own = match value {
                Value::Integer(_) | Value::Polynomial(None, _) => continue,
                Value::Variable(own, _)
                | Value::Polynomial(Some(own), _)
                | Value::Ring(own)
                | Value::Ideal(own, _)
                | Value::Matrix(own, _) => *own,
                Value::Module(module) => module.ring,
                _ => return Err(self.misfit(value, "a polynomial, a matrix, an ideal or a module")),
            };
            self.scope.join(&mut ring, own, self.at)?;
        }
        ring.ok_or_else(|| self.fault("expected a polynomial, and found only numbers"))
    }

    pub(crate) fn ring(&mut self, id: RingId) -> Result<QuotientRing, Fault> {
        if let Some(ring) = self.rings.borrow().get(&id) {
            return Ok(ring.clone());
        }
        let outline = &self.scope.draft.rings[id];
        let relations = MatrixOutline::of_generators(&outline.relations);
        let coefficients = outline.coefficients.ring().map_err(|error| self.fault(error))?;
        let ambient = self.scope.draft.polynomial_ring(id, &coefficients)?;
        let mut ring = QuotientRing::new(&ambient)?;
        if !relations.columns.is_empty() {
            let line = FreeModule::new(&ambient, 1)?;
            let row = self.scope.draft.vectors(&line, &relations.columns, self.at)?;
            let relations: Vec<_> = row.iter().map(|column| column.component(0)).collect();
            ring = ring.modulo(&relations, self.engine)?;
        }
        self.rings.borrow_mut().insert(id, ring.clone());
        Ok(ring)
    }

    fn free_module(&mut self, id: RingId, basis: &Basis) -> Result<FreeModule, Fault> {
        let ring = self.ring(id)?;
        Ok(self.scope.draft.free_module((id, ring.ambient()), basis, self.at)?)
    }

    /// The columns in normal form, each with its own degree.
    pub(crate) fn columns(&mut self, id: RingId, outline: &MatrixOutline) -> Result<Matrix, Fault> {
        let target = self.free_module(id, &outline.target)?;
        let columns = self.scope.draft.vectors(&target, &outline.columns, self.at)?;
        let reduced = self.ring(id)?.reduce(&Matrix::new(&target, columns)?, self.engine)?;
        Ok(Matrix::new(&target, reduced.into_columns())?)
    }

    /// A matrix with the source that Macaulay2 gives it, for which `x*A` has the source of `A`. An
    /// element has one row and one column, and an ideal is the row of its generators.
    pub(crate) fn matrix(&mut self, id: RingId, value: &Value) -> Result<Matrix, Fault> {
        let Value::Matrix(own, outline) = value else {
            let generators = self.scope.generators_in(id, value, self.at)?;
            return self.columns(id, &MatrixOutline::of_generators(&generators));
        };
        self.scope.check_within(id, *own, self.at)?;
        let matrix = self.columns(id, outline)?;
        if let Some(source) = &outline.source {
            return Ok(matrix.with_source(&self.free_module(id, source)?)?);
        }
        // Macaulay2's ideals remember a degree for a generator that has become zero. Ours do not.
        let mut columns = matrix.columns().iter().zip(&outline.columns);
        if columns.any(|(column, written)| column.is_zero() && !written.is_empty()) {
            let remark = "a column that vanishes has degree 0 here; Macaulay2 may give it another";
            self.scope.draft.note(self.at, remark);
        }
        Ok(matrix)
    }

    pub(crate) fn polynomial(&mut self, id: RingId, value: &Value) -> Result<Polynomial, Fault> {
        let formula = self.scope.element_of(id, value, self.at)?;
        let row = self.columns(id, &MatrixOutline::of_generators(&[formula]))?;
        Ok(row.columns()[0].component(0))
    }

    /// An element stands for the ideal that it generates.
    pub(crate) fn ideal(&mut self, id: RingId, value: &Value) -> Result<Ideal, Fault> {
        if !is_element(value) && !matches!(value, Value::Ideal(..)) {
            return Err(self.misfit(value, "an ideal"));
        }
        Ok(Ideal::of_row(&self.ring(id)?, &self.matrix(id, value)?)?)
    }

    /// What a saturation is by: the given ideal, or else that of the variables.
    pub(crate) fn ideal_or_variables(
        &mut self,
        id: RingId,
        value: Option<&Value>,
    ) -> Result<Ideal, Fault> {
        match value {
            Some(value) => self.ideal(id, value),
            None => Ok(Ideal::of_variables(&self.ring(id)?)?),
        }
    }

    /// An ideal stands for itself as a module, and a ring for the free module of rank 1.
    pub(crate) fn module(&mut self, id: RingId, value: &Value) -> Result<Module, Fault> {
        let ring = self.ring(id)?;
        if self.ring_of([value])? != id {
            return Err(self.fault("these values lie in different rings"));
        }
        let module = match value {
            Value::Ring(_) => Module::free(&ring, &FreeModule::new(ring.ambient(), 1)?),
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
            _ => return Err(self.misfit(value, "a module")),
        };
        Ok(module?)
    }

    /// The index of a variable of a ring.
    pub(crate) fn variable(&self, id: RingId, value: &Value) -> Result<usize, Fault> {
        match *value {
            Value::Variable(own, index) if self.scope.descends(id, own) => Ok(index),
            _ => Err(self.misfit(value, "a variable of the ring")),
        }
    }

    fn keep_column(&mut self, column: &Vector) -> Result<Column, Fault> {
        const TERMS_IN_A_VECTOR: usize = 64;
        let mut rows = BTreeMap::<usize, Vec<_>>::new();
        for term in column.terms() {
            rows.entry(term.position).or_default().push((term.coefficient.clone(), term.exponents));
        }
        self.reserve(1 + rows.len() + column.terms().len() / TERMS_IN_A_VECTOR)?;
        let mut entries = Vec::new();
        for (row, terms) in rows {
            let entry = column.ring().polynomial(terms)?;
            entries.push((row, self.scope.draft.formulas.known(entry, self.at)));
        }
        Ok(entries)
    }

    fn keep(&mut self, matrix: &Matrix) -> Result<MatrixOutline, Fault> {
        let basis = |module: &FreeModule| Basis::Degrees(module.degrees().map(Vec::from).collect());
        self.reserve(matrix.target().rank())?;
        let mut columns = Vec::new();
        for column in matrix.columns() {
            columns.push(self.keep_column(column)?);
        }
        let source = Some(basis(matrix.source()));
        Ok(MatrixOutline { target: basis(matrix.target()), source, columns })
    }

    pub(crate) fn give_polynomial(&mut self, id: RingId, f: Polynomial) -> Outcome {
        self.reserve(1)?;
        Ok(Some(Value::Polynomial(Some(id), self.scope.draft.formulas.known(f, self.at))))
    }

    pub(crate) fn give_matrix(&mut self, id: RingId, matrix: &Matrix) -> Outcome {
        Ok(Some(Value::Matrix(id, self.keep(matrix)?.into())))
    }

    pub(crate) fn give_ideal(&mut self, id: RingId, generators: Vec<Polynomial>) -> Outcome {
        self.reserve(generators.len())?;
        let formulas = &mut self.scope.draft.formulas;
        let generators: Vec<_> =
            generators.into_iter().map(|f| formulas.known(f, self.at)).collect();
        Ok(Some(Value::Ideal(id, generators.into())))
    }

    pub(crate) fn give_module(&mut self, ring: RingId, module: &Module) -> Outcome {
        let (kind, columns, relations) = if module.is_cokernel() {
            (ModuleKind::Cokernel, module.relations(), None)
        } else if module.relations().is_zero() {
            (ModuleKind::Image, module.generators(), None)
        } else {
            (ModuleKind::Subquotient, module.generators(), Some(module.relations()))
        };
        let columns = self.keep(columns)?;
        let relations = relations.map(|relations| self.keep(relations)).transpose()?;
        Ok(Some(Value::Module(Defined { ring, kind, columns, relations }.into())))
    }

    /// The one row of a matrix, as a value of the kind that `like` has: an element, an ideal or a matrix.
    pub(crate) fn give_like(&mut self, id: RingId, like: &Value, matrix: &Matrix) -> Outcome {
        let first_row = || matrix.columns().iter().map(|column| column.component(0));
        match like {
            Value::Matrix(..) => self.give_matrix(id, matrix),
            Value::Ideal(..) => self.give_ideal(id, first_row().collect()),
            _ => first_row().next().map_or(Ok(None), |f| self.give_polynomial(id, f)),
        }
    }
}
