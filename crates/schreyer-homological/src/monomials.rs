//! Lists of monomials.

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::Ring;

use crate::ring::QuotientRing;
use crate::values::{Matrix, Polynomial, Vector, check_count};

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
        _ if own == degree => Action::Take,
        Some(weight) if weight < top => Action::Extend,
        _ => Action::Drop,
    })
}

/// The monomials of a free module that no leading term of these columns divides, by position. With no
/// `degree` they must be finitely many. For a Gröbner basis they are a basis of the cokernel.
pub fn standard(
    columns: &Matrix,
    degree: Option<&[i64]>,
    control: &Control,
) -> Result<Matrix, Error> {
    let (target, ambient) = (columns.target(), columns.ring());
    let scalars = ambient.coefficients();
    let mut leads = vec![Vec::new(); target.rank()];
    for lead in columns.columns().iter().filter_map(Vector::leading_term) {
        if scalars.divide(&scalars.one(), lead.coefficient).is_none() {
            return Err(Error::Hypothesis("a basis of monomials needs coefficients in a field"));
        }
        leads[lead.position].push(ambient.polynomial([(scalars.one(), lead.exponents)])?);
    }
    let mut found = Vec::new();
    for (position, leads) in leads.iter().enumerate() {
        let ring = QuotientRing::of_basis(Matrix::from_generators(ambient, leads)?);
        let monomials = match degree {
            Some(degree) => {
                check_length(&ring, degree)?;
                let own = degree.iter().zip(target.degree(position));
                of_degree(
                    &ring,
                    &own.map(|(a, b)| a.saturating_sub(*b)).collect::<Vec<_>>(),
                    control,
                )?
            }
            None => all(&ring, control)?,
        };
        let generator = target.basis_vector(position)?;
        for monomial in monomials {
            found.push(generator.checked_mul(&monomial)?);
        }
        check_count(found.len())?;
    }
    Matrix::new(target, found)
}

/// All standard monomials of a ring of finite dimension.
fn all(ring: &QuotientRing, control: &Control) -> Result<Vec<Polynomial>, Error> {
    let count = ring.ambient().variable_count();
    let is_nilpotent = |variable: usize| {
        let mut high_power = vec![0; count];
        high_power[variable] = u32::MAX;
        ring.reduces(&high_power)
    };
    if !(0..count).all(is_nilpotent) {
        return Err(Error::Hypothesis("this vector space has no finite basis: give a degree"));
    }
    search(ring, control, &|_, _| Action::TakeAndExtend)
}

/// The minimal monic generators of the ideal of the leading monomials of some polynomials in one ring.
/// They ascend in the exponent of the last variable, then in that of the one before, and so on.
pub fn minimal_leading(
    polynomials: &[Polynomial],
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let Some(ring) = polynomials.first().map(Polynomial::ring) else { return Ok(Vec::new()) };
    if polynomials.iter().any(|f| f.ring() != ring) {
        return Err(Error::Mismatch("rings"));
    }
    let leads = polynomials.iter().filter_map(Polynomial::leading_term).map(|term| term.exponents);
    let total = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum::<u64>();
    let mut leads: Vec<_> = leads.map(|lead| (total(lead), lead)).collect();
    leads.sort_unstable();
    leads.dedup();
    let mut minimal: Vec<&[u32]> = Vec::new();
    // Only a monomial of a lower total degree can be a proper divisor.
    for of_one_degree in leads.chunk_by(|a, b| a.0 == b.0) {
        let lower = minimal.len();
        for &(_, lead) in of_one_degree {
            control.check()?;
            let divides = |other: &&[u32]| other.iter().zip(lead).all(|(a, b)| a <= b);
            if !minimal[..lower].iter().any(divides) {
                minimal.push(lead);
            }
        }
    }
    minimal.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    minimal.into_iter().map(|lead| ring.polynomial([(ring.coefficients().one(), lead)])).collect()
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
        let was_needed = |variable: usize| {
            (0..rows.len()).any(|axis| {
                let step = i64::from(rows[axis][variable]);
                step > 0 && own[axis] - step < degree[axis]
            })
        };
        if !last.is_none_or(was_needed) {
            Action::Drop
        } else if own.iter().zip(degree).all(|(a, b)| a >= b) {
            Action::Take
        } else {
            Action::Extend
        }
    })
}

fn check_length(ring: &QuotientRing, degree: &[i64]) -> Result<(), Error> {
    let fits = degree.len() == ring.ambient().grading().rank();
    if fits { Ok(()) } else { Err(Error::Mismatch("lengths of the degrees")) }
}

enum Action {
    Take,
    Extend,
    TakeAndExtend,
    Drop,
}

/// Chooses what the search does with a monomial, given its degree and its last variable.
type Decide<'a> = dyn Fn(&[i64], Option<usize>) -> Action + 'a;

/// Walks the standard monomials as words whose variables ascend.
fn search(
    ring: &QuotientRing,
    control: &Control,
    decide: &Decide<'_>,
) -> Result<Vec<Polynomial>, Error> {
    let ambient = ring.ambient();
    let count = ambient.variable_count();
    let are_monic = ring.has_monic_relations();
    let mut found = Vec::new();
    let mut pending = vec![(vec![0; count], None)];
    while let Some((exponents, last)) = pending.pop() {
        control.check()?;
        if are_monic && ring.reduces(&exponents) {
            continue;
        }
        let degree: Vec<_> = ambient.grading().degree_of(&exponents).collect();
        let action = decide(&degree, last);
        if matches!(action, Action::Extend | Action::TakeAndExtend) {
            for variable in (last.unwrap_or(0)..count).rev() {
                let mut longer = exponents.clone();
                longer[variable] += 1;
                check_count(longer[variable] as usize)?;
                pending.push((longer, Some(variable)));
            }
        }
        if matches!(action, Action::Take | Action::TakeAndExtend) {
            found.push(ambient.polynomial([(ambient.coefficients().one(), exponents)])?);
        }
        check_count(found.len().max(pending.len()))?;
    }
    Ok(found)
}
