//! A flange.

use std::any::Any;
use std::fmt::Debug;
use std::io::Write;
use std::sync::Arc;

use schreyer_formats::{FlangeReport, flange, json};
use schreyer_persistence::{self as persistence, Grid, INFINITY};
use schreyer_poly::fine::Grades;
use schreyer_rings::Field;

use super::matrix::Matrix;
use super::output::{Buffer, buffered};
use crate::error::{Error, unsupported};
use crate::options::Format;

/// A minimal flat-injective presentation.
#[derive(Clone, Debug)]
pub struct Flange {
    flange: Arc<dyn AnyFlange>,
    grid: Grid,
}

/// A [`persistence::Flange`] over any field.
trait AnyFlange: Any + Debug + Send + Sync {
    fn generators(&self) -> &Grades;
    fn cogenerators(&self) -> &Grades;
    fn matrix(&self) -> Matrix;
    fn write(&self, grid: &Grid, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;
}

impl Flange {
    pub(crate) fn new<F: Field>(flange: persistence::Flange<F>, grid: Grid) -> Self {
        Self { flange: Arc::new(flange), grid }
    }

    /// For each generator, the grade from which it is present.
    pub fn births(&self) -> Vec<Vec<f64>> {
        self.flange.generators().iter().map(|grade| self.grid.values(grade).collect()).collect()
    }

    /// For each cogenerator, the first value on each axis at which it is gone, or infinity.
    pub fn deaths(&self) -> Vec<Vec<f64>> {
        let past = |(axis, &last): (usize, &i32)| match last {
            INFINITY => f64::INFINITY,
            _ => self.grid.axis(axis)[(last + 1) as usize],
        };
        let cogenerators = self.flange.cogenerators().iter();
        cogenerators.map(|grade| grade.iter().enumerate().map(past).collect()).collect()
    }

    /// A column for each generator, and a row for each cogenerator.
    pub fn matrix(&self) -> Matrix {
        self.flange.matrix()
    }

    /// The flange itself, and the grid that its grades are positions on, if `F` is
    /// [the type of its field](crate#typed-values).
    pub fn typed<F: Field>(&self) -> Option<(&persistence::Flange<F>, &Grid)> {
        Some(((&*self.flange as &dyn Any).downcast_ref()?, &self.grid))
    }

    /// Writes it as a flange file, which is also its text, or as JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| self.flange.write(&self.grid, format, out))
    }
}

impl<F: Field> AnyFlange for persistence::Flange<F> {
    fn generators(&self) -> &Grades {
        self.generators()
    }

    fn cogenerators(&self) -> &Grades {
        self.cogenerators()
    }

    fn matrix(&self) -> Matrix {
        Matrix::of_scalars(self.columns())
    }

    fn write(&self, grid: &Grid, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = FlangeReport::new(self, grid);
        match format {
            Format::Flange | Format::Text => Ok(flange::write_flange(out, &report)?),
            Format::Json => Ok(json::write_flange(out, &report)?),
            _ => unsupported("a flange is written as a flange file or as JSON"),
        }
    }
}
