//! Schreyer's syzygies.

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_poly::fine::grade::{is_below, join};
use schreyer_poly::fine::{GradedColumns, Grades, Upsets};
use schreyer_rings::Field;

use super::Divisors;

impl<F: Field> Divisors<F> {
    /// The syzygies of a minimal Gröbner basis, one for each S-pair that is needed (Schreyer's
    /// theorem). Fails if the divisors are not such a basis.
    ///
    /// They are a minimal Gröbner basis for the induced order, in which the lower grade wins a tie.
    pub fn syzygies(&self, control: &Control) -> Result<GradedColumns<F>, Error> {
        self.schreyer(None, control)
    }

    /// Like [`syzygies`](Self::syzygies), for divisors that complete the Gröbner basis `first` to a
    /// larger one, and without the components that belong to `first`.
    pub fn syzygies_after(
        &self,
        first: &Self,
        control: &Control,
    ) -> Result<GradedColumns<F>, Error> {
        self.elements().check_same_ambient(first.elements())?;
        self.schreyer(Some(first), control)
    }

    fn schreyer(&self, first: Option<&Self>, control: &Control) -> Result<GradedColumns<F>, Error> {
        const NOT_A_BASIS: Error = Error::Mismatch("divisors and a minimal Gröbner basis");
        let elements = self.elements();
        let field = self.elements().ring();
        if self.by_corner.len() != elements.len() {
            return Err(NOT_A_BASIS);
        }
        let mut grades = Grades::new(elements.parameters());
        let mut pairs = Vec::new();
        for row in 0..elements.rank() {
            control.check()?;
            let own = &self.by_corner[self.leading_module().corner_range(row)];
            let others = first
                .map(|first| (first, &first.by_corner[first.leading_module().corner_range(row)]));
            for (position, &i) in own.iter().enumerate() {
                let partners = others
                    .iter()
                    .flat_map(|&(first, all)| all.iter().map(move |&j| (first, j, None)));
                let partners =
                    partners.chain(own[position + 1..].iter().map(|&j| (self, j, Some(j))));
                let grade = elements.upsets().corners().get(i);
                let mut joins = Vec::new();
                for (divisors, j, _) in partners.clone() {
                    joins.extend(join(grade, divisors.elements().upsets().corners().get(j)));
                }
                let mut minimal = Upsets::new(grade.len());
                minimal.push(&joins)?;
                for corner in minimal.corners().iter() {
                    let found = partners.clone().find(|&(divisors, j, _)| {
                        is_below(divisors.elements().upsets().corners().get(j), corner)
                    });
                    pairs.extend(found.map(|(divisors, j, index)| {
                        (i, divisors.elements().scalars().column(j), index)
                    }));
                    grades.push(corner);
                }
            }
        }
        // Zero is divided, starting with the steps −gᵢ + gⱼ. The quotient is then a syzygy.
        let division = self.divide_each(first, &grades, "syzygies", control, &|pair, work| {
            let (i, partner, index) = pairs[pair];
            work.cancel(field, &field.one(), elements.scalars().column(i), Some(i));
            work.cancel(field, &field.integer(-1), partner, index);
        })?;
        if division.remainders.scalars().entry_count() > 0 {
            return Err(NOT_A_BASIS);
        }
        Ok(division.quotients)
    }
}
