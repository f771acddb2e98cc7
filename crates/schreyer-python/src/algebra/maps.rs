//! Maps between rings, and between modules.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::homological as algebra;

use super::complex::ChainMap;
use super::ideal::Ideal;
use super::job::Operand;
use super::matrix::Matrix;
use super::module::Module;
use super::polynomial::Polynomial;
use super::ring::Ring;

#[pyclass(frozen, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct RingMap(Arc<algebra::RingMap>);

impl Operand for RingMap {}

#[pymethods]
impl RingMap {
    #[new]
    fn new(py: Python<'_>, source: Ring, target: Ring, images: Vec<Polynomial>) -> PyResult<Self> {
        source.compute(py, move |source, engine| {
            let images = Polynomial::values(&images);
            Ok(Self(algebra::RingMap::new(&target.0, &source.0, &images, engine)?.into()))
        })
    }

    fn apply(&self, py: Python<'_>, f: Polynomial) -> PyResult<Polynomial> {
        self.compute(py, move |g, e| Ok(Polynomial::new(g.0.target(), g.0.apply(&f.value, e)?)))
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Ideal> {
        self.unverified(py, "kernel", |map, e| map.0.kernel(e)).map(Ideal::new)
    }

    fn preimage(&self, py: Python<'_>, ideal: Ideal) -> PyResult<Ideal> {
        self.unverified(py, "preimage", move |map, e| map.0.preimage(&ideal.0, e)).map(Ideal::new)
    }
}

#[pyclass(frozen, module = "schreyer._native")]
#[derive(Clone)]
pub(crate) struct ModuleMap(Arc<algebra::ModuleMap>);

impl Operand for ModuleMap {}

#[pymethods]
impl ModuleMap {
    #[new]
    fn new(py: Python<'_>, source: Module, target: Module, matrix: Matrix) -> PyResult<Self> {
        source.unverified(py, "map", move |source, engine| {
            Ok(Self(algebra::ModuleMap::new(&target.0, &source.0, &matrix.value, engine)?.into()))
        })
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Module> {
        self.unverified(py, "kernel", |map, e| map.0.kernel(e)).map(Module::new)
    }

    fn image(&self, py: Python<'_>) -> PyResult<Module> {
        self.compute(py, |map, e| map.0.image(e)).map(Module::new)
    }

    fn cokernel(&self, py: Python<'_>) -> PyResult<Module> {
        self.compute(py, |map, e| map.0.cokernel(e)).map(Module::new)
    }

    fn resolution(&self, py: Python<'_>, length: Option<usize>) -> PyResult<ChainMap> {
        self.unverified(py, "resolution", move |map, e| map.0.resolution(&e.with_length(length)))
            .map(ChainMap)
    }
}
