//! A basis for an order that does not go by degree, of input that is not homogeneous.
//!
//! Degrees can grow very large in such an order, so the basis comes from one for reverse lex.

use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::Field;

use super::{Goal, Job, JobOutput, modular};
use crate::Algorithm;
use crate::engine::{module_over_rationals, over_rationals};
use crate::fglm::{Staircase, change_order};
use crate::hilbert::HilbertDeficit;
use crate::proof::contains_by_multiplication;

impl<F: Field> Job<'_, F> {
    pub(super) fn by_change_of_order(&self) -> Result<JobOutput<F>, Error> {
        let target = self.generators.target();
        if has_no_pairs(self.generators) {
            return self.reduced(self.generators);
        }
        let by_degree = self.generators.with_target(&target.with_reverse_lex_order()?)?;
        let by_degree = self.basis(&by_degree, Goal::Basis, None)?;
        if self.options.degree_limit.is_some() {
            return self.by_homogenization(&by_degree.with_target(target)?.homogenize()?, None);
        }

        let reordered = by_degree.with_target(target)?;
        if leads(&by_degree).eq(leads(&reordered)) {
            return self.reduced(&reordered);
        }
        if self.options.algorithm == Algorithm::Automatic
            && let Some(staircase) =
                Staircase::of(&by_degree, largest_staircase(&by_degree), &self.options.control)?
        {
            return self.by_fglm(&by_degree, &staircase);
        }
        let homogeneous = reordered.homogenize()?;
        let leads = leads(&by_degree).map(|(lead, position)| ([lead, &[0]].concat(), position));
        let deficit = HilbertDeficit::new(homogeneous.target(), leads, &self.options.control)?;
        self.by_homogenization(&homogeneous, Some(&deficit))
    }

    fn by_fglm(&self, basis: &Matrix<F>, staircase: &Staircase) -> Result<JobOutput<F>, Error> {
        let control = &self.options.control;
        let target = self.generators.target();
        let is_wanted = |exponents: &[u32]| !self.is_eliminated(exponents);
        if let Some(rational) = over_rationals(basis)
            && let Some(target) = module_over_rationals(target)
        {
            let lifted = modular::change_order(rational, staircase, target, &is_wanted, control)?;
            let lifted = lifted.into_field()?;
            // Monomials that are independent modulo a prime are so over Q. What is left to prove is
            // that the relations hold.
            if !self.options.certain
                || contains_by_multiplication(basis, &lifted.elements, control)?
            {
                return Ok(lifted);
            }
        }
        let phase = control.phase("FGLM", Some(staircase.len()));
        let elements = change_order(basis, staircase, target, &is_wanted, control, Some(&phase))?;
        Ok(JobOutput { elements, chosen: Vec::new() })
    }

    /// A homogeneous basis is computed degree by degree, and gives one of the input.
    pub(super) fn by_homogenization(
        &self,
        homogeneous: &Matrix<F>,
        deficit: Option<&HilbertDeficit>,
    ) -> Result<JobOutput<F>, Error> {
        let basis = self.basis(homogeneous, self.goal, deficit)?;
        self.reduced(&basis.dehomogenize(self.generators.target())?)
    }

    fn basis(
        &self,
        generators: &Matrix<F>,
        goal: Goal,
        deficit: Option<&HilbertDeficit>,
    ) -> Result<Matrix<F>, Error> {
        let job = Job { deficit, ..Job::new(generators, goal, self.options) };
        Matrix::new(generators.target(), job.run()?.elements)
    }

    /// The result, from a Gröbner basis that need not be reduced.
    fn reduced(&self, basis: &Matrix<F>) -> Result<JobOutput<F>, Error> {
        Job { known: basis.columns().len(), ..Job::new(basis, self.goal, self.options) }.run()
    }
}

fn leads<F: Field>(matrix: &Matrix<F>) -> impl Iterator<Item = (&[u32], usize)> {
    let leads = matrix.columns().iter().filter_map(Vector::leading_term);
    leads.map(|lead| (lead.exponents, lead.position))
}

/// Whether these are polynomials with coprime leading monomials, as in a triangular system.
fn has_no_pairs<F: Field>(generators: &Matrix<F>) -> bool {
    let uses = |variable: usize| leads(generators).filter(|lead| lead.0[variable] > 0).count();
    generators.target().rank() == 1 && (0..generators.ring().variable_count()).all(|v| uses(v) <= 1)
}

/// FGLM takes up to the cube of the staircase's size. A sparse basis, such as one of binomials, can
/// have a vast staircase and still be quick to reorder by pairs.
fn largest_staircase<F: Field>(basis: &Matrix<F>) -> usize {
    let terms: usize = basis.columns().iter().map(|element| element.terms().len()).sum();
    terms.clamp(1 << 12, 1 << 16)
}
