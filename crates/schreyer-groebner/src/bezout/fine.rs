//! Buchberger's algorithm on graded columns over a Bézout ring.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.
//!
//! Grades are taken in lexicographic order, so the first axis drops out of every divisibility test.
//! Rows below a given one are never pivots; they record what an element was made from.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_control::Control;
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::Error;
use schreyer_poly::fine::grade::{is_below, join};
use schreyer_rings::{BezoutRing, Ring};
use smallvec::SmallVec;

use super::division::gcd_until_divides;

/// A grade.
pub type Grade = SmallVec<[i32; 4]>;

/// Non-zero entries, by ascending row.
pub type Entries<R> = Vec<(u32, <R as Ring>::Element)>;

/// `a·x + b·y`.
pub fn combine<R: Ring>(
    ring: &R,
    a: &R::Element,
    x: &[(u32, R::Element)],
    b: &R::Element,
    y: &[(u32, R::Element)],
) -> Entries<R> {
    let mut sum = Vec::with_capacity(x.len() + y.len());
    let mut rest = x;
    let a_is_one = ring.is_one(a);
    let mut push = |entries: &[(u32, R::Element)], last: Option<(u32, R::Element)>| {
        if a_is_one {
            sum.extend_from_slice(entries);
        } else {
            let scaled = entries.iter().map(|(row, value)| (*row, ring.mul(a, value)));
            sum.extend(scaled.filter(|entry| !ring.is_zero(&entry.1)));
        }
        sum.extend(last.filter(|entry| !ring.is_zero(&entry.1)));
    };
    for (row, other) in y {
        let lower = rest.split_off(..rest.iter().take_while(|entry| entry.0 < *row).count());
        let mut value = ring.mul(b, other);
        if let Some(own) = rest.first().filter(|entry| entry.0 == *row) {
            ring.add_product(&mut value, a, &own.1);
            rest = &rest[1..];
        }
        push(lower.unwrap_or_default(), Some((*row, value)));
    }
    push(rest, None);
    sum
}

/// The result of a sweep.
#[derive(Debug)]
pub struct Swept<R: Ring> {
    /// Generators of the elements that are zero from the first pivot row up, by ascending grade.
    pub kernel: Vec<(Grade, Entries<R>)>,
    /// The given columns whose pivot rows are not combinations of those of earlier ones.
    pub chosen: Vec<usize>,
}

struct Sweep<'a, R: BezoutRing> {
    ring: &'a R,
    first_pivot: u32,
    elements: Vec<(Grade, Entries<R>)>,
    /// For each row, the elements that lead there and that no later one covers.
    live: Vec<SmallVec<[u32; 2]>>,
    pairs: BinaryHeap<Reverse<(Grade, u32, u32)>>,
    kernel: Vec<(Grade, Entries<R>)>,
}

/// Completes columns with rows below `rank` to a Gröbner basis on the rows from `first_pivot` up.
pub fn sweep<R: BezoutRing>(
    ring: &R,
    mut columns: Vec<(Grade, Entries<R>)>,
    first_pivot: u32,
    rank: usize,
    control: &Control,
) -> Result<Swept<R>, Error> {
    let mut order: Vec<_> = (0..columns.len()).collect();
    sort_by(&mut order, &|&a, &b| columns[a].0.cmp(&columns[b].0));
    let phase = control.phase("sweep", Some(order.len()));
    let mut chosen = Vec::new();
    let mut sweep = Sweep {
        ring,
        first_pivot,
        elements: Vec::new(),
        live: vec![SmallVec::new(); rank],
        pairs: BinaryHeap::new(),
        kernel: Vec::new(),
    };
    for index in order {
        phase.advance(1)?;
        let (grade, entries) = std::mem::take(&mut columns[index]);
        sweep.reduce_pairs_until(Some(&grade), control)?;
        let known = sweep.elements.len();
        sweep.reduce(&grade, entries);
        if sweep.elements.len() > known {
            chosen.push(index);
        }
    }
    sweep.reduce_pairs_until(None, control)?;
    Ok(Swept { kernel: sweep.kernel, chosen })
}

