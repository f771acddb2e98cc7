//! Betti tables whose blocks are computed in other processes.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use schreyer::betti::{self, Block, Workers};
use schreyer::{Control, poly};

use crate::algebra::exception;
use crate::run::run;

/// What a worker needs to compute the blocks of one table.
#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct BlockTask(Arc<betti::Task>);

#[pymethods]
impl BlockTask {
    #[new]
    fn new(task: &[u8]) -> PyResult<Self> {
        Ok(Self(betti::Task::from_bytes(task).map_err(exception)?.into()))
    }

    fn compute(&self, py: Python<'_>, blocks: Vec<String>) -> PyResult<Vec<Vec<i64>>> {
        let task = self.0.clone();
        let results = run(py, move |options| {
            let compute = |block: &String| task.compute(block, &options.control);
            Ok(blocks.iter().map(compute).collect::<Result<_, _>>())
        })?;
        results.map_err(exception)
    }
}

/// The index and the result of some blocks.
type Batch = Vec<(usize, Vec<i64>)>;

/// A Python function from a task, the names of blocks and their costs to a generator. The generator
/// yields lists of indices with results, and an empty list now and then while it waits.
pub(crate) struct Scheduler {
    function: Py<PyAny>,
    failure: Mutex<Option<PyErr>>,
}

impl Scheduler {
    pub(crate) fn new(function: Py<PyAny>) -> Self {
        Self { function, failure: Mutex::default() }
    }

    /// The exception that ended the computation, if the function raised one.
    pub(crate) fn failure(&self) -> Option<PyErr> {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    fn call<T>(&self, call: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T, poly::Error> {
        let failed = || poly::Error::Environment("the workers failed".into());
        Python::try_attach(call).ok_or_else(failed)?.map_err(|error| {
            self.failure.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
            failed()
        })
    }
}

impl Workers for Scheduler {
    fn compute(
        &self,
        task: &[u8],
        blocks: &[Block],
        done: &(dyn Fn(usize, Vec<i64>) -> Result<(), poly::Error> + Sync),
        control: &Control,
    ) -> Result<(), poly::Error> {
        let names: Vec<_> = blocks.iter().map(Block::name).collect();
        let costs: Vec<_> = blocks.iter().map(Block::cost).collect();
        let generator =
            self.call(|py| self.function.call1(py, (PyBytes::new(py, task), names, costs)))?;
        let next = |py: Python<'_>| -> PyResult<Option<Batch>> {
            generator.bind(py).try_iter()?.next().map(|batch| batch?.extract()).transpose()
        };
        let collect = || {
            while let Some(batch) = self.call(next)? {
                batch.into_iter().try_for_each(|(index, result)| done(index, result))?;
                control.check()?;
            }
            Ok(())
        };
        let outcome = collect();
        // Closing the generator cancels the blocks that are still out.
        outcome.and(self.call(|py| generator.call_method0(py, "close").map(drop)))
    }
}
