//! Betti numbers of a monomial ideal by Hochster's formula.
//!
//! For a squarefree ideal, the Betti number with index i in the degree of a set W of vertices is the
//! dimension of the reduced homology of the Stanley–Reisner complex on W, in dimension |W| − i − 1.
//! Any other monomial ideal is [polarized](Ideal) first.
//!
//! Call two variables *neighbours* if they share a generator. The complex on W is the join of those on
//! the connected components of W, so its Betti polynomial is the product of theirs. The sum T(U) over
//! all monomials in a set U of variables, with the last variable x, is therefore
//!
//! T(U) = T(U − x) + Σ β(C) · T(U − C − the neighbours of C),
//!
//! where C runs over the connected monomials that contain x. For a dense ideal that is nearly every
//! set. For a sparse one there are few: a cycle on n vertices has about n² connected sets.

mod connected;
mod cube;
mod faces;
mod homology;
mod ideal;
mod link;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ahash::AHashMap;
use schreyer_poly::Error;

pub(crate) use self::connected::Node;
use self::cube::{SubsetSums, homology_on_cube};
use self::homology::{ACYCLIC, Homology, Id};
pub(crate) use self::ideal::Ideal;
use crate::bits::{self, before, members};
use crate::rank::Solver;

pub(crate) const TOO_MANY: Error = Error::Limit("a Betti number must be below 2^63");

/// A Betti number for each packed degree and index.
#[derive(Clone, Default)]
pub(crate) struct Polynomial(AHashMap<(u64, u64), i64>);

impl Polynomial {
    /// The Betti numbers of the polynomial ring.
    pub(crate) fn one() -> Self {
        Self(AHashMap::from([((0, 0), 1)]))
    }

    pub(crate) fn add(&mut self, degree: u64, index: u64, count: i64) -> Result<(), Error> {
        let sum = self.0.entry((degree, index)).or_default();
        *sum = sum.checked_add(count).ok_or(TOO_MANY)?;
        Ok(())
    }

    /// The packed degree, the index and the count of each term.
    pub(crate) fn terms(&self) -> impl Iterator<Item = (u64, u64, i64)> {
        self.0.iter().map(|(&(degree, index), &count)| (degree, index, count))
    }

    /// Adds the product of two polynomials in disjoint sets of variables.
    fn add_product(&mut self, a: &Self, b: &Self, solver: Solver<'_>) -> Result<(), Error> {
        for (degree, index, count) in a.terms() {
            solver.control.check()?;
            for other in b.terms() {
                let product = count.checked_mul(other.2).ok_or(TOO_MANY)?;
                self.add(degree + other.0, index + other.1, product)?;
            }
        }
        Ok(())
    }
}

/// Parts of the search whose sums add up to the Betti numbers past index 0, each with an estimate of
/// its number of monomials.
pub(crate) fn blocks(ideal: &Ideal) -> Vec<(Node, f64)> {
    const SMALLEST_BLOCK: f64 = 65_536.0;
    const BLOCKS: f64 = 512.0;
    let size = (estimated_size(ideal) / BLOCKS).max(SMALLEST_BLOCK);
    let mut blocks = Vec::new();
    roots(ideal).for_each(|root| root.split(ideal, size, &mut blocks));
    blocks
}

/// An estimate of the number of monomials whose homology is needed.
pub(crate) fn estimated_size(ideal: &Ideal) -> f64 {
    roots(ideal).map(|root| root.estimated_size(ideal)).sum()
}

fn roots(ideal: &Ideal) -> impl Iterator<Item = Node> {
    members(ideal.all_variables()).flat_map(|last| Node::roots(ideal, before(last + 1)))
}

/// What the blocks of one ideal share within a process.
#[derive(Default)]
pub(crate) struct Caches {
    /// One for each thread that has worked on the ideal.
    idle: Mutex<Vec<Homology>>,
    /// T(U) for some sets U.
    sums: Mutex<AHashMap<u64, Arc<Polynomial>>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The sum of the Betti numbers over all monomials whose component of the last variable lies beneath a
/// node.
pub(crate) fn sum_of_block(
    ideal: &Ideal,
    caches: &Caches,
    node: Node,
    solver: Solver<'_>,
) -> Result<Polynomial, Error> {
    let idle = lock(&caches.idle).pop();
    let homology = idle.unwrap_or_else(|| Homology::new(&ideal.generators));
    let mut summation = Summation { ideal, caches, solver, homology };
    let mut sum = Polynomial::default();
    summation.add_beneath(node, &mut sum)?;
    lock(&caches.idle).push(summation.homology);
    Ok(sum)
}

/// Counts monomials by their packed degree, their number of vertices and their homology.
#[derive(Default)]
struct Tally(AHashMap<u128, i64>);

impl Tally {
    #[inline]
    fn add(&mut self, degree: u64, vertices: u32, homology: Id) {
        let key = u128::from(degree) << 64 | u128::from(vertices) << 32 | u128::from(homology);
        match self.0.get_mut(&key) {
            Some(count) => *count += 1,
            None => _ = self.0.insert(key, 1),
        }
    }

