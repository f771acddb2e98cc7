//! The pairs that remain to be reduced.
//!
//! The criteria of Gebauer and Möller hold for terms in the place of monomials, provided that each
//! auto-S-polynomial is reduced too. The product criterion needs coprime coefficients as well.

use schreyer_poly::Error;
use schreyer_poly::packed::Words;
use schreyer_rings::BezoutRing;

use super::element::Element;
use super::sum::{Sum, Terms};

pub(super) enum Work<R: BezoutRing> {
    Vector(Terms<R>),
    /// The combination of two elements that leads with the gcd of their coefficients.
    Gcd([usize; 2], R::Element),
    /// With the least common multiple of the coefficients.
    S([usize; 2], R::Element),
}

pub(super) struct Task<R: BezoutRing> {
    pub(super) monomial: u32,
    pub(super) sugar: i64,
    pub(super) work: Work<R>,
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
        let Work::S(pair, multiple) = &task.work else { return true };
        let is_lower = |&index: &usize| {
            let (monomial, other) = elements[index].lead();
            sum.lcm(monomial, own) != layout.bare(sum.monomials.get(task.monomial))
                || !ring.is_multiple(&common_multiple(other).0, multiple)
        };
        !(sum.divides(own, task.monomial)
            && ring.is_multiple(multiple, coefficient)
            && pair.iter().all(is_lower))
    });

    // Each pair that may be needed: its term, its other element, and whether the two are coprime.
    let mut minimal = Vec::<(Words, R::Element, usize, bool)>::new();
    let mut fresh = Vec::new();
    for &index in others {
        let (monomial, other) = elements[index].lead();
        let [a, b] = [monomial, own].map(|monomial| sum.monomials.get(monomial));
        if layout.tie(a) != layout.tie(b) {
            continue;
        }
        let lcm = sum.lcm(monomial, own);
        let (multiple, gcd) = common_multiple(other);
        let is_coprime = is_ideal
            && layout.quotient(&lcm, &layout.bare(a)) == layout.bare(b)
            && ring.is_multiple(&ring.one(), &gcd);
        if !ring.is_multiple(&gcd, other) && !ring.is_multiple(&gcd, coefficient) {
            fresh.push((lcm.clone(), index, Work::Gcd([index, new], gcd)));
        }
        let divides = |a: &[u64], c: &R::Element, b: &[u64], d: &R::Element| {
            layout.divides(a, b) && ring.is_multiple(d, c)
        };
        if let Some(lower) =
            minimal.iter_mut().find(|lower| divides(&lower.0, &lower.1, &lcm, &multiple))
        {
            lower.3 |= is_coprime && divides(&lcm, &multiple, &lower.0, &lower.1);
        } else if !ring.is_zero(&multiple) {
            minimal.retain(|higher| !divides(&lcm, &multiple, &higher.0, &higher.1));
            minimal.push((lcm, multiple, index, is_coprime));
        }
    }
    let needed = minimal.into_iter().filter(|pair| !pair.3);
    fresh.extend(
        needed.map(|(lcm, multiple, index, _)| (lcm, index, Work::S([index, new], multiple))),
    );
    for (lcm, index, work) in fresh {
        let full = layout.raise(sum.monomials.get(own), &lcm)?;
        let sugar = weight(&full) + elements[index].excess.max(elements[new].excess);
        tasks.push(Task { monomial: sum.monomials.intern(&full)?, sugar, work });
    }
    Ok(())
}
