//! Pieces of labels and notes.

use crate::flags::Flags;
use crate::subject::Label;

/// `1 point`, or `3 points`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `column x`, or `columns x, y`. A long list loses its middle.
pub(crate) fn listed(noun: &str, names: &[String]) -> String {
    match names {
        [name] => format!("{noun} {name:.60}"),
        [first, second, .., last] if names.len() > 8 => {
            format!("{noun}s {first:.60}, {second:.60}, …, {last:.60}")
        }
        _ => format!("{noun}s {:.400}", names.join(", ")),
    }
}

/// A number to six significant digits.
pub(crate) fn rounded(value: f64) -> String {
    let short: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if short == 0.0 || (1e-5..1e15).contains(&short.abs()) {
        (short + 0.0).to_string()
    } else {
        format!("{short:e}")
    }
}

/// The labels of axes that have only numbers, such as `channel 1` and `-channel 3`.
pub(crate) fn numbered(
    noun: &str,
    indices: impl Iterator<Item = usize>,
    flags: &Flags,
) -> Vec<Label> {
    let label = |(axis, index): (usize, usize)| Label {
        name: format!("{noun} {}", index + 1),
        is_reversed: flags.reversed.contains(&axis),
    };
    indices.enumerate().map(label).collect()
}
