//! Deducing a Betti table from as few ranks as possible.
//!
//! # The problem
//!
//! In each multidegree the Betti numbers are the homology of a complex of vector spaces. The numbers
//! of its basis vectors, the *cells*, are known, and its ranks are expensive.
//!
//! **Invariant.** For each orbit of multidegrees and each index i, the plan holds an interval that
//! contains the *tail sum* βᵢ − βᵢ₊₁ + βᵢ₊₂ − …. This is the alternating sum of the cells from i on,
//! minus the rank of the differential at i. Unlike that rank, it is the same in every degree of the
//! orbit. A Betti number is the sum of two consecutive tail sums.
//!
//! # The step
//!
//! These facts narrow the intervals:
//!
//! 1. A Betti number lies between 0 and its number of cells, in each degree of the orbit. This includes
//!    all that the Hilbert series says.
//! 2. In a minimal resolution the lowest degree rises at each index. Below the codimension so does the
//!    highest, since the dual complex is exact there.
//! 3. The resolution of a Gorenstein module is its own dual.
//!
//! The plan then asks for a round of ranks. It postpones each rank that fact 2 could still make
//! unnecessary.
//!
//! # An example
//!
//! Take a table with two rows, such as that of a Veronese surface. Fact 1 gives the difference of the
//! two numbers on each antidiagonal. The first round has the antidiagonals where that difference
//! changes its sign. Later rounds move outwards, and end where a row has reached zero.

mod orbit;

use std::collections::BTreeMap;

use ahash::AHashMap;
use schreyer_control::Control;
use schreyer_poly::Error;

pub(crate) use self::orbit::Rank;
use self::orbit::{Interval, Orbit, alternate};
use crate::multidegree::Multidegree;
use crate::symmetry::Group;

/// For each multidegree, the number of cells at each index. The last of those numbers is positive.
#[derive(Default)]
pub(crate) struct Cells(AHashMap<Multidegree, Vec<i64>>);

impl Cells {
    /// The total must stay below 2⁶⁰, so that no sum of counts overflows.
    #[inline]
    pub(crate) fn add(&mut self, index: usize, degree: Multidegree, count: i64) {
        let counts = self.0.entry(degree).or_default();
        if counts.len() <= index {
            counts.resize(index + 1, 0);
        }
        counts[index] += count;
    }

    pub(crate) fn merge(&mut self, other: Self) {
        for (degree, counts) in other.0 {
            let own = self.0.entry(degree).or_default();
            own.resize(own.len().max(counts.len()), 0);
            own.iter_mut().zip(counts).for_each(|(own, count)| *own += count);
        }
    }

    pub(crate) fn degree_count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn total(&self) -> i64 {
        self.0.values().flatten().sum()
    }
}

/// What fact 2 needs to know about a module.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) codimension: usize,
    pub(crate) least_variable_weight: i64,
}

/// Whether the Betti number with an index and a multidegree is part of the result.
pub(crate) type Wanted<'a> = dyn Fn(usize, Multidegree) -> bool + 'a;

/// A rank to compute, for the orbit with this number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request {
    orbit: usize,
    pub(crate) rank: Rank,
}

/// A run of tail sums that are unknown, and that determine each other.
struct Gap {
    request: Request,
    is_wanted: bool,
    /// Whether a neighbouring index could still show that a Betti number at one end is zero.
    can_wait: bool,
}

pub(crate) struct Plan {
    orbits: Vec<Orbit>,
    shape: Shape,
    /// For a Gorenstein module, the number of the dual of each orbit. `None` stands for an orbit whose
    /// Betti numbers are all zero.
    duals: Vec<Option<usize>>,
    /// The cost of the ranks that were computed only in the hope of saving others.
    speculative_cost: f64,
}

impl Plan {
    /// `cells` must have all multidegrees up to some weight. If it lacks any beyond, the codimension
    /// in `shape` must be given as 0.
    pub(crate) fn new(
        Cells(mut cells): Cells,
        group: &Group,
        shape: Shape,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut degrees: Vec<_> = cells.keys().copied().collect();
        degrees.sort_unstable();
        let mut orbits = Vec::new();
        for degree in degrees {
            control.check()?;
            orbits.extend(take_orbit(&mut cells, degree, group));
        }
        let mut plan = Self { orbits, shape, duals: Vec::new(), speculative_cost: 0.0 };
        plan.deduce()?;
        Ok(plan)
    }

    /// Declares that the Betti numbers at (i, a) and at (codimension − i, `top` − a) are equal.
    pub(crate) fn set_self_dual(&mut self, top: Multidegree) -> Result<(), Error> {
        let orbits = self.orbits.iter().enumerate();
        let numbers: AHashMap<_, _> =
            orbits.flat_map(|(i, orbit)| orbit.degrees.iter().map(move |&a| (a, i))).collect();
        let dual = |orbit: &Orbit| numbers.get(&(top - orbit.degrees[0])).copied();
        self.duals = self.orbits.iter().map(dual).collect();
        self.deduce()
    }

