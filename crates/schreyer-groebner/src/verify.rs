//! A proof that some vectors are a reduced Gröbner basis, by division and multiplication.

use schreyer_poly::{Error, Matrix, Term, Vector};
use schreyer_rings::Field;

use crate::engine::Degrees;
use crate::{Options, divide_after, lift, syzygies_after};

/// Proves that `basis` is reduced, and completes the Gröbner basis `first` to one of the module
/// that `first` and `generators` generate, up to the degree limit in `options`. Otherwise fails with
/// [`Error::Refuted`].
///
/// The S-pairs and the generators must divide to zero, and each element must be a combination that
/// is multiplied out.
pub fn verify<F: Field>(
    basis: &Matrix<F>,
    first: &Matrix<F>,
    generators: &Matrix<F>,
    options: &Options,
) -> Result<(), Error> {
    let leads: Vec<_> =
        first.columns().iter().chain(basis.columns()).filter_map(Vector::leading_term).collect();
    let divisors = |term: Term<'_, F>| {
        let divides = |lead: &&Term<'_, F>| {
            lead.position == term.position
                && lead.exponents.iter().zip(term.exponents).all(|(a, b)| a <= b)
        };
        leads.iter().filter(divides).count()
    };
    for element in basis.columns() {
        options.control.check()?;
        let is_monic = element
            .leading_term()
            .is_some_and(|lead| basis.ring().coefficients().is_one(lead.coefficient));
        Error::require(
            is_monic && element.terms().map(divisors).sum::<usize>() == 1,
            "the basis is not reduced",
        )?;
    }

    match syzygies_after(basis, first, options) {
        Err(Error::Hypothesis(_)) => Error::require(false, "an S-pair does not reduce to zero"),
        other => other.map(drop),
    }?;
    let degrees = Degrees::new(generators, options.degree_limit.as_deref())?;
    let within: Vec<_> = (0..generators.columns().len())
        .filter(|&j| degrees.of_vector(&generators.columns()[j]).is_some())
        .collect();
    let remainders =
        divide_after(basis, first, &generators.select(&within)?, &options.control)?.remainders;
    Error::require(remainders.is_zero(), "a generator does not reduce to zero")?;

    let all = generators.concatenate(first)?;
    let product =
        lift(&all, basis, options)?.map(|coefficients| all.compose(&coefficients)).transpose()?;
    Error::require(
        product.is_some_and(|product| product.columns() == basis.columns()),
        "an element is not in the module",
    )
}
