//! Lists of monomials by degree.

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::Ring;

use crate::ring::QuotientRing;
use crate::values::{Polynomial, check_count};

/// The standard monomials of one degree, in descending lexicographic order. Over a field they are a
/// basis of the ring in that degree. The grading must be positive.
pub fn of_degree(
    ring: &QuotientRing,
    degree: &[i64],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let grading = ring.ambient().grading();
    check_length(ring, degree)?;
    grading.heft().ok_or(Error::NotPositive)?;
    let top = grading.heft_of(degree).ok_or(Error::Limit("this degree is too high"))?;
    search(ring, control, &|own, _| match grading.heft_of(own) {
        _ if own == degree => Verdict::Take,
        Some(weight) if weight < top => Verdict::Extend,
        _ => Verdict::Drop,
    })
}

/// Standard monomials that generate the part of the ring whose degrees are at least this one in each
/// coordinate. They need not be minimal.
pub(crate) fn from_degree(
    ring: &QuotientRing,
    degree: &[i64],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let rows = ring.ambient().grading().rows();
    check_length(ring, degree)?;
    if rows.iter().flatten().any(|&entry| entry < 0) {
        return Err(Error::Hypothesis("a truncation needs variables with no negative degree"));
    }
    search(ring, control, &|own, last| {
        // A factor that raised no coordinate that was still too low can be left out.
        let helped = |variable: usize| {
            (0..rows.len()).any(|axis| {
                let step = i64::from(rows[axis][variable]);
                step > 0 && own[axis] - step < degree[axis]
            })
        };
        if !last.is_none_or(helped) {
            Verdict::Drop
        } else if own.iter().zip(degree).all(|(a, b)| a >= b) {
            Verdict::Take
        } else {
            Verdict::Extend
        }
    })
}

fn check_length(ring: &QuotientRing, degree: &[i64]) -> Result<(), Error> {
    let fits = degree.len() == ring.ambient().grading().rank();
    if fits { Ok(()) } else { Err(Error::Mismatch("lengths of the degrees")) }
}

enum Verdict {
    Take,
    Extend,
    Drop,
}

/// Judges a monomial by its degree and its last variable.
type Judge<'a> = dyn Fn(&[i64], Option<usize>) -> Verdict + 'a;

/// Walks the standard monomials as words whose variables ascend.
fn search(
    ring: &QuotientRing,
    control: &Control,
    judge: &Judge<'_>,
) -> Result<Vec<Polynomial>, Error> {
    let ambient = ring.ambient();
    let count = ambient.variable_count();
    let mut found = Vec::new();
    let mut pending = vec![(vec![0; count], None)];
    while let Some((exponents, last)) = pending.pop() {
        control.check()?;
        if ring.is_over_field() && ring.reduces(&exponents) {
            continue;
        }
        let degree: Vec<_> = ambient.grading().degree_of(&exponents).collect();
        match judge(&degree, last) {
            Verdict::Take => {
                found.push(ambient.polynomial([(ambient.coefficients().one(), exponents)])?);
            }
            Verdict::Extend => {
                for variable in (last.unwrap_or(0)..count).rev() {
                    let mut longer = exponents.clone();
                    longer[variable] += 1;
                    check_count(longer[variable] as usize)?;
                    pending.push((longer, Some(variable)));
                }
            }
            Verdict::Drop => {}
        }
        check_count(found.len().max(pending.len()))?;
    }
    Ok(found)
}
