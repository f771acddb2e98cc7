//! Notes, errors and exit statuses.

use std::io::{self, Write};
use std::path::Path;

use schreyer::control::Stopped;
use schreyer::formats::ReadErrorKind;
use schreyer::persistence::Error as Homology;
use schreyer::poly::Error as Algebra;
use schreyer::{Error, ErrorKind, Input, filtrations};

pub(crate) const LIMIT: u8 = 3;

/// Unlike `eprintln!`, this does not panic if standard error is closed.
pub(crate) fn say(label: &str, message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{label}: {message}");
}

/// Prints the notes from reading a file other than the input, each after the name of that file.
pub(crate) fn notes_on_file(file: &Path, notes: &[String]) {
    notes.iter().for_each(|note| say("note", format!("{}: {note}", file.display())));
}

/// Warns if one of the grades is beyond the scale at which the filtration was cut off.
pub(crate) fn warn_beyond_largest_scale(
    input: &Input,
    grades: impl IntoIterator<Item = impl AsRef<[f64]>>,
) {
    let Some((axis, largest)) = input.largest_scale() else { return };
    let mut scales = grades.into_iter().filter_map(|grade| grade.as_ref().get(axis).copied());
    if let Some(scale) = scales.find(|&scale| scale > largest) {
        let cause =
            format!("the scale {scale} is beyond --maxdist {largest}, where the filtration ends");
        say("note", format!("{cause}; the result for scale {largest} is used instead"));
    }
}

/// Prints an error, and gives its exit status.
pub(crate) fn error(error: &Error) -> u8 {
    if matches!(error, Error::Write(error) if error.kind() == io::ErrorKind::BrokenPipe) {
        return 0;
    }
    say("error", error);
    match error {
        Error::Read(error) if *error.kind() == ReadErrorKind::Unsigned => {
            say(
                "help",
                "use --field 2, write the coefficients, or use --as-written to read every entry as +1",
            );
        }
        Error::Filtration {
            error: filtrations::Error::DoesNotFit { dimension, suits_delaunay, .. },
            ..
        } => {
            if *suits_delaunay {
                say(
                    "help",
                    "for low-dimensional data like this, --complex delaunay can handle far more points",
                );
            }
            say("help", "lower --maxdist, or use fewer points");
            say(
                "help",
                "for degree-Rips, --neighbours K bounds the degree axis; H0 then takes millions of points",
            );
            if *dimension > 1 {
                say(
                    "help",
                    "a lower --degree needs fewer simplices; --explicit, --canonical and --verify each build the full complex",
                );
            }
        }
        Error::Homology {
            error: Homology::Algebra(Algebra::Stopped(Stopped::WorkLimit)), ..
        } => {
            say(
                "help",
                "the signed barcode would be huge: coarsen the module, as with --bins 16,16,16, or wait for it with --unlimited",
            );
        }
        _ => {}
    }
    match error.kind() {
        ErrorKind::Refuted => 1,
        ErrorKind::Limit => LIMIT,
        ErrorKind::Cancelled => 130,
        _ => 2,
    }
}
