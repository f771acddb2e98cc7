//! A firep is an scc2020 file whose last block has no lines, under another header.

use std::borrow::Cow;

use schreyer_scc as scc;
use schreyer_source::Source;

use crate::complexes::bins_of_parameter;
use crate::failure::{Failure, invalid, invalid_at};
use crate::flags::Flags;
use crate::phrases::{counted, numbered};
use crate::subject::{Data, Subject};
use crate::syntax::Line;

pub(crate) fn read(
    name: &str,
    lines: &[Line<'_>],
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    const NO_SIZES: &str = "expected the three sizes t s r";
    let Some((&Line { number: first_line, text: sizes }, cells)) = lines.split_first() else {
        return invalid(NO_SIZES);
    };
    let [t, s, r] = sizes.split_whitespace().collect::<Vec<_>>()[..] else {
        return invalid_at(first_line, NO_SIZES);
    };
    let first_grade = cells.first().and_then(|line| line.text.split_once(';'));
    let parameters = first_grade.map_or(2, |(grade, _)| grade.split_whitespace().count());
    notes.extend(flags.note_on_rips_flags());
    let mut bins = Vec::new();
    for axis in (0..parameters).filter(|&axis| flags.is_binned(axis)) {
        let mut values = Vec::new();
        for line in cells {
            let coordinates =
                split_line(line.text, parameters).0.into_iter().skip(axis).step_by(parameters);
            values.extend(coordinates.filter_map(finite).map(|value| flags.sign(axis) * value));
        }
        bins.push((axis, bins_of_parameter(axis, values, flags, notes)));
    }

    let mut text = format!("scc2020\n{parameters}\n");
    if !flags.reversed.is_empty() {
        text += "--reverse";
        text.extend(flags.reversed.iter().map(|axis| format!(" {}", axis + 1)));
    }
    text += "\n";
    text += sizes;
    // Pad with empty lines, so that errors report the line numbers of the original file.
    let mut last = first_line;
    for &Line { number: line, text: content } in cells {
        text.extend(std::iter::repeat_n('\n', (line - last) as usize));
        text += &binned(content, parameters, &bins, flags);
        last = line;
    }
    let source = Source::new(name, std::io::Cursor::new(text));
    let reader = scc::Reader::shifted(source, first_line as i64 - 4).map_err(Failure::InFile)?;

    let description = format!(
        "a firep of sizes {t} {s} {r} in {}; its module is the middle homology, whatever the degree",
        counted(parameters, "parameter")
    );
    let labels = numbered("parameter", 0..parameters, flags);
    let data = Data::new(Subject::Firep(reader), labels, &description, flags)?;
    Ok(Data { degree: None, ..data })
}

/// Splits a line into its coordinates and its boundary. A line with no `;` has one grade.
fn split_line(line: &str, parameters: usize) -> (Vec<&str>, Cow<'_, str>) {
    if let Some((grades, boundary)) = line.split_once(';') {
        return (grades.split_whitespace().collect(), boundary.into());
    }
    let mut words: Vec<&str> = line.split_whitespace().collect();
    let boundary = words.split_off(parameters.min(words.len())).join(" ");
    (words, boundary.into())
}

/// Parses a finite number. The scc2020 reader reports any other word.
fn finite(word: &str) -> Option<f64> {
    fast_float2::parse(word).ok().filter(|value: &f64| value.is_finite())
}

/// A line with its coordinates rounded to the edges that each binned axis has.
fn binned<'a>(
    line: &'a str,
    parameters: usize,
    bins: &[(usize, Vec<f64>)],
    flags: &Flags,
) -> Cow<'a, str> {
    if bins.is_empty() {
        return line.into();
    }
    let (words, boundary) = split_line(line, parameters);
    let mut words: Vec<String> = words.into_iter().map(Into::into).collect();
    for (axis, edges) in bins {
        let sign = flags.sign(*axis);
        for word in words.iter_mut().skip(*axis).step_by(parameters) {
            if let Some(value) = finite(word)
                && let Some(edge) = edges.get(edges.partition_point(|&edge| edge < sign * value))
            {
                *word = (sign * edge).to_string();
            }
        }
    }
    format!("{} ;{boundary}", words.join(" ")).into()
}
