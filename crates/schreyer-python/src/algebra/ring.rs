//! Polynomial rings and their quotients.

use pyo3::prelude::*;
use schreyer::Coefficients;
use schreyer::formats::{self, ModuleKind, PolynomialReport, m2};
use schreyer::homological::{
    self as algebra, Error, FreeModule, PolynomialRing, QuotientRing, Random, monomials,
};

use super::ideal::Ideal;
use super::job::{Operand, exception};
use super::matrix::{Matrix, degrees};
use super::polynomial::Polynomial;
use crate::run::{InputError, raise};

#[pyclass(frozen, from_py_object, eq, module = "schreyer._native")]
#[derive(Clone, PartialEq)]
pub(crate) struct Ring(pub(crate) QuotientRing);

impl Operand for Ring {}

impl Ring {
    /// The copy of `matrix` in this ring, with the same degrees and the default order of positions.
    /// Its own ring may have another monomial order and other relations.
    pub(crate) fn copy_of(
        &self,
        matrix: &algebra::Matrix,
        engine: &algebra::Engine,
    ) -> Result<Matrix, Error> {
        let (own, other) = (self.0.ambient(), matrix.ring());
        if own.coefficients() != other.coefficients() || own.names() != other.names() {
            return Err(Error::Mismatch("rings"));
        }
        let target = FreeModule::with_degrees(own, matrix.target().degrees())?;
        let columns = matrix.columns().iter().map(|column| {
            let terms = column.terms().map(|t| (t.coefficient.clone(), t.exponents, t.position));
            target.vector_from_terms(terms)
        });
        let copy = algebra::Matrix::new(&target, columns.collect::<Result<_, _>>()?)?
            .with_source(&FreeModule::with_degrees(own, matrix.source().degrees())?)?;
        Ok(Matrix::new(&self.0, self.0.reduce(&copy, engine)?))
    }
}

