//! A flange as a subquotient, and its presentations (section 4.3).

use schreyer_control::Control;
use schreyer_groebner::fine::{Division, Divisors, Sweep, View};
use schreyer_linalg::SparseVector;
use schreyer_poly::fine::grade::join;
use schreyer_poly::fine::{GradedColumns, GradedMatrix};
use schreyer_relative::fine::Subquotient;
use schreyer_rings::{Field, Ring};

use super::{Flange, INFINITY};
use crate::Error;

impl<R: Ring> Flange<R> {
    /// The monomials U that make the injective module a quotient of a free one (Proposition 4.9 and
    /// Remark 4.10): each row, one step past its cogenerator along each axis.
    ///
    /// The free module starts at the meet of all grades, so negative ones need no shift.
    pub fn cofree_relations(&self) -> Result<GradedColumns<R>, Error> {
        let [bottom, _] = self.bounds();
        let mut relations =
            GradedColumns::new(self.columns.ring(), bottom.len(), self.columns.rank());
        for (row, cogenerator) in (0..).zip(self.cogenerators.iter()) {
            for axis in (0..bottom.len()).filter(|&axis| cogenerator[axis] != INFINITY) {
                let mut grade = bottom.clone();
                grade[axis] = cogenerator[axis] + 1;
                relations.push_integers(&grade, [(row, 1)])?;
            }
        }
        Ok(relations)
    }

    /// The columns modulo [`cofree_relations`](Self::cofree_relations).
    pub fn subquotient(&self) -> Result<Subquotient<R>, Error> {
        Ok(Subquotient::new(self.columns.clone(), self.cofree_relations()?)?)
    }
}

impl<F: Field> Flange<F> {
    /// Divides vectors of the injective module by the columns (Algorithm 2).
    pub fn divide(
        &self,
        vectors: &GradedColumns<F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        let relations = Divisors::new(self.cofree_relations()?)?;
        Ok(Divisors::new(self.columns.clone())?.divide_after(&relations, vectors, control)?)
    }

    /// Appends the columns that complete the matrix to a relative Gröbner basis (Theorem 4.15). The
    /// last row leads.
    ///
    /// In place of the queue of S-pairs of Algorithm 3, a sweep finds the reduced relative basis. Its
    /// elements are appended unless the leading term of a given column divides theirs.
    pub fn groebner_form(&self, control: &Control) -> Result<Self, Error> {
        let basis = self.subquotient()?.groebner_basis(control)?;
        let given = Divisors::new(self.columns.clone())?;
        let missing = basis.elements().elements().enumerate().filter_map(|(j, (grade, column))| {
            (!given.leading_module().get(column.pivot()?.0 as usize).contains(grade)).then_some(j)
        });
        let mut columns = self.columns.clone();
        columns.append(&basis.elements().select(missing))?;
        Ok(Self { columns, cogenerators: self.cogenerators.clone() })
    }

    /// The presentation with a relation for each S-pair of a matrix in Gröbner form (Algorithm 4 and
    /// Theorem D), and for each zero column. Fails if it is not in that form.
    pub fn schreyer_presentation(&self, control: &Control) -> Result<GradedMatrix<F>, Error> {
        let field = self.columns.ring();
        let n = self.columns.parameters();
        // Each S-pair as a combination of the columns.
        let mut pairs = GradedColumns::new(field, n, self.columns.len());
        let mut by_pivot = vec![Vec::<(u32, F::Element)>::new(); self.columns.rank()];
        for (j, (grade, column)) in (0..).zip(self.columns.elements()) {
            control.check()?;
            let Some((row, scale)) =
                column.pivot().and_then(|(row, lead)| Some((row as usize, field.inverse(lead)?)))
            else {
                pairs.push_integers(grade, [(j, 1)])?;
                continue;
            };
            for (i, other) in &by_pivot[row] {
                let pair = SparseVector::from_entries(
                    field,
                    [(*i, other.clone()), (j, field.neg(&scale))],
                );
                pairs.push(
                    &join(grade, self.generators().get(*i as usize)).collect::<Vec<_>>(),
                    pair.as_column(),
                )?;
            }
            for (axis, &end) in
                self.cogenerators.get(row).iter().enumerate().filter(|&(_, &end)| end != INFINITY)
            {
                let mut past = grade.to_vec();
                past[axis] = end + 1;
                pairs.push_integers(&past, [(j, 1)])?;
            }
            by_pivot[row].push((j, scale));
        }

        let division = self.divide(&self.columns.apply(&pairs)?, control)?;
        if division.remainders.scalars().entry_count() > 0 {
            return Err(
                schreyer_poly::Error::Hypothesis("the flange is not in Gröbner form").into()
            );
        }
        let mut relations = GradedColumns::new(field, n, self.columns.len());
        for ((grade, pair), (_, quotient)) in pairs.elements().zip(division.quotients.elements()) {
            let entries = pair
                .iter()
                .map(|(i, c)| (i, c.clone()))
                .chain(quotient.iter().map(|(i, c)| (i, field.neg(c))));
            relations.push(grade, SparseVector::from_entries(field, entries).as_column())?;
        }
        Ok(GradedMatrix::new(self.generators().clone(), relations)?)
    }

    /// A presentation with a row for each column, from one sweep that does the work of Algorithms 3
    /// and 4 with no division repeated (Remark 4.18).
    pub fn presentation(&self, control: &Control) -> Result<GradedMatrix<F>, Error> {
        let (sweep, order) = self.sweep(control);
        let positions = crate::homology::positions_in(&order, order.len());
        let columns = self.columns.map_rows(order.len(), |row| positions[row as usize])?;
        let relations =
            sweep.preimage(&columns, View::from(&self.cofree_relations()?).with_rows(&order)?)?;
        Ok(GradedMatrix::new(self.generators().clone(), relations)?)
    }

    /// Returns a sweep and an order of the rows. In that order, on the axes other than that of the
    /// sweep, the tail of a column dies no later than its pivot.
    pub(super) fn sweep(&self, control: &Control) -> (Sweep, Vec<u32>) {
        let sweep = Sweep::suited_to(self.generators(), control);
        let order = sweep.row_order(&self.cogenerators.clone().into());
        (sweep, order)
    }
}
