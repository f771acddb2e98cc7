//! The Hilbert function, which follows from a Hilbert series or from a whole Betti table.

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

const MAX_GRADES: usize = 1 << 22;

/// A list of grades, in the units of the input, with an integer value at each.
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

/// The Hilbert function of a module, from [`Input::hilbert`](crate::Input::hilbert), or the Euler
/// characteristic of a complex, which is an alternating sum of such functions.
#[derive(Debug)]
pub struct Hilbert {
    dimensions: Dimensions,
    /// What a default grid must span on each axis.
    spans: Vec<Span>,
    quantity: Quantity,
}

/// The Hilbert function of either kind of module.
#[derive(Debug)]
enum Dimensions {
    Persistence(HilbertFunction),
    Polynomial(HilbertSeries),
}

fn refusal(cause: impl ToString) -> Error {
    Error::Unsupported(cause.to_string())
}

fn coefficient(series: &HilbertSeries, grade: &[f64]) -> Result<i64, Error> {
    if !grade.iter().all(|d| d.fract() == 0.0 && d.abs() < 1e15) {
        return unsupported("a degree of a module needs integers of moderate size");
    }
    let degree: Vec<_> = grade.iter().map(|&d| d as i64).collect();
    series.coefficient(&degree).map_err(refusal)
}

impl Betti {
    /// The [signed measure](Hilbert::signed_measure) of the Hilbert function.
    pub fn signed_measure(&self) -> Result<Values, Error> {
        Ok(Hilbert::of_table(self)?.signed_measure())
    }

    /// The dimension of the module [at some grades](Hilbert::at).
    pub fn hilbert(&self, grades: &[Vec<f64>], control: &Control) -> Result<Values, Error> {
        Hilbert::of_table(self)?.at(grades, control)
    }

    /// The Hilbert function [on a grid](Hilbert::on_grid) from the least Betti degree to the greatest.
    pub fn hilbert_on_grid(&self, size: usize, control: &Control) -> Result<Values, Error> {
        Hilbert::of_table(self)?.on_grid(size, control)
    }
}

impl Hilbert {
    /// The function that a Betti table gives. No limit may have cut the table.
    pub fn of_table(betti: &Betti) -> Result<Self, Error> {
        betti.check_whole()?;
        let dimensions = match &betti.subject {
            Subject::Homology { grid, .. } => {
                Dimensions::Persistence(HilbertFunction::new(&betti.table, grid))
            }
            Subject::Module(grading) => Dimensions::Polynomial(
                HilbertSeries::from_betti_table(grading, &betti.table).map_err(refusal)?,
            ),
            Subject::Entry => return unsupported(NOT_WHOLE),
        };
        let mut spans = vec![Span::EMPTY; betti.parameters()];
        for number in betti.table.iter() {
            match betti.grid() {
                Some(grid) => Span::include(&mut spans, grid.values(number.degree)),
                None => Span::include(&mut spans, reals(number.degree)),
            }
        }
        Ok(Self { dimensions, spans, quantity: Quantity::Dimension })
    }

    #[cfg(feature = "persistence")]
    pub(crate) fn of_euler_characteristic(function: HilbertFunction, parameters: usize) -> Self {
        let mut spans = vec![Span::EMPTY; parameters];
        function
            .signed_measure()
            .for_each(|(grade, _)| Span::include(&mut spans, grade.iter().copied()));
        let dimensions = Dimensions::Persistence(function);
        Self { dimensions, spans, quantity: Quantity::EulerCharacteristic }
    }

    #[cfg(feature = "algebra")]
    pub(crate) fn of_series(series: HilbertSeries) -> Self {
        let mut spans = vec![Span::EMPTY; series.grading().rank()];
        series.numerator().for_each(|(degree, _)| Span::include(&mut spans, reals(degree)));
        Self { dimensions: Dimensions::Polynomial(series), spans, quantity: Quantity::Dimension }
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.spans.len()
    }

    /// The least and the greatest value on each axis of a [default grid](Self::on_grid), or `None` for the
    /// zero module.
    pub fn ranges(&self) -> Option<Vec<[f64; 2]>> {
        self.spans.iter().map(Span::range).collect()
    }

