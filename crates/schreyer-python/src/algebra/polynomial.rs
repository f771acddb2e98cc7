//! Polynomials.

use std::slice;
use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::homological::{self as algebra, Error, QuotientRing, matrices};
use schreyer::poly::Term;
use schreyer::rings::Ring;

use super::job::{Operand, exponent};

/// A polynomial in normal form.
#[pyclass(frozen, from_py_object, eq, module = "schreyer._native")]
#[derive(Clone, PartialEq)]
pub(crate) struct Polynomial {
    ring: QuotientRing,
    pub(super) value: Arc<algebra::Polynomial>,
}

impl Operand for Polynomial {}

impl Polynomial {
    pub(super) fn new(ring: &QuotientRing, value: algebra::Polynomial) -> Self {
        Self { ring: ring.clone(), value: value.into() }
    }

    pub(super) fn all(ring: &QuotientRing, values: Vec<algebra::Polynomial>) -> Vec<Self> {
        values.into_iter().map(|value| Self::new(ring, value)).collect()
    }

    /// The entries of a matrix with one row.
    pub(crate) fn of_row(ring: &QuotientRing, row: &algebra::Matrix) -> Vec<Self> {
        row.columns().iter().map(|column| Self::new(ring, column.component(0))).collect()
    }

    pub(super) fn values(list: &[Self]) -> Vec<algebra::Polynomial> {
        list.iter().map(|f| (*f.value).clone()).collect()
    }

    /// The 1 × 1 matrix.
    pub(super) fn matrix(&self) -> Result<algebra::Matrix, Error> {
        algebra::Matrix::from_generators(self.ring.ambient(), slice::from_ref(&self.value))
    }

    /// Over a field, a sum of normal forms is a normal form.
    fn sum(&self, py: Python<'_>, other: Self, operation: Sum) -> PyResult<Self> {
        self.compute_here_if(py, true, move |f, engine| {
            let sum = operation(&f.value, &other.value)?;
            let is_normal = f.ring.ambient().coefficients().is_field();
            Ok(Self::new(&f.ring, if is_normal { sum } else { f.ring.normal_form(&sum, engine)? }))
        })
    }
}

type Sum = fn(&algebra::Polynomial, &algebra::Polynomial) -> Result<algebra::Polynomial, Error>;

#[pymethods]
impl Polynomial {
    fn __str__(&self) -> String {
        self.value.to_string()
    }

    fn terms(&self) -> Vec<(Vec<u32>, String)> {
        let scalars = self.ring.ambient().coefficients();
        let parts =
            |t: Term<'_, _>| (t.exponents.into(), scalars.display(t.coefficient).to_string());
        self.value.terms().map(parts).collect()
    }

    fn add(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.sum(py, other, algebra::Polynomial::checked_add)
    }

    fn subtract(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.sum(py, other, algebra::Polynomial::checked_sub)
    }

    fn multiply(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        const FEW_TERMS: usize = 1 << 12;
        let terms = self.value.terms().len() * other.value.terms().len();
        let is_quick = self.ring.is_polynomial_ring() && terms < FEW_TERMS;
        self.compute_here_if(py, is_quick, move |f, engine| {
            Ok(Self::new(&f.ring, f.ring.normal_form(&f.value.checked_mul(&other.value)?, engine)?))
        })
    }

    fn power(&self, py: Python<'_>, power: u64) -> PyResult<Self> {
        let is_quick =
            self.ring.is_polynomial_ring() && self.value.terms().len() < 2 && power < 100;
        self.compute_here_if(py, is_quick, move |f, engine| {
            Ok(Self::new(&f.ring, f.ring.power(&f.value, exponent(power)?, engine)?))
        })
    }

    fn divide(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |f, engine| {
            let quotient = f.ring.lift(&other.matrix()?, &f.matrix()?, engine)?;
            let quotient = quotient.ok_or(Error::Hypothesis("the division leaves a remainder"))?;
            Ok(Self::new(&f.ring, quotient.columns()[0].component(0)))
        })
    }

    fn differentiate(&self, py: Python<'_>, by: Self) -> PyResult<Self> {
        self.compute(py, move |f, engine| {
            let derivative = matrices::differentiate(&by.value, &f.value)?;
            Ok(Self::new(&f.ring, f.ring.normal_form(&derivative, engine)?))
        })
    }
}
