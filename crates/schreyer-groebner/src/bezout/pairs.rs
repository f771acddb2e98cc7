//! The pairs that remain to be reduced.
//!
//! The criteria of Gebauer and Möller hold for terms as they do for monomials, provided that each
//! auto-S-polynomial is reduced too. The product criterion needs coprime coefficients as well.

use schreyer_poly::Error;
use schreyer_poly::packed::Words;
use schreyer_rings::BezoutRing;

use super::element::Element;
use super::sum::{Sum, Terms};

pub(super) enum TaskKind<R: BezoutRing> {
    Vector(Terms<R>),
    /// The combination of two elements that leads with the gcd of their coefficients.
    Gcd([usize; 2], R::Element),
    /// With the least common multiple of the coefficients.
    S([usize; 2], R::Element),
}

pub(super) struct Task<R: BezoutRing> {
    pub(super) monomial: u32,
    pub(super) sugar: i64,
    pub(super) kind: TaskKind<R>,
}

/// An S-pair of the new element that may be needed.
struct Candidate<R: BezoutRing> {
    /// The least common multiple of the leading monomials.
    lcm: Words,
    /// The least common multiple of the leading coefficients.
    multiple: R::Element,
    /// The other element.
    index: usize,
    /// Whether the product criterion holds for a pair with this term.
    is_coprime: bool,
}

impl<R: BezoutRing> Sum<'_, R> {
    fn lcm(&self, a: u32, b: u32) -> Words {
        let [a, b] = [a, b].map(|monomial| self.layout.bare(self.monomials.get(monomial)));
        self.layout.lcm(&a, &b).collect()
    }
}

/// Adds the pairs of the last element with the `others`, and drops those that it makes needless.
pub(super) fn update<R: BezoutRing>(
    tasks: &mut Vec<Task<R>>,
    sum: &mut Sum<'_, R>,
    elements: &[Element<R>],
    others: &[usize],
    is_ideal: bool,
    weight: impl Fn(&[u64]) -> i64,
) -> Result<(), Error> {
    let ring = sum.ring;
    let layout = sum.layout;
    let new = elements.len() - 1;
    let (own, coefficient) = elements[new].lead();
    let common_multiple = |other: &R::Element| {
        let identity = ring.bezout(other, coefficient);
        (ring.mul(other, &identity.cofactors[1]), identity.gcd)
    };
    tasks.retain(|task| {
        let TaskKind::S(pair, multiple) = &task.kind else { return true };
        let is_lower = |&index: &usize| {
            let (monomial, other) = elements[index].lead();
            sum.lcm(monomial, own) != layout.bare(sum.monomials.get(task.monomial))
                || !ring.is_multiple(&common_multiple(other).0, multiple)
        };
        !(sum.divides(own, task.monomial)
            && ring.is_multiple(multiple, coefficient)
            && pair.iter().all(is_lower))
    });

    let mut minimal = Vec::<Candidate<R>>::new();
    let mut new_pairs = Vec::new();
    for &index in others {
        let (monomial, other) = elements[index].lead();
        let [a, b] = [monomial, own].map(|monomial| sum.monomials.get(monomial));
        if layout.position_key(a) != layout.position_key(b) {
            continue;
        }
        let lcm = sum.lcm(monomial, own);
        let (multiple, gcd) = common_multiple(other);
        let is_coprime = is_ideal
            && layout.quotient(&lcm, &layout.bare(a)) == layout.bare(b)
            && ring.is_multiple(&ring.one(), &gcd);
        if !ring.is_multiple(&gcd, other) && !ring.is_multiple(&gcd, coefficient) {
            new_pairs.push((lcm.clone(), index, TaskKind::Gcd([index, new], gcd)));
        }
        let divides = |a: &[u64], c: &R::Element, b: &[u64], d: &R::Element| {
            layout.divides(a, b) && ring.is_multiple(d, c)
        };
        if let Some(lower) =
            minimal.iter_mut().find(|lower| divides(&lower.lcm, &lower.multiple, &lcm, &multiple))
        {
            lower.is_coprime |= is_coprime && divides(&lcm, &multiple, &lower.lcm, &lower.multiple);
        } else if !ring.is_zero(&multiple) {
            minimal.retain(|higher| !divides(&lcm, &multiple, &higher.lcm, &higher.multiple));
            minimal.push(Candidate { lcm, multiple, index, is_coprime });
        }
    }
    for Candidate { lcm, multiple, index, is_coprime } in minimal {
        if !is_coprime {
            new_pairs.push((lcm, index, TaskKind::S([index, new], multiple)));
        }
    }
    for (lcm, index, kind) in new_pairs {
        let full = layout.multiple_with_exponents(sum.monomials.get(own), &lcm)?;
        let sugar = weight(&full) + elements[index].sugar_offset.max(elements[new].sugar_offset);
        tasks.push(Task { monomial: sum.monomials.intern(&full)?, sugar, kind });
    }
    Ok(())
}
