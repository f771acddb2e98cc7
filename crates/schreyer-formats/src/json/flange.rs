//! Reading a flange back.

use schreyer_linalg::SparseMatrix;
use schreyer_persistence::{Flange, Grid, INFINITY};
use schreyer_poly::fine::{GradedColumns, Grades};
use schreyer_rings::Ring;
use schreyer_source::parsing::json::{self as contents, Contents};
use schreyer_source::parsing::number;
use schreyer_source::{Coefficients, ReadError, ReadErrorKind, Source};
use serde::Deserialize;

/// A JSON flange, parsed but not yet given its ring.
#[derive(Debug)]
pub struct FlangeReader {
    name: String,
    coefficients: Coefficients,
    document: Document,
}

#[derive(Debug, Deserialize)]
struct Document {
    characteristic: Option<u64>,
    ring: Option<String>,
    parameters: std::num::NonZeroU16,
    axes: Option<Vec<Vec<f64>>>,
    generators: Vec<Vec<Option<i32>>>,
    cogenerators: Vec<Vec<Option<i32>>>,
    columns: Vec<Vec<(u32, String)>>,
}

impl FlangeReader {
    /// Parses the whole input.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let name = source.name().to_owned();
        let document: Document = contents::document(&name, source.rest()?, Contents::Flange)?;
        let coefficients =
            contents::coefficients(&name, document.characteristic, document.ring.as_deref())?;
        Ok(Self { name, coefficients, document })
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.coefficients
    }

    /// The matrix over `ring`. Its grades are positions on the grid that comes with it.
    pub fn read<R: Ring>(self, ring: &R) -> Result<(Flange<R>, Grid), ReadError> {
        let flange = self.document.flange(ring);
        flange.map_err(|cause| ReadError::new(&self.name, None, ReadErrorKind::Invalid, cause))
    }
}

impl Document {
    fn flange<R: Ring>(self, ring: &R) -> Result<(Flange<R>, Grid), Box<dyn std::error::Error>> {
        self.check_sizes()?;
        let generators = self.grades(&self.generators, false)?;
        let cogenerators = self.grades(&self.cogenerators, true)?;
        let mut scalars = SparseMatrix::new();
        let mut entries = Vec::new();
        for column in &self.columns {
            for (row, text) in column {
                entries.push((*row, number::coefficient(ring, text.as_bytes())?));
            }
            scalars.push_entries(ring, entries.drain(..));
        }
        let columns =
            GradedColumns::from_parts(ring, cogenerators.len(), scalars, generators.into())?;
        let flange = Flange::new(columns, cogenerators)?;
        Ok(match self.axes {
            Some(axes) => (flange, Grid::new(axes)?),
            None => flange.on_its_grid()?,
        })
    }

    fn check_sizes(&self) -> Result<(), &'static str> {
        let is_axis = |values: &Vec<f64>| values.is_sorted_by(|a, b| a < b);
        let parameters = usize::from(self.parameters.get());
        let mut entries = self.columns.iter().flatten();
        let are_axes = |axes: &Vec<Vec<f64>>| axes.len() == parameters && axes.iter().all(is_axis);
        if self.columns.len() != self.generators.len() {
            Err("each generator needs a column")
        } else if entries.any(|&(row, _)| row as usize >= self.cogenerators.len()) {
            Err("an entry is at a cogenerator that does not exist")
        } else if !self.axes.as_ref().is_none_or(are_axes) {
            Err("`axes` needs a list of ascending values for each parameter")
        } else {
            Ok(())
        }
    }

    /// A cogenerator may be at infinity, and lasts until the position after its own.
    fn grades(
        &self,
        degrees: &[Vec<Option<i32>>],
        are_cogenerators: bool,
    ) -> Result<Grades, String> {
        let parameters = usize::from(self.parameters.get());
        let coordinate = |(axis, &value): (usize, &Option<i32>)| {
            let Some(value) = value else { return are_cogenerators.then_some(INFINITY) };
            let position = usize::try_from(i64::from(value) + i64::from(are_cogenerators)).ok();
            let fits = match &self.axes {
                Some(axes) => position.is_some_and(|position| position < axes[axis].len()),
                None => value.unsigned_abs() < (1 << 30) - 1,
            };
            fits.then_some(value)
        };
        let mut grades = Grades::new(parameters);
        for (index, degree) in degrees.iter().enumerate() {
            let noun = if are_cogenerators { "cogenerator" } else { "generator" };
            if degree.len() != parameters {
                return Err(format!("{noun} {index}: its degree needs {parameters} numbers"));
            }
            let grade: Option<Vec<_>> = degree.iter().enumerate().map(coordinate).collect();
            grades.push(&grade.ok_or_else(|| {
                format!("{noun} {index}: this degree is not on the axes that `axes` lists")
            })?);
        }
        Ok(grades)
    }
}
