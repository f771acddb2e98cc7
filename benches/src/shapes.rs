//! Ideals whose shape is far from that of a dense system: few terms, many variables or a high degree.

use rand::prelude::*;
use rand::seq::index::sample;
use rand_chacha::ChaCha8Rng;

use crate::ideals::{Ideal, monomial, system};

const PRIME: u64 = 32003;

fn random_monomial(rng: &mut ChaCha8Rng, variables: usize, degree: usize) -> String {
    monomial((0..degree).map(|_| rng.random_range(0..variables)))
}

/// A sum of some monomials with random coefficients.
fn combination(rng: &mut ChaCha8Rng, monomials: impl Iterator<Item = String>) -> String {
    let terms = monomials.map(|monomial| format!("{}*{monomial}", rng.random_range(1..PRIME)));
    terms.collect::<Vec<_>>().join("+")
}

/// Random monomials of degree 12 in ten variables.
pub fn monomials(count: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    system(10, PRIME, (0..count).map(|_| random_monomial(rng, 10, 12)))
}

/// As many random binomials of degree 5 as there are variables.
pub fn binomials(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let binomial = |_| format!("{}-{}", random_monomial(rng, n, 5), random_monomial(rng, n, 5));
    system(n, PRIME, (0..n).map(binomial))
}

/// The graph of a monomial curve with `n` random exponents, as in an integer knapsack problem.
pub fn knapsack(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    system(n + 1, PRIME, (1..=n).map(|i| format!("x0^{}-x{i}", rng.random_range(100..1000))))
}

/// The solutions over F2 of 4n random clauses with three literals each.
pub fn three_sat(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    let clause = |_| {
        let mut terms = vec![vec![]];
        for variable in sample(rng, n, 3) {
            let products = terms.iter().map(|term| [&term[..], &[variable]].concat()).collect();
            terms = if rng.random() { products } else { [products, terms].concat() };
        }
        let text = |term: Vec<usize>| if term.is_empty() { "1".into() } else { monomial(term) };
        terms.into_iter().map(text).collect::<Vec<_>>().join("+")
    };
    system(n, 2, (0..n).map(|i| format!("x{i}^2+x{i}")).chain((0..4 * n).map(clause)))
}

/// The colourings with three colours of a random graph with `n` vertices and 9n/4 edges.
pub fn colourings(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(5);
    let edge = |_| {
        let ends = sample(rng, n, 2);
        format!("x{0}^2+x{0}*x{1}+x{1}^2", ends.index(0), ends.index(1))
    };
    system(n, PRIME, (0..n).map(|i| format!("x{i}^3-1")).chain((0..9 * n / 4).map(edge)))
}

/// Mora's three binomials of degree n + 1, whose basis has an element of degree n² + 1.
pub fn mora(n: usize) -> Ideal {
    let (above, below) = (n + 1, n - 1);
    let generators = [
        format!("x0^{above}-x1*x2^{below}*x3"),
        format!("x0*x1^{below}-x2^{n}"),
        format!("x0^{n}*x2-x1^{n}*x3"),
    ];
    system(4, PRIME, generators)
}

/// Two dense polynomials of one degree in one variable.
pub fn univariate(degree: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(6);
    system(1, PRIME, (0..2).map(|_| combination(rng, (0..=degree).map(|i| format!("x0^{i}")))))
}

/// Two dense polynomials of one degree in two variables.
pub fn bivariate(degree: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(7);
    let monomials =
        || (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| format!("x0^{i}*x1^{j}")));
    system(2, PRIME, (0..2).map(|_| combination(rng, monomials())))
}

/// Dense linear forms in `n` variables, ten fewer than those.
pub fn linear(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(8);
    system(n, PRIME, (10..n).map(|_| combination(rng, (0..n).map(|i| format!("x{i}")))))
}
