//! The `schreyer` command.

mod arguments;
mod data;
mod jobs;
mod monitor;
mod output;
mod progress;
mod report;
mod values;

use std::io;
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, Parser};
use schreyer::formats::Source;
use schreyer::{Control, Error, Input, Watch};
use tracing_subscriber::fmt::format::FmtSpan;

use crate::arguments::{Action, Arguments, Command, Resources};
use crate::output::Output;
use crate::report::say;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let Arguments { action, resources } = Arguments::parse();
    let result = match action {
        Action::Compute(command) => run_within(&command, &resources),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "schreyer", &mut script);
            Output::new(None).and_then(|output| output.write(|out| Ok(out.write_all(&script)?)))
        }
    };
    ExitCode::from(result.map_or_else(|error| report::error(&error), |()| 0))
}

fn run_within(command: &Command, resources: &Resources) -> Result<(), Error> {
    let display = progress::Display::new();
    let mut watch = Watch::new(if resources.verbose > 0 {
        start_tracing(resources.verbose)
    } else {
        display.control()
    });
    if let Some(time) = resources.timeout {
        watch = watch.with_time_limit(time);
    }
    if let Some(bytes) = resources.max_memory {
        watch = watch.with_memory_limit(bytes);
    }
    let no_threads = |error: &dyn std::error::Error| {
        Error::Unsupported(format!("cannot start the threads: {error}"))
    };
    let (watch, threads) = (Arc::new(watch), resources.threads.map_or(0, usize::from));
    monitor::start(watch.clone(), display.clone()).map_err(|error| no_threads(&error))?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build();
    let result = pool
        .map_err(|error| no_threads(&error))?
        .install(|| run(command, watch.control(), &display));
    if result.is_err() && watch.control().check().is_err() {
        // Only the monitor stops the work. It says why, and ends the process.
        loop {
            std::thread::park();
        }
    }
    output::settle();
    display.clear();
    result
}

fn run(command: &Command, control: &Control, display: &progress::Display) -> Result<(), Error> {
    let (job, reading, options) = command.options()?;
    if let (Some((formats, cause)), Some(format)) = (jobs::formats(command), job.format())
        && !formats.contains(&format)
    {
        return Err(Error::Unsupported(cause.into()));
    }
    let output = Output::new(job.output.as_deref())?;

    let from_stdin = job.file == Path::new("-");
    let source =
        if from_stdin { Source::new("<stdin>", io::stdin()) } else { Source::open(&job.file)? };
    let (input, options) =
        (Input::read(source, &reading.with_control(control))?, options.with_control(control));
    display.clear();
    input.notes().for_each(|note| say("note", note));
    if let (None, Some(degree)) = (options.degree, input.default_degree()) {
        say("note", format!("taking the homology in degree {degree}; --degree chooses another"));
    }

    let outcome = jobs::run(command, &input, job.format(), &options)?;
    display.clear();
    output.write(&outcome.write)?;
    outcome.notes.iter().for_each(|note| say("note", note));
    if job.verify {
        say("note", "the result is verified");
    }
    // The process ends now, which frees millions of terms at once.
    std::mem::forget((input, outcome));
    Ok(())
}

fn start_tracing(verbosity: u8) -> Control {
    let timer = tracing_subscriber::fmt::time::uptime();
    let lines =
        tracing_subscriber::fmt().with_writer(io::stderr).with_target(false).with_level(false);
    let level = if verbosity > 1 { tracing::Level::DEBUG } else { tracing::Level::INFO };
    lines.with_max_level(level).with_timer(timer).with_span_events(FmtSpan::CLOSE).init();
    Control::new()
}
