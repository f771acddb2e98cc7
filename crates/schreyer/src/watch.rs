//! Limits on the time and the memory of a run.

use std::sync::{LazyLock, OnceLock};
use std::time::{Duration, Instant};

use schreyer_control::{Control, Stopped};

use crate::error::Error;

/// Enforces a time limit and a memory limit on the work under a [`Control`]. A thread must call
/// [`poll`](Self::poll) regularly while the work runs.
#[derive(Debug)]
pub struct Watch {
    control: Control,
    start: Instant,
    time_limit: Option<Duration>,
    memory_limit: Option<u64>,
    /// How far the work had come when it was first found stopped.
    report: OnceLock<String>,
}

/// What the machine, the container and the limit on the address space allow.
static MAX_MEMORY: LazyLock<u64> = LazyLock::new(|| {
    let mut system = sysinfo::System::new().ok();
    system.iter_mut().for_each(sysinfo::System::refresh_memory);
    let limits = [
        system.as_ref().map(|system| system.total_memory() + system.total_swap()),
        system
            .and_then(|system| system.cgroup_limits())
            .map(|limits| limits.total_memory + limits.free_swap),
        #[cfg(unix)]
        rustix::process::getrlimit(rustix::process::Resource::As).current,
    ];
    limits.into_iter().flatten().filter(|&bytes| bytes > 0).min().unwrap_or(u64::MAX)
});

fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|stats| stats.physical_mem as u64)
}

impl Watch {
    /// Starts the clock, and caps the control's memory budget at the memory of the machine.
    pub fn new(control: Control) -> Self {
        let budget = control.memory_budget().unwrap_or(u64::MAX).min(*MAX_MEMORY);
        let control = control.with_memory_budget(budget);
        Self {
            control,
            start: Instant::now(),
            time_limit: None,
            memory_limit: None,
            report: OnceLock::new(),
        }
    }

    /// Stops the work after this time.
    pub fn with_time_limit(self, time: Duration) -> Self {
        Self { time_limit: Some(time), ..self }
    }

    /// Sets a memory limit: the work stops once the whole process uses more than `bytes`.
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self {
            control: self.control.with_memory_budget(bytes.min(*MAX_MEMORY)),
            memory_limit: Some(bytes),
            ..self
        }
    }

    /// Starts the clock again, so that the time limit applies anew to the next part of the work.
    pub fn restart(&mut self) {
        self.start = Instant::now();
    }

    /// The control to give to the work.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// How long to wait between calls to [`poll`](Self::poll).
    pub fn interval(&self) -> Duration {
        Duration::from_millis(if self.memory_limit.is_some() { 2 } else { 20 })
    }

    /// Stops the work if a limit is exceeded. If the work has been stopped for any reason, returns
    /// an error that reports its progress.
    pub fn poll(&self) -> Result<(), Error> {
        let why = match self.control.check() {
            Err(why) => why,
            _ if self.time_limit.is_some_and(|limit| self.start.elapsed() >= limit) => {
                Stopped::TimeLimit
            }
            _ if self.memory_limit.is_some_and(|limit| resident_bytes() > Some(limit)) => {
                Stopped::MemoryLimit
            }
            _ => return Ok(()),
        };
        let report = self.report.get_or_init(|| {
            let memory = resident_bytes()
                .map_or(String::new(), |bytes| format!(" with {} MiB in use", bytes >> 20));
            let progress = self
                .control
                .progress()
                .map_or("reading the input".into(), |progress| progress.to_string());
            let found =
                self.control.partial_result().map_or(String::new(), |found| format!("; {found}"));
            format!(
                " after {:.1} s{memory}; it got as far as {progress}{found}",
                self.start.elapsed().as_secs_f64()
            )
        });
        self.control.stop(why.clone());
        Err(Error::Stopped { why, report: report.clone() })
    }
}
