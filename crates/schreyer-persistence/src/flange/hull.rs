//! From a presentation to a flange, which exists by Lemma 4.6.
//!
//! A map into the injective module at a grade α is a linear form on the module at α. Take a Gröbner
//! basis of the relations. Wherever a row is not a leading term, its coefficient in a normal form is
//! such a form, and an element that leads with that row keeps its coefficient as it moves up. So the
//! forms at the outer corners of each row's staircase embed the module. There are about as many as
//! the basis has elements, and no other grade is visited.

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_groebner::fine::{GroebnerBasis, Sweep, View};
use schreyer_linalg::{Accumulator, SparseMatrix};
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades, Upset};
use schreyer_resolution::fine::prune;
use schreyer_rings::Field;

use super::{Flange, INFINITY, check_bound};
use crate::Error;

impl<F: Field> Flange<F> {
    /// A minimal flange of the cokernel. Its generators are the ones that [`prune`] keeps. Along an
    /// axis on which the module is unbounded, its cogenerators have [`INFINITY`].
    pub fn of_cokernel(presentation: &GradedMatrix<F>, control: &Control) -> Result<Self, Error> {
        check_bound(presentation.target().iter().chain(presentation.source().iter()).flatten())?;
        let pruned =
            presentation.has_constant_entry().then(|| prune(presentation, control)).transpose()?;
        let presentation = pruned.as_ref().map_or(presentation, |pruned| &pruned.presentation);
        let field = presentation.ring();
        let generators = presentation.target();
        let order =
            Sweep::new(generators.parameters(), control).row_order(&generators.clone().into());
        let basis =
            GroebnerBasis::new(View::from(presentation.columns()).with_rows(&order)?, control)?;

        let corners_of = |row: usize| {
            outer_corners(generators.get(order[row] as usize), basis.leading_module().get(row))
        };
        let corners: Vec<_> = (0..order.len()).into_par_iter().map(corners_of).collect();
        let mut cogenerators = Grades::new(generators.parameters());
        let mut rows = Vec::new();
        for (row, corners) in (0u32..).zip(&corners) {
            for corner in corners {
                cogenerators.push(corner);
                rows.push(row);
            }
        }

        let forms = LinearForms {
            basis: &basis,
            elements_by_row: basis.elements().scalars().transpose(field, order.len()),
        };
        let phase = control.phase("cogenerators", Some(rows.len()));
        let forms = SparseMatrix::from_blocks(rows.len(), |block, matrix| {
            let mut pending = Accumulator::new(field, order.len());
            let mut form = Vec::new();
            for i in block.take_while(|_| phase.advance(1).is_ok()) {
                forms.coefficient(rows[i], cogenerators.get(i), &mut pending, &mut form);
                matrix.push_entries(
                    field,
                    form.drain(..).map(|(row, value)| (order[row as usize], value)),
                );
            }
        });
        control.check()?;
        let columns = GradedColumns::from_parts(
            field,
            rows.len(),
            forms.transpose(field, order.len()),
            generators.clone().into(),
        )?;
        drop((phase, forms));
        Self { columns, cogenerators }.minimize_cogenerators(control)
    }
}

/// The maximal grades above `bottom` that lie outside `upset`.
fn outer_corners(bottom: &[i32], upset: Upset<'_>) -> Vec<Vec<i32>> {
    let mut corners = vec![vec![INFINITY; bottom.len()]];
    for inner in upset.corners() {
        let covered: Vec<_> = corners.extract_if(.., |corner| is_below(inner, corner)).collect();
        let lowered = covered.iter().flat_map(|corner| {
            let axes = (0..inner.len()).filter(|&axis| inner[axis] > bottom[axis]);
            axes.map(|axis| [&corner[..axis], &[inner[axis] - 1], &corner[axis + 1..]].concat())
        });
        let mut lowered: Vec<_> = lowered.collect();
        lowered.sort_unstable();
        for corner in lowered.into_iter().rev() {
            if !corners.iter().any(|other| is_below(&corner, other)) {
                corners.push(corner);
            }
        }
    }
    corners
}

struct LinearForms<'a, F: Field> {
    basis: &'a GroebnerBasis<F>,
    /// For each row, the elements of the basis that have an entry in it.
    elements_by_row: SparseMatrix<F>,
}

impl<F: Field> LinearForms<'_, F> {
    /// Appends the coefficient of `start` in the normal form at `grade` of each row. A row that is
    /// reducible there gets its value from its reducer's tail, so values spread from `start` upwards.
    fn coefficient(
        &self,
        start: u32,
        grade: &[i32],
        pending: &mut Accumulator<F>,
        form: &mut Vec<(u32, F::Element)>,
    ) {
        let elements = self.basis.elements();
        let leading = self.basis.leading_module();
        let field = elements.ring();
        let grades = elements.upsets().corners();
        // The accumulator pops its highest row first. Reverse the rows to get the lowest first.
        let flipped = |row: u32| elements.rank() as u32 - 1 - row;
        pending.add_entry(flipped(start), &field.one());
        while let Some((row, value)) = pending.pop_where(|_| true) {
            let row = flipped(row);
            let negated = field.neg(&value);
            let entries = self.elements_by_row.column(row as usize).iter();
            for (element, entry) in
                entries.filter(|&(j, _)| is_below(grades.get(j as usize), grade))
            {
                let is_reducer = |&pivot: &u32| {
                    let upset = leading.get(pivot as usize);
                    pivot != row
                        && upset.corner_below(grade).and_then(|i| upset.corners().nth(i))
                            == Some(grades.get(element as usize))
                };
                let rows = elements.scalars().column(element as usize).rows();
                if let Some(pivot) = rows.last().copied().filter(is_reducer) {
                    pending.add_entry(flipped(pivot), &field.mul(entry, &negated));
                }
            }
            form.push((row, value));
        }
        pending.drain(|_, _| {});
    }
}
