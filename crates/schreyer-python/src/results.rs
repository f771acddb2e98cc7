//! Results, in the form in which they cross to Python.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use schreyer::formats::{BettiReport, text};
use schreyer::poly::BettiTable;
use schreyer::{Error, Format, Matrix, Picture, Values};

use crate::run::run;

/// Numbers of eight bytes, end to end.
pub(crate) type Packed = Vec<u8>;
/// SVG and PNG.
pub(crate) type Plot = (Vec<u8>, Vec<u8>);
/// A shape, the rows and the columns of the entries, and their values.
pub(crate) type Entries = ((usize, usize), Packed, Packed, Scalars);

#[derive(IntoPyObject)]
pub(crate) enum Scalars {
    Integers(Packed),
    Text(Vec<String>),
}

pub(crate) fn pack_reals(values: impl Iterator<Item = f64>) -> Packed {
    values.map(f64::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

fn pack_integers(values: impl Iterator<Item = i64>) -> Packed {
    values.map(i64::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

pub(crate) fn pack_grades(grades: &[Vec<f64>]) -> Packed {
    pack_reals(grades.iter().flatten().copied())
}

pub(crate) fn entries(matrix: &Matrix, are_numbers: bool) -> Entries {
    let integers: Option<Vec<i64>> =
        are_numbers.then(|| matrix.entries().map(|entry| entry.2.parse().ok()).collect()).flatten();
    let values = integers.map_or_else(
        || Scalars::Text(matrix.entries().map(|entry| entry.2.into()).collect()),
        |integers| Scalars::Integers(pack_integers(integers.into_iter())),
    );
    let (rows, columns) = (
        matrix.entries().map(|entry| entry.0 as i64),
        matrix.entries().map(|entry| entry.1 as i64),
    );
    (matrix.shape(), pack_integers(rows), pack_integers(columns), values)
}

pub(crate) fn plot(picture: &Picture) -> Result<Plot, Error> {
    let (mut svg, mut png) = (Vec::new(), Vec::new());
    picture
        .write(Format::Svg, &mut svg)
        .and(picture.write(Format::Png, &mut png))
        .map(|()| (svg, png))
}

fn numbers(values: &Values) -> Packed {
    pack_integers(values.iter().map(|(_, number)| number))
}

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct Betti(pub(crate) Arc<schreyer::Betti>);

#[pymethods]
impl Betti {
    fn arrays(&self, py: Python<'_>) -> (Packed, Packed, Packed) {
        let table = self.0.table();
        py.detach(|| {
            let (indices, counts) = (
                table.iter().map(|number| number.index as i64),
                table.iter().map(|number| number.count as i64),
            );
            (
                pack_integers(indices),
                pack_reals(self.0.iter().flat_map(|entry| entry.degree)),
                pack_integers(counts),
            )
        })
    }

    fn hilbert(&self, py: Python<'_>, grades: PyBackedBytes) -> PyResult<Packed> {
        let betti = self.0.clone();
        run(py, move |options| {
            let grades: Vec<_> = crate::build::reals(&grades)
                .chunks(betti.parameters())
                .map(<[f64]>::to_vec)
                .collect();
            Ok(numbers(&betti.hilbert(&grades, &options.control)?))
        })
    }

    fn signed_measure(&self, py: Python<'_>) -> PyResult<(Packed, Packed)> {
        let betti = self.0.clone();
        run(py, move |_| {
            let measure = betti.signed_measure()?;
            Ok((
                pack_reals(measure.iter().flat_map(|(grade, _)| grade).copied()),
                numbers(&measure),
            ))
        })
    }

    fn plot(&self, py: Python<'_>, title: String, labels: Vec<String>) -> PyResult<Plot> {
        let betti = self.0.clone();
        run(py, move |_| plot(&betti.plot(&title, &labels)?))
    }
}

#[pyfunction]
pub(crate) fn betti_text(entries: Vec<(u16, i64, u64)>) -> PyResult<String> {
    let entries =
        entries.into_iter().map(|(index, degree, count)| (index.into(), vec![degree], count));
    let mut out = Vec::new();
    text::write_betti(
        &mut out,
        &BettiReport::of_module(&BettiTable::from_entries(1, entries), None, 0),
    )?;
    Ok(String::from_utf8_lossy(&out).trim_end().into())
}
