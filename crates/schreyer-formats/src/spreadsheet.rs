//! Keeps text from being run by a spreadsheet.

use std::borrow::Cow;

/// Puts a quote in front of a cell that a spreadsheet would read as a formula. A number is left as it is.
pub(crate) fn as_text(cell: &str) -> Cow<'_, str> {
    let is_number = || cell.replacen(',', ".", 1).parse().is_ok_and(f64::is_finite);
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number() {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}
