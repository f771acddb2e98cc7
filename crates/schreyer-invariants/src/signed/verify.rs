//! Verification of a signed barcode, by an algorithm that uses no elimination.

use schreyer_control::Control;
use schreyer_groebner::fine::{GroebnerBasis, View};
use schreyer_persistence::{Error, Module};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades, Upsets};
use schreyer_resolution::{Options, fine::betti_table};
use schreyer_rings::{F2, Field};

use super::barcode::{Shape, SignedBarcode};
use super::elimination::lowest_first;
use super::inversion::{invert_along, sum_with_generators};
use super::measure::Measure;
use crate::blocks::Blocks;

impl SignedBarcode {
    /// Proves that these bars give the module's rank between any two grades, or fails with
    /// [`Refuted`](Algebra::Refuted).
    ///
    /// For each value of s on all axes but the last it takes a Gröbner basis anew, and reads
    /// dim F(s) ∩ R(t) from the Betti numbers of the leading module.
    pub fn verify<F: Field>(&self, module: &Module<F>, control: &Control) -> Result<(), Error> {
        Algebra::require(self.grid == *module.grid(), "the bars are on another grid")?;
        let presentation = module.presentation();
        let blocks = Blocks::of(presentation).split(presentation);
        let last = module.parameters() - 1;
        let axes: Vec<usize> = (0..last).collect();
        let expected =
            sum_with_generators(presentation.target(), blocks.len(), control, &|index| {
                let block = &blocks[index];
                invert_along(block.target(), &axes, control, &|rows| {
                    let order = lowest_first(block.target(), rows, [last, 0]);
                    let view = View::from(block.columns()).with_rows(&order)?;
                    let basis = GroebnerBasis::new(view, control)?;
                    let levels =
                        block.target().select(order[..rows.len()].iter().map(|&row| row as usize));
                    of_leading_module(basis.leading_module(), &levels, control)
                })
            })?;
        let agrees = self.multiplied_out(control)? == expected;
        Ok(Algebra::require(agrees, "the bars do not give the rank invariant of the module")?)
    }

    /// The weights w(a, b) whose sum over a ≤ s and b ≤ t is the rank that the bars claim.
    fn multiplied_out(&self, control: &Control) -> Result<Measure, Error> {
        let parameters = self.parameters();
        let mut sum = Measure::new(parameters, control);
        for index in 0..self.len() {
            control.check()?;
            let (from, to, count) = self.positions(index);
            let mut terms = vec![(from.repeat(2), count)];
            let mut ends =
                (0..parameters).filter(|&axis| to[axis] < self.grid.axis(axis).len() as i32);
            match self.shape {
                Shape::Hooks => terms.extend(ends.next().map(|_| ([from, to].concat(), -count))),
                Shape::Rectangles => {
                    for axis in ends {
                        for term in 0..terms.len() {
                            let (mut pair, weight) = terms[term].clone();
                            pair[parameters + axis] = to[axis];
                            terms.push((pair, -weight));
                        }
                    }
                }
            }
            terms.iter().try_for_each(|(pair, weight)| sum.add(pair, *weight))?;
        }
        sum.collect()?;
        Ok(sum)
    }
}

/// Minus the Möbius inversion of the leading module in its first rows, which have these grades.
///
/// Each row is put below the grid, with its last coordinate on an axis of its own. The Betti numbers
/// of the quotient, from the relations on, are then those of the leading module.
fn of_leading_module(leading: &Upsets, rows: &Grades, control: &Control) -> Result<Measure, Error> {
    let parameters = rows.parameters();
    let mut generators = Grades::new(parameters + 1);
    let mut relations = GradedColumns::new(&F2, parameters + 1, rows.len());
    for (row, grade) in rows.iter().enumerate() {
        let level = &grade[parameters - 1..];
        generators.push(&[level, &vec![-1; parameters]].concat());
        for corner in leading.get(row).corners() {
            relations.push_integers(&[level, corner].concat(), [(row as u32, 1)])?;
        }
    }
    let quotient = GradedMatrix::new(generators, relations)?;
    let mut measure = Measure::new(parameters, control);
    for number in betti_table(&quotient, &Options::new().with_control(control))?.iter() {
        if number.index > 0 {
            let mut pair = vec![0; parameters - 1];
            pair.extend(number.degree.iter().map(|&position| position as i32));
            let sign = if number.index % 2 == 0 { 1 } else { -1 };
            measure.add(&pair, sign * number.count as i64)?;
        }
    }
    measure.collect()?;
    Ok(measure)
}
