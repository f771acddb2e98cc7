//! Verification of a matching distance, by verified barcodes and a simple bipartite matching.

use schreyer_control::{Control, Stopped};
use schreyer_linalg::parallel;
use schreyer_persistence::{Bar, Error, Grid, Line, Module, verify_barcode};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Field;

use super::matching::MatchingDistance;

/// How many further lines the upper bound is tested on.
const SAMPLES: usize = 64;

impl MatchingDistance {
    /// Proves that `distance` is the bottleneck distance on `line`, up to rounding, and tests `upper`
    /// on that line and on 64 others. Fails with [`Refuted`](Algebra::Refuted) otherwise.
    pub fn verify<F: Field>(
        &self,
        first: &Module<F>,
        second: &Module<F>,
        control: &Control,
    ) -> Result<(), Error> {
        let verified_barcode = |module: &Module<F>, line: &Line| {
            let bars = module.barcode(line, control)?;
            verify_barcode(module.presentation(), module.grid(), line, &bars, control)?;
            Ok::<_, Error>(bars)
        };
        let grid = first.grid().union(second.grid())?;
        self.check(
            &grid,
            &|line| Ok([verified_barcode(first, line)?, verified_barcode(second, line)?]),
            control,
        )
    }

    fn check(&self, grid: &Grid, barcodes: &Barcodes<'_>, control: &Control) -> Result<(), Error> {
        let values = (0..grid.parameters()).flat_map(|axis| grid.axis(axis));
        let rounding =
            256.0 * f64::EPSILON * values.fold(0.0, |max: f64, value| max.max(value.abs()));
        let on_line = barcodes(&self.line)?;
        let below = (self.distance - rounding).next_down();
        let is_attained = are_within(&on_line, self.distance + rounding, control)?
            && (below < 0.0 || !are_within(&on_line, below, control)?);
        Algebra::require(
            is_attained,
            "the bottleneck distance on the line is not the one claimed",
        )?;
        Algebra::require(self.distance <= self.upper, "the upper bound is below the distance")?;
        parallel::try_map(SAMPLES, |index| {
            let holds =
                are_within(&barcodes(&sample(grid, index)?)?, self.upper + rounding, control)?;
            Ok::<_, Error>(Algebra::require(holds, "a line is above the upper bound")?)
        })?;
        Ok(())
    }
}

type Barcodes<'a> = dyn Fn(&Line) -> Result<[Vec<Bar>; 2], Error> + Sync + 'a;

/// Lines through grades of the grid, spread by multiples of irrational numbers.
fn sample(grid: &Grid, index: usize) -> Result<Line, Error> {
    let fraction = |stream: usize| ((index + 1) as f64 * (stream as f64 + 1.3).sqrt()).fract();
    let coordinate = |axis: usize| {
        let values = grid.axis(axis);
        values.get((fraction(2 * axis) * values.len() as f64) as usize).copied().unwrap_or(0.0)
    };
    let step = |axis: usize| {
        if axis == index % grid.parameters() { 1.0 } else { 8f64.powf(fraction(2 * axis + 1)) }
    };
    let axes = 0..grid.parameters();
    Line::new(axes.clone().map(coordinate).collect(), axes.map(step).collect())
}

/// Whether the bottleneck distance is at most `radius`.
fn are_within(
    [first, second]: &[Vec<Bar>; 2],
    radius: f64,
    control: &Control,
) -> Result<bool, Stopped> {
    Ok(long_bars_match(first, second, radius, control)?
        && long_bars_match(second, first, radius, control)?)
}

/// Kuhn's matching, by breadth-first search.
fn long_bars_match(
    bars: &[Bar],
    others: &[Bar],
    radius: f64,
    control: &Control,
) -> Result<bool, Stopped> {
    let is_near = |a: f64, b: f64| a == b || (a - b).abs() <= radius;
    let mut owners = vec![None; others.len()];
    let mut partners = vec![None; bars.len()];
    for root in (0..bars.len()).filter(|&bar| (bars[bar].death - bars[bar].birth) / 2.0 > radius) {
        let mut reached_from = vec![None; others.len()];
        let mut queue = std::collections::VecDeque::from([root]);
        let mut free = None;
        while free.is_none() {
            control.check()?;
            let Some(bar) = queue.pop_front() else { return Ok(false) };
            for (index, other) in others.iter().enumerate() {
                if reached_from[index].is_none()
                    && is_near(bars[bar].birth, other.birth)
                    && is_near(bars[bar].death, other.death)
                {
                    reached_from[index] = Some(bar);
                    match owners[index] {
                        Some(owner) => queue.push_back(owner),
                        None => free = Some(index),
                    }
                }
            }
        }
        while let Some((other, bar)) = free.and_then(|other| Some((other, reached_from[other]?))) {
            owners[other] = Some(bar);
            free = partners[bar].replace(other);
        }
    }
    Ok(true)
}
