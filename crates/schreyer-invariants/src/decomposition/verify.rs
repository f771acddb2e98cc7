//! Checks of a decomposition that do not rest on how it was found.

use schreyer_control::Control;
use schreyer_groebner::fine::GroebnerBasis;
use schreyer_linalg::{Accumulator, SparseMatrix, SparseVector};
use schreyer_persistence::{Error, Grid, Module};
use schreyer_poly::Error as Refutation;
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use super::algebra::{Algebra, Verdict};
use super::equations::{Equations, Forms, form_name};
use super::summand::Summand;
use super::sweep::{sweep, with_sorted_generators};

/// Up to this many generators and relations together, all endomorphisms are solved for at once.
const MOST_FOR_ONE_SYSTEM: usize = 100;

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
        let own = &summand.module;
        for (values, column) in own.generators().zip(inclusion.scalars().columns()) {
            let grade = position(module.grid(), &values)?;
            let of_row = |row: u32| generators.get(row as usize);
            let is_graded = column.rows().iter().all(|&row| is_below(of_row(row), &grade));
            Refutation::require(is_graded, "the change of basis is not graded")?;
            let constant = column.iter().filter(|(row, _)| of_row(*row) == grade);
            constants.push_entries(field, constant.map(|(row, value)| (row, value.clone())));
        }
        for (values, column) in own.relations().zip(own.presentation().scalars().columns()) {
            for (row, value) in column.iter() {
                sum.add(inclusion.scalars().column(row as usize), value);
            }
            sum.drain_into(&mut image);
            relations.push(&position(module.grid(), &values)?, image.as_column())?;
        }
    }
    Refutation::require(
        constants.len() == generators.len() && constants.rank(field, control)? == generators.len(),
        "the change of basis is not invertible",
    )?;
    Refutation::require(
        relations.len() == given.source().len()
            && GroebnerBasis::new(&relations, control)?
                == GroebnerBasis::new(given.columns(), control)?,
        "the relations of the summands are not those of the module",
    )?;
    Ok(())
}

fn position(grid: &Grid, values: &[f64]) -> Result<Vec<i32>, Refutation> {
    let mut grade = Vec::new();
    for (axis, value) in values.iter().enumerate() {
        let position = grid.axis(axis).partition_point(|own| own < value);
        let is_there = grid.axis(axis).get(position) == Some(value);
        Refutation::require(is_there, "a summand has a grade that the module has not")?;
        grade.push(position as i32);
    }
    Ok(grade)
}

/// Fails if a summand that is said to be indecomposable splits.
///
/// For a small one this finds all endomorphisms, and the certificate that they form a local ring. A
/// large one is swept again with its axes in the opposite order, which passes through other blocks.
pub(super) fn check_indecomposable<F: Field>(
    summand: &Summand<F>,
    control: &Control,
) -> Result<(), Error> {
    let presentation = summand.module.presentation();
    let count = presentation.target().len();
    let splits = if count == 1 || !summand.outline.is_proved {
        false
    } else if count + presentation.source().len() <= MOST_FOR_ONE_SYSTEM {
        matches!(endomorphisms(presentation).examine(control)?, Verdict::Splits { .. })
    } else {
        let source = reversed(presentation.source());
        let scalars = presentation.scalars().clone();
        let columns =
            GradedColumns::from_parts(presentation.ring(), count, scalars, source.into())?;
        let mirrored = GradedMatrix::new(reversed(presentation.target()), columns)?;
        let (sum, _) = sweep(&with_sorted_generators(&mirrored)?.0, control)?;
        sum.blocks.members(sum.blocks.of(0)).len() < count
    };
    Ok(Refutation::require(!splits, "a summand is decomposable")?)
}

fn reversed(grades: &Grades) -> Grades {
    let mut reversed = Grades::new(grades.parameters());
    for grade in grades.iter() {
        reversed.push(&Vec::from_iter(grade.iter().rev().copied()));
    }
    reversed
}

/// The graded matrices Q for which some graded P has Q·R = R·P, where R is the presentation. Only
/// the entries of Q between equal grades are kept; the others make up a nilpotent ideal.
fn endomorphisms<F: Field>(presentation: &GradedMatrix<F>) -> Algebra<F> {
    let field = presentation.ring();
    let generators = presentation.target();
    let relations = presentation.source();
    let count = generators.len();
    let mut equations = Equations::new(field);
    let mut forms = Forms::new();
    for (column, high) in generators.iter().enumerate() {
        for (row, _) in generators.iter().enumerate().filter(|(_, low)| *low != high) {
            equations.insert(&mut vec![((column * count + row) as u32, field.one())]);
        }
    }
    for (index, (grade, relation)) in presentation.columns().elements().enumerate() {
        for (column, value) in relation.iter() {
            let high = generators.get(column as usize);
            for (row, low) in generators.iter().enumerate().filter(|(_, low)| is_below(low, high)) {
                let start = if low == high { 0 } else { count * count };
                let entry_of_q = start + column as usize * count + row;
                forms.push(form_name(0, row as u32), entry_of_q as u32, value.clone());
            }
        }
        for (other, (low, column)) in presentation.columns().elements().enumerate() {
            let entry_of_p = 2 * count * count + index * relations.len() + other;
            for (row, value) in column.iter().filter(|_| is_below(low, grade)) {
                forms.push(form_name(0, row), entry_of_p as u32, field.neg(value));
            }
        }
        forms.impose(&mut equations);
    }
    Algebra::new(field, count, equations)
}
