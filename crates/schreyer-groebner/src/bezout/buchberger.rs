//! Buchberger's algorithm over a Bézout ring (Gamanda, Lombardi, Neuwirth and Yengui, Algorithm
//! 2.5), with gcd pairs so that the basis comes out strong.
//!
//! # The problem
//!
//! A basis is *strong* if each leading term of the module, coefficient included, is a multiple of
//! the leading term of one element. Besides the S-polynomials, that takes two more kinds of vectors:
//!
//! - The *gcd polynomial* of a pair leads with the gcd of the two coefficients. Over Z, 2x and 3y
//!   give x·3y − y·2x = xy.
//! - The *auto-S-polynomial* of an element is its multiple by the annihilator of its leading
//!   coefficient. Over Z/4, 2x + 1 gives 2·(2x + 1) = 2.
//!
//! # The step
//!
//! 1. Take the task of least *sugar*, the degree that it would have if the input were homogenized.
//! 2. Reduce its vector, by division with remainder on the coefficients.
//! 3. The leading monomial of the remainder may still have a reducer, whose coefficient does not
//!    divide its own. Then merge the two by a Bézout identity, as in a Hermite normal form. Over Z,
//!    the remainder 2x + 1 and the reducer 5x give 5x − 2·(2x + 1) = x − 2, and their S-polynomial
//!    5 becomes a task.
//! 4. Insert the result, queue its pairs, and reduce the tails of the other elements by it.
//!
//! Over Z the cost is the growth of the coefficients, which the merging and the reduced tails hold
//! down. They also reduce every coefficient modulo any constant in the ideal.

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_poly::packed::{Packed, Packing};
use schreyer_rings::BezoutRing;

use super::element::Element;
use super::pairs::{self, Task, TaskKind};
use super::sum::{Sum, Terms};

/// The best reducer of a monomial among the first `seen` elements, and its multiple's monomials.
#[derive(Clone, Default)]
struct Reducer {
    seen: usize,
    element: Option<usize>,
    /// The version of the element for which `monomials` was computed, or 0 if it has not been.
    version: u32,
    monomials: Vec<u32>,
}

pub(super) struct Buchberger<'a, R: BezoutRing> {
    /// The vector that is being reduced. It also numbers the monomials: each `u32` here is one.
    sum: Sum<'a, R>,
    packing: &'a Packing,
    /// The weights of the variables and of the positions, in which sugar is measured.
    weights: (Vec<i32>, Vec<i64>),
    /// Every element so far. None is removed, since tasks refer to them by index.
    elements: Vec<Element<R>>,
    /// The elements whose leading term no later one divides, by ascending leading monomial.
    minimal: Vec<usize>,
    /// A cache, indexed by monomial.
    reducers: Vec<Reducer>,
    tasks: Vec<Task<R>>,
    control: &'a Control,
}

fn weigh(packing: &Packing, weights: &(Vec<i32>, Vec<i64>), monomial: &[u64]) -> i64 {
    let terms =
        packing.layout.unpack(monomial).zip(&weights.0).map(|(e, &w)| i64::from(e) * i64::from(w));
    terms.sum::<i64>() + weights.1[packing.position(monomial)]
}

impl<'a, R: BezoutRing> Buchberger<'a, R> {
    pub(super) fn new(
        ring: &'a R,
        packing: &'a Packing,
        weights: (Vec<i32>, Vec<i64>),
        control: &'a Control,
    ) -> Self {
        let sum = Sum::new(ring, &packing.layout);
        Self {
            sum,
            packing,
            weights,
            elements: Vec::new(),
            minimal: Vec::new(),
            reducers: Vec::new(),
            tasks: Vec::new(),
            control,
        }
    }

    /// The reduced strong basis, by ascending leading monomial. If the generators are a strong
    /// basis already, they are only reduced.
    pub(super) fn run(
        mut self,
        generators: &[Packed<R>],
        is_strong: bool,
    ) -> Result<Vec<Packed<R>>, Error> {
        for generator in generators {
            let terms = self.sum.number(generator)?;
            let sugar = terms.monomials.iter().map(|&monomial| self.weight(monomial)).max();
            if !is_strong {
                self.enqueue(terms, sugar.unwrap_or(0));
            } else if !self.has_divisor(terms.monomials[0], &terms.coefficients[0]) {
                self.elements.push(Element { terms, sugar_offset: 0, version: 1 });
                self.make_last_minimal();
            }
        }
        let ring = self.sum.ring;
        let phase = self.control.phase("pairs", None);
        while let Some(Task { monomial, sugar, kind }) = self.next_task() {
            phase.advance(1)?;
            match kind {
                TaskKind::Vector(terms) => {
                    self.sum.add(&terms.monomials, &terms.coefficients, &ring.one())
                }
                TaskKind::Gcd(_, gcd) if self.has_divisor(monomial, &gcd) => continue,
                TaskKind::Gcd(pair, _) | TaskKind::S(pair, _) => {
                    let identity = ring
                        .bezout(self.elements[pair[0]].lead().1, self.elements[pair[1]].lead().1);
                    let [a, b] = identity.cofactors;
                    let factors = if matches!(kind, TaskKind::Gcd(..)) {
                        identity.coefficients
                    } else {
                        [b, ring.neg(&a)]
                    };
                    for (index, factor) in pair.into_iter().zip(factors) {
                        let terms = &self.elements[index].terms;
                        let monomials = self.sum.shifted(terms, monomial)?;
                        self.sum.add(&monomials, &terms.coefficients, &factor);
                    }
                }
            }
            self.insert_remainder(sugar)?;
        }
        debug_assert!(
            self.minimal.is_sorted_by(|&a, &b| {
                let lead = |index: usize| self.sum.monomials.get(self.elements[index].lead().0);
                self.sum.layout.compare(lead(a), lead(b)).is_lt()
            }),
            "the leading monomials of a minimal strong basis are distinct, and ascend"
        );
        // Only now does each monomial have one reducer whose coefficient divides all others.
        self.reducers.clear();
        (0..self.minimal.len()).try_for_each(|at| self.reduce_tail(self.minimal[at]))?;
        Ok(self
            .minimal
            .iter()
            .map(|&index| self.sum.to_packed(&self.elements[index].terms))
            .collect())
    }

