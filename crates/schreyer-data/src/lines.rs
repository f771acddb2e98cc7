//! From text to numbered lines.

use std::borrow::Cow;

use schreyer_filtrations::MAX_POINTS;

use crate::syntax::{Line, is_error_value};

fn without_comment(line: &str) -> &str {
    let is_comment = |&at: &usize| {
        line[..at].matches('"').count().is_multiple_of(2) && !is_error_value(&line[at..])
    };
    let mut marks = line.match_indices('#').take(64).map(|found| found.0);
    &line[..marks.find(is_comment).unwrap_or(line.len())]
}

fn all_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text })
}

/// The lines that are not blank, without their comments.
pub(crate) fn lines_of(text: &str) -> impl Iterator<Item = Line<'_>> {
    all_lines(text).map(|line| Line { text: without_comment(line.text), ..line }).filter(|line| {
        !line.text.trim_matches([' ', '\t', ',', ';', '"', '\u{a0}', '\u{1a}']).is_empty()
    })
}

/// The lines that start with `#` and no space, as the name of a row might.
pub(crate) fn unspaced_comments(text: &str) -> Vec<Line<'_>> {
    let is_unspaced = |line: &Line<'_>| {
        line.text.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    };
    all_lines(text).filter(is_unspaced).take(MAX_POINTS).collect()
}

/// Replaces each line break within a quoted cell by a space. As many empty lines follow the row, so
/// that all others keep their numbers.
pub(crate) fn with_quoted_cells_joined(text: &str) -> Cow<'_, str> {
    if !text.contains('"') || text.lines().all(|line| line.matches('"').count().is_multiple_of(2)) {
        return text.into();
    }
    let mut joined = String::with_capacity(text.len());
    let mut breaks = 0;
    let mut is_comment = false;
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        let starts_line = joined.is_empty() || joined.ends_with('\n');
        if starts_line {
            is_comment = next == '#';
        }
        let starts_cell = !is_comment && (starts_line || joined.ends_with([',', ';', '\t']));
        if starts_cell && let Some(cell) = quoted_cell(rest) {
            breaks += cell.matches('\n').count();
            joined += &cell.replace('\n', " ");
            rest = &rest[cell.len()..];
            continue;
        }
        joined.push(next);
        if next == '\n' {
            joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut breaks)));
        }
        rest = &rest[next.len_utf8()..];
    }
    joined.into()
}

/// The cell in quotes with which a text starts. A stray quote opens none, and so swallows no rows.
fn quoted_cell(text: &str) -> Option<&str> {
    let mut rest = text;
    // Two quotes in a row stand for one.
    while let Some(inside) = rest.strip_prefix('"') {
        rest = inside.split_once('"')?.1;
    }
    let is_closed = rest.is_empty() || rest.starts_with([',', ';', '\t', '\n']);
    (is_closed && rest.len() < text.len()).then(|| &text[..text.len() - rest.len()])
}
