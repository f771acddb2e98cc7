//! A progress bar for long runs.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use schreyer::Control;
use schreyer::control::Progress;

/// The time before the bar appears.
const DELAY: Duration = Duration::from_millis(500);

/// Shows the current phase on standard error, if that is a terminal.
#[derive(Clone)]
pub(crate) struct Display {
    start: Instant,
    bar: Arc<Mutex<Option<ProgressBar>>>,
    is_closed: Arc<AtomicBool>,
}

impl Display {
    pub(crate) fn new() -> Self {
        Self { start: Instant::now(), bar: Arc::default(), is_closed: Arc::default() }
    }

    /// A control that draws here.
    pub(crate) fn control(&self) -> Control {
        let display = self.clone();
        if io::stderr().is_terminal() {
            Control::observed(move |p| display.show(p))
        } else {
            Control::new()
        }
    }

    /// Removes the bar, so that something else can be printed.
    pub(crate) fn clear(&self) {
        if let Some(bar) = self.bar.lock().ok().and_then(|mut bar| bar.take()) {
            bar.finish_and_clear();
        }
    }

    /// Removes the bar for good, though the work may go on.
    pub(crate) fn close(&self) {
        self.is_closed.store(true, Relaxed);
        self.clear();
    }

    fn show(&self, progress: Progress) {
        if self.start.elapsed() < DELAY {
            return;
        }
        // Skip this update if another thread is drawing the bar.
        let Ok(mut bar) = self.bar.try_lock() else { return };
        if self.is_closed.load(Relaxed) {
            return;
        }
        let bar = bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg:20} {wide_bar} {percent:>3}% {elapsed}");
            let bar = ProgressBar::no_length()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            bar.enable_steady_tick(DELAY);
            bar.with_elapsed(self.start.elapsed())
        });
        if bar.message() != progress.phase() || bar.length() != progress.total() {
            bar.set_message(progress.phase().to_owned());
            progress.total().map_or_else(|| bar.unset_length(), |total| bar.set_length(total));
        }
        bar.set_position(progress.done());
    }
}
