//! Running a job without the GIL, under limits, and with an ear for Ctrl-C.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::import_exception;
use pyo3::prelude::*;
use schreyer::{Control, Error, ErrorKind, Options, Watch, filtrations};

use crate::allocator::OutOfMemory;

import_exception!(schreyer._errors, InputError);
import_exception!(schreyer._errors, LimitError);
import_exception!(schreyer._errors, VerificationError);

/// `schreyer._settings.Settings`.
#[derive(FromPyObject)]
struct Settings {
    threads: Option<usize>,
    timeout: Option<f64>,
    max_memory: Option<u64>,
    verify: bool,
    certain: bool,
}

const OUT_OF_MEMORY: &str = "the computation ran out of memory. For points, lower max_scale, take \
    fewer points, or use schreyer.delaunay or schreyer.core; for a resolution, give length or \
    degree_limit. The memory that it holds is freed only when Python exits; settings(max_memory=...) \
    stops a computation in time to free it";

/// A size such as `200M` in bytes. Each unit is 1024 times the one before.
#[pyfunction]
pub(crate) fn parse_size(text: &str) -> Option<u64> {
    ::parse_size::Config::new().with_binary().parse_size(text.trim()).ok()
}

pub(crate) fn raise(error: Error) -> PyErr {
    if let Error::Filtration {
        error: filtrations::Error::DoesNotFit { suits_delaunay, .. }, ..
    } = error
    {
        let other = if suits_delaunay { ". schreyer.delaunay takes far more points" } else { "" };
        return LimitError::new_err(format!(
            "{error}. Lower max_scale or degree, or take fewer points; cycles, explicit and verify need every simplex{other}"
        ));
    }
    match error.kind() {
        ErrorKind::Limit | ErrorKind::Cancelled => LimitError::new_err(error.to_string()),
        ErrorKind::Refuted => VerificationError::new_err(error.to_string()),
        _ => InputError::new_err(error.to_string()),
    }
}

/// Runs `job` under the current settings, on threads of its own: a pool that outlived the call would
/// be dead after a fork. Once stopped, the job winds down while the caller goes on.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce(Options) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let settings: Settings = py.import("schreyer._settings")?.call_method0("current")?.extract()?;
    let mut watch = Watch::new(Control::new());
    if let Some(time) =
        settings.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
    {
        watch = watch.with_time_limit(time);
    }
    if let Some(bytes) = settings.max_memory {
        watch = watch.with_memory_limit(bytes);
    }
    let options = Options::new()
        .with_verify(settings.verify)
        .with_certain(settings.certain)
        .with_control(watch.control());

    let out_of_memory = OutOfMemory::default();
    let flag = out_of_memory.clone();
    // A panic is printed, and then shows as a channel with no sender.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(settings.threads.unwrap_or(0))
        .stack_size(8 << 20)
        .start_handler(move |_| flag.watch_this_thread())
        .panic_handler(drop)
        .build();
    let pool =
        pool.map_err(|error| LimitError::new_err(format!("cannot start the threads: {error}")))?;
    let (sender, receiver) = mpsc::channel();
    pool.spawn(move || _ = sender.send(job(options)));

    let wait = move || loop {
        match receiver.recv_timeout(watch.interval()) {
            Ok(result) => return result.map_err(raise),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the computation panicked"));
            }
            Err(RecvTimeoutError::Timeout) if out_of_memory.has_happened() => {
                watch.control().cancel();
                return Err(LimitError::new_err(OUT_OF_MEMORY));
            }
            Err(RecvTimeoutError::Timeout) => {
                watch.poll().map_err(raise)?;
                // At the end of the interpreter there is nobody left to interrupt.
                Python::try_attach(|py| py.check_signals())
                    .transpose()
                    .inspect_err(|_| watch.control().cancel())?;
            }
        }
    };
    py.detach(wait)
}
