//! The Hilbert function, which follows from a whole Betti table.

use std::io::Write;

use schreyer_control::Control;
use schreyer_formats::invariants::{self as formats, Quantity};
use schreyer_linalg::parallel;
use schreyer_persistence::{Grid, HilbertFunction};
use schreyer_poly::HilbertSeries;

use super::betti::{Betti, NOT_WHOLE, Subject};
use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;

const MOST_GRADES: usize = 1 << 22;

/// Grades in the input's own numbers, each with an integer.
#[derive(Clone, Debug, PartialEq)]
pub struct Values {
    values: Vec<(Vec<f64>, i64)>,
    quantity: Quantity,
}

impl Values {
    /// The grades and their numbers.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[f64], i64)> {
        self.values.iter().map(|(grade, value)| (&grade[..], *value))
    }

    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Text => Ok(formats::write_values(out, &self.values)?),
            Format::Json => Ok(formats::write_values_json(out, &self.values, self.quantity)?),
            _ => unsupported("the Hilbert function is written as text or JSON"),
        })
    }
}

/// The Hilbert function of either kind of module.
enum Dimensions {
    Persistence(HilbertFunction),
    Polynomial(HilbertSeries),
}

fn refusal(cause: impl ToString) -> Error {
    Error::Unsupported(cause.to_string())
}

impl Dimensions {
    fn at(&self, grade: &[f64]) -> Result<i64, Error> {
        match self {
            // In JSON it could not be told from plus infinity.
            Self::Persistence(_) if grade.contains(&f64::NEG_INFINITY) => {
                unsupported("a grade is minus infinity, where every module is zero")
            }
            Self::Persistence(function) => function.at(grade).map_err(refusal),
            Self::Polynomial(_) if !grade.iter().all(|d| d.fract() == 0.0 && d.abs() < 1e15) => {
                unsupported("a degree of a module needs integers of moderate size")
            }
            Self::Polynomial(series) => {
                let degree: Vec<_> = grade.iter().map(|&d| d as i64).collect();
                series.coefficient(&degree).map_err(refusal)
            }
        }
    }
}

impl Betti {
    fn dimensions(&self) -> Result<Dimensions, Error> {
        self.check_whole()?;
        match &self.subject {
            Subject::Homology { grid, .. } => {
                Ok(Dimensions::Persistence(HilbertFunction::new(&self.table, grid)))
            }
            Subject::Module(grading) => HilbertSeries::from_betti_table(grading, &self.table)
                .map(Dimensions::Polynomial)
                .map_err(refusal),
            Subject::Entry => unsupported(NOT_WHOLE),
        }
    }

    /// The signed measure of the Hilbert function: at each grade, the alternating sum of the Betti
    /// numbers, unless that is zero.
    pub fn signed_measure(&self) -> Result<Values, Error> {
        let values = match self.dimensions()? {
            Dimensions::Persistence(function) => {
                function.signed_measure().map(|(grade, weight)| (grade.to_vec(), weight)).collect()
            }
            Dimensions::Polynomial(series) => {
                let reals = |degree: &[i64]| degree.iter().map(|&d| d as f64).collect();
                series.numerator().map(|(degree, weight)| (reals(degree), weight)).collect()
            }
        };
        Ok(Values { values, quantity: Quantity::Weight })
    }

    /// The dimension of the module at each of some grades. For a persistence module a coordinate may
    /// be infinite, which gives the limit along its axis.
    pub fn hilbert(&self, grades: &[Vec<f64>], control: &Control) -> Result<Values, Error> {
        let dimensions = self.dimensions()?;
        if grades.iter().any(|grade| grade.len() != self.parameters()) {
            return unsupported(&format!("a grade needs {} numbers", self.parameters()));
        }
        let phase = control.phase("Hilbert function", Some(grades.len()));
        let values = parallel::try_map(grades.len(), |index| {
            phase.advance(1)?;
            Ok::<_, Error>((grades[index].clone(), dimensions.at(&grades[index])?))
        })?;
        Ok(Values { values, quantity: Quantity::Dimension })
    }

    /// The Hilbert function on a grid from the least Betti degree to the greatest, with up to `size`
    /// evenly spaced values on each axis. An axis of integers has integers. The last runs fastest.
    pub fn hilbert_on_grid(&self, size: usize, control: &Control) -> Result<Values, Error> {
        let dimensions = self.dimensions()?;
        let mut on_axis = vec![Vec::new(); self.parameters()];
        for entry in self.iter() {
            on_axis.iter_mut().zip(entry.degree).for_each(|(axis, value)| axis.push(value));
        }
        let axes: Vec<_> = on_axis.iter().map(|values| evenly_spaced(values, size)).collect();
        let grades = all_grades(&axes)?;
        let Dimensions::Persistence(function) = dimensions else {
            return self.hilbert(&grades, control);
        };
        let dimensions =
            Grid::new(axes).and_then(|grid| function.on_grid(&grid)).map_err(refusal)?;
        let values = grades.into_iter().zip(dimensions).collect();
        Ok(Values { values, quantity: Quantity::Dimension })
    }
}

/// Up to `size` values from the least of `values` to the greatest.
fn evenly_spaced(values: &[f64], size: usize) -> Vec<f64> {
    let low = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
    let high = values.iter().copied().reduce(f64::max).unwrap_or(0.0);
    let is_integral = values.iter().all(|value| value.fract() == 0.0);
    let value = |i: usize| {
        let exact =
            if i + 1 == size { high } else { low + (high - low) * i as f64 / (size - 1) as f64 };
        // Adding zero turns −0 into 0.
        if is_integral { exact.round() + 0.0 } else { exact.min(high) }
    };
    let mut spaced: Vec<_> = (0..size.min(MOST_GRADES + 1)).map(value).collect();
    spaced.dedup();
    spaced
}

/// The product of the axes, with the last running fastest.
fn all_grades(axes: &[Vec<f64>]) -> Result<Vec<Vec<f64>>, Error> {
    let count = axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.len()));
    if !(1..=MOST_GRADES).contains(&count) {
        return unsupported("a grid must have from 1 to 2^22 grades");
    }
    let grade = |mut index: usize| {
        let mut grade = vec![0.0; axes.len()];
        for (coordinate, axis) in grade.iter_mut().zip(axes).rev() {
            *coordinate = axis[index % axis.len()];
            index /= axis.len();
        }
        grade
    };
    Ok((0..count).map(grade).collect())
}
