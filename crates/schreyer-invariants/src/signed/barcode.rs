//! The signed barcode of a module.

use schreyer_control::Control;
use schreyer_persistence::{Error, Grid, HilbertFunction, Module};
use schreyer_rings::Field;

use super::inversion::rank_measure;
use super::measure::Measure;

/// The kind of bar into which a rank invariant is decomposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// A bar counts towards the rank from s to t if from ≤ s, and t < to on every axis.
    Rectangles,
    /// A bar counts if from ≤ s, and not to ≤ t. A free summand has infinity on every axis of `to`.
    Hooks,
}

/// A rectangle or a hook, with its signed multiplicity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignedBar {
    /// Its least grade.
    pub from: Vec<f64>,
    /// The grade at which the bar ends, exclusive. Coordinates may be infinite.
    pub to: Vec<f64>,
    /// Its multiplicity, which is not zero.
    pub count: i64,
}

/// The minimal decomposition of a module's rank invariant. It is exact: its grades are the module's.
///
/// ```
/// use schreyer_invariants::signed::{Shape, SignedBarcode};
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
/// let bars = SignedBarcode::new(&module, Shape::Rectangles, &control)?;
/// assert!(bars.iter().map(|bar| bar.to).eq([[4.0], [f64::INFINITY]]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SignedBarcode {
    pub(super) shape: Shape,
    pub(super) grid: Grid,
    /// Positions on the grid. The one past the end of an axis is infinity.
    pub(super) bars: Measure,
}

impl SignedBarcode {
    /// Computes the signed barcode of a module. Fails as soon as the result exceeds the memory
    /// budget of `control`, or 4 GiB if there is no budget.
    pub fn new<F: Field>(
        module: &Module<F>,
        shape: Shape,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::of_rank_measure(&rank_measure(module, control)?, module.grid(), shape, control)
    }

    fn of_rank_measure(
        measure: &Measure,
        grid: &Grid,
        shape: Shape,
        control: &Control,
    ) -> Result<Self, Error> {
        let parameters = grid.parameters();
        let infinity: Vec<i32> = (0..parameters).map(|axis| grid.axis(axis).len() as i32).collect();
        let mut bars = Measure::new(parameters, control);
        let mut bar = vec![0; 2 * parameters];
        let mut long_axes = Vec::new();
        for (pair, weight) in measure.iter() {
            control.check()?;
            let (from, to) = pair.split_at(parameters);
            bar[..parameters].copy_from_slice(from);
            bar[parameters..].copy_from_slice(&infinity);
            bars.add(&bar, weight)?;
            match shape {
                // [to ≤ t] = 1 − [not to ≤ t].
                Shape::Hooks if from != to => bars.add(pair, -weight)?,
                Shape::Hooks => {}
                // [to ≤ t] is the product of 1 − [tᵢ < toᵢ] over the axes on which from < to.
                Shape::Rectangles => {
                    long_axes.clear();
                    long_axes.extend((0..parameters).filter(|&axis| from[axis] < to[axis]));
                    let subsets = 2usize.saturating_pow(long_axes.len() as u32);
                    bars.check_fits(subsets)?;
                    for subset in 1..subsets {
                        for (bit, &axis) in long_axes.iter().enumerate() {
                            let ends = if subset >> bit & 1 == 1 { to } else { &infinity };
                            bar[parameters + axis] = ends[axis];
                        }
                        bars.add(
                            &bar,
                            if subset.count_ones() % 2 == 0 { weight } else { -weight },
                        )?;
                    }
                }
            }
        }
        bars.collect()?;
        Ok(Self { shape, grid: grid.clone(), bars })
    }

    /// Whether the bars are rectangles or hooks.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.grid.parameters()
    }

    /// The number of distinct bars.
    pub fn len(&self) -> usize {
        self.bars.len()
    }

    /// Whether there are no bars, which means that the module is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bars, lexicographically by `from` and then by `to`.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = SignedBar> {
        (0..self.len()).map(|index| {
            let (from, to, count) = self.positions(index);
            SignedBar { from: self.values(from), to: self.values(to), count }
        })
    }

    /// The values that the bars use.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The ends of one bar as positions on the [grid](Self::grid), and its multiplicity. The
    /// position past the end of an axis means infinity.
    ///
    /// # Panics
    /// If there is no such bar.
    pub fn positions(&self, index: usize) -> (&[i32], &[i32], i64) {
        let (pair, count) = self.bars.get(index);
        let (from, to) = pair.split_at(self.parameters());
        (from, to, count)
    }

    fn values(&self, grade: &[i32]) -> Vec<f64> {
        let value = |(axis, &position): (usize, &i32)| {
            self.grid.axis(axis).get(position as usize).copied().unwrap_or(f64::INFINITY)
        };
        grade.iter().enumerate().map(value).collect()
    }
}

/// Whether two modules have the same rank invariant, as a function of the positions on their grids.
pub(crate) fn have_same_rank_invariant<F: Field>(
    first: &Module<F>,
    second: &Module<F>,
    control: &Control,
) -> Result<bool, Error> {
    let sizes = |module: &Module<F>| -> Vec<usize> {
        (0..module.parameters()).map(|axis| module.grid().axis(axis).len()).collect()
    };
    if sizes(first) != sizes(second) {
        return Ok(false);
    } else if first.presentation() == second.presentation() {
        return Ok(true);
    }
    // The dimensions are cheap, and tell most modules apart.
    let dimensions = |module: &Module<F>| {
        module.betti_table(control).map(|table| HilbertFunction::new(&table, first.grid()))
    };
    Ok(dimensions(first)? == dimensions(second)?
        && rank_measure(first, control)? == rank_measure(second, control)?)
}
