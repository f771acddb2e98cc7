//! The matching distance between two modules.

use schreyer_control::Control;
use schreyer_persistence::{Error, Grid, Line, Module};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Field;

use super::enclosure::PreparedModule;
use super::search::search;
use crate::signed::have_same_rank_invariant;

/// The supremum, over the lines whose direction has 1 as its least coordinate, of the bottleneck
/// distance between the barcodes of two modules.
///
/// ```
/// use schreyer_invariants::distance::MatchingDistance;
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
/// // Scaling moves the death from 4 to 5.
/// let longer = module.scaled(&[1.25], &control)?;
/// assert_eq!(MatchingDistance::new(&module, &longer, 0.01, &control)?.distance, 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MatchingDistance {
    /// The bottleneck distance on `line`, and so a lower bound. It is infinite if the modules differ
    /// in how many bars never die.
    pub distance: f64,
    /// A bound that holds on every line.
    pub upper: f64,
    /// Where `distance` is attained.
    pub line: Line,
}

impl MatchingDistance {
    /// The default tolerance of the command line and of Python.
    pub const DEFAULT_TOLERANCE: f64 = 0.01;

    /// Searches until `upper` is at most `1 + tolerance` times `distance`, up to floating-point
    /// rounding. The modules must have the same field and the same number of parameters.
    pub fn new<F: Field>(
        first: &Module<F>,
        second: &Module<F>,
        tolerance: f64,
        control: &Control,
    ) -> Result<Self, Error> {
        if !(tolerance > 0.0 && tolerance.is_finite()) {
            return Err(Algebra::Hypothesis("the tolerance must be a positive number").into());
        } else if first.field() != second.field() {
            return Err(Algebra::Mismatch("fields").into());
        }
        let (origin, extents) = bounding_box(&first.grid().union(second.grid())?)?;
        // No search could prove a distance of 0, and none is needed for a shift.
        let known_bound = if have_same_rank_invariant(first, second, control)? {
            max_shift(first.grid(), second.grid())
        } else {
            f64::INFINITY
        };
        let modules = [PreparedModule::new(first, &origin), PreparedModule::new(second, &origin)];
        let found = search(&modules, &extents, known_bound, tolerance, control)?;
        Ok(Self { distance: found.distance, upper: found.upper, line: found.region.line(&origin)? })
    }
}

/// The least value on each axis, and how far the others go beyond it.
fn bounding_box(grid: &Grid) -> Result<(Vec<f64>, Vec<f64>), Error> {
    let on_axis = |axis: usize| match grid.axis(axis) {
        [] => (0.0, 0.0),
        values => (values[0], values[values.len() - 1] - values[0]),
    };
    let (origin, extents): (Vec<f64>, Vec<f64>) = (0..grid.parameters()).map(on_axis).unzip();
    if extents.iter().any(|&extent| extent > 1e280) {
        return Err(Algebra::Limit("a distance needs grades within 10^280 of one another").into());
    }
    Ok((origin, extents))
}

/// The greatest distance between the values that two grids have at the same position. It bounds the
/// difference of the times at which any line reaches the two grades.
fn max_shift(first: &Grid, second: &Grid) -> f64 {
    let values =
        (0..first.parameters()).flat_map(|axis| first.axis(axis).iter().zip(second.axis(axis)));
    values.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}
