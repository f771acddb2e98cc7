//! The interactive page of an input.

use pyo3::prelude::*;
use schreyer::{Format, ViewOptions};

use crate::input::Input;
use crate::run::run;

/// The page, and its notes.
#[pyfunction]
pub(crate) fn page(
    py: Python<'_>,
    input: &Input,
    title: String,
    degrees: Vec<usize>,
    summands: bool,
    signed_bars: bool,
    cycles: bool,
) -> PyResult<(Vec<u8>, Vec<String>)> {
    let input = input.0.clone();
    let mut view = ViewOptions::new();
    view.title = Some(title);
    view.degrees = degrees;
    view.summands = summands;
    view.signed_bars = signed_bars;
    view.cycles = cycles;
    run(py, move |options| {
        let page = input.view(&options, &view)?;
        let mut html = Vec::new();
        page.write(Format::Html, &mut html)?;
        Ok((html, page.notes().map(Into::into).collect()))
    })
}