    fn weight(&self, monomial: u32) -> i64 {
        weigh(self.packing, &self.weights, self.sum.monomials.get(monomial))
    }

    fn enqueue(&mut self, terms: Terms<R>, sugar: i64) {
        if let Some(&monomial) = terms.monomials.first() {
            self.tasks.push(Task { monomial, sugar, kind: TaskKind::Vector(terms) });
        }
    }

    /// Removes the task of least sugar, and then of least monomial. S-pairs come last in a tie.
    fn next_task(&mut self) -> Option<Task<R>> {
        let layout = self.sum.layout;
        let monomials = &self.sum.monomials;
        let order = |a: &Task<R>, b: &Task<R>| {
            let by_monomial =
                || layout.compare(monomials.get(a.monomial), monomials.get(b.monomial));
            let is_s_pair = |task: &Task<R>| matches!(task.kind, TaskKind::S(..));
            a.sugar
                .cmp(&b.sugar)
                .then_with(by_monomial)
                .then_with(|| is_s_pair(a).cmp(&is_s_pair(b)))
        };
        let (first, _) = self.tasks.iter().enumerate().min_by(|a, b| order(a.1, b.1))?;
        Some(self.tasks.swap_remove(first))
    }

    /// Whether the leading term of some element divides this term, coefficient included.
    fn has_divisor(&self, monomial: u32, coefficient: &R::Element) -> bool {
        let mut leads = self.minimal.iter().map(|&index| self.elements[index].lead());
        leads.any(|(lead, own)| {
            self.sum.divides(lead, monomial) && self.sum.ring.is_multiple(coefficient, own)
        })
    }

    /// An element whose leading monomial divides `monomial`, with a leading coefficient that is
    /// minimal under divisibility among all such elements.
    fn reducer(&mut self, monomial: u32) -> Option<usize> {
        if self.reducers.len() <= monomial as usize {
            self.reducers.resize(self.sum.monomials.len(), Reducer::default());
        }
        let ring = self.sum.ring;
        let reducer = &mut self.reducers[monomial as usize];
        if reducer.seen < self.elements.len() {
            for &index in self.minimal.iter().filter(|&&index| index >= reducer.seen) {
                let (lead, coefficient) = self.elements[index].lead();
                let is_better = |old: usize| {
                    let (old, new) = (&self.elements[old].terms, &self.elements[index].terms);
                    ring.is_multiple(&old.coefficients[0], coefficient)
                        && (old.coefficients[0] != *coefficient
                            || old.monomials.len() > new.monomials.len()
                            || self.sum.divides(lead, old.monomials[0]))
                };
                if self.sum.divides(lead, monomial) && reducer.element.is_none_or(is_better) {
                    (reducer.element, reducer.version) = (Some(index), 0);
                }
            }
            reducer.seen = self.elements.len();
        }
        reducer.element
    }

    /// Adds a multiple of the tail of the element that [`reducer`](Self::reducer) gave.
    fn add_tail(&mut self, monomial: u32, index: usize, factor: &R::Element) -> Result<(), Error> {
        let element = &self.elements[index];
        let reducer = &mut self.reducers[monomial as usize];
        if reducer.version != element.version {
            (reducer.monomials, reducer.version) =
                (self.sum.shifted(&element.terms, monomial)?, element.version);
        }
        self.sum.add(&reducer.monomials[1..], &element.terms.coefficients[1..], factor);
        Ok(())
    }

    /// Reduces the highest terms of the sum until one has a non-zero remainder, and returns that
    /// remainder.
    fn next_remainder(&mut self) -> Result<Option<(u32, R::Element)>, Error> {
        let ring = self.sum.ring;
        while let Some((monomial, value)) = self.sum.pop() {
            let Some(index) = self.reducer(monomial) else { return Ok(Some((monomial, value))) };
            let (quotient, remainder) =
                ring.divide_with_remainder(&value, self.elements[index].lead().1);
            if !ring.is_zero(&quotient) {
                self.control.check()?;
                self.add_tail(monomial, index, &ring.neg(&quotient))?;
            }
            if !ring.is_zero(&remainder) {
                return Ok(Some((monomial, remainder)));
            }
        }
        Ok(None)
    }

