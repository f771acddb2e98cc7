//! Checks of a decomposition that do not rest on how it was found.

use schreyer_control::Control;
use schreyer_groebner::fine::GroebnerBasis;
use schreyer_linalg::{Accumulator, SparseMatrix, SparseVector};
use schreyer_persistence::{Error, Grid, Module};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use super::algebra::Verdict;
use super::endomorphisms::endomorphisms;
use super::summand::Summand;
use super::sweep::{sweep, with_sorted_generators};

/// Up to this many unknowns, all endomorphisms of a summand are solved for at once.
const MAX_UNKNOWNS: usize = 1_000_000;

/// Fails unless the summands, each with its generators in the module, add up to the module.
///
/// The generators must make a graded matrix whose constant part is invertible, and that matrix must
/// take the relations of the summands to generators of the relations of the module.
pub(super) fn check_sum<F: Field>(
    module: &Module<F>,
    summands: &[Summand<F>],
    inclusions: &[GradedColumns<F>],
    control: &Control,
) -> Result<(), Error> {
    let field = module.field();
    let given = module.presentation();
    let generators = given.target();
    let mut constants = SparseMatrix::new();
    let mut relations = GradedColumns::new(field, module.parameters(), generators.len());
    let mut sum = Accumulator::new(field, generators.len());
    let mut image = SparseVector::new();
    for (summand, inclusion) in summands.iter().zip(inclusions) {
        control.check()?;
        let part = &summand.module;
        for (values, column) in part.generators().zip(inclusion.scalars().columns()) {
            let grade = position(module.grid(), &values)?;
            let of_row = |row: u32| generators.get(row as usize);
            let is_graded = column.rows().iter().all(|&row| is_below(of_row(row), &grade));
            Algebra::require(is_graded, "the change of basis is not graded")?;
            let constant = column.iter().filter(|(row, _)| of_row(*row) == grade);
            constants.push_entries(field, constant.map(|(row, value)| (row, value.clone())));
        }
        for (values, column) in part.relations().zip(part.presentation().scalars().columns()) {
            for (row, value) in column.iter() {
                sum.add(inclusion.scalars().column(row as usize), value);
            }
            sum.drain_into(&mut image);
            relations.push(&position(module.grid(), &values)?, image.as_column())?;
        }
    }
    Algebra::require(
        constants.len() == generators.len() && constants.rank(field, control)? == generators.len(),
        "the change of basis is not invertible",
    )?;
    Algebra::require(
        relations.len() == given.source().len()
            && GroebnerBasis::new(&relations, control)?
                == GroebnerBasis::new(given.columns(), control)?,
        "the relations of the summands are not those of the module",
    )?;
    Ok(())
}

fn position(grid: &Grid, values: &[f64]) -> Result<Vec<i32>, Algebra> {
    let mut grade = Vec::new();
    for (axis, value) in values.iter().enumerate() {
        let position = grid.axis(axis).partition_point(|other| other < value);
        let is_there = grid.axis(axis).get(position) == Some(value);
        Algebra::require(is_there, "a summand has a grade that does not occur in the module")?;
        grade.push(position as i32);
    }
    Ok(grade)
}

/// Fails if a summand that is said to be indecomposable is not.
pub(super) fn check_indecomposable<F: Field>(
    summand: &Summand<F>,
    control: &Control,
) -> Result<(), Error> {
    let presentation = summand.module.presentation();
    let holds = presentation.target().len() == 1
        || !summand.outline.is_proved
        || is_indecomposable(presentation, MAX_UNKNOWNS, control)?;
    Ok(Algebra::require(holds, "a summand could not be confirmed as indecomposable")?)
}

/// This finds all endomorphisms, and the certificate that they form a local ring. Beyond `max_unknowns`
/// unknowns it sweeps again with the axes in the opposite order, which passes through other blocks.
fn is_indecomposable<F: Field>(
    presentation: &GradedMatrix<F>,
    max_unknowns: usize,
    control: &Control,
) -> Result<bool, Error> {
    if let Some(algebra) = endomorphisms(presentation, max_unknowns, control)? {
        return Ok(matches!(algebra.find_idempotent(control)?, Verdict::Local));
    }
    let count = presentation.target().len();
    let source = reversed(presentation.source());
    let scalars = presentation.scalars().clone();
    let columns = GradedColumns::from_parts(presentation.ring(), count, scalars, source.into())?;
    let mirrored = GradedMatrix::new(reversed(presentation.target()), columns)?;
    let (sum, _) = sweep(&with_sorted_generators(&mirrored)?.0, control)?;
    Ok(sum.blocks.members(sum.blocks.of(0)).len() == count)
}

fn reversed(grades: &Grades) -> Grades {
    let mut reversed = Grades::new(grades.parameters());
    for grade in grades.iter() {
        reversed.push(&Vec::from_iter(grade.iter().rev().copied()));
    }
    reversed
}

#[cfg(test)]
mod tests {
    use schreyer_rings::F2;

    use super::*;

    /// Generators at (0, 1) and (1, 0), and perhaps at (1, 1), with their sum as the one relation.
    fn presentation(has_third: bool) -> GradedMatrix<F2> {
        let mut coordinates = vec![0, 1, 1, 0];
        coordinates.extend(has_third.then_some([1, 1]).into_iter().flatten());
        let generators = Grades::from_coordinates(2, coordinates).unwrap();
        let mut relations = GradedColumns::new(&F2, 2, generators.len());
        let grade = if has_third { [2, 2] } else { [1, 1] };
        relations.push_integers(&grade, (0..generators.len() as u32).map(|row| (row, 1))).unwrap();
        GradedMatrix::new(generators, relations).unwrap()
    }

    #[test]
    fn both_routes_see_a_summand_that_the_matrix_hides() {
        let control = Control::new();
        for max_unknowns in [0, MAX_UNKNOWNS] {
            assert!(is_indecomposable(&presentation(false), max_unknowns, &control).unwrap());
            assert!(!is_indecomposable(&presentation(true), max_unknowns, &control).unwrap());
        }
    }
}
