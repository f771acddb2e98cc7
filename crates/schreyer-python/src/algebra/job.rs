//! Running an operation of `schreyer::homological`.

use pyo3::prelude::*;
use schreyer::Options;
use schreyer::homological::{Engine, Error};

use crate::run::{InputError, LimitError, Settings, run, warn};

/// A class whose methods are jobs. `work` gets a clone of the object, and an engine that follows the
/// current settings.
pub(super) trait Operand: Clone + Send + 'static {
    /// Runs `work` on other threads, without the GIL.
    fn compute<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Self, &Engine) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.clone();
        run(py, move |options| Ok(work(own, &schreyer::engine(&options))))?.map_err(exception)
    }

    /// Like `compute`, but work that takes less time than starting threads runs on this thread.
    fn compute_here_if<T: Send + 'static>(
        &self,
        py: Python<'_>,
        is_quick: bool,
        work: impl FnOnce(Self, &Engine) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        if is_quick {
            return work(self.clone(), &schreyer::engine(&Options::new())).map_err(exception);
        }
        self.compute(py, work)
    }

    /// Like `compute`, with a warning under `verify=True`: the operation `name` uses Gröbner bases,
    /// and has no independent check.
    fn unverified<T: Send + 'static>(
        &self,
        py: Python<'_>,
        name: &str,
        work: impl FnOnce(Self, &Engine) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        if Settings::current(py)?.verify {
            warn(py, &format!("verify does not cover this operation ({name})"))?;
        }
        self.compute(py, work)
    }
}

pub(crate) fn exception(error: Error) -> PyErr {
    match error {
        Error::Limit(_) | Error::ExponentOverflow | Error::Stopped(_) => {
            LimitError::new_err(error.to_string())
        }
        _ => InputError::new_err(error.to_string()),
    }
}

pub(super) fn exponent(number: u64) -> Result<u32, Error> {
    number.try_into().map_err(|_| Error::Limit("this exponent is too large"))
}
