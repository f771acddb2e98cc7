//! A quotient of finite dimension, as a vector space on which the variables act.

use schreyer_control::Control;
use schreyer_linalg::elimination::{Combinations, OwnedRow};
use schreyer_poly::{Error, Matrix, Term};
use schreyer_rings::Field;

use super::staircase::{Monomial, Staircase};
use crate::normal_forms::normal_forms;

/// Elements are rows of coefficients on the staircase. The matrix of a variable is filled in only as
/// far as it is used, which for all but the least variable is often one column.
pub(super) struct Quotient<'a, F: Field> {
    basis: &'a Matrix<F>,
    staircase: &'a Staircase,
    control: &'a Control,
    /// The normal forms of the products that have been needed.
    products: Combinations<'a, F>,
    /// For each variable that has been used and each standard monomial, the number of their product.
    numbers: Vec<Vec<Option<u32>>>,
}

impl<'a, F: Field> Quotient<'a, F> {
    pub(super) fn new(
        basis: &'a Matrix<F>,
        staircase: &'a Staircase,
        control: &'a Control,
    ) -> Self {
        let products = Combinations::new(basis.ring().coefficients(), staircase.len());
        let numbers = vec![Vec::new(); basis.ring().variable_count()];
        Self { basis, staircase, control, products, numbers }
    }

    pub(super) fn basis_vector(&self, position: usize) -> OwnedRow<F> {
        let monomial = Monomial::basis_vector(self.numbers.len(), position);
        self.without_division(&monomial).expect("a basis vector is standard, or leads")
    }

    pub(super) fn multiply(
        &mut self,
        variable: usize,
        element: &OwnedRow<F>,
    ) -> Result<OwnedRow<F>, Error> {
        self.numbers[variable].resize(self.staircase.len(), None);
        let mut numbers = Vec::with_capacity(element.columns.len());
        for &standard in &element.columns {
            numbers.push(self.product(variable, standard as usize)?);
        }
        Ok(self.products.combine(&numbers, &element.values))
    }

    fn product(&mut self, variable: usize, standard: usize) -> Result<u32, Error> {
        if self.numbers[variable][standard].is_none() {
            match self.without_division(&self.staircase.monomials[standard].times(variable)) {
                Some(row) => self.numbers[variable][standard] = Some(self.products.push(row)),
                None => self.divide_products(variable)?,
            }
        }
        Ok(self.numbers[variable][standard].expect("both ways fill it in"))
    }

    /// The normal form of a monomial that is standard or leads an element of the basis.
    fn without_division(&self, monomial: &Monomial) -> Option<OwnedRow<F>> {
        let field = self.basis.ring().coefficients();
        if let Some(standard) = self.staircase.monomials.get_index_of(monomial) {
            return Some([(standard as u32, field.one())].into_iter().collect());
        }
        let mut terms = self.basis.columns()[self.staircase.leads.get_index_of(monomial)?].terms();
        let factor = field.neg(&field.inverse(terms.next()?.coefficient)?);
        Some(
            terms
                .map(|term| (self.column_of(term), field.mul(term.coefficient, &factor)))
                .collect(),
        )
    }

    /// Finds all products with a variable that take a division. They share most of their reducers.
    fn divide_products(&mut self, variable: usize) -> Result<(), Error> {
        let Staircase { monomials, leads } = self.staircase;
        let module = self.basis.target();
        let mut standards = Vec::new();
        let mut products = Vec::new();
        for (standard, monomial) in monomials.iter().enumerate() {
            let product = monomial.times(variable);
            if !monomials.contains(&product) && !leads.contains(&product) {
                let one = module.ring().coefficients().one();
                let term = (one, product.exponents(), product.position());
                products.push(module.vector_from_terms([term])?);
                standards.push(standard);
            }
        }
        let products = Matrix::new(module, products)?;
        let remainders = normal_forms(self.basis.columns(), &products, self.control)?;
        for (standard, remainder) in standards.into_iter().zip(remainders.columns()) {
            let row =
                remainder.terms().map(|term| (self.column_of(term), term.coefficient.clone()));
            self.numbers[variable][standard] = Some(self.products.push(row.collect()));
        }
        Ok(())
    }

    fn column_of(&self, term: Term<'_, F>) -> u32 {
        let column = self.staircase.monomials.get_index_of(&Monomial::of(term));
        column.expect("a normal form has standard monomials") as u32
    }
}
