//! Progress and cancellation for long computations.
//!
//! Every long computation of Schreyer takes a [`Control`]. Clones share one state, so another
//! thread can watch the work or stop it.
//!
//! ```
//! use schreyer_control::{Control, Stopped};
//!
//! let control = Control::observed(|p| eprintln!("{}: {} steps", p.phase(), p.done()));
//! let phase = control.phase("counting", Some(10));
//! assert_eq!(phase.advance(4), Ok(()));
//! control.cancel();
//! assert_eq!(phase.advance(6), Err(Stopped::Cancelled));
//! ```

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

type Observer = dyn Fn(Progress) + Send + Sync;

/// A handle through which a computation reports progress and learns that it must stop.
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    observer: Option<Arc<Observer>>,
}

/// Why a computation stopped before its end.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// [`Control::cancel`] was called.
    #[error("the computation was cancelled")]
    Cancelled,
}

/// How far one phase of a computation has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    phase: &'static str,
    done: u64,
    total: Option<u64>,
}

/// One stretch of a computation. It is also a `tracing` span, which closes when this is dropped.
#[derive(Debug)]
pub struct Phase<'a> {
    control: &'a Control,
    name: &'static str,
    done: AtomicU64,
    total: Option<u64>,
    _span: tracing::Span,
}

impl Control {
    /// A control that nobody watches.
    pub fn new() -> Self {
        Self::default()
    }

    /// A control that calls `observer`, from any thread, as the work advances.
    pub fn observed(observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..Self::default() }
    }

    /// Asks every computation under this control to stop.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Fails if the work must stop.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.cancelled.load(Relaxed) { Err(Stopped::Cancelled) } else { Ok(()) }
    }

    /// Begins a phase of `total` steps, or of an unknown number of them.
    pub fn phase(&self, name: &'static str, total: Option<usize>) -> Phase<'_> {
        let total = total.map(|steps| steps as u64);
        let _span = tracing::info_span!("phase", name, total);
        let phase = Phase { control: self, name, done: AtomicU64::new(0), total, _span };
        phase.report(0);
        phase
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("cancelled", &self.cancelled).finish_non_exhaustive()
    }
}

impl Phase<'_> {
    /// Records that `steps` more are done, and fails if the work must stop.
    pub fn advance(&self, steps: usize) -> Result<(), Stopped> {
        self.report(self.done.fetch_add(steps as u64, Relaxed) + steps as u64);
        self.control.check()
    }

    fn report(&self, done: u64) {
        if let Some(observer) = &self.control.observer {
            observer(Progress { phase: self.name, done, total: self.total });
        }
    }
}

impl Progress {
    /// The name of the phase, for people to read. Names may change between releases.
    pub fn phase(&self) -> &str {
        self.phase
    }

    /// The steps done so far.
    pub fn done(&self) -> u64 {
        self.done
    }

    /// The steps of the whole phase, where that is known.
    pub fn total(&self) -> Option<u64> {
        self.total
    }
}