impl<R: BezoutRing> Sweep<'_, R> {
    fn lead(&self, element: u32) -> &R::Element {
        let entries = &self.elements[element as usize].1;
        &entries[entries.len() - 1].1
    }

    /// Reduces the pairs up to a grade.
    fn reduce_pairs_until(
        &mut self,
        until: Option<&Grade>,
        control: &Control,
    ) -> Result<(), Error> {
        while self
            .pairs
            .peek()
            .is_some_and(|Reverse(pair)| until.is_none_or(|until| pair.0 <= *until))
            && let Some(Reverse((grade, f, g))) = self.pairs.pop()
        {
            control.check()?;
            let ring = self.ring;
            let [a, b] = if f == g {
                [ring.zero(), ring.annihilator(self.lead(f))]
            } else {
                ring.bezout(self.lead(f), self.lead(g)).cofactors
            };
            let [f, g] = [f, g].map(|element| &self.elements[element as usize].1);
            self.reduce(&grade, combine(ring, &b, f, &ring.neg(&a), g));
        }
        Ok(())
    }

    /// The live elements that lead in a row and lie below a grade on all axes but the first.
    fn available<'s>(
        &'s self,
        row: u32,
        grade: &'s [i32],
    ) -> impl Iterator<Item = u32> + Clone + 's {
        self.live[row as usize]
            .iter()
            .copied()
            .filter(move |&element| is_below(&self.elements[element as usize].0[1..], &grade[1..]))
    }

    /// Takes one step of reduction in the tail of an element, so that later chains are shorter.
    fn shorten(&mut self, element: u32) {
        let ring = self.ring;
        let (grade, entries) = &self.elements[element as usize];
        let [.., (row, value), _] = &entries[..] else { return };
        let is_short = |other: u32| self.elements[other as usize].1.len() <= entries.len().max(2);
        let step = self
            .available(*row, grade)
            .filter(|&other| is_short(other))
            .find_map(|other| Some((other, ring.divide(value, self.lead(other))?)));
        if let Some((other, quotient)) = step {
            let reducer = &self.elements[other as usize].1;
            self.elements[element as usize].1 =
                combine(ring, &ring.one(), entries, &ring.neg(&quotient), reducer);
        }
    }

    fn reduce(&mut self, grade: &Grade, mut entries: Entries<R>) {
        let ring = self.ring;
        let one = self.ring.one();
        while let Some((row, value)) = entries.last().filter(|pivot| pivot.0 >= self.first_pivot) {
            let single = self
                .available(*row, grade)
                .find_map(|element| Some((element, ring.divide(value, self.lead(element))?)));
            if let Some((element, quotient)) = single {
                self.shorten(element);
                let reducer = &self.elements[element as usize].1;
                entries = combine(ring, &one, &entries, &ring.neg(&quotient), reducer);
                continue;
            }
            let (gcd, factors) = gcd_until_divides(
                ring,
                self.available(*row, grade).map(|element| (element as usize, self.lead(element))),
                value,
            );
            if factors.is_empty() {
                return self.insert(grade, *row, entries);
            }
            let merged = factors.iter().fold(Vec::new(), |sum, (element, factor)| {
                combine(ring, &one, &sum, factor, &self.elements[*element].1)
            });
            let identity = ring.bezout(value, &gcd);
            let row = *row;
            if let Some(quotient) = ring.divide(value, &gcd) {
                entries = combine(ring, &one, &entries, &ring.neg(&quotient), &merged);
            } else {
                let ([u, v], [a, b]) = (&identity.coefficients, &identity.cofactors);
                self.insert(grade, row, combine(ring, u, &entries, v, &merged));
                entries = combine(ring, b, &entries, &ring.neg(a), &merged);
            }
        }
        if !entries.is_empty() {
            self.kernel.push((grade.clone(), entries));
        }
    }

    /// Adds an element, and queues the pairs whose term no other one's divides.
    fn insert(&mut self, grade: &Grade, row: u32, entries: Entries<R>) {
        let ring = self.ring;
        let new = self.elements.len() as u32;
        self.elements.push((grade.clone(), entries));
        let mut live = std::mem::take(&mut self.live[row as usize]);
        let mut minimal = SmallVec::<[(Grade, R::Element, u32); 2]>::new();
        for &other in &live {
            let at: Grade = join(grade, &self.elements[other as usize].0).collect();
            let multiple = ring
                .mul(self.lead(other), &ring.bezout(self.lead(other), self.lead(new)).cofactors[1]);
            if !minimal
                .iter()
                .any(|lower| is_below(&lower.0, &at) && ring.is_multiple(&multiple, &lower.1))
            {
                minimal.retain(|higher| {
                    !(is_below(&at, &higher.0) && ring.is_multiple(&higher.1, &multiple))
                });
                minimal.push((at, multiple, other));
            }
        }
        self.pairs.extend(minimal.into_iter().map(|(at, _, other)| Reverse((at, other, new))));
        if !ring.is_zero(&ring.annihilator(self.lead(new))) {
            self.pairs.push(Reverse((grade.clone(), new, new)));
        }
        live.retain(|&mut other| {
            !(is_below(&grade[1..], &self.elements[other as usize].0[1..])
                && ring.is_multiple(self.lead(other), self.lead(new)))
        });
        live.push(new);
        self.live[row as usize] = live;
    }
}
