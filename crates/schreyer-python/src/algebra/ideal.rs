//! Ideals.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::homological::{self as algebra, Engine, Error, matrices};

use super::job::{Operand, exponent};
use super::matrix::Matrix;
use super::polynomial::Polynomial;

#[pyclass(frozen, from_py_object, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct Ideal(pub(crate) Arc<algebra::Ideal>);

impl Operand for Ideal {}

impl Ideal {
    pub(crate) fn new(value: algebra::Ideal) -> Self {
        Self(value.into())
    }

    /// The ideal of the normal forms of `values`, in the ring of `matrix`.
    fn reduced(matrix: &Matrix, values: &[algebra::Polynomial], e: &Engine) -> Result<Self, Error> {
        let row = algebra::Matrix::from_generators(matrix.ring.ambient(), values)?;
        algebra::Ideal::of_row(&matrix.ring, &matrix.ring.reduce(&row, e)?).map(Self::new)
    }
}

#[pymethods]
impl Ideal {
    #[staticmethod]
    fn of_minors(py: Python<'_>, matrix: Matrix, size: usize) -> PyResult<Self> {
        matrix.compute(py, move |a, e| {
            Self::reduced(&a, &matrices::minors(&a.value, size, e.control())?, e)
        })
    }

    #[staticmethod]
    fn of_pfaffians(py: Python<'_>, matrix: Matrix, size: usize) -> PyResult<Self> {
        matrix.compute(py, move |a, e| {
            Self::reduced(&a, &matrices::pfaffians(&a.value, size, e.control())?, e)
        })
    }

    fn generators(&self) -> Vec<Polynomial> {
        Polynomial::of_row(self.0.ring(), self.0.generators())
    }

    fn groebner(&self, py: Python<'_>) -> PyResult<Vec<Polynomial>> {
        self.compute(py, |i, e| Ok(Polynomial::of_row(i.0.ring(), &i.0.groebner_basis(e)?)))
    }

    fn jacobian(&self, py: Python<'_>) -> PyResult<Matrix> {
        self.compute(py, |Self(ideal), engine| {
            let jacobian = matrices::jacobian(ideal.ring().ambient(), &ideal.polynomials())?;
            Ok(Matrix::new(ideal.ring(), ideal.ring().reduce(&jacobian, engine)?))
        })
    }

    fn normal_form(&self, py: Python<'_>, f: Polynomial) -> PyResult<Polynomial> {
        self.unverified(py, "normal form", move |Self(ideal), engine| {
            Ok(Polynomial::new(ideal.ring(), ideal.normal_form(&f.value, engine)?))
        })
    }

    fn initial(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "initial", |i, e| i.0.initial(e)).map(Self::new)
    }

    fn trim(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "trim", |i, e| i.0.trim(e)).map(Self::new)
    }

    fn contains(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.unverified(py, "contains", move |i, e| i.0.contains_ideal(&other.0, e))
    }

    fn sum(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |i, _| i.0.sum(&other.0)).map(Self::new)
    }

    fn product(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |i, e| i.0.product(&other.0, e)).map(Self::new)
    }

    fn power(&self, py: Python<'_>, power: u64) -> PyResult<Self> {
        self.compute(py, move |i, e| i.0.power(exponent(power)?, e)).map(Self::new)
    }

    fn intersection(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "intersection", move |i, e| {
            i.0.intersection(&other.0, e).map(Self::new)
        })
    }

    fn colon(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "colon", move |i, e| i.0.colon(&other.0, e)).map(Self::new)
    }

    fn saturate(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "saturate", move |i, e| i.0.saturate(&other.0, e)).map(Self::new)
    }

    fn eliminate(&self, py: Python<'_>, variables: Vec<usize>) -> PyResult<Self> {
        self.unverified(py, "eliminate", move |i, e| i.0.eliminate(&variables, e)).map(Self::new)
    }

    fn bracket_power(&self, py: Python<'_>, power: u64) -> PyResult<Self> {
        self.compute(py, move |i, e| i.0.bracket_power(exponent(power)?, e)).map(Self::new)
    }

    fn singular_locus(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "singular locus", |i, e| i.0.singular_locus(e)).map(Self::new)
    }

    fn alexander_dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |i, e| i.0.alexander_dual(e.control())).map(Self::new)
    }
}
