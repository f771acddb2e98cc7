//! The arrays that cross between NumPy and Rust.

use numpy::{Element, IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use schreyer::{Cycle, Matrix};

/// A NumPy array with one axis. It is copied on the way in, so Python cannot change it while a job
/// runs without the GIL. On the way out NumPy takes it over with no copy.
#[derive(Default)]
pub(crate) struct Flat<T>(pub(crate) Vec<T>);

pub(crate) type Reals = Flat<f64>;
pub(crate) type Integers = Flat<i64>;

impl<'py, T: Element + Copy> FromPyObject<'_, 'py> for Flat<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let array: PyReadonlyArray1<'py, T> = object.extract()?;
        // Dask may unpickle an array at an address that is not aligned.
        let Ok(values) = array.as_slice() else { return object.call_method0("copy")?.extract() };
        // On the caller's thread, any other failed allocation would abort the interpreter.
        let mut copy = Vec::new();
        copy.try_reserve_exact(values.len()).map_err(|_| PyMemoryError::new_err(()))?;
        copy.extend_from_slice(values);
        Ok(Self(copy))
    }
}

impl<'py, T: Element> IntoPyObject<'py> for Flat<T> {
    type Target = PyArray1<T>;
    type Output = Bound<'py, PyArray1<T>>;
    type Error = std::convert::Infallible;

    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Self::Error> {
        Ok(self.0.into_pyarray(py))
    }
}

impl<T> FromIterator<T> for Flat<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(values.into_iter().collect())
    }
}

impl<T> Extend<T> for Flat<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        self.0.extend(values);
    }
}

impl Reals {
    pub(crate) fn of_grades(grades: &[Vec<f64>]) -> Self {
        Self(grades.concat())
    }

    pub(crate) fn grades(self, parameters: usize) -> Vec<Vec<f64>> {
        self.0.chunks(parameters).map(Into::into).collect()
    }
}

/// A sparse matrix: its shape, and the row, the column and the value of each entry.
pub(crate) type Entries = ((usize, usize), Integers, Integers, Values);

#[derive(IntoPyObject)]
pub(crate) enum Values {
    Integers(Integers),
    /// Polynomials, fractions, or integers that need more than 64 bits.
    Text(Vec<String>),
}

/// The entries of a matrix of numbers.
pub(crate) fn entries(matrix: &Matrix) -> Entries {
    let values = match matrix.entries().map(|entry| entry.2.parse()).collect() {
        Ok(integers) => Values::Integers(integers),
        Err(_) => Values::Text(matrix.entries().map(|entry| entry.2.into()).collect()),
    };
    let (rows, columns) = matrix.entries().map(|(i, j, _)| (i as i64, j as i64)).unzip();
    (matrix.shape(), rows, columns, values)
}

/// Lists of rows: the length of each, and all of them end to end.
pub(crate) type Lists = (Integers, Integers);

pub(crate) fn lists<'a>(each: impl Iterator<Item = &'a Vec<u32>>) -> Lists {
    let mut flat = Lists::default();
    for rows in each {
        flat.0.0.push(rows.len() as i64);
        flat.1.extend(rows.iter().map(|&row| i64::from(row)));
    }
    flat
}

pub(crate) type CellsAndCoefficients = (Lists, Values);

pub(crate) fn cells_and_coefficients(cycle: &Cycle) -> CellsAndCoefficients {
    let coefficients = match cycle.coefficients.iter().map(|text| text.parse()).collect() {
        Ok(integers) => Values::Integers(integers),
        Err(_) => Values::Text(cycle.coefficients.clone()),
    };
    (lists(cycle.cells.iter()), coefficients)
}
