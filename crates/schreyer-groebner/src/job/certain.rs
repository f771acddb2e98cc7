//! A basis over Q that is certain: lifted from primes, and then proved.

use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Vector};
use schreyer_rings::Field;

use super::{Goal, Job, Outcome};
use crate::Options;

/// What a run ends with once a coefficient has more than [`Job::most_bits`].
pub(super) const SWELL: Error = Error::Limit("the coefficients are too large");

impl<F: Field> Job<'_, F> {
    /// For homogeneous generators of a module M.
    ///
    /// The lifted vectors lead as some elements of M modulo a prime do. A rank cannot rise modulo a
    /// prime, so in each degree M is at least as large as the span of those leading terms. If the vectors
    /// are a Gröbner basis, that is the size of their module. So if that holds M, the two are equal
    /// (Arnold, *Modular algorithms for computing Gröbner bases*, Theorem 7.1).
    pub(super) fn by_lifting_and_proof(&self) -> Result<Outcome<F>, Error> {
        let mut elements = self.lifted_basis()?;
        let is_proved = Packing::widening(self.generators.target(), 0, |packing| {
            self.is_basis_above_generators(&elements, packing)
        })?;
        if !is_proved {
            return self.by_f4();
        }
        elements.retain(|element| {
            element.leading_term().is_some_and(|lead| !self.is_eliminated(lead.exponents))
        });
        Ok(Outcome { elements, chosen: Vec::new() })
    }

    /// For other generators, which that proof does not cover. Their homogenization has a larger basis,
    /// so it is taken only once exact fractions have grown far beyond those of the result.
    pub(super) fn by_fractions_unless_they_swell(&self) -> Result<Outcome<F>, Error> {
        if self.options.degree_limit.is_some() {
            return self.by_f4();
        }
        let field = self.generators.ring().coefficients();
        let lifted = self.lifted_basis()?;
        let terms = lifted.iter().chain(self.generators.columns()).flat_map(Vector::terms);
        let bits = terms.map(|term| field.bits(term.coefficient)).max().unwrap_or(0);
        match (Job { most_bits: Some(2 * bits + 128), ..self.clone() }).by_f4() {
            Err(SWELL) => self.by_homogenization(&self.generators.homogenize()?, None),
            outcome => outcome,
        }
    }

    fn lifted_basis(&self) -> Result<Vec<Vector<F>>, Error> {
        let options = Options { certain: false, ..self.options.clone() };
        Ok(Job { goal: Goal::Basis, options: &options, ..self.clone() }.run()?.elements)
    }

    /// Whether the S-pairs of some elements, and the generators, reduce to zero by them.
    fn is_basis_above_generators(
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
                job.is_basis_above_generators(ideal(lift).columns(), packing)
            });
            assert_eq!(verdict, Ok(passes), "{lift}");
        }
    }
}
