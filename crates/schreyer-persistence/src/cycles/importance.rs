//! Which generators of a module start long bars, and so have the cycles that matter.
//!
//! A bar's class is its generator plus some generators of longer bars. So the cycles of the generators
//! that start the longest bars of a line are enough to represent those bars.
//!
//! A long-lived class is usually born along a staircase of generators, of which one line meets only one.
//! There are too many for a line through each. So nearby generators share a line, and on that line a
//! generator also gets credit for each older one that it merges with, if their grades are incomparable:
//! on a line through its own grade, it would be the older one.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_rings::Field;

use crate::reduction::Reduction;
use crate::{Error, Grid, Module, by_time};

/// The number of parallel lines across one side of the window, with two parameters.
const LINES_PER_SIDE: f64 = 16.0;
/// Where generators are crowded there are more lines, so that each has at most one in so many.
const SHARES: usize = 48;
/// The speed on the other axes, for a line that follows one axis.
const SLOW: f64 = 0.125;
/// The weight of a bar that a generator is only expected to start.
const EXPECTED: f64 = 0.5;

impl<F: Field> Module<F> {
    /// For each generator, an estimate of the longest bar that it starts on any line. Lengths are measured
    /// with each axis of `window` scaled to 1, and an infinite bar counts as longer than the window.
    ///
    /// # Panics
    /// If `window` has fewer axes than the module.
    pub fn generator_importance(
        &self,
        window: &Grid,
        control: &Control,
    ) -> Result<Vec<f64>, Error> {
        let scaled = |mut grade: Vec<f64>| {
            for (axis, value) in grade.iter_mut().enumerate() {
                *value = match window.axis(axis) {
                    [low, .., high] => (*value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0),
                    _ => 0.0,
                };
            }
            grade
        };
        let generators: Vec<_> = self.generators().map(scaled).collect();
        let relations: Vec<_> = self.relations().map(scaled).collect();
        let lines = sample_lines(&generators, self.parameters());
        let found = parallel::try_map(lines.len(), |index| {
            control.check()?;
            Ok::<_, Error>(self.lengths_on(&lines[index], &generators, &relations))
        })?;
        let longest = |generator: usize| found.iter().map(|on| on[generator]).fold(0.0, f64::max);
        Ok((0..generators.len()).map(longest).collect())
    }

    /// The length of the bar that each generator starts on a line, or is expected to start near it.
    fn lengths_on(
        &self,
        line: &SampleLine,
        generators: &[Vec<f64>],
        relations: &[Vec<f64>],
    ) -> Vec<f64> {
        let (births, deaths) = (line.times(generators), line.times(relations));
        let order = by_time(&births);
        let mut positions = vec![0; order.len()];
        (0..).zip(&order).for_each(|(position, &index)| positions[index as usize] = position);

        // By position: the time of death, and the generators that it is written in from then on.
        let mut fates = vec![(f64::INFINITY, Vec::new()); order.len()];
        let mut reduction = Reduction::new(self.field(), order.len());
        let one = self.field().one();
        for relation in by_time(&deaths) {
            let column = self.presentation().scalars().column(relation as usize);
            if let Some(killed) = reduction.add_relation(column, &positions) {
                let elders = reduction.normal_form([(killed, &one)].into_iter());
                let elders = elders.iter().map(|term| order[term.0 as usize] as usize).collect();
                fates[killed as usize] = (deaths[relation as usize], elders);
            }
        }

        let mut is_near = vec![false; order.len()];
        line.generators.iter().for_each(|&generator| is_near[generator] = true);
        let mut lengths = vec![0.0; order.len()];
        // For each generator, the one that lives longest among those that it merges with, and its death.
        let mut heirs = vec![(0, 0.0); order.len()];
        for (&generator, (death, elders)) in order.iter().zip(fates) {
            let generator = generator as usize;
            let is_incomparable = |elder: usize| {
                generators[elder].iter().zip(&generators[generator]).any(|(a, b)| a > b)
            };
            let mut expected_death = death;
            heirs[generator] = (generator, death);
            for elder in elders {
                let (heir, last) = heirs[elder];
                if last > heirs[generator].1 {
                    heirs[generator] = (heir, last);
                }
                if is_near[generator] && is_incomparable(elder) && is_incomparable(heir) {
                    expected_death = expected_death.max(last);
                }
            }
            let until = |end: f64| (end - births[generator]).min(2.0);
            lengths[generator] = until(death).max(EXPECTED * until(expected_death));
        }
        lengths
    }
}

/// A line, and the generators that are closer to it than to its parallels.
struct SampleLine {
    point: Vec<f64>,
    direction: Vec<f64>,
    generators: Vec<usize>,
}

impl SampleLine {
    fn times(&self, grades: &[Vec<f64>]) -> Vec<f64> {
        let time = |grade: &Vec<f64>| {
            let on_axis = |axis: usize| (grade[axis] - self.point[axis]) / self.direction[axis];
            (0..grade.len()).map(on_axis).fold(f64::NEG_INFINITY, f64::max)
        };
        grades.iter().map(time).collect()
    }
}

/// Lines near all generators: parallel to the diagonal, and almost parallel to each axis.
fn sample_lines(generators: &[Vec<f64>], parameters: usize) -> Vec<SampleLine> {
    let per_side = LINES_PER_SIDE.powf(1.0 / (parameters.max(2) - 1) as f64);
    let mut lines = Vec::new();
    for followed in (0..parameters).map(Some).chain([None]) {
        let speed = |axis: usize| if followed.is_none_or(|own| own == axis) { 1.0 } else { SLOW };
        let direction: Vec<f64> = (0..parameters).map(speed).collect();
        // A parallel is known by the point at which it is 0 on one axis.
        let offsets_of = |grade: &Vec<f64>| -> Vec<f64> {
            let time = grade[followed.unwrap_or(0)];
            grade.iter().zip(&direction).map(|(value, step)| value - time * step).collect()
        };
        let offsets: Vec<_> = generators.iter().map(offsets_of).collect();
        let sums: Vec<f64> = offsets.iter().map(|own| own.iter().sum()).collect();
        let mut groups: BTreeMap<Vec<i32>, Vec<usize>> = BTreeMap::new();
        for generator in by_time(&sums).into_iter().map(|index| index as usize) {
            let cell = offsets[generator].iter().map(|offset| (offset * per_side).round() as i32);
            groups.entry(cell.collect()).or_default().push(generator);
        }
        for group in groups.values().flat_map(|all| all.chunks(generators.len().div_ceil(SHARES))) {
            let point = generators[group[group.len() / 2]].clone();
            lines.push(SampleLine {
                point,
                direction: direction.clone(),
                generators: group.to_vec(),
            });
        }
    }
    lines
}
