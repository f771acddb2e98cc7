//! The dimensions of F(s) ∩ R(t) along two axes of s, by eliminating one generator after another.
//!
//! # The problem
//!
//! Let M = F/R, where F is the free module on the generators and R the submodule of relations. For
//! s ≤ t, the rank of M(s) → M(t) is dim F(s) − dim F(s) ∩ R(t). The signed barcode is the Möbius
//! inversion of the rank: the weights, or *measure*, whose sum below each (s, t) gives it back. This
//! file finds the measure of the second term, and never walks a grid.
//!
//! Order the generators by their *level*, which is one coordinate of their grade. The *lead* of a
//! relation is its last generator in that order.
//!
//! **Invariant.** The basis is a minimal Gröbner basis, for position over term, of the relations
//! among the generators that are left. So its elements of grade ≤ t that lead at a level ≤ y span
//! those relations in R(t) ∩ F(level ≤ y).
//!
//! # The step
//!
//! Take the generator g that is last along a second axis, and pass to the relations without g. The
//! dimension drops by one at those (y, t) where some spanning element involves g, and stays
//! elsewhere. Those (y, t) are an upset, and its Möbius inversion is g's share of the measure.
//!
//! The new basis needs no reduction. Go through the leads r in ascending order. Let J be the upset of
//! t at which an element with a lower lead than r involves g. Its minimal grades are its *corners*,
//! and each has such an element as its *witness*. On J a witness clears g from any element that leads
//! with r. Off J, any two that lead with r have the same ratio of g to r, so g cannot be cleared. An
//! element that involves g is therefore replaced by one at each corner of the part of J above it, and
//! then its grade joins J. Elements without g are not touched.
//!
//! # An example
//!
//! Let g, a, b ascend by level, with the relations a − g at (1, 0) and b − g at (0, 1). For the lead a,
//! J is empty, so a − g is dropped and becomes the witness at (1, 0). For the lead b, the part of J
//! above (0, 1) has the corner (1, 1), so b − g is replaced by b − a there. The weights are +1 at
//! (1, 0) on the level of a, and +1 at (0, 1) and −1 at (1, 1) on the level of b.

use schreyer_control::Control;
use schreyer_groebner::fine::{GroebnerBasis, View};
use schreyer_persistence::Error;
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

use super::measure::Measure;
use super::staircase::{Grade, corner_below, corners_above, weights_of_addition};

/// The two axes of s that one elimination covers. With one parameter they are the same.
#[derive(Clone, Copy)]
pub(super) struct Axes {
    /// The axis that orders the generators for the Gröbner basis.
    pub(super) level: usize,
    /// The axis along which the generators are eliminated, from the highest down.
    pub(super) eliminated: usize,
}

/// A sparse column. Rows are numbered by their elimination step, and the highest is eliminated
/// first.
type Entries<F> = Vec<(u32, <F as schreyer_rings::Ring>::Element)>;

struct Element<F: Field> {
    /// The position of the leading generator among all, by level.
    lead: u32,
    grade: Grade,
    entries: Entries<F>,
}

/// A minimal Gröbner basis of the relations among the generators that are left.
struct Basis<'a, F: Field> {
    field: &'a F,
    /// The elements, each under its last row, which is eliminated first. That need not be its lead.
    by_last_row: Vec<Vec<Element<F>>>,
    /// For each lead, the grades of its elements: an antichain, in lexicographic order.
    leading: Vec<Vec<Grade>>,
}

/// Lists `rows` sorted along `axes`, and then all other rows. In this order, an element of a
/// Gröbner basis whose lead is in `rows` has all its entries in `rows`.
pub(super) fn lowest_first(grades: &Grades, rows: &[u32], axes: [usize; 2]) -> Vec<u32> {
    let mut order = rows.to_vec();
    order.sort_unstable_by_key(|&row| (axes.map(|axis| grades.get(row as usize)[axis]), row));
    let mut is_wanted = vec![false; grades.len()];
    rows.iter().for_each(|&row| is_wanted[row as usize] = true);
    order.extend((0..grades.len() as u32).filter(|&row| !is_wanted[row as usize]));
    order
}

/// Minus the Möbius inversion of dim F(s) ∩ R(t), with F on the generators `rows`, in t and on two
/// axes of s. The other coordinates of s are left at 0.
pub(super) fn relation_measure<F: Field>(
    presentation: &GradedMatrix<F>,
    rows: &[u32],
    axes: Axes,
    control: &Control,
) -> Result<Measure, Error> {
    let grades = presentation.target();
    let by_level = lowest_first(grades, rows, [axes.level, axes.eliminated]);
    let by_step = lowest_first(grades, rows, [axes.eliminated, axes.level]);
    let mut steps = vec![0; grades.len()];
    (0..).zip(&by_step).for_each(|(step, &row)| steps[row as usize] = step);
    let steps: Vec<u32> = by_level[..rows.len()].iter().map(|&row| steps[row as usize]).collect();

    let view = View::from(presentation.columns()).with_rows(&by_level)?;
    let mut basis = Basis::new(presentation.ring(), &GroebnerBasis::new(view, control)?, &steps);

    let parameters = grades.parameters();
    let mut measure = Measure::new(parameters, control);
    // The coordinates of s, and then those of t.
    let mut pair = vec![0; 2 * parameters];
    let phase = control.phase("signed barcode", Some(rows.len()));
    for step in (0..rows.len()).rev() {
        pair[axes.eliminated] = grades.get(by_step[step] as usize)[axes.eliminated];
        control.spend(basis.by_last_row[step].len())?;
        basis.eliminate(step, &mut |lead, grade, weight| {
            pair[axes.level] = grades.get(by_level[lead as usize] as usize)[axes.level];
            pair[parameters..].copy_from_slice(grade);
            measure.add(&pair, -weight)
        })?;
        phase.advance(1)?;
    }
    measure.collect()?;
    Ok(measure)
}