    /// The signed measure of the Hilbert function: at each grade, the alternating sum of the Betti
    /// numbers, unless that is zero.
    pub fn signed_measure(&self) -> Values {
        let values = match &self.dimensions {
            Dimensions::Persistence(function) => {
                function.signed_measure().map(|(grade, weight)| (grade.to_vec(), weight)).collect()
            }
            Dimensions::Polynomial(series) => {
                series.numerator().map(|(degree, weight)| (reals(degree), weight)).collect()
            }
        };
        Values { values, quantity: Quantity::Weight }
    }

    /// The dimension of the module at each of some grades. For a persistence module a coordinate may
    /// be infinite, which gives the limit along its axis.
    pub fn at(&self, grades: &[Vec<f64>], control: &Control) -> Result<Values, Error> {
        if grades.iter().any(|grade| grade.len() != self.parameters()) {
            return unsupported(&format!("a grade needs {} numbers", self.parameters()));
        }
        let phase = control.phase("Hilbert function", Some(grades.len()));
        let numbers = match &self.dimensions {
            // In JSON it could not be told from plus infinity.
            Dimensions::Persistence(_)
                if grades.iter().flatten().any(|&x| x == f64::NEG_INFINITY) =>
            {
                return unsupported("a grade is minus infinity, where every module is zero");
            }
            Dimensions::Persistence(function) => {
                let numbers = function.at_each(grades, control);
                control.check()?;
                numbers.map_err(refusal)?
            }
            Dimensions::Polynomial(series) => parallel::try_map(grades.len(), |index| {
                phase.advance(1)?;
                coefficient(series, &grades[index])
            })?,
        };
        let values = grades.iter().cloned().zip(numbers).collect();
        Ok(Values { values, quantity: self.quantity })
    }

    /// The values on a grid with up to `size` evenly spaced values on each axis. It goes from the least
    /// degree to the greatest: of the numerator of the Hilbert series, or of the Betti table if the function
    /// comes from one. An axis of integers has integers. The last axis varies fastest.
    pub fn on_grid(&self, size: usize, control: &Control) -> Result<Values, Error> {
        let axes: Vec<_> = self.spans.iter().map(|span| span.evenly_spaced(size)).collect();
        let grades = all_grades(&axes)?;
        let Dimensions::Persistence(function) = &self.dimensions else {
            return self.at(&grades, control);
        };
        let dimensions =
            Grid::new(axes).and_then(|grid| function.on_grid(&grid)).map_err(refusal)?;
        let values = grades.into_iter().zip(dimensions).collect();
        Ok(Values { values, quantity: self.quantity })
    }
}

fn reals(degree: &[i64]) -> Vec<f64> {
    degree.iter().map(|&d| d as f64).collect()
}

/// The extent of some grades on one axis.
#[derive(Clone, Copy, Debug)]
struct Span {
    low: f64,
    high: f64,
    is_integral: bool,
}

impl Span {
    const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY, is_integral: true };

    /// Widens the span of each axis to hold a grade.
    fn include(spans: &mut [Self], grade: impl IntoIterator<Item = f64>) {
        for (span, value) in spans.iter_mut().zip(grade) {
            span.low = span.low.min(value);
            span.high = span.high.max(value);
            span.is_integral = span.is_integral && value.fract() == 0.0;
        }
    }

    fn range(&self) -> Option<[f64; 2]> {
        (self.low <= self.high).then_some([self.low, self.high])
    }

    /// Up to `size` values from the least to the greatest.
    fn evenly_spaced(&self, size: usize) -> Vec<f64> {
        let [low, high] = self.range().unwrap_or_default();
        let value = |i: usize| {
            let exact = if i + 1 == size {
                high
            } else {
                low + (high - low) * i as f64 / (size - 1) as f64
            };
            // Adding zero turns −0 into 0.
            if self.is_integral { exact.round() + 0.0 } else { exact.min(high) }
        };
        let mut spaced: Vec<_> = (0..size.min(MAX_GRADES + 1)).map(value).collect();
        spaced.dedup();
        spaced
    }
}

/// The product of the axes, with the last running fastest.
fn all_grades(axes: &[Vec<f64>]) -> Result<Vec<Vec<f64>>, Error> {
    let count = axes.iter().fold(1usize, |count, axis| count.saturating_mul(axis.len()));
    if !(1..=MAX_GRADES).contains(&count) {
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
