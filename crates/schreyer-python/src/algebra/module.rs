//! Subquotient modules.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::homological::{self as algebra, QuotientRing};

use super::ideal::Ideal;
use super::job::Operand;
use super::matrix::Matrix;
use super::polynomial::Polynomial;

#[pyclass(frozen, from_py_object, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct Module(pub(crate) Arc<algebra::Module>);

/// The series as text, and the degree and the coefficient of each term of its numerator.
type Series = (String, Vec<(Vec<i64>, i64)>);

impl Operand for Module {}

impl Module {
    pub(super) fn new(value: algebra::Module) -> Self {
        Self(value.into())
    }
}

#[pymethods]
impl Module {
    #[staticmethod]
    fn image(py: Python<'_>, matrix: Matrix, modulo: Option<Matrix>) -> PyResult<Self> {
        let image = matrix.compute(py, |a, _| match modulo {
            None => algebra::Module::image(&a.ring, &a.value),
            Some(b) => algebra::Module::subquotient(&a.ring, &a.value, &a.beside(&b)?),
        });
        image.map(Self::new)
    }

    #[staticmethod]
    fn cokernel(py: Python<'_>, matrix: Matrix) -> PyResult<Self> {
        matrix.compute(py, |a, _| algebra::Module::cokernel(&a.ring, &a.value)).map(Self::new)
    }

    #[staticmethod]
    fn of_ideal(py: Python<'_>, ideal: Ideal) -> PyResult<Self> {
        ideal.compute(py, |i, _| i.0.module()).map(Self::new)
    }

    #[staticmethod]
    fn modulo_ideal(py: Python<'_>, ideal: Ideal) -> PyResult<Self> {
        ideal.compute(py, |i, _| i.0.comodule()).map(Self::new)
    }

    fn generators(&self) -> Matrix {
        Matrix::new(self.0.ring(), self.0.generators().clone())
    }

    fn relations(&self) -> Matrix {
        Matrix::new(self.0.ring(), self.0.relations().clone())
    }

    fn is_cokernel(&self) -> bool {
        self.0.is_cokernel()
    }

    fn presentation(&self, py: Python<'_>) -> PyResult<Matrix> {
        self.unverified(py, "presentation", |m, e| {
            Ok(Matrix::new(m.0.ring(), m.0.presentation(e)?))
        })
    }

    fn is_zero(&self, py: Python<'_>) -> PyResult<bool> {
        self.unverified(py, "is zero", |m, e| m.0.is_zero(e))
    }

    fn equals(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.unverified(py, "equals", move |m, e| m.0.equals(&other.0, e))
    }

    fn contains(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.unverified(py, "contains", move |m, e| m.0.contains(&other.0, e))
    }

