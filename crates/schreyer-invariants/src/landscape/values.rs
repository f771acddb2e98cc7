//! A landscape at some grades.

use std::sync::{Mutex, PoisonError};

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::{Bar, Error, Grid, Line, Module, Slicer, verify_barcode};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Field;

use super::diagonals::Diagonals;
use crate::budget::max_items;

const TOO_LARGE: &str =
    "the landscape is too large to hold in memory: ask for fewer grades or levels";

/// The first levels of a module's landscape at some grades. The k-th value at x is the supremum of
/// the ε with rank(x − ε·1, x + ε·1) ≥ k, or 0 if there is none.
///
/// ```
/// use schreyer_invariants::landscape::Landscape;
/// use schreyer_invariants::{Control, F2, FilteredComplex, Module};
///
/// // The module in one parameter with the bars [0, ∞) and [0, 4).
/// let mut builder = FilteredComplex::builder(&F2, 1)?;
/// builder.push(0, &[0.0], [])?;
/// builder.push(0, &[0.0], [])?;
/// builder.push(1, &[4.0], [(0, true), (1, true)])?;
/// let control = Control::new();
/// let module = Module::of_homology(&builder.build()?, 0, &control)?;
///
/// let landscape = Landscape::at(&module, &[vec![3.0]], 2, &control)?;
/// assert_eq!(landscape.values(), [3.0, 1.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Landscape {
    parameters: usize,
    levels: usize,
    coordinates: Vec<f64>,
    values: Vec<f64>,
    grid: Option<Grid>,
}

impl Landscape {
    /// The landscape at each of the grades, which must be finite. Grades on the same diagonal share
    /// a barcode, and the diagonals are computed in parallel.
    pub fn at<F: Field>(
        module: &Module<F>,
        grades: &[Vec<f64>],
        levels: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let slicer = Slicer::new(module.presentation(), module.grid());
        if grades.iter().any(|grade| grade.len() != module.parameters()) {
            return Err(Algebra::Mismatch("numbers of coordinates and of parameters").into());
        }
        check_size(grades.len(), module.parameters(), levels, control)?;
        Self::new(&slicer, grades.concat(), levels, control)
    }

    /// The landscape at each grade of a grid, with the last axis running fastest. See
    /// [`grid_with_few_diagonals`](super::grid_with_few_diagonals).
    pub fn on_grid<F: Field>(
        module: &Module<F>,
        grid: &Grid,
        levels: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        if grid.parameters() != module.parameters() {
            return Err(Algebra::Mismatch("numbers of axes and of parameters").into());
        }
        let slicer = Slicer::new(module.presentation(), module.grid());
        let landscape = Self::new(&slicer, all_grades(grid, levels, control)?, levels, control)?;
        Ok(Self { grid: Some(grid.clone()), ..landscape })
    }

    fn new(
        slicer: &Slicer<'_>,
        coordinates: Vec<f64>,
        levels: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        if !coordinates.iter().all(|value| (2.0 * value).is_finite()) {
            return Err(Algebra::Hypothesis("a landscape is taken at finite grades").into());
        }
        let parameters = slicer.parameters();
        let diagonals = Diagonals::of(&coordinates, parameters);
        let values = Mutex::new(vec![0.0; coordinates.len() / parameters * levels]);
        let phase = control.phase("landscape", Some(diagonals.len()));
        parallel::try_map(diagonals.len(), |index| {
            let diagonal = diagonals.get(index)?;
            let found =
                highest_tents(&slicer.barcode(&diagonal.line, control)?, &diagonal.times, levels);
            let mut values = values.lock().unwrap_or_else(PoisonError::into_inner);
            for (&member, row) in diagonal.members.iter().zip(found.chunks(levels)) {
                values[member as usize * levels..][..levels].copy_from_slice(row);
            }
            Ok::<_, Error>(phase.advance(1)?)
        })?;
        let values = values.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(Self { parameters, levels, coordinates, values, grid: None })
    }

    /// The number of values at each grade.
    pub fn levels(&self) -> usize {
        self.levels
    }

