//! Checks of a given basis, in the order of its free module.

use schreyer_control::Control;
use schreyer_poly::{Error, Matrix, Term, Vector};
use schreyer_rings::BezoutRing;

use super::division::Divisors;
use super::pairs::Pair;

fn divisors_of<R: BezoutRing>(basis: &Matrix<R>) -> Divisors<R> {
    Divisors::new(basis.target(), basis.columns().to_vec())
}

/// Whether division by the columns of `basis` takes all of `vectors` to zero. If so, they lie in its
/// image, be it a Gröbner basis or not.
pub fn reduces_to_zero<R: BezoutRing>(
    basis: &Matrix<R>,
    vectors: &Matrix<R>,
    control: &Control,
) -> Result<bool, Error> {
    if basis.target() != vectors.target() {
        return Err(Error::Mismatch("free modules"));
    }
    Ok(divisors_of(basis).divide(vectors.columns(), control)?.iter().all(Vector::is_zero))
}

/// Buchberger's criterion, for the pairs whose monomial `is_wanted`. The first `known` columns are
/// taken to be a Gröbner basis.
pub(crate) fn require_groebner_basis<R: BezoutRing>(
    basis: &Matrix<R>,
    known: usize,
    is_wanted: &dyn Fn(&[u32], usize) -> bool,
    control: &Control,
) -> Result<(), Error> {
    let divisors = divisors_of(basis);
    let first = basis.columns()[..known].iter().filter(|column| !column.is_zero()).count();
    let mut pairs = Vec::new();
    for later in first..divisors.len() {
        control.check()?;
        for pair in Pair::ending_at(&divisors, later) {
            let (exponents, position) = pair.monomial(&divisors);
            if is_wanted(&exponents, position) && !pair.is_coprime(&divisors) {
                pairs.push(pair);
            }
        }
    }
    let remainders =
        divisors.remainders(pairs.len(), &|i, sum| pairs[i].add_to(sum, &divisors), control)?;
    Error::require(remainders.iter().all(Vector::is_zero), "an S-pair does not reduce to zero")
}

/// Checks that each combination of two leading terms is a multiple of one. A Gröbner basis is then
/// strong.
pub(crate) fn require_strong<R: BezoutRing>(
    basis: &Matrix<R>,
    control: &Control,
) -> Result<(), Error> {
    let ring = basis.ring().coefficients();
    let divisors = divisors_of(basis);
    for later in 0..divisors.len() {
        control.check()?;
        let a = divisors.lead(later);
        for &earlier in divisors.leading_in(a.position).iter().take_while(|&&i| i < later) {
            let b = divisors.lead(earlier);
            let lcm: Vec<_> = a.exponents.iter().zip(b.exponents).map(|(a, b)| *a.max(b)).collect();
            let gcd = ring.bezout(a.coefficient, b.coefficient).gcd;
            let mut leads = divisors.leads_below(&lcm, a.position);
            let is_multiple = leads.any(|lead| ring.is_multiple(&gcd, lead.coefficient));
            Error::require(is_multiple, "the basis is not strong")?;
        }
    }
    Ok(())
}

/// Checks that the columns after the first `known` are reduced: each leads with the preferred
/// generator of an ideal, no other leading term divides its own, and its tail is in normal form.
pub(crate) fn require_reduced<R: BezoutRing>(
    basis: &Matrix<R>,
    known: usize,
    control: &Control,
) -> Result<(), Error> {
    let ring = basis.ring().coefficients();
    let divisors = divisors_of(basis);
    let is_minimal = |own: Term<'_, R>| {
        let leads = divisors.leads_below(own.exponents, own.position);
        let preferred = ring.mul(own.coefficient, &ring.normalizer(own.coefficient));
        *own.coefficient == preferred
            && leads.filter(|lead| ring.is_multiple(own.coefficient, lead.coefficient)).count() == 1
    };
    for element in &basis.columns()[known..] {
        control.check()?;
        let is_reduced = element.leading_term().is_some_and(is_minimal)
            && element.terms().skip(1).all(|term| is_remainder(&divisors, term));
        Error::require(is_reduced, "the basis is not reduced")?;
    }
    Ok(())
}

/// Whether all of `vectors` are in normal form modulo a strong Gröbner basis.
pub fn is_normal_form<R: BezoutRing>(basis: &Matrix<R>, vectors: &Matrix<R>) -> bool {
    let divisors = divisors_of(basis);
    let mut terms = vectors.columns().iter().flat_map(Vector::terms);
    vectors.target() == basis.target() && terms.all(|term| is_remainder(&divisors, term))
}

/// Whether a coefficient is its own remainder by the leading coefficients at its monomial. In a strong
/// basis one of those divides all others.
fn is_remainder<R: BezoutRing>(divisors: &Divisors<R>, term: Term<'_, R>) -> bool {
    let ring = divisors.module().ring().coefficients();
    let leading = divisors.leads_below(term.exponents, term.position).map(|lead| lead.coefficient);
    let least =
        leading.reduce(|least, next| if ring.is_multiple(least, next) { next } else { least });
    least.is_none_or(|least| {
        ring.divide_with_remainder(term.coefficient, least).1 == *term.coefficient
    })
}
