//! A basis over Q that is certain: lifted from primes, and then proved.

use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Vector};
use schreyer_rings::Field;

use super::{Goal, Job, JobOutput};
use crate::Options;

/// The error of a run in which a coefficient has more than [`Job::max_bits`] bits.
pub(super) const COEFFICIENT_SWELL: Error = Error::Limit("the coefficients are too large");

impl<F: Field> Job<'_, F> {
    /// Lifts a basis from primes and proves it. The generators of the module M must be homogeneous.
    ///
    /// The lifted vectors have the leading terms of some elements of M modulo a prime. A rank
    /// cannot rise modulo a prime, so in each degree M is at least as large as the span of those
    /// leading terms. If the vectors are a Gröbner basis of a module N, that span has the dimension
    /// of N. So if N contains M, then N = M (Arnold, *Modular algorithms for computing Gröbner
    /// bases*, Theorem 7.1).
    pub(super) fn by_lifting_and_proof(&self) -> Result<JobOutput<F>, Error> {
        let mut elements = self.lifted_basis()?;
        let is_proved = Packing::widening(self.generators.target(), 0, |packing| {
            self.is_basis_containing_generators(&elements, packing)
        })?;
        if !is_proved {
            return self.by_f4();
        }
        elements.retain(|element| {
            element.leading_term().is_some_and(|lead| !self.is_eliminated(lead.exponents))
        });
        Ok(JobOutput { elements, chosen: Vec::new() })
    }

    /// Runs F4 with exact fractions, for inhomogeneous generators, which Arnold's theorem does not
    /// cover. If the fractions grow far beyond those of the result, it homogenizes instead. That is
    /// a last resort, because the homogenization has a larger basis.
    pub(super) fn by_fractions_unless_they_swell(&self) -> Result<JobOutput<F>, Error> {
        if self.options.degree_limit.is_some() {
            return self.by_f4();
        }
        let field = self.generators.ring().coefficients();
        let lifted = self.lifted_basis()?;
        let terms = lifted.iter().chain(self.generators.columns()).flat_map(Vector::terms);
        let bits = terms.map(|term| field.bits(term.coefficient)).max().unwrap_or(0);
        match (Job { max_bits: Some(2 * bits + 128), ..self.clone() }).by_f4() {
            Err(COEFFICIENT_SWELL) => self.by_homogenization(&self.generators.homogenize()?, None),
            output => output,
        }
    }

    fn lifted_basis(&self) -> Result<Vec<Vector<F>>, Error> {
        let options = Options { certain: false, ..self.options.clone() };
        Ok(Job { goal: Goal::Basis, options: &options, ..self.clone() }.run()?.elements)
    }

    /// Whether the S-pairs of some elements, and the generators, reduce to zero by them.
    fn is_basis_containing_generators(
        &self,
        elements: &[Vector<F>],
        packing: &Packing,
    ) -> Result<bool, Error> {
        let control = &self.options.control;
        let degrees = self.degrees()?;
        let degree_of =
            |monomial: &[u64]| degrees.of(&packing.exponents(monomial), packing.position(monomial));
        let mut engine = self.new_engine(packing, false);
        for element in elements {
            control.check()?;
            if let Some(element) = engine.store(packing.pack(element)?) {
                engine.add_to_basis(element, &degree_of)?;
            }
        }

        let phase = control.phase("proving", None);
        while let Some(degree) = engine.next_degree() {
            let pairs = engine.take_pairs(degree);
            if !engine.reduce_pairs(&pairs)?.is_empty() {
                return Ok(false);
            }
            phase.advance(1)?;
        }
        let within = self.generators.columns().iter().filter(|g| degrees.of_vector(g).is_some());
        let generators =
            within.map(|generator| packing.pack(generator)).collect::<Result<_, _>>()?;
        Ok(engine.normal_forms(generators)?.iter().all(|rest| rest.coefficients.is_empty()))
    }
}

#[cfg(test)]
mod tests {
    use schreyer_poly::{Matrix, PolynomialRing};
    use schreyer_rings::Rationals;

    use super::*;

    #[test]
    fn a_lift_passes_only_if_it_is_a_basis_that_holds_the_generators() {
        let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"]).unwrap();
        let ideal = |text: &str| {
            let parts: Vec<_> = text.split(',').map(|f| ring.parse(f).unwrap()).collect();
            Matrix::from_generators(&ring, &parts).unwrap()
        };
        let generators = ideal("x*y - 1/2*z^2, x^2 - 3*y*z");
        let options = Options::new();
        let job = Job::new(&generators, Goal::Basis, &options);
        for (lift, passes) in [
            ("x*y - 1/2*z^2, x^2 - 3*y*z, y^2*z - 1/6*x*z^2", true),
            ("x*y - 1/2*z^2, x^2 - 3*y*z, y^2*z - 1/7*x*z^2", false),
            ("x*y - 1/2*z^2, x^2 - 3*y*z", false),
            ("x*y - z^2, x^2 - 3*y*z, y^2*z - 1/3*x*z^2", false),
        ] {
            let verdict = Packing::widening(generators.target(), 0, |packing| {
                job.is_basis_containing_generators(ideal(lift).columns(), packing)
            });
            assert_eq!(verdict, Ok(passes), "{lift}");
        }
    }
}
