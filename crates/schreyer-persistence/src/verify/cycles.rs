//! Verification of the cycles of bars, by plain Gaussian elimination on the boundaries.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Field;

use crate::error::check_grade_length;
use crate::{Bar, Chain, Error, FilteredComplex, Line, by_time};

type Vector<F> = BTreeMap<u32, <F as schreyer_rings::Ring>::Element>;

/// Proves that each chain is a cycle that exists from the birth of its bar on, is not homologous to an
/// older one then, and becomes a boundary exactly at the death of its bar. Otherwise it fails with
/// [`Refuted`](Algebra::Refuted).
pub fn verify_cycles<F: Field>(
    complex: &FilteredComplex<F>,
    degree: usize,
    line: &Line,
    bars: &[Bar],
    cycles: &[Chain<F>],
    control: &Control,
) -> Result<(), Error> {
    check_grade_length(line.point().len(), complex.grid.parameters())?;
    Algebra::require(bars.len() == cycles.len(), "there is not one cycle for each bar")?;
    if bars.is_empty() {
        return Ok(());
    }
    let field = complex.ring();
    let cells = complex.level(degree);
    let cofaces = complex.level(degree.saturating_add(1));
    let times_of = |level: &GradedColumns<F>| -> Vec<f64> {
        let time = |corner: &[i32]| line.entry_time(complex.grid.values(corner));
        level
            .upsets()
            .iter()
            .map(|upset| upset.corners().map(time).fold(f64::INFINITY, f64::min))
            .collect()
    };
    let (cell_times, coface_times) = (times_of(&cells), times_of(&cofaces));
    let order = by_time(&cell_times);
    let ages: BTreeMap<u32, u32> = order.iter().copied().zip(0..).collect();

    // Boundaries with distinct youngest cells, each with the time from which it is one.
    let mut echelon = BTreeMap::<u32, (f64, Vector<F>)>::new();
    let phase = control.phase("verifying cycles", Some(cofaces.len()));
    for coface in by_time(&coface_times) {
        phase.advance(1)?;
        let entries = cofaces.scalars().column(coface as usize).iter();
        let mut boundary = entries.map(|(cell, value)| (ages[&cell], value.clone())).collect();
        reduce(field, &mut boundary, &echelon, f64::INFINITY);
        if let Some((&pivot, _)) = boundary.last_key_value() {
            echelon.insert(pivot, (coface_times[coface as usize], boundary));
        }
    }

    for (bar, cycle) in bars.iter().zip(cycles) {
        control.check()?;
        let mut border = Vector::<F>::new();
        let mut chain = Vector::<F>::new();
        for (cell, value) in cycle {
            Algebra::require(
                ages.contains_key(cell) && cell_times[*cell as usize] <= bar.birth,
                "a cycle does not exist at the birth of its bar",
            )?;
            add(field, &mut chain, ages[cell], value);
            for (face, sign) in cells.scalars().column(*cell as usize).iter() {
                add(field, &mut border, face, &field.mul(value, sign));
            }
        }
        Algebra::require(border.is_empty(), "the chain of a bar is not a cycle")?;
        reduce(field, &mut chain, &echelon, bar.birth);
        let birth =
            chain.last_key_value().map(|(&age, _)| cell_times[order[age as usize] as usize]);
        Algebra::require(birth == Some(bar.birth), "the class of a cycle is older than its bar")?;
        let last_used = reduce(field, &mut chain, &echelon, f64::INFINITY);
        let death = if chain.is_empty() { last_used } else { f64::INFINITY };
        Algebra::require(
            death == bar.death,
            "a cycle does not become a boundary at the death of its bar",
        )?;
    }
    Ok(())
}

fn add<F: Field>(field: &F, vector: &mut Vector<F>, row: u32, value: &F::Element) {
    let sum = field.add(&vector.remove(&row).unwrap_or_else(|| field.zero()), value);
    if !field.is_zero(&sum) {
        vector.insert(row, sum);
    }
}

/// Cancels the youngest cell for as long as a boundary from up to the time `until` can. Returns the latest
/// time of a boundary that was used.
fn reduce<F: Field>(
    field: &F,
    vector: &mut Vector<F>,
    echelon: &BTreeMap<u32, (f64, Vector<F>)>,
    until: f64,
) -> f64 {
    let mut latest = f64::NEG_INFINITY;
    while let Some((pivot, value)) = vector.last_key_value()
        && let Some((time, boundary)) = echelon.get(pivot).filter(|(time, _)| *time <= until)
        && let Some(factor) = field.divide(&field.neg(value), &boundary[pivot])
    {
        boundary
            .iter()
            .for_each(|(&row, value)| add(field, vector, row, &field.mul(&factor, value)));
        latest = latest.max(*time);
    }
    latest
}
