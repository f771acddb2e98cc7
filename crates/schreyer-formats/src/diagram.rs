//! Diagrams of vector spaces.
//!
//! ```text
//! diagram
//! 2                      # parameters
//! space 1 0 ; 1          # a grade ; the dimension there
//! space 1 1 ; 2
//! map 1 0 ; 2 ; 1, 0     # from a grade ; along an axis, from 1 ; rows, with commas between them
//! ```
//!
//! Spaces and maps that are not listed are zero.

use std::collections::HashMap;

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_persistence::{Diagram, Error};
use schreyer_rings::Ring;
use schreyer_source::parsing::number;
use schreyer_source::parsing::words::{Records, grade, parse, words};
use schreyer_source::{ReadError, Source};

/// A reader of a diagram file. [`new`](Self::new) parses the header, and [`read`](Self::read)
/// parses the rest.
#[derive(Debug)]
pub struct Reader<'a> {
    records: Records<'a>,
    parameters: usize,
}

impl<'a> Reader<'a> {
    /// Reads the header.
    pub fn new(source: Source<'a>) -> Result<Self, ReadError> {
        Records::open(source, "diagram").map(|(records, parameters)| Self { records, parameters })
    }

    /// Reads the diagram over `ring`, and checks that it commutes.
    pub fn read<R: Ring>(mut self, ring: &R, control: &Control) -> Result<Diagram<R>, ReadError> {
        let n = self.parameters;
        let mut builder = Diagram::builder(ring, n).map_err(|error| self.records.fault(error))?;
        // For each map, its line and its number of rows.
        let mut maps = HashMap::new();
        while let Some(map) = self.records.next(|line| {
            let parts: Vec<_> = line.split(|&byte| byte == b';').collect();
            let at = || grade(words(parts[0]).skip(1), n, None);
            match (words(parts[0]).next(), &parts[1..]) {
                (Some(b"space"), [dimension]) => builder
                    .space(&at()?, parse(dimension.trim_ascii(), "a dimension")?)
                    .map(|()| None),
                (Some(b"map"), [axis, rows]) => {
                    let axis = parse::<usize>(axis.trim_ascii(), "an axis")?.wrapping_sub(1);
                    let (matrix, height) = matrix(ring, rows)?;
                    let at = at()?;
                    builder.map(&at, axis, matrix).map(|()| Some(((at, axis), height)))
                }
                _ => {
                    return Err(
                        "expected `space GRADE ; DIMENSION` or `map GRADE ; AXIS ; ROWS`".into()
                    );
                }
            }
            .map_err(|error| error.to_string())
        })? {
            maps.extend(
                map.map(|(key, height)| (key, (self.records.source.line_number(), height))),
            );
            self.records.check(control)?;
        }

        let size_mismatch = |(grade, axis): &(Vec<i32>, usize), height: usize| {
            let target: Vec<_> =
                grade.iter().enumerate().map(|(i, c)| c + i32::from(i == *axis)).collect();
            let rows = builder.dimension(&target);
            let columns = builder.dimension(grade);
            (height != rows).then(|| format!("this map needs {rows} rows of {columns} entries"))
        };
        if let Some((line, cause)) = maps
            .iter()
            .filter_map(|(key, &(line, height))| Some((line, size_mismatch(key, height)?)))
            .min()
        {
            return Err(self.records.source.invalid(line, cause));
        }
        builder.build().map_err(|error| {
            let keys = match &error {
                Error::MapDoesNotFit { grade, axis, .. } => vec![(grade.clone(), *axis)],
                Error::NotCommutative { grade, axes, .. } => {
                    axes.map(|axis| (grade.clone(), axis)).into()
                }
                _ => Vec::new(),
            };
            let line = keys
                .iter()
                .find_map(|key| maps.get(key))
                .map_or(self.records.source.line_number(), |map| map.0);
            self.records.source.invalid(line, error)
        })
    }
}

/// A matrix, and its number of rows.
fn matrix<R: Ring>(ring: &R, text: &[u8]) -> Result<(SparseMatrix<R>, usize), String> {
    let row = |row: &[u8]| {
        words(row).map(|word| number::coefficient(ring, word)).collect::<Result<Vec<_>, _>>()
    };
    let rows: Vec<_> = text.split(|&byte| byte == b',').map(row).collect::<Result<_, _>>()?;
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err("the rows of this map differ in length".into());
    }
    let mut matrix = SparseMatrix::new();
    (0..rows[0].len())
        .for_each(|j| matrix.push_entries(ring, (0..).zip(rows.iter().map(|row| row[j].clone()))));
    Ok((matrix, rows.len()))
}
