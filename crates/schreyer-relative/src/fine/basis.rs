//! Relative Gröbner bases.

use schreyer_control::Control;
use schreyer_groebner::fine::{Division, Divisors, GroebnerBasis};
use schreyer_poly::Error;
use schreyer_poly::fine::{GradedColumns, GradedMatrix};
use schreyer_rings::Field;

/// The reduced Gröbner basis of V relative to U (Definition 3.5). It depends on V, U and the order
/// of the rows alone.
#[derive(Clone, Debug, PartialEq)]
pub struct RelativeBasis<F: Field> {
    elements: Divisors<F>,
    submodule: GroebnerBasis<F>,
}

impl<F: Field> RelativeBasis<F> {
    /// The basis of V = U + ⟨`generators`⟩ relative to the module U of `submodule`.
    ///
    /// It is the part of the reduced basis of V whose leading terms are not those of U
    /// (Remark 3.9).
    pub fn new(
        generators: &GradedColumns<F>,
        submodule: GroebnerBasis<F>,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut all = submodule.elements().clone();
        all.append(generators)?;
        let whole = GroebnerBasis::new(&all, control)?;
        let leading = submodule.leading_module();
        let outside = whole.elements().elements().enumerate().filter_map(|(j, (grade, column))| {
            (!leading.get(column.pivot()?.0 as usize).contains(grade)).then_some(j)
        });
        Ok(Self { elements: Divisors::new(whole.elements().select(outside))?, submodule })
    }

    /// The elements, in colexicographic order of their grades and then by pivot.
    pub fn elements(&self) -> &GradedColumns<F> {
        self.elements.elements()
    }

    /// The reduced Gröbner basis of U.
    pub fn submodule(&self) -> &GroebnerBasis<F> {
        &self.submodule
    }

    /// Relative division (Algorithm 1): modulo U, each dividend is its remainder plus the
    /// combination of the elements that its quotient gives. The remainder is zero exactly on V.
    pub fn divide(
        &self,
        dividends: &GradedColumns<F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        self.elements.divide_after(self.submodule.divisors(), dividends, control)
    }

    /// The presentation of V/U by the relative Schreyer syzygies (Theorem B), without those that
    /// Remark 3.17 shows to be redundant. It has a row for each element.
    pub fn syzygies(&self, control: &Control) -> Result<GradedMatrix<F>, Error> {
        let syzygies = self.elements.syzygies_after(self.submodule.divisors(), control)?;
        GradedMatrix::new(self.elements().upsets().corners().clone(), syzygies)
    }
}
