//! Division by vectors whose leading coefficients need not be units.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::BezoutRing;

use super::sum::{Sum, Terms};
use crate::Division;

/// The gcd of some coefficients, with the Bézout coefficient of each index that contributes. Stops
/// as soon as the gcd divides `target`, and prefers a single coefficient that does (Algorithm 3.1).
pub(super) fn gcd_until_divides<'a, R: BezoutRing>(
    ring: &R,
    coefficients: impl Iterator<Item = (usize, &'a R::Element)> + Clone,
    target: &R::Element,
) -> (R::Element, Vec<(usize, R::Element)>) {
    if let Some((index, single)) = coefficients.clone().find(|(_, c)| ring.is_multiple(target, c)) {
        return (single.clone(), vec![(index, ring.one())]);
    }
    let mut gcd = ring.zero();
    let mut factors = Vec::<(usize, R::Element)>::new();
    for (index, coefficient) in coefficients {
        if ring.is_multiple(target, &gcd) {
            break;
        } else if !ring.is_multiple(coefficient, &gcd) {
            let identity = ring.bezout(&gcd, coefficient);
            let [old, new] = identity.coefficients;
            factors.iter_mut().for_each(|(_, factor)| *factor = ring.mul(factor, &old));
            factors.retain(|(_, factor)| !ring.is_zero(factor));
            factors.push((index, new));
            gcd = identity.gcd;
        }
    }
    (gcd, factors)
}

/// Divides each column of `dividends` (Algorithms 2.3 and 3.1). No term of a remainder lies in the
/// module of the divisors' leading terms.
pub fn divide<R: BezoutRing>(
    divisors: &Matrix<R>,
    dividends: &Matrix<R>,
    control: &Control,
) -> Result<Division<R>, Error> {
    let module = divisors.target();
    let ring = divisors.ring().coefficients();
    if dividends.target() != module {
        return Err(Error::Mismatch("free modules"));
    }
    let chunk_size = dividends.columns().len().div_ceil(parallel::thread_count()).max(16);
    let results = Packing::widening(module, 0, |packing| {
        let divide_chunk = |vectors: &[Vector<R>]| {
            let mut sum = Sum::new(ring, &packing.layout);
            let mut by_position = vec![Vec::new(); module.rank()];
            let numbered =
                divisors.columns().iter().map(|divisor| sum.number(&packing.pack(divisor)?));
            let numbered: Vec<Terms<R>> = numbered.collect::<Result<_, _>>()?;
            for (j, divisor) in divisors.columns().iter().enumerate() {
                if let Some(lead) = divisor.leading_term() {
                    by_position[lead.position].push(j);
                }
            }
            let divide_one = |vector: &Vector<R>| {
                let given = sum.number(&packing.pack(vector)?)?;
                let mut remainder = Terms::zero();
                let mut quotient = Vec::new();
                sum.add(&given.monomials, &given.coefficients, &ring.one());
                while let Some((monomial, value)) = sum.pop() {
                    control.check()?;
                    let position = packing.position(sum.monomials.get(monomial));
                    let divides = |&&j: &&usize| sum.divides(numbered[j].monomials[0], monomial);
                    let dividing = by_position[position].iter().filter(divides);
                    let leads = dividing.map(|&j| (j, &numbered[j].coefficients[0]));
                    let (gcd, factors) = gcd_until_divides(ring, leads, &value);
                    let (multiple, rest) = ring.divide_with_remainder(&value, &gcd);
                    for (j, factor) in factors.into_iter().filter(|_| !ring.is_zero(&multiple)) {
                        let factor = ring.mul(&factor, &multiple);
                        let divisor = &numbered[j];
                        let monomials = sum.shifted(divisor, monomial)?;
                        sum.add(&monomials[1..], &divisor.coefficients[1..], &ring.neg(&factor));
                        let lead = sum.monomials.get(divisor.monomials[0]);
                        let shift = packing.layout.quotient(sum.monomials.get(monomial), lead);
                        let exponents: Vec<_> = packing.layout.unpack(&shift).collect();
                        quotient.push((factor, exponents, j));
                    }
                    if !ring.is_zero(&rest) {
                        remainder.push(monomial, rest);
                    }
                }
                Ok((
                    divisors.source().vector_from_terms(quotient)?,
                    packing.unpack(module, &sum.to_packed(&remainder)),
                ))
            };
            vectors.iter().map(divide_one).collect::<Result<Vec<_>, Error>>()
        };
        parallel::try_map_items(dividends.columns().chunks(chunk_size), divide_chunk)
    })?;
    let (quotients, remainders) = results.into_iter().flatten().unzip();
    Ok(Division::new(
        Matrix::new(divisors.source(), quotients)?.with_source(dividends.source())?,
        Matrix::new(module, remainders)?.with_source(dividends.source())?,
    ))
}

/// Replaces columns by their remainders until no term of one lies in the module of the others'
/// leading terms. A Gröbner basis becomes a pseudo-reduced one (Remark 2.6).
pub fn pseudo_reduce<R: BezoutRing>(
    vectors: &Matrix<R>,
    control: &Control,
) -> Result<Matrix<R>, Error> {
    let module = vectors.target();
    let ring = vectors.ring().coefficients();
    let mut columns: Vec<_> =
        vectors.columns().iter().filter(|column| !column.is_zero()).cloned().collect();
    let mut at = 0;
    let mut unchanged_count = 0;
    while unchanged_count < columns.len() {
        at %= columns.len();
        let own = columns.remove(at);
        let others = Matrix::new(module, columns.clone())?;
        let is_reducible = |term: schreyer_poly::Term<'_, R>| {
            let leads = others.columns().iter().filter_map(Vector::leading_term);
            let dividing = leads.filter(|lead| {
                lead.position == term.position
                    && lead.exponents.iter().zip(term.exponents).all(|(a, b)| a <= b)
            });
            let coefficients = dividing.map(|lead| (0, lead.coefficient));
            let (gcd, _) = gcd_until_divides(ring, coefficients, term.coefficient);
            ring.is_multiple(term.coefficient, &gcd)
        };
        let Some(first_reducible) = own.terms().position(is_reducible) else {
            columns.insert(at, own);
            (at, unchanged_count) = (at + 1, unchanged_count + 1);
            continue;
        };
        // The terms above stay as they are, so that the leading module never shrinks.
        let lower = module.vector_from_terms(
            own.terms()
                .skip(first_reducible)
                .map(|t| (t.coefficient.clone(), t.exponents, t.position)),
        )?;
        let upper = own.checked_sub(&lower)?;
        let remainder = upper.checked_add(
            &divide(&others, &Matrix::new(module, vec![lower])?, control)?.remainders.columns()[0],
        )?;
        if !remainder.is_zero() {
            columns.insert(at, remainder);
        }
        unchanged_count = 0;
    }
    Matrix::new(module, columns)
}