    fn counts(self) -> impl Iterator<Item = ((u64, u32, Id), i64)> {
        let unpack = |key: u128| ((key >> 64) as u64, (key >> 32) as u32, key as Id);
        self.0.into_iter().map(move |(key, count)| (unpack(key), count))
    }
}

struct Summation<'a> {
    ideal: &'a Ideal,
    caches: &'a Caches,
    solver: Solver<'a>,
    homology: Homology,
}

impl Summation<'_> {
    /// T(U).
    fn sum_over(&mut self, variables: u64) -> Result<Arc<Polynomial>, Error> {
        if variables == 0 {
            return Ok(Arc::new(Polynomial::one()));
        } else if let Some(known) = lock(&self.caches.sums).get(&variables) {
            return Ok(known.clone());
        }
        let last = 1 << bits::last(variables);
        let grow =
            |&set: &u64| Some(set | self.ideal.neighbours(set) & variables).filter(|&s| s != set);
        let component = std::iter::successors(Some(last), grow).last().unwrap_or(last);
        let mut sum = Polynomial::default();
        if component == variables {
            sum.clone_from(&*self.sum_over(variables ^ last)?);
            Node::roots(self.ideal, variables)
                .try_for_each(|root| self.add_beneath(root, &mut sum))?;
        } else {
            let factors = [self.sum_over(component)?, self.sum_over(variables ^ component)?];
            sum.add_product(&factors[0], &factors[1], self.solver)?;
        }
        Ok(lock(&self.caches.sums).entry(variables).or_insert(Arc::new(sum)).clone())
    }

    fn add_beneath(&mut self, node: Node, sum: &mut Polynomial) -> Result<(), Error> {
        let mut tallies = AHashMap::new();
        self.search(node, &mut tallies)?;
        for (outside, tally) in tallies.into_iter().filter(|(_, tally)| !tally.0.is_empty()) {
            let mut connected = Polynomial::default();
            for ((degree, vertices, homology), sets) in tally.counts() {
                let numbers = (0..).zip(self.homology.betti_numbers(homology));
                for (row, &number) in numbers.filter(|entry| *entry.1 > 0) {
                    let count = sets.checked_mul(number as i64).ok_or(TOO_MANY)?;
                    connected.add(degree, u64::from(vertices) - row, count)?;
                }
            }
            sum.add_product(&connected, &*self.sum_over(outside)?, self.solver)?;
        }
        Ok(())
    }

    /// Counts the monomials beneath a node, with a tally for each set of variables that is left outside.
    fn search(&mut self, node: Node, tallies: &mut AHashMap<u64, Tally>) -> Result<(), Error> {
        let ideal = self.ideal;
        match node.branching_variable(ideal) {
            Some(x) => node.children(ideal, x).try_for_each(|child| self.search(child, tallies)),
            None => {
                let tally = tallies.entry(node.outside).or_default();
                self.count_multiples(node.set, node.degree, node.frontier, tally)
            }
        }
    }

    /// Counts the multiples of a monomial by monomials in the `free` variables.
    fn count_multiples(
        &mut self,
        set: u64,
        degree: u64,
        free: u64,
        tally: &mut Tally,
    ) -> Result<(), Error> {
        /// A cube with fewer free vertices is not worth its arrays.
        const LEAST_DIMENSION: u32 = 6;
        if free == 0 {
            if let Some(homology) = self.homology.of_set(set, self.solver)? {
                tally.add(degree, set.count_ones(), homology);
            }
            return Ok(());
        }
        self.solver.control.check()?;
        if (LEAST_DIMENSION..=cube::MAX_DIMENSION as u32).contains(&free.count_ones())
            && let Some(vertices) =
                members(free).map(|x| self.only_vertex(x)).collect::<Option<Vec<_>>>()
        {
            return self.count_cube(set, degree, &vertices, tally);
        }
        let last = bits::last(free);
        for &(more, extra) in [(0, 0)].iter().chain(&self.ideal.variables[last].powers) {
            self.count_multiples(set | more, degree + extra, free ^ 1 << last, tally)?;
        }
        Ok(())
    }

    /// The vertex of a variable and its packed degree, if the variable has just one.
    fn only_vertex(&self, variable: usize) -> Option<(usize, u64)> {
        let &[(set, degree)] = &self.ideal.variables[variable].powers[..] else { return None };
        Some((bits::last(set), degree)).filter(|own| self.homology.is_vertex(own.0))
    }

    /// Counts the unions of a set with the subsets of some free vertices, each given with its degree.
    fn count_cube(
        &mut self,
        set: u64,
        degree: u64,
        free: &[(usize, u64)],
        tally: &mut Tally,
    ) -> Result<(), Error> {
        let vertices: Vec<_> = free.iter().map(|own| own.0).collect();
        let degrees = SubsetSums::new(free.iter().map(|own| own.1));
        let cube = homology_on_cube(&mut self.homology, set, &vertices, self.solver)?;
        let size = set.count_ones();
        for (subset, homology) in cube.into_iter().enumerate().filter(|own| own.1 != ACYCLIC) {
            tally.add(degree + degrees.of(subset), size + subset.count_ones(), homology);
        }
        Ok(())
    }
}