    /// The ranks to compute next. There are none once all wanted numbers are known.
    pub(crate) fn next_round(&mut self, wanted: &Wanted<'_>) -> Vec<Request> {
        let gaps = self.gaps(wanted);
        let mut round: Vec<_> = gaps.iter().filter(|gap| gap.is_wanted && !gap.can_wait).collect();
        if round.is_empty() {
            let Some((cost, direct)) = cheapest_entry(gaps.iter().filter(|gap| gap.is_wanted))
            else {
                return Vec::new();
            };
            // A rank that is not wanted may still show a wanted number to be zero. Such ranks are
            // tried while their total cost is below that of the direct way.
            round = match cheapest_entry(gaps.iter().filter(|gap| !gap.can_wait)) {
                Some((extra, indirect)) if self.speculative_cost + extra < cost => {
                    self.speculative_cost += extra;
                    indirect
                }
                _ => direct,
            };
        }
        let mut requests: Vec<_> = round.into_iter().map(|gap| gap.request).collect();
        requests.sort_by_key(|request| (request.rank.index, request.rank.degree));
        requests.dedup_by_key(|request| (request.rank.index, request.rank.degree));
        requests
    }

    /// Every rank that a later round could ask for.
    pub(crate) fn open_ranks(&self) -> impl Iterator<Item = Rank> {
        let unknowns = self.orbits.iter().flat_map(|orbit| &orbit.unknowns);
        unknowns.filter(|unknown| !unknown.tail.is_point()).map(|unknown| unknown.cheapest)
    }

    /// An estimate of the number of cells in all the ranks that the wanted numbers will take.
    pub(crate) fn likely_cells(&self, wanted: &Wanted<'_>) -> f64 {
        const CHANCE_AFTER_WAITING: f64 = 0.1;
        let cells = |gap: &Gap| {
            let chance = if gap.can_wait { CHANCE_AFTER_WAITING } else { 1.0 };
            chance * gap.request.rank.shape.iter().sum::<i64>() as f64
        };
        self.gaps(wanted).iter().filter(|gap| gap.is_wanted).map(cells).sum()
    }

    /// Takes the results of a round.
    pub(crate) fn record(&mut self, ranks: &[(Request, i64)]) -> Result<(), Error> {
        for &(Request { orbit, rank }, value) in ranks {
            let tail = Interval::point(rank.alternating_sum - value);
            self.orbits[orbit].at(rank.index).map(|unknown| unknown.tail.narrow(tail));
        }
        self.deduce()
    }

    /// The wanted Betti numbers, once no round is left.
    pub(crate) fn numbers(&self, wanted: &Wanted<'_>) -> Vec<(usize, Multidegree, u64)> {
        let mut numbers = Vec::new();
        for orbit in &self.orbits {
            for index in orbit.indices().filter(|&index| orbit.betti(index).most > 0) {
                let count = orbit.betti(index).most as u64;
                let degrees = orbit.degrees.iter().filter(|&&degree| wanted(index, degree));
                numbers.extend(degrees.map(|&degree| (index, degree, count)));
            }
        }
        numbers
    }

    fn deduce(&mut self) -> Result<(), Error> {
        loop {
            self.orbits.iter_mut().try_for_each(Orbit::propagate)?;
            if !(self.apply_duality() | self.apply_neighbours()) {
                return Ok(());
            }
        }
    }

    /// Fact 2. Returns whether it showed anything new.
    fn apply_neighbours(&mut self) -> bool {
        let possible = self.weights(&|betti| betti.most > 0);
        let mut has_changed = false;
        for orbit in &mut self.orbits {
            for index in orbit.indices() {
                if orbit.betti(index).most > 0 && !possible.support(index, orbit.weight()) {
                    orbit.unknowns[index - orbit.first].bound = 0;
                    has_changed = true;
                }
            }
        }
        has_changed
    }

    /// Fact 3. Returns whether it showed anything new.
    fn apply_duality(&mut self) -> bool {
        let top = self.shape.codimension;
        let mut has_changed = false;
        for (number, &dual) in self.duals.iter().enumerate() {
            for index in self.orbits[number].indices().filter(|&index| index <= top) {
                // A tail sum of the orbit is a sum over the first indices of its dual.
                let (bound, tail) = dual.map_or((0, Interval::point(0)), |dual| {
                    let dual = &self.orbits[dual];
                    let whole = alternate(top - index, dual.tail(0).least);
                    let Interval { least, most } = dual.tail(top - index + 1);
                    let tail = Interval { least: whole + least, most: whole + most };
                    (dual.betti(top - index).most, tail)
                });
                if let Some(unknown) = self.orbits[number].at(index) {
                    has_changed |= unknown.tail.narrow(tail) | (bound < unknown.bound);
                    unknown.bound = unknown.bound.min(bound);
                }
            }
        }
        has_changed
    }

