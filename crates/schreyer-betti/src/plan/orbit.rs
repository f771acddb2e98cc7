//! What is known about the Betti numbers in one orbit of multidegrees.

use schreyer_poly::Error;

use crate::multidegree::Multidegree;

/// The integers from `least` to `most`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) least: i64,
    pub(super) most: i64,
}

impl Interval {
    pub(super) fn point(value: i64) -> Self {
        Self { least: value, most: value }
    }

    pub(super) fn is_point(self) -> bool {
        self.least == self.most
    }

    /// Intersects with another interval, and returns whether that changed anything.
    pub(super) fn narrow(&mut self, other: Self) -> bool {
        let before = *self;
        *self = Self { least: self.least.max(other.least), most: self.most.min(other.most) };
        *self != before
    }
}

/// The rank of the differential from an index to the one before, in one multidegree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rank {
    pub(crate) index: usize,
    pub(crate) degree: Multidegree,
    /// The numbers of cells in the source and in the target.
    pub(crate) shape: [i64; 2],
    /// The alternating sum of the numbers of cells from this index on.
    pub(super) alternating_sum: i64,
}

impl Rank {
    pub(crate) fn cost(&self) -> f64 {
        self.shape[0] as f64 * self.shape[1] as f64
    }
}

/// The unknowns at one index i.
#[derive(Clone, Copy)]
pub(super) struct Unknown {
    /// An upper bound on βᵢ.
    pub(super) bound: i64,
    /// The tail sum βᵢ − βᵢ₊₁ + βᵢ₊₂ − ….
    pub(super) tail: Interval,
    /// The cheapest rank that gives the tail sum, among all degrees of the orbit.
    pub(super) cheapest: Rank,
}

pub(super) struct Orbit {
    pub(super) degrees: Vec<Multidegree>,
    /// The index of the first unknown. The Betti numbers before it are zero.
    pub(super) first: usize,
    /// The last has the tail sum zero, and so have all later indices.
    pub(super) unknowns: Vec<Unknown>,
}

impl Orbit {
    /// The orbit so far has one degree, with these numbers of cells by index. One must be positive.
    pub(super) fn new(degree: Multidegree, cells: &[i64]) -> Self {
        let first = cells.iter().position(|&count| count > 0).unwrap_or(0);
        Self { degrees: vec![degree], first, unknowns: unknowns(degree, cells, first, cells.len()) }
    }

    /// Adds a degree. Its cells give other bounds on the same Betti numbers.
    pub(super) fn add(&mut self, degree: Multidegree, cells: &[i64]) {
        self.degrees.push(degree);
        let others = unknowns(degree, cells, self.first, self.first + self.unknowns.len() - 1);
        for (own, other) in self.unknowns.iter_mut().zip(others) {
            own.bound = own.bound.min(other.bound);
            own.tail.narrow(other.tail);
            if other.cheapest.cost() < own.cheapest.cost() {
                own.cheapest = other.cheapest;
            }
        }
    }

    pub(super) fn weight(&self) -> i64 {
        self.degrees[0].weight()
    }

    /// The indices at which a Betti number may be non-zero.
    pub(super) fn indices(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.unknowns.len() - 1
    }

    pub(super) fn at(&mut self, index: usize) -> Option<&mut Unknown> {
        self.unknowns.get_mut(index.checked_sub(self.first)?)
    }

    /// The possible values of the tail sum at any index.
    pub(super) fn tail(&self, index: usize) -> Interval {
        match index.checked_sub(self.first) {
            Some(offset) => self.unknowns.get(offset).map_or(Interval::point(0), |own| own.tail),
            None => Interval::point(alternate(self.first - index, self.unknowns[0].tail.least)),
        }
    }

    /// The possible values of the Betti number at any index.
    pub(super) fn betti(&self, index: usize) -> Interval {
        if !self.indices().contains(&index) {
            return Interval::point(0);
        }
        let [own, next] = [index, index + 1].map(|index| self.unknowns[index - self.first]);
        Interval {
            least: (own.tail.least + next.tail.least).max(0),
            most: (own.tail.most + next.tail.most).min(own.bound),
        }
    }

    /// Narrows the tail sums by the constraint that two consecutive ones add up to a Betti number.
    pub(super) fn propagate(&mut self) -> Result<(), Error> {
        let links = 0..self.unknowns.len() - 1;
        let upwards = links.clone().map(|i| (i, i, i + 1));
        for (link, from, to) in upwards.chain(links.rev().map(|i| (i, i + 1, i))) {
            let (bound, from) = (self.unknowns[link].bound, self.unknowns[from].tail);
            let tail = &mut self.unknowns[to].tail;
            tail.narrow(Interval { least: -from.most, most: bound - from.least });
            if tail.least > tail.most {
                return Err(Error::Refuted("the ranks of the blocks contradict each other".into()));
            }
        }
        Ok(())
    }
}

/// (−1)^exponent · value.
pub(super) fn alternate(exponent: usize, value: i64) -> i64 {
    if exponent.is_multiple_of(2) { value } else { -value }
}

/// The unknowns from `first` to `last`. A tail sum is the alternating sum of the cells minus a rank.
fn unknowns(degree: Multidegree, cells: &[i64], first: usize, last: usize) -> Vec<Unknown> {
    let count = |index: Option<usize>| index.and_then(|i| cells.get(i)).copied().unwrap_or(0);
    let unknown = |index: usize| {
        let alternating_sum = cells.iter().skip(index).rev().fold(0, |sum, count| count - sum);
        let shape = [count(Some(index)), count(index.checked_sub(1))];
        Unknown {
            bound: shape[0],
            tail: Interval {
                least: alternating_sum - shape[0].min(shape[1]),
                most: alternating_sum,
            },
            cheapest: Rank { index, degree, shape, alternating_sum },
        }
    };
    (first..=last).map(unknown).collect()
}
