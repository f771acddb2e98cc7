//! Relative Gröbner bases.

use std::collections::HashSet;

use schreyer_control::Control;
use schreyer_groebner::{Division, GroebnerBasis, Options, divide_after, syzygies_after};
use schreyer_poly::{Error, FreeComplex, Matrix, Vector};
use schreyer_rings::Field;

/// The reduced Gröbner basis of V relative to U (Definition 3.5). It depends on V, U and the order
/// alone (Theorem A).
#[derive(Clone, Debug, PartialEq)]
pub struct RelativeBasis<F: Field> {
    elements: Matrix<F>,
    submodule: GroebnerBasis<F>,
}

impl<F: Field> RelativeBasis<F> {
    /// The basis of V = U + ⟨`generators`⟩ relative to the module U of `submodule`.
    ///
    /// Buchberger's algorithm starts from the basis of U (Proposition 3.8), and the result is the
    /// part of the reduced basis of V whose leading terms are not those of U (Remark 3.9).
    pub fn new(
        generators: &Matrix<F>,
        submodule: GroebnerBasis<F>,
        options: &Options,
    ) -> Result<Self, Error> {
        let whole = submodule.extend(generators, options)?.into_elements();
        // A minimal leading term of V that lies in U's leading module is minimal there too.
        let leads = submodule.elements().columns().iter().filter_map(Vector::leading_term);
        let leads: HashSet<_> = leads.map(|lead| (lead.exponents, lead.position)).collect();
        let is_new = |v: &Vector<F>| {
            v.leading_term().is_some_and(|lead| !leads.contains(&(lead.exponents, lead.position)))
        };
        let elements = Matrix::new(
            generators.target(),
            whole.into_columns().into_iter().filter(is_new).collect(),
        )?;
        Ok(Self { elements: elements.with_schreyer_source()?, submodule })
    }

    /// The elements, by ascending leading term. Their source has the Schreyer order.
    pub fn elements(&self) -> &Matrix<F> {
        &self.elements
    }

    /// Consumes the basis and returns its elements.
    pub fn into_elements(self) -> Matrix<F> {
        self.elements
    }

    /// The reduced Gröbner basis of U.
    pub fn submodule(&self) -> &GroebnerBasis<F> {
        &self.submodule
    }

    /// Relative division (Algorithm 1): modulo U, each dividend is its remainder plus the
    /// combination of the elements that its quotient gives. The remainder is zero exactly on V.
    pub fn divide(&self, dividends: &Matrix<F>, control: &Control) -> Result<Division<F>, Error> {
        divide_after(&self.elements, self.submodule.elements(), dividends, control)
    }

    /// The presentation of V/U by the relative Schreyer syzygies (Theorem B). They are a minimal
    /// Gröbner basis (Remark 3.17), with a row for each element.
    pub fn syzygies(&self, options: &Options) -> Result<Matrix<F>, Error> {
        syzygies_after(&self.elements, self.submodule.elements(), options)
    }

    /// The resolution of V/U obtained by iterating Theorem B. It is usually not minimal.
    pub fn resolve(&self, options: &schreyer_resolution::Options) -> Result<FreeComplex<F>, Error> {
        schreyer_resolution::iterate_syzygies(&self.syzygies(&options.for_bases())?, options)
    }
}
