//! A monomial ideal as a squarefree one.

use serde::{Deserialize, Serialize};

use crate::bits::{before, members};

/// Sets of vertices, and their degrees, must fit a signed word.
const MAX_VERTICES: usize = 62;

/// A variable of the monomial ideal.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Variable {
    /// For each exponent that occurs in a generator, ascending: the set of the vertices up to that
    /// exponent, and its [packed degree](Ideal::degree).
    pub(super) powers: Vec<(u64, u64)>,
    /// The set of the variables that share a generator with this one.
    pub(super) neighbours: u64,
}

/// The polarization of a monomial ideal. It has a *vertex* for each variable and each exponent that
/// the variable has in some generator, and it has the same Betti numbers.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Ideal {
    /// The variables that occur. Those in the most generators come first.
    pub(super) variables: Vec<Variable>,
    /// The vertices of each generator.
    pub(super) generators: Vec<u64>,
    /// Each degree that some vertices have, and the number of those vertices.
    degrees: Vec<(Vec<i64>, u64)>,
}

impl Ideal {
    /// Takes the exponents of the minimal generators, and the degree of each variable. Returns `None`
    /// if there are too many vertices.
    pub(crate) fn new(generators: &[&[u32]], degrees: &[Vec<i32>]) -> Option<Self> {
        let uses = |variable: usize| generators.iter().filter(move |own| own[variable] > 0);
        let mut order: Vec<_> = (0..degrees.len()).filter(|&x| uses(x).next().is_some()).collect();
        order.sort_by_cached_key(|&variable| std::cmp::Reverse(uses(variable).count()));

        // The variable and the exponent of each vertex, and the degree that it adds to the one before.
        let mut vertices = Vec::new();
        for (new, &old) in order.iter().enumerate() {
            let mut exponents: Vec<_> = uses(old).map(|own| own[old]).chain([0]).collect();
            exponents.sort_unstable();
            exponents.dedup();
            for pair in exponents.windows(2) {
                let step = i64::from(pair[1] - pair[0]);
                let degree: Vec<_> = degrees[old].iter().map(|&d| step * i64::from(d)).collect();
                vertices.push((new, pair[1], degree));
            }
            if vertices.len() > MAX_VERTICES {
                return None;
            }
        }
        let mut sorted: Vec<_> = vertices.iter().map(|vertex| &vertex.2).collect();
        sorted.sort_unstable();
        let runs = sorted.chunk_by(|a, b| a == b);
        let degrees: Vec<_> = runs.map(|run| (run[0].clone(), run.len() as u64)).collect();

        let mut variables = vec![Variable { powers: Vec::new(), neighbours: 0 }; order.len()];
        for (vertex, (variable, _, degree)) in vertices.iter().enumerate() {
            let lower = degrees.iter().take_while(|other| other.0 != *degree);
            let unit: u64 = lower.map(|other| other.1 + 1).product();
            let powers = &mut variables[*variable].powers;
            let (set, packed) = powers.last().copied().unwrap_or_default();
            powers.push((set | 1 << vertex, packed + unit));
        }
        let polarize = |own: &&[u32]| {
            let is_used = |&v: &usize| own[order[vertices[v].0]] >= vertices[v].1;
            let set: u64 = (0..vertices.len()).filter(is_used).map(|vertex| 1 << vertex).sum();
            let support = members(set).fold(0, |support, vertex| support | 1 << vertices[vertex].0);
            members(support).for_each(|x| variables[x].neighbours |= support ^ 1 << x);
            set
        };
        let generators = generators.iter().map(polarize).collect();
        Some(Self { variables, generators, degrees })
    }

    pub(super) fn all_variables(&self) -> u64 {
        before(self.variables.len())
    }

    /// The variables that share a generator with one of a set.
    pub(super) fn neighbours(&self, set: u64) -> u64 {
        members(set).fold(0, |all, variable| all | self.variables[variable].neighbours)
    }

    /// The number of monomials of the polarization in a set of variables.
    pub(super) fn monomial_count(&self, set: u64) -> f64 {
        members(set).map(|variable| self.variables[variable].powers.len() as f64 + 1.0).product()
    }

    /// The number of generators with more than two vertices. A flag complex has none.
    pub(crate) fn large_generators(&self) -> usize {
        self.generators.iter().filter(|generator| generator.count_ones() > 2).count()
    }

    /// Adds a packed degree to `sum`. A packed degree has a digit for each degree of a vertex, which
    /// counts the vertices of that degree.
    pub(crate) fn degree(&self, mut packed: u64, mut sum: Vec<i64>) -> Option<Vec<i64>> {
        for (degree, vertices) in &self.degrees {
            let count = (packed % (vertices + 1)) as i64;
            packed /= vertices + 1;
            for (sum, coordinate) in sum.iter_mut().zip(degree) {
                *sum = sum.checked_add(coordinate.checked_mul(count)?)?;
            }
        }
        Some(sum)
    }
}
