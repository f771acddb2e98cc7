//! Complexes of free modules, and maps between them.

use pyo3::prelude::*;
use schreyer::homological as algebra;

use super::job::Operand;
use super::matrix::Matrix;
use super::module::Module;
use super::ring::Ring;

#[pyclass(frozen, from_py_object, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct ChainComplex(algebra::ChainComplex);

impl Operand for ChainComplex {}

#[pymethods]
impl ChainComplex {
    #[new]
    fn new(py: Python<'_>, ring: Ring, maps: Vec<Matrix>) -> PyResult<Self> {
        ring.compute(py, move |ring, engine| {
            let maps: Vec<_> = maps.iter().map(|map| (*map.value).clone()).collect();
            algebra::ChainComplex::new(&ring.0, &maps, engine).map(Self)
        })
    }

    #[staticmethod]
    fn koszul(py: Python<'_>, row: Matrix) -> PyResult<Self> {
        row.compute(py, |row, _| algebra::ChainComplex::koszul(&row.ring, &row.value)).map(Self)
    }

    #[staticmethod]
    fn resolving(py: Python<'_>, module: Module, length: Option<usize>) -> PyResult<Self> {
        module
            .unverified(py, "complex", move |m, e| m.0.resolution(&e.with_length(length)))
            .map(Self)
    }

    fn indices(&self) -> (i64, i64) {
        (self.0.indices().start, self.0.indices().end)
    }

    fn length(&self) -> usize {
        self.0.length()
    }

    fn module(&self, py: Python<'_>, index: i64) -> PyResult<Module> {
        self.compute(py, move |c, _| c.0.module(index)).map(Module::new)
    }

    fn differential(&self, py: Python<'_>, index: i64) -> PyResult<Matrix> {
        self.compute(py, move |c, _| Ok(Matrix::new(c.0.ring(), c.0.differential(index)?)))
    }

    fn homology(&self, py: Python<'_>, index: i64) -> PyResult<Module> {
        self.unverified(py, "homology", move |c, e| c.0.homology(index, e)).map(Module::new)
    }

    fn shift(&self, py: Python<'_>, by: i64) -> PyResult<Self> {
        self.compute(py, move |c, _| c.0.shift(by)).map(Self)
    }

    fn dual(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |c, _| c.0.dual()).map(Self)
    }

    fn direct_sum(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |c, _| c.0.direct_sum(&other.0)).map(Self)
    }

    fn tensor(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |c, e| c.0.tensor(&other.0, e)).map(Self)
    }
}

#[pyclass(frozen, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct ChainMap(pub(super) algebra::ChainMap);

impl Operand for ChainMap {}

#[pymethods]
impl ChainMap {
    #[new]
    fn new(
        py: Python<'_>,
        source: ChainComplex,
        target: ChainComplex,
        start: Matrix,
    ) -> PyResult<Self> {
        source
            .compute(py, move |c, e| algebra::ChainMap::extend(&target.0, &c.0, &start.value, e))
            .map(Self)
    }

    fn ends(&self) -> (ChainComplex, ChainComplex) {
        (ChainComplex(self.0.source().clone()), ChainComplex(self.0.target().clone()))
    }

    fn matrix(&self, py: Python<'_>, index: i64) -> PyResult<Matrix> {
        self.compute(py, move |f, _| Ok(Matrix::new(f.0.source().ring(), f.0.matrix(index)?)))
    }

    fn cone(&self, py: Python<'_>) -> PyResult<ChainComplex> {
        self.compute(py, |f, _| f.0.cone()).map(ChainComplex)
    }
}