#[pymethods]
impl Ring {
    #[staticmethod]
    fn of_matrix(matrix: Matrix) -> Self {
        Self(matrix.ring)
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn coefficients(&self) -> String {
        self.0.ambient().coefficients().to_string()
    }

    fn names(&self) -> &[String] {
        self.0.ambient().names()
    }

    fn definition(&self) -> PyResult<String> {
        let zero = algebra::Matrix::from_generators(self.0.ambient(), &[])
            .and_then(|row| formats::Module::new(ModuleKind::Ideal, row, None));
        let mut script = Vec::new();
        m2::write_polynomials(&mut script, &PolynomialReport::basis(&zero.map_err(exception)?))?;
        let script = String::from_utf8_lossy(&script);
        Ok(script.lines().filter_map(|line| line.strip_prefix("R = ")).collect())
    }

    fn renamed(&self, py: Python<'_>, coefficients: &str, names: Vec<String>) -> PyResult<Self> {
        let scalars = || Ok(coefficients.parse::<Coefficients>()?.ring()?);
        let scalars = scalars().map_err(|error| raise(py, error))?;
        self.compute(py, move |Self(old), _| {
            let new = PolynomialRing::new(&scalars, names)?
                .with_order(old.ambient().order().clone())?
                .with_grading(old.ambient().grading().clone())?;
            QuotientRing::new(&new).map(Self)
        })
    }

    fn ambient(&self) -> PyResult<Self> {
        QuotientRing::new(self.0.ambient()).map(Self).map_err(exception)
    }

    fn relations(&self) -> PyResult<Vec<Polynomial>> {
        Ok(Polynomial::of_row(&self.ambient()?.0, self.0.relations()))
    }

    fn variables(&self, py: Python<'_>) -> PyResult<Vec<Polynomial>> {
        self.compute(py, |Self(ring), engine| {
            let row =
                algebra::Matrix::from_generators(ring.ambient(), &ring.ambient().variables())?;
            Ok(Polynomial::of_row(&ring, &ring.reduce(&row, engine)?))
        })
    }

    fn variable_degrees(&self, py: Python<'_>) -> PyResult<Vec<Vec<i64>>> {
        self.compute(py, |Self(ring), _| {
            let row =
                algebra::Matrix::from_generators(ring.ambient(), &ring.ambient().variables())?;
            Ok(degrees(row.source()))
        })
    }

    fn monomials(&self, py: Python<'_>, degree: Vec<i64>) -> PyResult<Vec<Polynomial>> {
        self.compute(py, move |Self(ring), engine| {
            Ok(Polynomial::all(&ring, monomials::of_degree(&ring, &degree, engine.control())?))
        })
    }

    fn parse(&self, py: Python<'_>, texts: Vec<String>) -> PyResult<Vec<Polynomial>> {
        let is_short = matches!(&texts[..], [text] if text.len() < 100 && !text.contains('^'));
        let is_quick = texts.is_empty() || is_short && self.0.is_polynomial_ring();
        self.compute_here_if(py, is_quick, move |Self(ring), engine| {
            let mut parsed = Vec::new();
            for text in texts {
                engine.control().check()?;
                match ring.ambient().parse(&text) {
                    Ok(f) => parsed.push(Polynomial::new(&ring, ring.normal_form(&f, engine)?)),
                    Err(error) => return Ok(Err(InputError::new_err(error.to_string()))),
                }
            }
            Ok(Ok(parsed))
        })?
    }

    fn modulo(&self, py: Python<'_>, relations: Vec<Polynomial>) -> PyResult<Self> {
        self.compute(py, move |r, e| r.0.modulo(&Polynomial::values(&relations), e)).map(Self)
    }

    fn ideal(&self, py: Python<'_>, generators: Vec<Polynomial>) -> PyResult<Ideal> {
        self.compute(py, move |Self(ring), _| {
            algebra::Ideal::new(&ring, &Polynomial::values(&generators)).map(Ideal::new)
        })
    }

    fn matrix(
        &self,
        py: Python<'_>,
        columns: Vec<Vec<(usize, Polynomial)>>,
        target: Vec<Vec<i64>>,
        source: Option<Vec<Vec<i64>>>,
    ) -> PyResult<Matrix> {
        self.compute(py, move |Self(ring), _| {
            let target = FreeModule::with_degrees(ring.ambient(), target)?;
            let columns = columns.iter().map(|column| {
                target.vector_from_terms(column.iter().flat_map(|(row, f)| {
                    f.value.terms().map(|term| (term.coefficient.clone(), term.exponents, *row))
                }))
            });
            let mut matrix = algebra::Matrix::new(&target, columns.collect::<Result<_, _>>()?)?;
            if let Some(source) = source {
                matrix = matrix.with_source(&FreeModule::with_degrees(ring.ambient(), source)?)?;
            }
            Ok(Matrix::new(&ring, matrix))
        })
    }

    fn convert(&self, py: Python<'_>, matrix: Matrix) -> PyResult<Matrix> {
        self.compute(py, move |ring, engine| ring.copy_of(&matrix.value, engine))
    }

    /// The Rees ideal, with its new ring.
    #[staticmethod]
    fn rees(py: Python<'_>, ideal: Ideal) -> PyResult<(Self, Ideal)> {
        let rees = ideal.unverified(py, "rees", |i, e| i.0.rees(e))?;
        Ok((Self(rees.ring().clone()), Ideal::new(rees)))
    }

    fn random_matrix(
        &self,
        py: Python<'_>,
        target: Vec<Vec<i64>>,
        source: Vec<Vec<i64>>,
        seed: u64,
    ) -> PyResult<Matrix> {
        self.compute(py, move |Self(ring), engine| {
            let target = FreeModule::with_degrees(ring.ambient(), target)?;
            let source = FreeModule::with_degrees(ring.ambient(), source)?;
            Ok(Matrix::new(
                &ring,
                Random::new(seed).matrix(&ring, &target, &source, engine.control())?,
            ))
        })
    }

    fn edge_ideal(&self, py: Python<'_>, edges: Vec<Vec<usize>>) -> PyResult<Ideal> {
        self.compute(py, move |r, e| algebra::Ideal::of_edges(&r.0, &edges, e.control()))
            .map(Ideal::new)
    }

    fn stanley_reisner_ideal(&self, py: Python<'_>, faces: Vec<Vec<usize>>) -> PyResult<Ideal> {
        self.compute(py, move |r, e| algebra::Ideal::stanley_reisner(&r.0, &faces, e.control()))
            .map(Ideal::new)
    }

    fn toric_ideal(&self, py: Python<'_>, exponents: Vec<Vec<i32>>) -> PyResult<Ideal> {
        self.unverified(py, "toric ideal", move |r, e| algebra::Ideal::toric(&r.0, &exponents, e))
            .map(Ideal::new)
    }
}