    /// The range of the weights at each index, among the Betti numbers that pass a test.
    fn weights(&self, test: &dyn Fn(Interval) -> bool) -> Weights {
        let mut ranges = BTreeMap::<usize, Interval>::new();
        for orbit in &self.orbits {
            let weight = orbit.weight();
            for index in orbit.indices().filter(|&index| test(orbit.betti(index))) {
                let range = ranges.entry(index).or_insert(Interval::point(weight));
                *range = Interval { least: range.least.min(weight), most: range.most.max(weight) };
            }
        }
        Weights { ranges, shape: self.shape }
    }

    fn gaps(&self, wanted: &Wanted<'_>) -> Vec<Gap> {
        let certain = self.weights(&|betti| betti.least > 0);
        let mut gaps = Vec::new();
        for (number, orbit) in self.orbits.iter().enumerate() {
            let mut indices = orbit.indices();
            while let Some(first) = indices.find(|&index| !orbit.tail(index).is_point()) {
                // The run goes on while the Betti number between two tail sums is zero.
                let mut last = first;
                while orbit.betti(last).most == 0 && indices.next().is_some() {
                    last += 1;
                }
                let ends = [first - 1, last];
                let is_wanted = |index: usize| {
                    !orbit.betti(index).is_point()
                        && orbit.degrees.iter().any(|&degree| wanted(index, degree))
                };
                let may_vanish = |index: usize| {
                    orbit.betti(index).least == 0 && !certain.support(index, orbit.weight())
                };
                gaps.extend(self.cheapest_request(number, first, last).map(|request| Gap {
                    request,
                    is_wanted: ends.into_iter().any(is_wanted),
                    can_wait: ends.into_iter().any(may_vanish),
                }));
            }
        }
        gaps
    }

    /// The cheapest rank that gives the tail sums of an orbit from `first` to `last`.
    fn cheapest_request(&self, orbit: usize, first: usize, last: usize) -> Option<Request> {
        let own = (first..=last).map(|index| (orbit, index));
        let dual = self.duals.get(orbit).copied().flatten().into_iter().flat_map(|dual| {
            (first..=last)
                .filter_map(move |i| Some((dual, (self.shape.codimension + 1).checked_sub(i)?)))
        });
        let requests = own.chain(dual).filter_map(|(orbit, index)| {
            let of = &self.orbits[orbit];
            let unknown = of.unknowns.get(index.checked_sub(of.first)?)?;
            (!unknown.tail.is_point()).then_some(Request { orbit, rank: unknown.cheapest })
        });
        requests.min_by_key(|Request { rank, .. }| (rank.cost() as u128, rank.index, rank.degree))
    }
}

/// The least and the greatest weight of some Betti numbers, for each index.
struct Weights {
    ranges: BTreeMap<usize, Interval>,
    shape: Shape,
}

impl Weights {
    /// Whether these numbers include the neighbours that a non-zero number needs by fact 2.
    fn support(&self, index: usize, weight: i64) -> bool {
        let step = self.shape.least_variable_weight;
        let has_lower = |index| self.ranges.get(&index).is_some_and(|w| w.least + step <= weight);
        let has_higher = |index| self.ranges.get(&index).is_some_and(|w| w.most >= weight + step);
        (index == 0 || has_lower(index - 1))
            && (index >= self.shape.codimension || has_higher(index + 1))
    }
}

/// Groups gaps by the index and the weight of their ranks. Returns the cheapest group and its cost.
fn cheapest_entry<'a>(gaps: impl Iterator<Item = &'a Gap>) -> Option<(f64, Vec<&'a Gap>)> {
    let mut groups = BTreeMap::<_, (f64, Vec<_>)>::new();
    for gap in gaps {
        let rank = gap.request.rank;
        let (cost, group) = groups.entry((rank.index, rank.degree.weight())).or_default();
        *cost += rank.cost();
        group.push(gap);
    }
    groups.into_values().min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Removes the orbit of a degree from `cells`. If a degree of the orbit has no cells, all its Betti
/// numbers are zero, and the result is `None`.
fn take_orbit(
    cells: &mut AHashMap<Multidegree, Vec<i64>>,
    degree: Multidegree,
    group: &Group,
) -> Option<Orbit> {
    let mut orbit = Orbit::new(degree, &cells.remove(&degree)?);
    let mut seen = ahash::AHashSet::new();
    let mut done = 0;
    while let Some(&next) = orbit.degrees.get(done) {
        for image in group.images(next).filter(|&image| image != degree) {
            if seen.insert(image) {
                orbit.add(image, &cells.remove(&image)?);
            }
        }
        done += 1;
    }
    Some(orbit)
}
