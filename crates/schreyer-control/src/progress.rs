//! The phases of a computation, and how far they have come.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::{Control, Stopped};

/// How far one phase of a computation has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    phase: &'static str,
    done: u64,
    total: Option<u64>,
}

/// One phase of a computation. It is also a `tracing` span, which closes when the phase is dropped.
#[derive(Debug)]
pub struct Phase<'a> {
    control: &'a Control,
    counter: Arc<Counter>,
    span: tracing::Span,
}

#[derive(Debug)]
pub(crate) struct Counter {
    name: &'static str,
    done: AtomicU64,
    total: Option<u64>,
    is_open: AtomicBool,
}

impl Counter {
    pub(crate) fn progress(&self) -> Progress {
        Progress { phase: self.name, done: self.done.load(Relaxed), total: self.total }
    }
}

impl<'a> Phase<'a> {
    pub(crate) fn begin(control: &'a Control, name: &'static str, total: Option<usize>) -> Self {
        let total = total.map(|steps| steps as u64);
        let counter = Arc::new(Counter { name, done: 0.into(), total, is_open: true.into() });
        control.phases().push(counter.clone());
        let span = tracing::info_span!("phase", name, total);
        // A span counts as idle unless it is entered. Enter it without a guard, because a guard
        // cannot be sent to another thread.
        span.with_subscriber(|(id, subscriber)| subscriber.enter(id));
        let phase = Self { control, counter, span };
        phase.report();
        phase
    }

    /// Records that `steps` more are done, and fails if the work must stop.
    pub fn advance(&self, steps: usize) -> Result<(), Stopped> {
        self.counter.done.fetch_add(steps as u64, Relaxed);
        self.report();
        self.control.check()
    }

    fn report(&self) {
        if let Some(observer) = &self.control.observer {
            observer(self.counter.progress());
        }
    }
}

impl Drop for Phase<'_> {
    fn drop(&mut self) {
        self.span.with_subscriber(|(id, subscriber)| subscriber.exit(id));
        let mut phases = self.control.phases();
        self.counter.is_open.store(false, Relaxed);
        phases.retain(|counter| counter.is_open.load(Relaxed));
        phases.insert(0, self.counter.clone());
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

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, step {}", self.phase, self.done)?;
        // Progress through a compressed file can exceed the file's size.
        self.total
            .filter(|&total| total >= self.done)
            .map_or(Ok(()), |total| write!(f, " of {total}"))
    }
}
