//! The Möbius inversion of the rank invariant.
//!
//! For s ≤ t the rank is dim F(s) − dim F(s) ∩ R(t). Both terms are sums of weights w(a, b) over
//! a ≤ s and b ≤ t, with a ≤ b, in just one way. Either signed barcode is a rewriting of w.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_persistence::{Error, Module};
use schreyer_poly::fine::Grades;
use schreyer_rings::Field;

use super::elimination::{Axes, relation_measure};
use super::measure::Measure;
use crate::blocks::Blocks;

/// The work for each term of the last of many measures, and each of those measures.
const STEPS_FOR_A_TERM: usize = 16;

/// The weights w, collected.
pub(super) fn rank_measure<F: Field>(
    module: &Module<F>,
    control: &Control,
) -> Result<Measure, Error> {
    let presentation = module.presentation();
    // One elimination covers two axes, and is repeated for each value on the others.
    let mut others: Vec<usize> = (0..module.parameters()).collect();
    others.sort_by_key(|&axis| module.grid().axis(axis).len());
    let eliminated = others.pop().unwrap_or(0);
    let axes = Axes { level: others.pop().unwrap_or(eliminated), eliminated };

    let blocks;
    let parts = if others.is_empty() {
        std::slice::from_ref(presentation)
    } else {
        blocks = Blocks::of(presentation).split(presentation);
        &blocks
    };
    sum_with_generators(presentation.target(), parts.len(), control, &|index| {
        let part = &parts[index];
        invert_along(part.target(), &others, control, &|rows| {
            relation_measure(part, rows, axes, control)
        })
    })
}

/// The measure of the free module on some generators, plus that of each of `count` parts.
pub(super) fn sum_with_generators(
    generators: &Grades,
    count: usize,
    control: &Control,
    of_part: &(dyn Fn(usize) -> Result<Measure, Error> + Sync),
) -> Result<Measure, Error> {
    let mut sum = Measure::new(generators.parameters(), control);
    generators.iter().try_for_each(|grade| sum.add(&grade.repeat(2), 1))?;
    let batch = 64 * parallel::thread_count();
    for first in (0..count).step_by(batch) {
        for part in parallel::try_map(batch.min(count - first), |index| of_part(first + index))? {
            sum.add_all(&part)?;
        }
    }
    sum.collect()?;
    Ok(sum)
}

/// Gives the measure of the submodule on some generators.
type MeasureOfRows<'a> = dyn Fn(&[u32]) -> Result<Measure, Error> + Sync + 'a;

/// The differences of `measure_of` along some axes of s, where the rows are the generators below s.
pub(super) fn invert_along(
    grades: &Grades,
    axes: &[usize],
    control: &Control,
    measure_of: &MeasureOfRows<'_>,
) -> Result<Measure, Error> {
    let mut rows: Vec<u32> = (0..grades.len() as u32).collect();
    // An axis on which all generators agree needs no differences, and so no depth of recursion.
    let is_constant = |&axis: &usize| grades.iter().all(|grade| grade[axis] == grades.get(0)[axis]);
    let (constant, varying): (Vec<usize>, Vec<usize>) = axes.iter().copied().partition(is_constant);
    let measure = differences(grades, &mut rows, &varying, control, measure_of)?;
    if constant.is_empty() {
        return Ok(measure);
    }
    let mut placed = Measure::new(grades.parameters(), control);
    for (pair, weight) in measure.iter() {
        let mut pair = pair.to_vec();
        constant.iter().for_each(|&axis| pair[axis] = grades.get(0)[axis]);
        placed.add(&pair, weight)?;
    }
    Ok(placed)
}

fn differences(
    grades: &Grades,
    rows: &mut [u32],
    axes: &[usize],
    control: &Control,
    measure_of: &MeasureOfRows<'_>,
) -> Result<Measure, Error> {
    let Some((&axis, others)) = axes.split_first() else { return measure_of(rows) };
    let value = |row: u32| grades.get(row as usize)[axis];
    rows.sort_unstable_by_key(|&row| value(row));
    let is_end = |&end: &usize| end == rows.len() || value(rows[end]) != value(rows[end - 1]);
    let ends: Vec<usize> = (1..=rows.len()).filter(is_end).collect();

    // The last value has all rows, and its size foretells the work for the others. A budget that is too small
    // then fails at once.
    let last = differences(grades, &mut rows.to_vec(), others, control, measure_of)?;
    control.spend(last.len().saturating_mul(ends.len()).saturating_mul(STEPS_FOR_A_TERM))?;
    let Some((_, ends)) = ends.split_last() else { return Ok(last) };

    let mut sum = Measure::new(grades.parameters(), control);
    let mut previous = sum.clone();
    for batch in ends.chunks(4 * parallel::thread_count()) {
        let measures = parallel::try_map(batch.len(), |index| {
            differences(grades, &mut rows[..batch[index]].to_vec(), others, control, measure_of)
        })?;
        for (&end, measure) in batch.iter().zip(measures) {
            add_difference(&mut sum, [&measure, &previous], axis, value(rows[end - 1]))?;
            previous = measure;
        }
    }
    add_difference(&mut sum, [&last, &previous], axis, value(rows[rows.len() - 1]))?;
    sum.collect()?;
    Ok(sum)
}

/// Adds one collected measure minus another, with one coordinate set to `value`.
fn add_difference(
    sum: &mut Measure,
    [plus, minus]: [&Measure; 2],
    axis: usize,
    value: i32,
) -> Result<(), Error> {
    let mut placed = vec![0; 2 * sum.parameters()];
    let mut add = |pair: &[i32], weight: i64| {
        placed.copy_from_slice(pair);
        placed[axis] = value;
        if weight == 0 { Ok(()) } else { sum.add(&placed, weight) }
    };
    let mut minus = minus.iter().peekable();
    for (pair, weight) in plus.iter() {
        while let Some((earlier, weight)) = minus.next_if(|(other, _)| *other < pair) {
            add(earlier, -weight)?;
        }
        add(pair, weight - minus.next_if(|(other, _)| *other == pair).map_or(0, |term| term.1))?;
    }
    minus.try_for_each(|(pair, weight)| add(pair, -weight))
}