/// A callback that receives a lead, a grade and a weight.
type Sink<'a> = dyn FnMut(u32, &[i32], i64) -> Result<(), Error> + 'a;

impl<'a, F: Field> Basis<'a, F> {
    /// The part of `whole` in the first `steps.len()` rows. `steps` gives the new number of each of
    /// those rows.
    fn new(field: &'a F, whole: &GroebnerBasis<F>, steps: &[u32]) -> Self {
        let by_last_row = steps.iter().map(|_| Vec::new()).collect();
        let mut basis = Self { field, by_last_row, leading: vec![Vec::new(); steps.len()] };
        for (grade, column) in whole.elements().elements() {
            let Some((lead, _)) = column.pivot().filter(|pivot| (pivot.0 as usize) < steps.len())
            else {
                continue;
            };
            let mut entries: Entries<F> =
                column.iter().map(|(row, value)| (steps[row as usize], value.clone())).collect();
            entries.sort_unstable_by_key(|entry| entry.0);
            basis.leading[lead as usize].push(grade.into());
            basis.store(Element { lead, grade: grade.into(), entries });
        }
        basis.leading.iter_mut().for_each(|corners| corners.sort_unstable());
        basis
    }

    fn store(&mut self, element: Element<F>) {
        let (last, _) = element.entries.last().expect("an element keeps its lead");
        self.by_last_row[*last as usize].push(element);
    }

    /// Passes to the relations without the last row, and gives `sink` the Möbius inversion of the
    /// drop in dimension.
    fn eliminate(&mut self, row: usize, sink: &mut Sink<'_>) -> Result<(), Error> {
        let mut involved = std::mem::take(&mut self.by_last_row[row]);
        involved.sort_unstable_by_key(|element| std::cmp::Reverse(element.lead));
        // The corners of J, and an element at each.
        let mut corners: Vec<Grade> = Vec::new();
        let mut witnesses: Vec<Entries<F>> = Vec::new();
        let mut outside = Vec::new();
        let mut weights = Vec::new();
        while let Some(lead) = involved.last().map(|element| element.lead) {
            while let Some(element) = involved.pop_if(|element| element.lead == lead) {
                if let Some(index) = corner_below(&corners, &element.grade) {
                    let entries = cleared(self.field, &element.entries, &witnesses[index]);
                    self.store(Element { entries, ..element });
                } else {
                    outside.push(element);
                }
            }
            self.replace_on_upset(&outside, &corners, &witnesses);
            for Element { grade, entries, .. } in outside.drain(..) {
                let overlap = corners_above(&corners, &grade);
                let overlap: Vec<Grade> = overlap.into_iter().map(|(corner, _)| corner).collect();
                weights_of_addition(&grade, &overlap, 1, &mut weights);
                weights.drain(..).try_for_each(|(at, weight)| sink(lead, &at, weight))?;

                let mut stays = corners.iter().map(|corner| !is_below(&grade, corner));
                witnesses.retain(|_| stays.next() == Some(true));
                corners.retain(|corner| !is_below(&grade, corner));
                let index = corners.partition_point(|corner| *corner < grade);
                corners.insert(index, grade);
                witnesses.insert(index, entries);
            }
        }
        Ok(())
    }

    /// Replaces elements with one lead, which lie outside J, by what they give on J.
    fn replace_on_upset(
        &mut self,
        outside: &[Element<F>],
        corners: &[Grade],
        witnesses: &[Entries<F>],
    ) {
        let mut candidates = Vec::new();
        for (index, element) in outside.iter().enumerate() {
            self.leading[element.lead as usize].retain(|grade| *grade != element.grade);
            for (grade, witness) in corners_above(corners, &element.grade) {
                candidates.push((grade, index, witness));
            }
        }
        candidates.sort_unstable();
        for (grade, index, witness) in candidates {
            let lead = outside[index].lead;
            let leading = &mut self.leading[lead as usize];
            if corner_below(leading, &grade).is_none() {
                debug_assert!(!leading.iter().any(|other| is_below(&grade, other)));
                leading.insert(leading.partition_point(|other| *other < grade), grade.clone());
                let entries = cleared(self.field, &outside[index].entries, &witnesses[witness]);
                self.store(Element { lead, grade, entries });
            }
        }
    }
}

/// `entries` minus the multiple of `other` that clears the last row, which they share.
fn cleared<F: Field>(
    field: &F,
    entries: &[(u32, F::Element)],
    other: &[(u32, F::Element)],
) -> Entries<F> {
    let (Some((pivot, mut entries)), Some((divisor, other))) =
        (entries.split_last(), other.split_last())
    else {
        unreachable!("an element is not zero")
    };
    debug_assert_eq!(pivot.0, divisor.0);
    let factor = field.divide(&field.neg(&pivot.1), &divisor.1).expect("an entry is not zero");
    let mut sum = Vec::with_capacity(entries.len() + other.len());
    for (row, value) in other {
        let mut value = field.mul(value, &factor);
        while let Some((first, rest)) = entries.split_first().filter(|(first, _)| first.0 <= *row) {
            if first.0 == *row {
                value = field.add(&value, &first.1);
            } else {
                sum.push(first.clone());
            }
            entries = rest;
        }
        if !field.is_zero(&value) {
            sum.push((*row, value));
        }
    }
    sum.extend_from_slice(entries);
    sum
}
