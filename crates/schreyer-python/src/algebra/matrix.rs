//! Matrices of polynomials.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::homological::{self as algebra, Engine, Error, FreeModule, QuotientRing, matrices};
use schreyer::linalg::parallel;

use super::job::Operand;
use super::polynomial::Polynomial;
use crate::arrays::{Entries, Values};

/// A matrix with its entries in normal form.
#[pyclass(frozen, from_py_object, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct Matrix {
    pub(crate) ring: QuotientRing,
    pub(crate) value: Arc<algebra::Matrix>,
}

impl Operand for Matrix {}

impl Matrix {
    pub(crate) fn new(ring: &QuotientRing, value: algebra::Matrix) -> Self {
        Self { ring: ring.clone(), value: value.into() }
    }

    /// The result of some arithmetic, in normal form. If it is not graded for its source, each column
    /// gets the degree of its leading term.
    fn normalized(&self, result: algebra::Matrix, engine: &Engine) -> Result<Self, Error> {
        let mut result = self.ring.reduce(&result, engine)?;
        if result.check_graded().is_err() {
            result = algebra::Matrix::new(&result.target().clone(), result.into_columns())?;
        }
        Ok(Self::new(&self.ring, result))
    }

    fn remainders(
        &self,
        divisors: &algebra::Matrix,
        engine: &Engine,
    ) -> Result<algebra::Matrix, Error> {
        let basis = self.ring.groebner_basis(divisors, engine)?;
        self.ring.remainders(&self.value, &basis, engine)?.with_source(self.value.source())
    }

    /// The columns of `other`, in the target of this matrix.
    pub(super) fn beside(&self, other: &Self) -> Result<algebra::Matrix, Error> {
        if other.value.target().rank() != self.value.target().rank() {
            return Err(Error::Mismatch("numbers of rows"));
        }
        other.value.with_target(self.value.target())
    }
}

pub(super) fn degrees(module: &FreeModule) -> Vec<Vec<i64>> {
    module.degrees().map(Into::into).collect()
}

#[pymethods]
impl Matrix {
    fn __str__(&self) -> String {
        self.value.to_string()
    }

    fn degrees(&self) -> (Vec<Vec<i64>>, Vec<Vec<i64>>) {
        (degrees(self.value.target()), degrees(self.value.source()))
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Vec<Vec<Polynomial>>> {
        self.compute(py, |a, _| {
            let rows = matrices::entries(&a.value)?;
            Ok(rows.into_iter().map(|row| Polynomial::all(&a.ring, row)).collect())
        })
    }

    fn entries(&self, py: Python<'_>) -> PyResult<Entries> {
        self.compute(py, |a, _| {
            let columns = a.value.columns();
            let printed = parallel::map(columns.len(), |j| columns[j].printed_components());
            let places = printed.iter().enumerate();
            let places = places.flat_map(|(j, column)| column.iter().map(move |(i, _)| (*i, j)));
            let (rows, columns) = places.map(|(i, j)| (i as i64, j as i64)).unzip();
            let texts = printed.into_iter().flatten().map(|(_, text)| text).collect();
            Ok((
                (a.value.target().rank(), a.value.source().rank()),
                rows,
                columns,
                Values::Text(texts),
            ))
        })
    }

    fn add(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |a, e| a.normalized(a.value.checked_add(&a.beside(&other)?)?, e))
    }

    fn scale(&self, py: Python<'_>, factor: Polynomial) -> PyResult<Self> {
        self.compute(py, move |a, engine| a.normalized(a.value.tensor(&factor.matrix()?)?, engine))
    }

    fn compose(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |a, engine| {
            if a.value.columns().len() != other.value.target().rank() {
                return Err(Error::Mismatch("inner sizes of a product"));
            }
            a.normalized(a.value.compose(&other.value)?, engine)
        })
    }

    fn transpose(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |a, _| Ok(Self::new(&a.ring, a.value.transpose()?)))
    }

    fn determinant(&self, py: Python<'_>) -> PyResult<Polynomial> {
        self.compute(py, |a, engine| {
            let determinant = matrices::determinant(&a.value, engine.control())?;
            Ok(Polynomial::new(&a.ring, a.ring.normal_form(&determinant, engine)?))
        })
    }

    fn syzygies(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "syzygies", |a, e| {
            Ok(Self::new(&a.ring, a.ring.syzygies(&a.value, e)?))
        })
    }

    fn exterior_power(&self, py: Python<'_>, size: usize) -> PyResult<Self> {
        self.compute(py, move |a, e| {
            a.normalized(matrices::exterior_power(&a.value, size, e.control())?, e)
        })
    }

    fn remainder(&self, py: Python<'_>, divisors: Self) -> PyResult<Self> {
        self.unverified(py, "remainder", move |a, e| {
            Ok(Self::new(&a.ring, a.remainders(&a.beside(&divisors)?, e)?))
        })
    }

    fn quotient(&self, py: Python<'_>, divisors: Self) -> PyResult<Self> {
        self.unverified(py, "quotient", move |a, engine| {
            let divisors = a.beside(&divisors)?;
            let multiples = a.value.checked_sub(&a.remainders(&divisors, engine)?)?;
            let quotients = a.ring.lift(&divisors, &multiples, engine)?;
            a.normalized(
                quotients.ok_or(Error::Hypothesis("a normal form is not a remainder"))?,
                engine,
            )
        })
    }
}
