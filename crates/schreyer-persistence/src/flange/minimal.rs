//! Minimal flanges (section 5.2).

use schreyer_control::Control;
use schreyer_groebner::fine::View;
use schreyer_rings::Field;

use super::Flange;
use crate::Error;

impl<F: Field> Flange<F> {
    /// The generator-minimal flange on the columns that are not combinations of those of lower
    /// grade, or of equal grade and lower index. One sweep finds them, where Proposition 5.6 prunes a
    /// presentation.
    pub fn minimize_generators(&self, control: &Control) -> Result<Self, Error> {
        let mut all = self.cofree_relations()?;
        let (sweep, order) = self.sweep(control);
        let first = all.len();
        all.append(&self.columns)?;
        let chosen = sweep.minimal_generators(View::from(&all).with_rows(&order)?)?.chosen;
        let mut kept: Vec<_> = chosen.into_iter().filter_map(|j| j.checked_sub(first)).collect();
        kept.sort_unstable();
        Ok(Self { columns: self.columns.select(kept), cogenerators: self.cogenerators.clone() })
    }

    /// The cogenerator-minimal flange on some of the rows. This is the Matlis dual of
    /// [`minimize_generators`](Self::minimize_generators).
    pub fn minimize_cogenerators(&self, control: &Control) -> Result<Self, Error> {
        self.as_if_bounded(|flange| flange.dual()?.minimize_generators(control)?.dual())
    }

    /// A minimal flange that is a submatrix of this one.
    pub fn minimize(&self, control: &Control) -> Result<Self, Error> {
        self.minimize_generators(control)?.minimize_cogenerators(control)
    }

    /// The minimal flange that depends only on the image and on the cogenerators with their order
    /// (Corollary 5.7). Its columns come from the reduced relative Gröbner basis.
    pub fn canonical(&self, control: &Control) -> Result<Self, Error> {
        let columns = self.subquotient()?.groebner_basis(control)?.elements().clone();
        Self { columns, cogenerators: self.cogenerators.clone() }.minimize(control)
    }
}
