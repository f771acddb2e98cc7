//! Ideals whose shape is far from that of a dense system: few terms, many variables or a high degree.

use std::ops::RangeInclusive;

use rand::prelude::*;
use rand::seq::index::sample;
use rand_chacha::ChaCha8Rng;

use crate::ideals::{Ideal, Order, monomial, system};

const PRIME: u64 = 32003;

fn random_monomial(rng: &mut ChaCha8Rng, variables: usize, degree: usize) -> String {
    monomial((0..degree).map(|_| rng.random_range(0..variables)))
}

/// A sum of some monomials with random coefficients.
fn combination(rng: &mut ChaCha8Rng, monomials: impl Iterator<Item = String>) -> String {
    let terms = monomials.map(|monomial| format!("{}*{monomial}", rng.random_range(1..PRIME)));
    terms.collect::<Vec<_>>().join("+")
}

/// All monomials of a degree in the variables from `first` up to `end`, each of which has a weight.
fn of_degree(
    degree: usize,
    [first, end]: [usize; 2],
    weight: fn(usize) -> usize,
) -> Vec<Vec<usize>> {
    if degree == 0 {
        return vec![Vec::new()];
    }
    let starting_with = |variable: usize| {
        let rests = of_degree(degree - weight(variable), [variable, end], weight);
        rests.into_iter().map(move |rest| [vec![variable], rest].concat())
    };
    (first..end).filter(|&variable| weight(variable) <= degree).flat_map(starting_with).collect()
}

/// All monomials of some degrees in `n` variables.
fn all_monomials(n: usize, degrees: RangeInclusive<usize>) -> Vec<String> {
    degrees.flat_map(|degree| of_degree(degree, [0, n], |_| 1)).map(monomial).collect()
}

/// Polynomials with all terms of some degrees, or a random few, and positive coefficients below 20
/// that the characteristic does not divide.
fn random_system(
    [n, count]: [usize; 2],
    degrees: RangeInclusive<usize>,
    terms: Option<usize>,
    characteristic: u64,
) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(9);
    let all = all_monomials(n, degrees);
    let end = if characteristic == 0 { 20 } else { characteristic.min(20) };
    let polynomial = |_| {
        let chosen: Vec<_> = all.choose_multiple(rng, terms.unwrap_or(all.len())).collect();
        let term = |monomial: &String| match monomial.as_str() {
            "1" => rng.random_range(1..end).to_string(),
            _ => format!("{}*{monomial}", rng.random_range(1..end)),
        };
        chosen.into_iter().map(term).collect::<Vec<_>>().join("+")
    };
    system(n, characteristic, (0..count).map(polynomial))
}

/// Random monomials of one degree in `n` variables.
pub fn monomials(count: usize, n: usize, degree: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    system(n, PRIME, (0..count).map(|_| random_monomial(rng, n, degree)))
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
        terms.into_iter().map(monomial).collect::<Vec<_>>().join("+")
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

/// The minors of adjacent rows and columns of a generic square matrix.
pub fn adjacent_minors(side: usize) -> Ideal {
    let corners = (0..side * (side - 1)).filter(|i| i % side < side - 1);
    let minor =
        |i: usize| format!("{}-{}", monomial([i, i + side + 1]), monomial([i + 1, i + side]));
    system(side * side, PRIME, corners.map(minor))
}

/// The graph of a map by `n` random monomials in four variables, which are eliminated.
pub fn toric(n: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(10);
    let binomial = |i: usize| {
        let powers = (0..4).map(|variable| format!("x{variable}^{}", rng.random_range(1..6)));
        format!("x{}-{}", 4 + i, powers.collect::<Vec<_>>().join("*"))
    };
    Ideal { order: Order::Eliminating(4), ..system(4 + n, PRIME, (0..n).map(binomial)) }
}

/// The solutions in F2 of `n` quadrics, each with half of all terms.
pub fn boolean_quadrics(n: usize) -> Ideal {
    let mut ideal = random_system([n, n], 0..=2, Some(n * n / 4), 2);
    ideal.generators.extend((0..n).map(|i| format!("x{i}^2+x{i}")));
    ideal
}

/// The solutions in F3 of n − 2 quadrics with ten terms.
pub fn ternary_quadrics(n: usize) -> Ideal {
    let mut ideal = random_system([n, n - 2], 0..=2, Some(10), 3);
    ideal.generators.extend((0..n).map(|i| format!("x{i}^3-x{i}")));
    ideal
}

/// As many dense quadrics as variables.
pub fn quadrics(n: usize, characteristic: u64) -> Ideal {
    random_system([n, n], 0..=2, None, characteristic)
}

/// The projection to a hypersurface of the zeros of some quadratic forms.
pub fn projection(count: usize) -> Ideal {
    let forms = random_system([count + 3, count], 2..=2, None, PRIME);
    Ideal { order: Order::Eliminating(count - 1), ..forms }
}

/// The curve on three dense cubics in four variables, in lex.
pub fn lex_curve() -> Ideal {
    Ideal { order: Order::Lex, ..random_system([4, 3], 0..=3, None, PRIME) }
}

/// Five dense forms of the degrees from `least` on, in variables with the weights 1 to 7.
pub fn weighted(least: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(11);
    let form =
        |degree| combination(rng, of_degree(degree, [0, 7], |v| v + 1).into_iter().map(monomial));
    Ideal { order: Order::Weighted, ..system(7, PRIME, (least..least + 5).map(form)) }
}

/// The columns of a matrix of linear forms in four variables, with four more columns than rows.
pub fn linear_module(rank: usize) -> Ideal {
    Ideal { rank, ..random_system([4, rank * (rank + 4)], 1..=1, None, PRIME) }
}

/// Dense cubic forms in six variables.
pub fn cubics(count: usize) -> Ideal {
    random_system([6, count], 3..=3, None, PRIME)
}

/// Four quartics with ten terms that are not homogeneous.
pub fn sparse_quartics(n: usize) -> Ideal {
    random_system([n, 4], 0..=4, Some(10), PRIME)
}

/// Three trinomials in three variables, with random exponents below a bound.
pub fn trinomials(bound: usize) -> Ideal {
    let rng = &mut ChaCha8Rng::seed_from_u64(12);
    let trinomial = |_| {
        let mut term =
            || (0..3).map(|i| format!("x{i}^{}", rng.random_range(1..bound))).collect::<Vec<_>>();
        let terms = [term(), term(), term()];
        combination(rng, terms.into_iter().map(|powers| powers.join("*")))
    };
    system(3, PRIME, (0..3).map(trinomial))
}
