#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod fault_injection;
mod progress;

use std::fmt;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::progress::Counter;
pub use crate::progress::{Phase, Progress};

type Observer = dyn Fn(Progress) + Send + Sync;

/// A handle through which a computation reports progress and learns that it must stop.
#[derive(Clone, Default)]
pub struct Control {
    shared: Arc<Shared>,
    observer: Option<Arc<Observer>>,
    memory_budget: Option<u64>,
    /// The steps of work that are left. Clones share them.
    work_budget: Option<Arc<AtomicI64>>,
    hides_partial_results: bool,
}

#[derive(Default)]
struct Shared {
    stopped: OnceLock<Stopped>,
    /// The phases that are open, oldest first, preceded by the last one to close.
    phases: Mutex<Vec<Arc<Counter>>>,
    partial_result: Mutex<Option<String>>,
}

/// Why a computation stopped before its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// It was cancelled.
    #[error("the computation was cancelled")]
    Cancelled,
    /// Its time ran out.
    #[error("the time limit was reached")]
    TimeLimit,
    /// It took too much memory.
    #[error("the memory limit was reached")]
    MemoryLimit,
    /// It used up its [work budget](Control::with_work_budget).
    #[error("the computation needs more work than its budget allows")]
    WorkLimit,
}

impl Control {
    /// Creates a control with no progress callback and no memory budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// A control that calls `observer`, from any thread, as the work advances.
    pub fn observed(observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..Self::default() }
    }

    /// Sets a memory budget. A step that is known to need more than `bytes` fails before it
    /// allocates.
    pub fn with_memory_budget(self, bytes: u64) -> Self {
        Self { memory_budget: Some(bytes), ..self }
    }

    /// The memory budget in bytes, if one is set.
    pub fn memory_budget(&self) -> Option<u64> {
        self.memory_budget
    }

    /// A control for an attempt that may take only so many steps, each of some tens of nanoseconds. Unlike a time
    /// limit, this ends the same attempts on every machine, and does not stop the work under `self`. Only
    /// decompositions, signed barcodes and matching distances count their steps.
    pub fn with_work_budget(&self, steps: u64) -> Self {
        let left = AtomicI64::new(steps.min(i64::MAX as u64) as i64);
        Self { work_budget: Some(Arc::new(left)), ..self.clone() }
    }

    /// Counts some steps of work. Fails if that exceeds the budget, or if the work must stop.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Stopped> {
        self.check()?;
        let steps = steps.min(1 << 40) as i64;
        match &self.work_budget {
            Some(left) if left.fetch_sub(steps, Relaxed) < steps => Err(Stopped::WorkLimit),
            _ => Ok(()),
        }
    }

    /// What the computation has found so far, in words, for the message of a run that is stopped.
    pub fn partial_result(&self) -> Option<String> {
        self.shared.partial_result.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Replaces the [partial result](Self::partial_result).
    pub fn set_partial_result(&self, describe: impl FnOnce() -> Option<String>) {
        if !self.hides_partial_results {
            *self.shared.partial_result.lock().unwrap_or_else(PoisonError::into_inner) = describe();
        }
    }

    /// A control for many computations at once, of which no single partial result would say much.
    pub fn without_partial_results(&self) -> Self {
        Self { hides_partial_results: true, ..self.clone() }
    }

    /// Asks every computation under this control to stop. Only the first reason given is kept.
    pub fn stop(&self, why: Stopped) {
        self.shared.stopped.get_or_init(|| why);
    }

    /// Short for stopping with [`Stopped::Cancelled`].
    pub fn cancel(&self) {
        self.stop(Stopped::Cancelled);
    }

    /// Fails if the work must stop.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        self.shared.stopped.get().map_or(Ok(()), |why| Err(why.clone()))
    }

    /// Begins a phase of `total` steps, or of an unknown number of them.
    pub fn phase(&self, name: &'static str, total: Option<usize>) -> Phase<'_> {
        Phase::begin(self, name, total)
    }

    /// The progress of the most recently opened phase that is still open, or of the last phase to
    /// close.
    pub fn progress(&self) -> Option<Progress> {
        self.phases().last().map(|counter| counter.progress())
    }

    fn phases(&self) -> MutexGuard<'_, Vec<Arc<Counter>>> {
        self.shared.phases.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("stopped", &self.shared.stopped.get())
            .finish_non_exhaustive()
    }
}
