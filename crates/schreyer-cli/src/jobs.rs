//! From a command to its result.

use std::io::Write;
use std::path::Path;

use schreyer::{Error, Format, Input, Line, Options, Picture};

use crate::arguments::Command;

/// A result, ready to be written, and the notes that go with it.
pub(crate) struct Outcome {
    pub(crate) write: Box<Writer>,
    pub(crate) notes: Vec<String>,
}

type Writer = dyn Fn(&mut dyn Write) -> Result<(), Error>;

fn outcome(write: impl Fn(&mut dyn Write) -> Result<(), Error> + 'static) -> Outcome {
    Outcome { write: Box::new(write), notes: Vec::new() }
}

/// The formats of a command and a text that names them, unless they depend on the input.
pub(crate) fn formats(command: &Command) -> Option<(&'static [Format], &'static str)> {
    match command {
        Command::Betti { .. }
        | Command::Hilbert { .. }
        | Command::Rank { .. }
        | Command::Barcode { .. } => Some((
            &[Format::Text, Format::Json],
            "this result is written as text or JSON; `resolve` writes matrices",
        )),
        Command::Plot { .. } => {
            Some((&[Format::Svg, Format::Png], "a picture is written as SVG or PNG"))
        }
        _ => None,
    }
}

/// One parameter has just one line.
fn lines_or_axis(lines: &[Line], parameters: usize) -> Result<Vec<Line>, Error> {
    match Line::new(vec![0.0], vec![1.0]) {
        Ok(axis) if lines.is_empty() && parameters == 1 => Ok(vec![axis]),
        _ if lines.is_empty() => Err(Error::Unsupported(
            "a barcode needs --line POINT:DIRECTION, as in --line 0,0:1,1".into(),
        )),
        _ => Ok(lines.to_vec()),
    }
}

fn picture_format(output: Option<&Path>) -> Result<Format, Error> {
    let extension = output.and_then(Path::extension).unwrap_or_default().to_ascii_lowercase();
    match extension.to_str() {
        Some("png") => Ok(Format::Png),
        Some(
            other @ ("pdf" | "eps" | "jpg" | "jpeg" | "gif" | "tif" | "tiff" | "bmp" | "webp"),
        ) => Err(Error::Unsupported(format!(
            "a picture is written as SVG or PNG, and not as .{other}"
        ))),
        _ => Ok(Format::Svg),
    }
}

fn picture(
    input: &Input,
    lines: &[Line],
    title: &str,
    options: &Options,
) -> Result<Picture, Error> {
    if lines.is_empty() && (input.parameters() > 1 || input.is_polynomial()) {
        return input.betti(options)?.plot(title, input.labels());
    }
    let module = input.persistence_module(options)?;
    module.barcodes(&lines_or_axis(lines, module.parameters())?, &options.control)?.plot(title)
}

pub(crate) fn run(
    command: &Command,
    input: &Input,
    format: Option<Format>,
    options: &Options,
) -> Result<Outcome, Error> {
    let (text, script) = (format.unwrap_or(Format::Text), format.unwrap_or(Format::Macaulay2));
    let polynomials =
        |result: schreyer::Polynomials, format| outcome(move |out| result.write(format, out));
    Ok(match command {
        Command::Betti { .. } => {
            let betti = input.betti(options)?;
            Outcome {
                notes: betti.notes().map(Into::into).collect(),
                write: Box::new(move |out| betti.write(text, out)),
            }
        }
        Command::Present { .. } | Command::Resolve { .. } => {
            let result = if matches!(command, Command::Present { .. }) {
                input.present(options)
            } else {
                input.resolve(options)
            }?;
            let format = format.unwrap_or(input.format());
            Outcome {
                notes: result.notes().map(Into::into).collect(),
                write: Box::new(move |out| result.write(format, out)),
            }
        }
        Command::Flange { .. } => {
            input.flange(options).map(|flange| outcome(move |out| flange.write(text, out)))?
        }
        Command::Filtration { .. } => input
            .complex(options)
            .map(|complex| outcome(move |out| complex.write(format.unwrap_or(Format::Scc), out)))?,
        Command::Groebner { .. } => polynomials(input.groebner(options)?, script),
        Command::Involutive { division, .. } => {
            polynomials(input.involutive((*division).into(), options)?, text)
        }
        Command::Syzygies { .. } => polynomials(input.syzygies(options)?, script),
        Command::Reduce { element, .. } => polynomials(input.reduce(element, options)?, script),
        Command::Hilbert { at, grid, measure, .. } => {
            let (betti, grades) =
                (input.betti(options)?, at.iter().map(|grade| grade.0.clone()).collect::<Vec<_>>());
            let values = match (measure, grades.is_empty()) {
                (true, _) => betti.signed_measure(),
                (_, true) => betti.hilbert_on_grid(*grid, &options.control),
                _ => betti.hilbert(&grades, &options.control),
            }?;
            outcome(move |out| values.write(text, out))
        }
        Command::Rank { from, to, .. } => {
            let rank = input.persistence_module(options)?.rank(&from.0, &to.0, &options.control)?;
            outcome(move |out| {
                Ok(if text == Format::Json {
                    schreyer::formats::invariants::write_rank_json(&mut { out }, rank)
                } else {
                    writeln!(out, "{rank}")
                }?)
            })
        }
        Command::Barcode { line, .. } => {
            let module = input.persistence_module(options)?;
            let barcodes =
                module.barcodes(&lines_or_axis(line, module.parameters())?, &options.control)?;
            outcome(move |out| barcodes.write(text, out))
        }
        Command::Plot { job, line, title, .. } => {
            let name = job.file.file_name().unwrap_or_default().to_string_lossy();
            let degree = options.degree.or(input.default_degree());
            let title = title.clone().unwrap_or_else(|| {
                degree.map_or_else(|| name.to_string(), |degree| format!("H{degree} of {name}"))
            });
            let format = format.map_or_else(|| picture_format(job.output.as_deref()), Ok)?;
            let picture = picture(input, line, &title, options)?;
            outcome(move |out| picture.write(format, out))
        }
    })
}
