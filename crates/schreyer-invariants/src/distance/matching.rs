//! The matching distance between two modules.

use schreyer_control::{Control, Stopped};
use schreyer_persistence::{Error, Grid, Line, Module};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Field;

use super::enclosure::PreparedModule;
use super::pruning::Pruner;
use super::region::Region;
use super::search::{Found, Search};
use super::summands::{Frame, upper_bound};
use super::tolerance::{Goal, Tolerance};
use crate::decomposition::block_diagonal;
use crate::signed::have_same_rank_invariant;

/// The number of regions after which the search is first checked for a stall.
const FIRST_ATTEMPT: usize = 1000;
/// It has stalled if its upper bound is then this many times its goal.
const STALLED: f64 = 3.0;
/// Modules are not nearly equal if their distance is above this share of their extent.
const NEARLY_EQUAL: f64 = 0.03;
/// The least work budget of an attempt by summands, which takes a few seconds.
const LEAST_BUDGET: u64 = 200_000_000;
/// Larger modules get a larger budget, up to this one in the first attempt.
const FIRST_LARGEST_BUDGET: u64 = 600_000_000;
/// A search is refused if it is expected to need this many steps, which is half an hour or more.
const HOPELESS: f64 = 1e11;
const TOO_CLOSE: &str = "the modules are so close for their size that this tolerance would take hours: give --absolute with an error that you can accept, such as a hundredth of the range of the grades";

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
    pub const DEFAULT_TOLERANCE: f64 = Tolerance::DEFAULT;

    /// An isomorphic module whose distances are found faster, which pays if it is compared with many others. Its
    /// presentation has a block for each summand, unless those take long to find.
    pub fn prepare<F: Field>(module: &Module<F>, control: &Control) -> Result<Module<F>, Error> {
        const STEPS_FOR_A_GRADE: u64 = 1000;
        let size = module.generators().len() + module.relations().len();
        match block_diagonal(module, &control.with_work_budget(STEPS_FOR_A_GRADE * size as u64)) {
            Err(Error::Algebra(Algebra::Stopped(Stopped::WorkLimit))) => Ok(module.clone()),
            other => other,
        }
    }

    /// [`within`](Self::within) a relative tolerance.
    pub fn new<F: Field>(
        first: &Module<F>,
        second: &Module<F>,
        tolerance: f64,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::within(first, second, tolerance.into(), control)
    }

    /// Searches until `upper` is within a tolerance of `distance`, up to floating-point rounding. The modules
    /// must have the same field and the same number of parameters. The bounds so far are the
    /// [partial result](Control::partial_result) of `control`.
    pub fn within<F: Field>(
        first: &Module<F>,
        second: &Module<F>,
        tolerance: Tolerance,
        control: &Control,
    ) -> Result<Self, Error> {
        Self::below(first, second, f64::INFINITY, tolerance, control)
    }

    /// Like [`within`](Self::within), for modules whose distance is known to be at most `upper`. Two filtrations of
    /// the same cells give such a bound: the most by which the grade of a cell differs.
    pub fn below<F: Field>(
        first: &Module<F>,
        second: &Module<F>,
        upper: f64,
        tolerance: Tolerance,
        control: &Control,
    ) -> Result<Self, Error> {
        tolerance.check()?;
        if first.field() != second.field() {
            return Err(Algebra::Mismatch("fields").into());
        }
        let (origin, extents) = bounding_box(&first.grid().union(second.grid())?)?;
        let goal = Goal::new(tolerance, &extents);
        let frame = Frame { origin: &origin, extents: &extents };
        let Found { distance, upper, line } = search([first, second], upper, frame, goal, control)?;
        control.set_partial_result(|| None);
        Ok(Self { distance, upper, line: line.line(&origin)? })
    }
}

fn search<F: Field>(
    modules: [&Module<F>; 2],
    upper: f64,
    frame: Frame<'_>,
    goal: Goal,
    control: &Control,
) -> Result<Found, Error> {
    let [first, second] = modules;
    let prepared = modules
        .map(|module| PreparedModule::new(module.presentation(), module.grid(), frame.origin));
    let mut search = Search::new(&prepared, frame.extents, goal);
    search.lower(upper);
    // No search could prove a distance of 0, and none is needed for a shift.
    if have_same_rank_invariant(first, second, control)? {
        search.lower(max_shift(first.grid(), second.grid()));
    }
    let pruners = [Pruner::new(first, control)?, Pruner::new(second, control)?];
    let (mut next_attempt, mut largest_budget) = (FIRST_ATTEMPT, FIRST_LARGEST_BUDGET);
    let phase = control.phase("regions of lines", None);
    // The more the distance has grown, the more of the modules is noise.
    loop {
        let distance = search.found().distance;
        let kept = pruners.each_ref().map(|pruner| pruner.without_noise(distance));
        let signal =
            [0, 1].map(|side| PreparedModule::new(&kept[side], modules[side].grid(), frame.origin));
        let has_noise =
            signal[0].size() + signal[1].size() < prepared[0].size() + prepared[1].size();
        while search.found().distance <= 1.2 * distance {
            let visited = search.visited;
            let goes_on = search.step(has_noise.then_some(&signal), control)?;
            phase.advance(search.visited - visited)?;
            if !goes_on {
                return Ok(search.found());
            }
            report(&search, control);
            if search.visited >= next_attempt {
                next_attempt *= 4;
                try_summands(&mut search, modules, frame, &goal, largest_budget, control)?;
                // An attempt starts afresh, so with the same budget it would stop at the same place.
                largest_budget = largest_budget.saturating_mul(2);
            }
        }
    }
}

/// A search whose bounds stay far apart is one of nearly equal modules. This compares their summands, within a work
/// budget that grows with the work of the search so far.
fn try_summands<F: Field>(
    search: &mut Search<'_>,
    modules: [&Module<F>; 2],
    frame: Frame<'_>,
    goal: &Goal,
    largest_budget: u64,
    control: &Control,
) -> Result<(), Error> {
    let Found { distance, line, .. } = search.found();
    let upper = search.bound_of_regions();
    let extent = frame.extents.iter().copied().fold(0.0, f64::max);
    if upper <= STALLED * goal.at(distance) || goal.at(distance) > NEARLY_EQUAL * extent {
        return Ok(());
    }
    let work = search.work() as u64;
    let budget = (256 * work).clamp(LEAST_BUDGET, largest_budget).max(4 * work);
    let control = &control.with_work_budget(budget);
    let mut raise = |distance: f64, line: &Region| {
        let best = search.raise(distance, line);
        report(search, control);
        best
    };
    match upper_bound(modules, frame, goal, &mut raise, line, control) {
        Ok(bound) => search.lower(bound),
        Err(Error::Algebra(Algebra::Stopped(Stopped::WorkLimit))) => {
            let found = search.found();
            // Boxes must shrink on at least two ranges until their bounds are as small as the goal.
            let factor = (upper / goal.at(found.distance)).powi(2);
            if found.upper > goal.at(found.distance) && work as f64 * factor > HOPELESS {
                return Err(Algebra::Limit(TOO_CLOSE).into());
            }
        }
        Err(error) => return Err(error),
    }
    Ok(())
}

fn report(search: &Search<'_>, control: &Control) {
    control.set_partial_result(|| {
        let Found { distance, upper, .. } = search.found();
        Some(format!("the distance is at least {distance} and at most {upper}"))
    });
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
