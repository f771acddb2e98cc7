//! Betti numbers over R = S/I from leading terms alone.
//!
//! In a Schreyer resolution over R, let m₁, m₂, … be the leading monomials in one position. Those in the
//! position of mᵢ, one level up, are the generators of (in I, m₁, …, mᵢ₋₁) : mᵢ that lie outside in I
//! (La Scala and Stillman). If no two neighbouring levels share a degree, no entry can be a constant, and
//! the resolution is minimal. Few such lists of monomials occur, however large the ranks are, so the
//! positions that have one list are counted together.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::{Error, Grading};

pub(super) type Monomial = Vec<u32>;

/// A number of generators for each degree.
pub(super) type Counts = BTreeMap<Vec<i64>, u64>;

/// The generators of one module, by the leading monomials in their position.
type Level = BTreeMap<Vec<Monomial>, Counts>;

/// The degrees of F₁ to F_length, unless one of them or F₀ may cancel. Each generator of F₀ comes with its
/// degree and the leading monomials in its position.
pub(super) fn if_minimal(
    generators: Vec<(Vec<i64>, Vec<Monomial>)>,
    ring_leads: &[Monomial],
    grading: &Grading,
    length: usize,
    control: &Control,
) -> Result<Option<Vec<Counts>>, Error> {
    let mut level = Level::new();
    let mut found = vec![Counts::new()];
    for (degree, leads) in generators {
        add(
            level.entry(minimal_standard_monomials(leads, ring_leads)).or_default(),
            degree.clone(),
            1,
        )?;
        add(&mut found[0], degree, 1)?;
    }
    while found.len() <= length + 1 && !level.is_empty() {
        let mut next = Level::new();
        let mut totals = Counts::new();
        for (leads, counts) in &level {
            for (index, lead) in leads.iter().enumerate() {
                control.check()?;
                let quotient = |other: &Monomial| -> Monomial {
                    other.iter().zip(lead).map(|(a, b)| a.saturating_sub(*b)).collect()
                };
                let colon = ring_leads.iter().chain(&leads[..index]).map(quotient).collect();
                let children =
                    next.entry(minimal_standard_monomials(colon, ring_leads)).or_default();
                for (degree, &count) in counts {
                    let raised: Vec<_> =
                        grading.degree_of(lead).zip(degree).map(|(a, b)| a + b).collect();
                    if found[found.len() - 1].contains_key(&raised) {
                        return Ok(None);
                    }
                    add(children, raised.clone(), count)?;
                    add(&mut totals, raised, count)?;
                }
            }
        }
        found.push(totals);
        level = next;
    }
    Ok(Some(found.into_iter().skip(1).take(length).collect()))
}

pub(super) fn add(counts: &mut Counts, degree: Vec<i64>, count: u64) -> Result<(), Error> {
    let sum = counts.entry(degree).or_default();
    // The bound leaves room to add up all the numbers of one homological index.
    *sum = sum.saturating_add(count);
    if *sum >> 48 == 0 { Ok(()) } else { Err(Error::Limit("a Betti number must be below 2^48")) }
}

/// The minimal ones among some monomials, without those in the leading ideal of the ring. They ascend in
/// the last variable, as the siblings of a frame do.
fn minimal_standard_monomials(
    mut monomials: Vec<Monomial>,
    ring_leads: &[Monomial],
) -> Vec<Monomial> {
    monomials.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in monomials {
        let divides = |other: &Monomial| other.iter().zip(&monomial).all(|(a, b)| a <= b);
        if !minimal.iter().chain(ring_leads).any(divides) {
            minimal.push(monomial);
        }
    }
    minimal
}
