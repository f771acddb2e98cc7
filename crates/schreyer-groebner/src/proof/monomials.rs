//! The monomials of a division, numbered and queued.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use indexmap::IndexSet;
use schreyer_poly::{Error, FreeModule, MAX_EXPONENT};
use schreyer_rings::Ring;

/// A monomial order, with the ring hidden so that the queue is compiled once.
pub(super) trait Order {
    /// Compares two monomials, each given as its exponents followed by its position.
    fn order(&self, a: &[u32], b: &[u32]) -> Ordering;
}

impl<R: Ring> Order for FreeModule<R> {
    fn order(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.compare(split(a), split(b))
    }
}

fn split(monomial: &[u32]) -> (&[u32], usize) {
    let variables = monomial.len() - 1;
    (&monomial[..variables], monomial[variables] as usize)
}

/// Whether the monomial with the exponents `a` divides that with `b`.
pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The exponents of `a / gcd(a, b)`.
pub(super) fn colon(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect()
}

struct Queued<'a> {
    order: &'a dyn Order,
    monomial: Rc<[u32]>,
    number: u32,
}

impl Ord for Queued<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.order(&self.monomial, &other.monomial)
    }
}

impl PartialOrd for Queued<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Queued<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl Eq for Queued<'_> {}

/// Numbered monomials of a free module, with a priority queue that pops the highest first.
pub(super) struct Monomials<'a> {
    order: &'a dyn Order,
    all: IndexSet<Rc<[u32]>, ahash::RandomState>,
    is_queued: Vec<bool>,
    queue: BinaryHeap<Queued<'a>>,
    product: Vec<u32>,
}

impl<'a> Monomials<'a> {
    pub(super) fn new(order: &'a dyn Order) -> Self {
        Self {
            order,
            all: IndexSet::default(),
            is_queued: Vec::new(),
            queue: BinaryHeap::new(),
            product: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The exponents and the position of a monomial.
    pub(super) fn get(&self, number: u32) -> (&[u32], usize) {
        split(&self.all[number as usize])
    }

    /// The number of the product of two monomials, in a position.
    pub(super) fn product(&mut self, a: &[u32], b: &[u32], position: usize) -> Result<u32, Error> {
        self.product.clear();
        self.product.extend(a.iter().zip(b).map(|(a, b)| a + b));
        if self.product.iter().any(|&exponent| exponent > MAX_EXPONENT) {
            return Err(Error::ExponentOverflow);
        }
        self.product.push(position as u32);
        let number = self.all.get_index_of(&self.product[..]).unwrap_or_else(|| {
            self.is_queued.push(false);
            self.all.insert_full(self.product[..].into()).0
        });
        u32::try_from(number).map_err(|_| Error::Limit("a proof needs 2^32 monomials or more"))
    }

    /// Puts a monomial in the queue, unless it is there.
    #[inline]
    pub(super) fn enqueue(&mut self, number: u32) {
        if !self.is_queued[number as usize] {
            self.push(number);
        }
    }

    fn push(&mut self, number: u32) {
        self.is_queued[number as usize] = true;
        let monomial = self.all[number as usize].clone();
        self.queue.push(Queued { order: self.order, monomial, number });
    }

    /// The monomials in the queue, in any order.
    pub(super) fn queued(&self) -> impl Iterator<Item = u32> {
        self.queue.iter().map(|queued| queued.number)
    }

    /// Takes the highest monomial from the queue.
    pub(super) fn pop(&mut self) -> Option<u32> {
        let number = self.queue.pop()?.number;
        self.is_queued[number as usize] = false;
        Some(number)
    }
}