    /// A leading term, followed by the remainder of the sum.
    fn finish(&mut self, monomial: u32, coefficient: R::Element) -> Result<Terms<R>, Error> {
        let mut terms = Terms { monomials: vec![monomial], coefficients: vec![coefficient] };
        while let Some((monomial, value)) = self.next_remainder()? {
            terms.push(monomial, value);
        }
        Ok(terms)
    }

    /// Reduces the sum, merges the remainder with the reducer of its leading monomial if there is
    /// one, and inserts the result. That is `factor` · remainder + `of_reducer` · reducer, times a unit.
    fn insert_remainder(&mut self, sugar: i64) -> Result<(), Error> {
        let ring = self.sum.ring;
        let Some((monomial, value)) = self.next_remainder()? else { return Ok(()) };
        let rest = self.finish(monomial, value)?;
        let mut coefficient = rest.coefficients[0].clone();
        let mut factor = ring.one();
        let reducer = self.reducer(monomial);
        let mut of_reducer = ring.zero();
        if let Some(index) = reducer {
            // Both the merged vector and the S-polynomial are kept, and they span what the two did.
            let identity = ring.bezout(&coefficient, self.elements[index].lead().1);
            if !ring.is_multiple(&identity.gcd, &coefficient) {
                self.sum.add(&rest.monomials[1..], &rest.coefficients[1..], &identity.cofactors[1]);
                self.add_tail(monomial, index, &ring.neg(&identity.cofactors[0]))?;
                let lower = self.sum.drain();
                self.enqueue(lower, sugar);
                coefficient = identity.gcd;
                [factor, of_reducer] = identity.coefficients;
            }
        }
        let unit = ring.normalizer(&coefficient);
        self.sum.add(&rest.monomials[1..], &rest.coefficients[1..], &ring.mul(&factor, &unit));
        if let Some(index) = reducer.filter(|_| !ring.is_zero(&of_reducer)) {
            self.add_tail(monomial, index, &ring.mul(&of_reducer, &unit))?;
        }
        let terms = self.finish(monomial, ring.mul(&coefficient, &unit))?;
        self.insert(terms, sugar)
    }

    /// Adds an element, queues its auto-S-polynomial and its pairs, and reduces other tails by it.
    fn insert(&mut self, terms: Terms<R>, sugar: i64) -> Result<(), Error> {
        let ring = self.sum.ring;
        let monomial = terms.monomials[0];
        let coefficient = terms.coefficients[0].clone();
        let annihilator = ring.annihilator(&coefficient);
        if !ring.is_zero(&annihilator) {
            self.sum.add(&terms.monomials, &terms.coefficients, &annihilator);
            let auto_s_polynomial = self.sum.drain();
            self.enqueue(auto_s_polynomial, sugar);
        }
        self.elements.push(Element {
            terms,
            sugar_offset: (sugar - self.weight(monomial)).max(0),
            version: 1,
        });
        let packing = self.packing;
        let weights = &self.weights;
        pairs::update(
            &mut self.tasks,
            &mut self.sum,
            &self.elements,
            &self.minimal,
            weights.1.len() == 1,
            |lcm| weigh(packing, weights, lcm),
        )?;

        for at in self.make_last_minimal() + 1..self.minimal.len() {
            let index = self.minimal[at];
            let terms = &self.elements[self.minimal[at]].terms;
            let is_reducible = |(&other, value): (&u32, &R::Element)| {
                self.sum.divides(monomial, other)
                    && !ring.is_zero(&ring.divide_with_remainder(value, &coefficient).0)
            };
            if terms.monomials.iter().zip(&terms.coefficients).skip(1).any(is_reducible) {
                self.reduce_tail(index)?;
            }
        }
        Ok(())
    }

    /// Inserts the last element into `minimal`, and removes the elements whose leading term it
    /// divides. Returns its index in `minimal`.
    fn make_last_minimal(&mut self) -> usize {
        let sum = &self.sum;
        let elements = &self.elements;
        let (monomial, coefficient) = elements[elements.len() - 1].lead();
        self.minimal.retain(|&index| {
            !(sum.divides(monomial, elements[index].lead().0)
                && sum.ring.is_multiple(elements[index].lead().1, coefficient))
        });
        let is_lower = |&index: &usize| {
            sum.layout
                .compare(sum.monomials.get(elements[index].lead().0), sum.monomials.get(monomial))
                .is_le()
        };
        let sorted_index = self.minimal.partition_point(is_lower);
        self.minimal.insert(sorted_index, elements.len() - 1);
        sorted_index
    }

    fn reduce_tail(&mut self, index: usize) -> Result<(), Error> {
        let terms = &self.elements[index].terms;
        self.sum.add(&terms.monomials[1..], &terms.coefficients[1..], &self.sum.ring.one());
        self.elements[index].terms =
            self.finish(terms.monomials[0], terms.coefficients[0].clone())?;
        self.elements[index].version += 1;
        Ok(())
    }
}
