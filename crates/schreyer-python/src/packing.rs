//! Arrays as the bytes in which they cross to and from Python.

use pyo3::prelude::*;
use schreyer::Matrix;

/// Numbers of eight bytes, end to end.
pub(crate) type Packed = Vec<u8>;
/// A shape, the rows and the columns of the entries, and their values.
pub(crate) type Entries = ((usize, usize), Packed, Packed, Scalars);

#[derive(IntoPyObject)]
pub(crate) enum Scalars {
    Integers(Packed),
    Text(Vec<String>),
}

pub(crate) fn reals(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().map(|&word| f64::from_le_bytes(word)).collect()
}

pub(crate) fn naturals(bytes: &[u8]) -> Vec<u32> {
    bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

pub(crate) fn pack_reals(values: impl Iterator<Item = f64>) -> Packed {
    values.map(f64::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

pub(crate) fn pack_integers(values: impl Iterator<Item = i64>) -> Packed {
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
    let rows = matrix.entries().map(|entry| entry.0 as i64);
    let columns = matrix.entries().map(|entry| entry.1 as i64);
    (matrix.shape(), pack_integers(rows), pack_integers(columns), values)
}
