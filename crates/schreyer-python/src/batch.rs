//! Running one job on each of many items, in a single call from Python.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use schreyer::linalg::parallel;
use schreyer::{Error, Options};

use crate::run::{Settings, raise, run_boxed};

/// An item that takes less than this needs little memory, and gains little from several threads.
const QUICK: Duration = Duration::from_millis(20);

/// `schreyer._batch.Batch`.
#[derive(FromPyObject)]
pub(crate) struct Batch {
    /// The number of items in progress at a time. By default it is one, except while they are quick.
    workers: Option<usize>,
    /// The number of the sample of each item, for error messages.
    samples: Option<Vec<usize>>,
}

/// The position of an item, and why it failed.
type Failure = (usize, Error);

impl Batch {
    /// The result of `work` for each item. The time limit applies to each item, and not to all of them.
    pub(crate) fn run<I: Send + 'static, T: Send + 'static>(
        self,
        py: Python<'_>,
        items: Vec<I>,
        work: impl Fn(I, &Options) -> Result<T, Error> + Send + Sync + 'static,
    ) -> PyResult<Vec<T>> {
        if items.is_empty() {
            return Ok(Vec::new());
        }
        let workers = self.workers.map(|workers| workers.clamp(1, items.len()));
        let mut settings = Settings::current(py)?;
        if let Some(workers) = workers {
            settings.threads = Some((workers * settings.threads.unwrap_or(1)).min(1024));
        }
        let has_finished = Arc::new(AtomicBool::new(false));
        let signal = has_finished.clone();
        let job = move |options: Options| {
            let count = items.len();
            let waiting = Mutex::new(items.into_iter().enumerate());
            let results = Mutex::new(Vec::from_iter((0..count).map(|_| None)));
            share_work(workers, &|| {
                let (index, item) = lock(&waiting).next()?;
                let result = options
                    .control
                    .check()
                    .map_err(Error::from)
                    .and_then(|()| work(item, &options));
                if result.is_err() {
                    lock(&waiting).by_ref().for_each(drop);
                }
                lock(&results)[index] = Some(result.map_err(|error| (index, error)));
                signal.store(true, Relaxed);
                Some(())
            });
            Ok(lock(&results).drain(..).flatten().collect::<Result<Vec<T>, Failure>>())
        };
        run_boxed(py, settings, has_finished, Box::new(job))?
            .map_err(|failure| self.exception(py, failure))
    }

    fn exception(&self, py: Python<'_>, (index, error): Failure) -> PyErr {
        let exception = raise(py, error);
        let Some(sample) = self.samples.as_ref().and_then(|samples| samples.get(index)) else {
            return exception;
        };
        PyErr::from_type(
            exception.get_type(py),
            format!("sample {sample}: {}", exception.value(py)),
        )
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `next_item` until it returns `None`, on some threads at once.
fn share_work(workers: Option<usize>, next_item: &(dyn Fn() -> Option<()> + Sync)) {
    if let Some(workers) = workers {
        return parallel::for_each(workers, &|_| while next_item().is_some() {});
    }
    let next_is_quick = || {
        let start = Instant::now();
        next_item().map(|()| start.elapsed() < QUICK)
    };
    while let Some(is_quick) = next_is_quick() {
        let are_quick = AtomicBool::new(is_quick);
        parallel::for_each(parallel::thread_count(), &|_| {
            while are_quick.load(Relaxed) {
                are_quick.fetch_and(next_is_quick() == Some(true), Relaxed);
            }
        });
    }
}