    /// The grid, if the landscape came from [`on_grid`](Self::on_grid).
    pub fn grid(&self) -> Option<&Grid> {
        self.grid.as_ref()
    }

    /// All values, grade by grade. The values at one grade descend.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Each grade with its values.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[f64], &[f64])> {
        self.coordinates.chunks(self.parameters).zip(self.values.chunks(self.levels))
    }

    /// Proves each value, or fails with [`Refuted`](Algebra::Refuted). The barcode of each diagonal
    /// is proved, and its bars around each grade are counted.
    pub fn verify<F: Field>(&self, module: &Module<F>, control: &Control) -> Result<(), Error> {
        self.check(&|line| {
            let bars = module.barcode(line, control)?;
            verify_barcode(module.presentation(), module.grid(), line, &bars, control)?;
            Ok(bars)
        })
    }

    fn check(&self, barcode: &ProvedBarcode<'_>) -> Result<(), Error> {
        let diagonals = Diagonals::of(&self.coordinates, self.parameters);
        parallel::try_map(diagonals.len(), |index| {
            let diagonal = diagonals.get(index)?;
            let bars = barcode(&diagonal.line)?;
            for (&member, time) in diagonal.members.iter().zip(diagonal.times) {
                let around = bars.iter().filter(|bar| bar.birth < time && time < bar.death);
                let mut radii: Vec<f64> =
                    around.map(|bar| (time - bar.birth).min(bar.death - time)).collect();
                radii.sort_unstable_by(|a, b| b.total_cmp(a));
                radii.resize(self.levels, 0.0);
                let claimed = &self.values[member as usize * self.levels..][..self.levels];
                Algebra::require(
                    radii == claimed,
                    "the landscape has another value than the one claimed",
                )?;
            }
            Ok::<_, Error>(())
        })?;
        Ok(())
    }
}

type ProvedBarcode<'a> = dyn Fn(&Line) -> Result<Vec<Bar>, Error> + Sync + 'a;

fn check_size(
    grades: usize,
    parameters: usize,
    levels: usize,
    control: &Control,
) -> Result<(), Error> {
    let bytes_each = levels.saturating_add(parameters + 4).saturating_mul(8);
    if levels == 0 {
        Err(Algebra::Hypothesis("a landscape needs at least one level").into())
    } else if grades.max(1) > max_items(bytes_each, control) {
        Err(Algebra::Limit(TOO_LARGE).into())
    } else {
        Ok(())
    }
}

/// The coordinates of the grades of a grid, if a landscape there can be held.
fn all_grades(grid: &Grid, levels: usize, control: &Control) -> Result<Vec<f64>, Error> {
    let parameters = grid.parameters();
    let count =
        (0..parameters).fold(1usize, |count, axis| count.saturating_mul(grid.axis(axis).len()));
    check_size(count, parameters, levels, control)?;
    let mut coordinates = vec![0.0; count * parameters];
    for (mut index, grade) in coordinates.chunks_mut(parameters).enumerate() {
        for (axis, coordinate) in grade.iter_mut().enumerate().rev() {
            let values = grid.axis(axis);
            *coordinate = values[index % values.len()];
            index /= values.len();
        }
    }
    Ok(coordinates)
}

/// At each of the ascending `times`, the `levels` greatest distances to the nearer end of a bar
/// that contains the time. The bars must be sorted by birth.
fn highest_tents(bars: &[Bar], times: &[f64], levels: usize) -> Vec<f64> {
    let mut values = vec![0.0; times.len() * levels];
    let mut first = 0;
    for bar in bars {
        first += times[first..].iter().take_while(|&&time| time <= bar.birth).count();
        for index in (first..times.len()).take_while(|&index| times[index] < bar.death) {
            let height = (times[index] - bar.birth).min(bar.death - times[index]);
            let highest = &mut values[index * levels..][..levels];
            if height > highest[levels - 1] {
                let level = highest.partition_point(|&other| other >= height);
                highest.copy_within(level..levels - 1, level + 1);
                highest[level] = height;
            }
        }
    }
    values
}
