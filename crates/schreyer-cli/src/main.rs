//! The `schreyer` command.

mod arguments;
mod data;
mod jobs;
mod output;
mod progress;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use schreyer::formats::{ReadErrorKind, Source};
use schreyer::{Control, Error, ErrorKind, Input};
use tracing_subscriber::fmt::format::FmtSpan;

use crate::arguments::{Arguments, Command};
use crate::output::Output;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let display = progress::Display::new();
    let control =
        if arguments.verbose > 0 { start_tracing(arguments.verbose) } else { display.control() };
    let threads = arguments.threads.map_or(0, usize::from);
    let result =
        match rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build() {
            Ok(pool) => pool.install(|| run(&arguments.command, &control, &display)),
            Err(error) => Err(Error::Unsupported(format!("cannot start the threads: {error}"))),
        };
    display.clear();
    result.map_or_else(|error| report(&error), |()| ExitCode::SUCCESS)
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
    output.write(outcome.write)?;
    outcome.notes.iter().for_each(|note| say("note", note));
    if job.verify {
        say("note", "the result is verified");
    }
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

/// Unlike `eprintln!`, this does not panic if standard error is closed.
fn say(label: &str, message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{label}: {message}");
}

fn report(error: &Error) -> ExitCode {
    if matches!(error, Error::Write(error) if error.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    say("error", error);
    if matches!(error, Error::Read(error) if *error.kind() == ReadErrorKind::Unsigned) {
        say(
            "help",
            "use --field 2, write the coefficients, or take every entry as +1 with --as-written",
        );
    }
    ExitCode::from(match error.kind() {
        ErrorKind::Refuted => 1,
        ErrorKind::Limit => 3,
        ErrorKind::Cancelled => 130,
        _ => 2,
    })
}