    fn sum(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "sum", move |m, e| m.0.sum(&other.0, e)).map(Self::new)
    }

    fn intersection(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "intersection", move |m, e| {
            m.0.intersection(&other.0, e).map(Self::new)
        })
    }

    fn quotient(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "quotient", move |m, e| m.0.quotient(&other.0, e)).map(Self::new)
    }

    fn direct_sum(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |m, _| m.0.direct_sum(&other.0)).map(Self::new)
    }

    fn tensor(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "tensor", move |m, e| m.0.tensor(&other.0, e)).map(Self::new)
    }

    fn hom(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.unverified(py, "hom", move |m, e| m.0.hom(&other.0, e)).map(Self::new)
    }

    fn ext(&self, py: Python<'_>, index: usize, other: Self) -> PyResult<Self> {
        self.unverified(py, "ext", move |m, e| m.0.ext(index, &other.0, e)).map(Self::new)
    }

    fn tor(&self, py: Python<'_>, index: usize, other: Self) -> PyResult<Self> {
        self.unverified(py, "tor", move |m, e| m.0.tor(index, &other.0, e)).map(Self::new)
    }

    fn times(&self, py: Python<'_>, ideal: Ideal) -> PyResult<Self> {
        self.compute(py, move |m, e| m.0.times(&ideal.0, e)).map(Self::new)
    }

    fn colon(&self, py: Python<'_>, ideal: Ideal) -> PyResult<Self> {
        self.unverified(py, "colon", move |m, e| m.0.colon_by_ideal(&ideal.0, e)).map(Self::new)
    }

    fn saturate(&self, py: Python<'_>, ideal: Ideal) -> PyResult<Self> {
        self.unverified(py, "saturate", move |m, e| m.0.saturate(&ideal.0, e)).map(Self::new)
    }

    fn annihilator(&self, py: Python<'_>) -> PyResult<Ideal> {
        self.unverified(py, "annihilator", |m, e| m.0.annihilator(e)).map(Ideal::new)
    }

    fn twist(&self, py: Python<'_>, degree: Vec<i64>) -> PyResult<Self> {
        self.compute(py, move |m, _| m.0.twist(&degree)).map(Self::new)
    }

    fn truncate(&self, py: Python<'_>, degree: Vec<i64>) -> PyResult<Self> {
        self.unverified(py, "truncate", move |m, e| m.0.truncate(&degree, e)).map(Self::new)
    }

    fn trim(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "trim", |m, e| m.0.trim(e)).map(Self::new)
    }

    fn prune(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "prune", |m, e| m.0.prune(e)).map(Self::new)
    }

    fn dimension(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.unverified(py, "dimension", |m, e| m.0.dimension(e))
    }

    /// In decimal digits, since it may have any size.
    fn degree(&self, py: Python<'_>) -> PyResult<String> {
        self.unverified(py, "degree", |m, e| Ok(m.0.degree(e)?.to_string()))
    }

    fn hilbert_function(&self, py: Python<'_>, degree: Vec<i64>) -> PyResult<i64> {
        self.unverified(py, "hilbert function", move |m, e| {
            m.0.hilbert_series(e)?.coefficient(&degree)
        })
    }

    fn hilbert_series(&self, py: Python<'_>) -> PyResult<Series> {
        let series = self.unverified(py, "hilbert series", |m, e| m.0.hilbert_series(e))?;
        Ok((series.to_string(), series.numerator().map(|(degree, c)| (degree.into(), c)).collect()))
    }

    fn hilbert_polynomial(&self, py: Python<'_>) -> PyResult<Polynomial> {
        self.unverified(py, "hilbert polynomial", |m, engine| {
            let polynomial = m.0.hilbert_polynomial(engine)?;
            Ok(Polynomial::new(&QuotientRing::new(polynomial.ring())?, polynomial))
        })
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        self.unverified(py, "rank", |m, e| m.0.rank(e))
    }

    fn depth(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.unverified(py, "depth", |m, e| m.0.depth(e))
    }

    fn regularity(&self, py: Python<'_>) -> PyResult<Option<i64>> {
        self.unverified(py, "regularity", |m, e| m.0.regularity(e))
    }

    fn projective_dimension(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        self.unverified(py, "pdim", |m, e| Ok(m.0.finite_betti_table(e)?.projective_dimension()))
    }

    fn is_cohen_macaulay(&self, py: Python<'_>) -> PyResult<bool> {
        self.unverified(py, "is Cohen-Macaulay", |m, e| m.0.is_cohen_macaulay(e))
    }

    fn is_gorenstein(&self, py: Python<'_>) -> PyResult<bool> {
        self.unverified(py, "is Gorenstein", |m, e| m.0.is_gorenstein(e))
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.unverified(py, "dual", |m, e| m.0.dual(e)).map(Self::new)
    }

    fn exterior_power(&self, py: Python<'_>, exponent: usize) -> PyResult<Self> {
        self.unverified(py, "exterior power", move |m, e| m.0.exterior_power(exponent, e))
            .map(Self::new)
    }

    fn symmetric_power(&self, py: Python<'_>, exponent: usize) -> PyResult<Self> {
        self.unverified(py, "symmetric power", move |m, e| m.0.symmetric_power(exponent, e))
            .map(Self::new)
    }

    fn fitting_ideal(&self, py: Python<'_>, index: usize) -> PyResult<Ideal> {
        self.unverified(py, "Fitting ideal", move |m, e| m.0.fitting_ideal(index, e))
            .map(Ideal::new)
    }
}
