//! The size and the cost of a Schreyer frame, estimated from the Gröbner basis.
//!
//! The frame is a tree: the children of an element are its minimal common multiples with its earlier
//! siblings. The estimate follows random paths up that tree, and weights each by the inverse of its
//! probability (Knuth).

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_poly::Matrix;
use schreyer_rings::Ring;

use crate::leads::Monomial;
use crate::module::leads;

const PATHS: usize = 24;
/// A later sibling has more above it, so it is this much likelier to be on a path than the one before.
const BIAS: f64 = 1.3;

#[derive(Clone, Copy)]
pub(crate) struct FrameSize {
    pub(crate) elements: f64,
    /// The mean number of terms of an element of the basis.
    pub(crate) terms: f64,
}

impl FrameSize {
    /// Counts the elements up to the index `last` + 1.
    pub(crate) fn of<R: Ring>(basis: &Matrix<R>, last: usize) -> Self {
        let terms: usize = basis.columns().iter().map(|column| column.terms().len()).sum();
        let count = basis.columns().len().max(1);
        Self { elements: elements(leads(basis), last), terms: terms as f64 / count as f64 }
    }

    /// In seconds of one thread. A dense basis has no fine grading, so its ranks are large too.
    pub(crate) fn cost(self) -> f64 {
        let of_ranks = if self.terms > 4.0 { 2e-10 * self.elements * self.elements } else { 0.0 };
        1e-6 * self.elements * self.terms.powf(0.75) + of_ranks
    }
}

fn elements(mut leads: Vec<Monomial>, last: usize) -> f64 {
    leads.sort_unstable_by(|a, b| {
        a.position.cmp(&b.position).then_with(|| sibling_order(&a.exponents, &b.exponents))
    });
    let step = leads.len().div_ceil(PATHS).max(1);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut sum = 0.0;
    for own in (0..leads.len()).rev().skip(step / 2).step_by(step) {
        let Monomial { position, exponents } = &leads[own];
        let siblings = leads[..own].iter().rev().take_while(|other| other.position == *position);
        let children = quotients(siblings.map(|other| &other.exponents[..]), exponents);
        sum += 1.0 + descendants(children, last, &mut random);
    }
    sum * step as f64
}

fn sibling_order(a: &[u32], b: &[u32]) -> std::cmp::Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

/// The minimal generators of the quotient of an ideal by a monomial, in the order of siblings.
fn quotients<'a>(ideal: impl Iterator<Item = &'a [u32]>, by: &[u32]) -> Vec<Vec<u32>> {
    let divides = |a: &[u32], b: &[u32]| a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b));
    let mut minimal = Vec::<Vec<u32>>::new();
    let mut quotient = vec![0; by.len()];
    for generator in ideal {
        for ((own, a), b) in quotient.iter_mut().zip(generator).zip(by) {
            *own = a.saturating_sub(*b);
        }
        if !minimal.iter().any(|other| divides(other, &quotient)) {
            minimal.retain(|other| !divides(&quotient, other));
            minimal.push(quotient.clone());
        }
    }
    minimal.sort_unstable_by(|a, b| sibling_order(a, b));
    minimal
}

/// The number of these siblings and of the elements above them, in `levels` levels.
fn descendants(siblings: Vec<Vec<u32>>, levels: usize, random: &mut ChaCha8Rng) -> f64 {
    let count = siblings.len();
    let is_shared = |x: usize| siblings.iter().filter(|own| own[x] > 0).count() > 1;
    if levels <= 1 || !(0..siblings.first().map_or(0, Vec::len)).any(is_shared) {
        // Coprime monomials have a Koszul complex.
        let binomials = (1..=count.min(levels)).scan(1.0, |binomial, size| {
            *binomial *= (count + 1 - size) as f64 / size as f64;
            Some(*binomial)
        });
        return binomials.sum();
    }
    // A long list has a flatter distribution, so that the early siblings keep a chance.
    let ratio = BIAS.powf((16.0 / count as f64).min(1.0));
    let weights: Vec<_> = (0..count).map(|index| ratio.powi(index as i32)).collect();
    let total: f64 = weights.iter().sum();
    let mut left = random.random::<f64>() * total;
    let is_reached = |weight: &f64| {
        left -= weight;
        left <= 0.0
    };
    let own = weights.iter().position(is_reached).unwrap_or(count - 1);
    let children = quotients(siblings[..own].iter().rev().map(Vec::as_slice), &siblings[own]);
    count as f64 + descendants(children, levels - 1, random) * total / weights[own]
}
