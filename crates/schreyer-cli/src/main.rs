//! The `schreyer` command.

mod arguments;
mod output;
mod progress;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::Parser;
use schreyer::formats::{ReadErrorKind, Source};
use schreyer::{Control, Error, ErrorKind, Format, Input, Polynomials, Resolution};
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
    let (job, reading, options) = command.options();
    if matches!(command, Command::Betti { .. })
        && !matches!(job.format(), None | Some(Format::Text | Format::Json))
    {
        return Err(Error::Unsupported(
            "Betti numbers are written as text or JSON; `resolve` writes matrices".into(),
        ));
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

    let format = job.format().unwrap_or(input.format());
    let write = |result: &dyn Fn(&mut dyn Write) -> Result<(), Error>| {
        display.clear();
        output.write(result)
    };
    let write_resolution = |resolution: Resolution| {
        write(&|out| resolution.write(format, out))?;
        resolution.notes().for_each(|note| say("note", note));
        Ok(())
    };
    let write_polynomials = |polynomials: Polynomials| {
        write(&|out| polynomials.write(job.format().unwrap_or(Format::Macaulay2), out))
    };
    match command {
        Command::Betti { .. } => input.betti(&options).and_then(|betti| {
            write(&|out| betti.write(job.format().unwrap_or(Format::Text), out))?;
            betti.notes().for_each(|note| say("note", note));
            Ok(())
        }),
        Command::Involutive { division, .. } => input
            .involutive((*division).into(), &options)
            .and_then(|basis| write(&|out| basis.write(job.format().unwrap_or(Format::Text), out))),
        Command::Present { .. } => input.present(&options).and_then(write_resolution),
        Command::Resolve { .. } => input.resolve(&options).and_then(write_resolution),
        Command::Flange { .. } => input
            .flange(&options)
            .and_then(|f| write(&|out| f.write(job.format().unwrap_or(Format::Flange), out))),
        Command::Groebner { .. } => input.groebner(&options).and_then(write_polynomials),
        Command::Syzygies { .. } => input.syzygies(&options).and_then(write_polynomials),
        Command::Reduce { element, .. } => {
            input.reduce(element, &options).and_then(write_polynomials)
        }
    }?;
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
