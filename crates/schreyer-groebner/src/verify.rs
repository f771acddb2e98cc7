//! Proofs that some vectors are a reduced Gröbner basis, by division and multiplication.

use schreyer_control::Control;
use schreyer_poly::{Error, Matrix};
use schreyer_rings::{BezoutRing, Field};

use crate::bezout::StrongBasis;
use crate::engine::Degrees;
use crate::proof::{
    Prover, contains_by_multiplication, count_standard_monomials, reduces_to_zero,
    require_groebner_basis, require_reduced, require_strong, within,
};
use crate::{GroebnerBasis, Options};

/// Proves that `basis` is reduced, and completes the Gröbner basis `first` to one of the module
/// that `first` and `generators` generate, up to the degree limit in `options`. Otherwise fails with
/// [`Error::Refuted`].
///
/// The S-pairs and the generators must reduce to zero, under a division routine that is separate
/// from the algorithms being checked. Each element must be a combination of the generators, which
/// is checked by multiplying out its cofactors. For an order such as lex and a quotient of finite
/// dimension, the cofactors are checked for the reverse lex basis instead, and that basis is then
/// used to prove `basis`.
pub fn verify<F: Field>(
    basis: &Matrix<F>,
    first: &Matrix<F>,
    generators: &Matrix<F>,
    options: &Options,
) -> Result<(), Error> {
    let control = &options.control;
    let limit = options.degree_limit.as_deref();
    let degrees = Degrees::new(generators, limit)?;
    let whole = first.concatenate(basis)?;
    let known = first.columns().len();

    require_reduced(&whole, known, control)?;
    if limit.is_none() && is_basis_by_dimension(&whole, &generators.concatenate(first)?, control)? {
        return Ok(());
    }
    require_groebner_basis(
        &whole,
        known,
        &|m, position| degrees.of(m, position).is_some(),
        control,
    )?;
    Error::require(
        reduces_to_zero(&whole, &within(generators, limit)?, control)?,
        "a generator does not reduce to zero",
    )?;
    Error::require(
        Prover::over_field(options).contains(&generators.concatenate(first)?, basis)?,
        "an element is not in the module",
    )
}

/// A shorter proof for an order that does not go by degree, if the quotient has finite dimension.
///
/// Elements of a module are a Gröbner basis if they leave as many standard monomials as some basis does.
/// The one for reverse lex is far smaller, and is proved in the usual way.
fn is_basis_by_dimension<F: Field>(
    claimed: &Matrix<F>,
    generators: &Matrix<F>,
    control: &Control,
) -> Result<bool, Error> {
    let module = claimed.target().with_reverse_lex_order()?;
    if claimed.target().order_weights().is_some() || module.order_weights().is_none() {
        return Ok(false);
    }
    let Some(dimension) = count_standard_monomials(claimed, control)? else { return Ok(false) };
    let default_options = Options::new().with_control(control);
    let generators = generators.with_target(&module)?;
    let by_degree = GroebnerBasis::new(&generators, &default_options)?.into_elements();
    verify(&by_degree, &generators.select(&[])?, &generators, &default_options)?;
    Ok(count_standard_monomials(&by_degree, control)? == Some(dimension)
        && contains_by_multiplication(&by_degree, claimed.columns(), control)?)
}

impl<R: BezoutRing> StrongBasis<R> {
    /// Proves that this is the reduced strong basis of the image of `generators`, in the way of
    /// [`verify`](crate::verify()). Otherwise fails with [`Error::Refuted`].
    pub fn verify(&self, generators: &Matrix<R>, control: &Control) -> Result<(), Error> {
        verify_strong(self.elements(), generators, control)
    }
}

fn verify_strong<R: BezoutRing>(
    basis: &Matrix<R>,
    generators: &Matrix<R>,
    control: &Control,
) -> Result<(), Error> {
    require_strong(basis, control)?;
    require_reduced(basis, 0, control)?;
    require_groebner_basis(basis, 0, &|_, _| true, control)?;
    Error::require(
        reduces_to_zero(basis, generators, control)?,
        "a generator does not reduce to zero",
    )?;
    Error::require(
        Prover::over_ring(control).contains(generators, basis)?,
        "an element is not in the module",
    )
}

#[cfg(test)]
mod tests {
    use schreyer_poly::PolynomialRing;
    use schreyer_rings::{Integers, IntegersModulo};

    use super::*;

    fn verdict<R: BezoutRing>(k: &R, generators: &str, basis: &str) -> String {
        let ring = PolynomialRing::new(k, ["x", "y"]).unwrap();
        let ideal = |text: &str| {
            let parts: Vec<_> = text.split(',').map(|f| ring.parse(f).unwrap()).collect();
            Matrix::from_generators(&ring, &parts).unwrap()
        };
        match verify_strong(&ideal(basis), &ideal(generators), &Control::new()) {
            Ok(()) => "proved".into(),
            Err(Error::Refuted(why)) => why,
            Err(error) => panic!("{error}"),
        }
    }

    #[test]
    fn each_way_to_miss_the_reduced_strong_basis_is_refuted() {
        for (basis, claim) in [
            ("3*y, 2*x, x*y", "proved"),
            ("3*y, 2*x", "not strong"),
            ("3*y, -2*x, x*y", "not reduced"),
            ("3*y, 2*x + 3*y, x*y", "not reduced"),
            ("3*y, 2*x + 2*y, x*y", "not reduced"),
            ("3*y, 2*x, x*y, x^2*y", "not reduced"),
            ("3*y, 2*x, x*y + 1", "S-pair"),
            ("3*y", "generator"),
            ("y, 2*x", "not in the module"),
        ] {
            assert!(verdict(&Integers, "2*x, 3*y", basis).contains(claim), "{basis}");
        }
        // Twice the generator has another leading term.
        let modulo_eight = IntegersModulo::new(8).unwrap();
        assert_eq!(verdict(&modulo_eight, "4*x + 2", "4, 2"), "the basis is not reduced");
        assert_eq!(
            verdict(&modulo_eight, "4*x + 2", "4*x + 2"),
            "an S-pair does not reduce to zero"
        );
        assert_eq!(verdict(&modulo_eight, "4*x + 2", "2"), "proved");
    }
}
